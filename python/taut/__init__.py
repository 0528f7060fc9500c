"""A changing planar map with exact point location, ray shooting and shortest paths.

A thin layer over the C library, whose header taut.h gives the rules and the cost of each call.
"""

from . import _library, dask, external
from ._complex import Complex
from ._drawing import LooseEnd, Repair, RepairKind
from ._files import Mark, write_path
from ._grids import GridLayout
from ._ids import EdgeId, FaceId, ShapeId, SiteId, VertexId
from ._library import Error
from ._map import Map
from ._monotone import Monotone
from ._overlay import Disc, Outline
from ._proximity import Proximity, Voronoi
from ._queries import Hit, Kind, Location
from ._routes import Preparation, Route, RouteMemory, RouteOutcome
from ._shapes import Shape

__version__ = _library.text(_library.lib.taut_version_string())
__all__ = ["Error", "Hit", "Kind", "Location", "Map", "Mark", "Shape", "write_path"]
__all__ += ["GridLayout", "Preparation", "Route", "RouteMemory", "RouteOutcome"]
__all__ += ["Complex", "Monotone", "Proximity", "Voronoi", "external"]
__all__ += ["Disc", "EdgeId", "FaceId", "Outline", "ShapeId", "SiteId", "VertexId", "dask"]
__all__ += ["LooseEnd", "Repair", "RepairKind"]
