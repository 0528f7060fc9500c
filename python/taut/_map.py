"""The map: making it, editing its vertices and edges, and reading it back."""

from __future__ import annotations

import numpy as np

from ._convert import PointLike, Points, point, points
from ._drawing import Drawing, load_segments
from ._gis import Gis
from ._grids import Grids
from ._hulls import Hulls
from ._ids import AnyId, EdgeId, FaceId, VertexId
from ._layers import Layers
from ._library import Call, ffi, lib, pointer
from ._links import Links
from ._reshape import Reshape
from ._routes import Routes
from ._shapes import Shapes
from ._versions import Versions


class Map(Routes, Gis, Links, Hulls, Reshape, Shapes, Layers, Drawing, Grids, Versions):
    """Points and segments that meet only at their ends, and the faces between them.

    Ids are ints that survive edits elsewhere, pickling and copying. A refused call raises `Error`.
    Threads may share a map: queries run side by side, and an edit waits for them.
    """

    def __init__(self) -> None:
        self._own(lib.taut_map_new)

    @classmethod
    def from_segments(
        cls, segments: Points, *, split_crossings: bool = False, tolerance: float = 0.0
    ) -> Map:
        """Loads an array of shape (n, 2, 2), or the segments of Shapely geometries.

        Crossings are refused unless they are to be split. With a `tolerance`, they are split and
        gaps up to that size are closed; `repairs` lists the changes.
        """
        ends = points(segments, 2)
        flags = lib.TAUT_SPLIT_CROSSINGS if split_crossings else 0
        if tolerance != 0:
            made = load_segments(cls, ends, tolerance)
        else:
            made = cls._create(lib.taut_map_from_segments, pointer(ends), len(ends), flags)
        if (crs := getattr(segments, "crs", None)) is not None:
            made.crs = crs
        return made

    def __repr__(self) -> str:
        sizes = f"{self.vertex_count} vertices, {self.edge_count} edges, {self.face_count} faces"
        return f"<taut.Map of {sizes}>"

    def check(self) -> None:
        """Verifies every invariant."""
        self._ask(lib.taut_map_check)

    def insert_vertex(self, at: PointLike) -> VertexId:
        """Inserts a vertex in a face or on an edge, or gives the one that is there."""
        return VertexId(self._insert(lib.taut_map_insert_vertex, point(at)))

    def remove_vertex(self, vertex: VertexId) -> None:
        """Removes an isolated vertex, or straightens one of degree 2."""
        self._edit(lib.taut_map_remove_vertex, vertex)

    def insert_edge(self, start: VertexId, end: VertexId) -> EdgeId:
        """Joins two vertices by an edge that touches nothing between them."""
        return EdgeId(self._insert(lib.taut_map_insert_edge, start, end))

    def remove_edge(self, edge: EdgeId) -> None:
        """Removes an edge. Its ends stay."""
        self._edit(lib.taut_map_remove_edge, edge)

    def split_edge(self, edge: EdgeId, at: PointLike) -> VertexId:
        """Replaces an edge by two through a new vertex, which may lie off it."""
        return VertexId(self._insert(lib.taut_map_split_edge, edge, point(at)))

    def attach_vertex(self, start: VertexId, at: PointLike) -> tuple[VertexId, EdgeId]:
        """Inserts a vertex with an edge to it from `start`, and gives both."""
        ids = ffi.new("uint64_t[2]")
        self._edit(lib.taut_map_attach_vertex, start, point(at), ids, ids + 1)
        return ids[0], ids[1]

    def detach_vertex(self, vertex: VertexId) -> None:
        """Removes a vertex of degree 1 with its edge."""
        self._edit(lib.taut_map_detach_vertex, vertex)

    def set_vertex_value(self, vertex: VertexId, value: int) -> None:
        """Keeps a number from 0 to 2**64 - 1 on a vertex."""
        self._edit(lib.taut_map_set_vertex_value, vertex, value)

    def set_edge_value(self, edge: EdgeId, value: int) -> None:
        """Keeps a number from 0 to 2**64 - 1 on an edge."""
        self._edit(lib.taut_map_set_edge_value, edge, value)

    @property
    def vertex_count(self) -> int:
        """The number of vertices."""
        return int(self._get("size_t", lib.taut_map_vertex_count))

    @property
    def edge_count(self) -> int:
        """The number of edges."""
        return int(self._get("size_t", lib.taut_map_edge_count))

    @property
    def face_count(self) -> int:
        """The number of faces. The unbounded one counts too."""
        return int(self._get("size_t", lib.taut_map_face_count))

    @property
    def outer_face(self) -> FaceId:
        """The unbounded face."""
        return FaceId(self._get("taut_face", lib.taut_map_outer_face))

    def vertices(self) -> list[VertexId]:
        """Every vertex, in no particular order."""
        return self._ids(lib.taut_map_vertices)

    def edges(self) -> list[EdgeId]:
        """Every edge, in no particular order."""
        return self._ids(lib.taut_map_edges)

    def faces(self) -> list[FaceId]:
        """Every face, the unbounded one included, in no particular order."""
        return self._ids(lib.taut_map_faces)

    def vertex_point(self, vertex: VertexId) -> tuple[float, float]:
        """Where a vertex is."""
        return point(self._get("taut_point", lib.taut_map_vertex_point, vertex))

    def vertex_value(self, vertex: VertexId) -> int:
        """The number that is kept on a vertex; at first 0."""
        return int(self._get("uint64_t", lib.taut_map_vertex_value, vertex))

    def vertex_edges(self, vertex: VertexId) -> list[EdgeId]:
        """The edges at a vertex, counter-clockwise."""
        return self._ids(lib.taut_map_vertex_edges, vertex)

    def edge_ends(self, edge: EdgeId) -> tuple[VertexId, VertexId]:
        """The vertices that an edge runs from and to."""
        return self._pair(lib.taut_map_edge_ends, edge)

    def edge_faces(self, edge: EdgeId) -> tuple[FaceId, FaceId]:
        """The faces to the left and right of an edge."""
        return self._pair(lib.taut_map_edge_faces, edge)

    def edge_value(self, edge: EdgeId) -> int:
        """The number that is kept on an edge; at first 0."""
        return int(self._get("uint64_t", lib.taut_map_edge_value, edge))

    def face_rings(self, face: FaceId) -> list[list[VertexId]]:
        """The vertices round a face, which is on their left. Its outer ring comes first."""
        return [ring.tolist() for ring in self._runs(np.uint64, lib.taut_map_face_rings, face)]

    def face_area(self, face: FaceId) -> float:
        """The area of a face without its holes. Infinity for the unbounded face."""
        return float(self._get("double", lib.taut_map_face_area, face))

    def _pair(self, call: Call, edge: EdgeId) -> tuple[AnyId, AnyId]:
        ids = ffi.new("uint64_t[2]")
        self._ask(call, edge, ids, ids + 1)
        return ids[0], ids[1]
