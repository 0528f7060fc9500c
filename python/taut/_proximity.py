"""Halfplane proximity and Voronoi diagrams."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _shapely
from ._convert import POINT, PointLike, Points, point, points
from ._handle import Handle
from ._library import Call, ffi, lib, pointer

_EDGE = np.dtype(
    [
        ("left", np.uintp),
        ("right", np.uintp),
        ("ends", np.uint32),
        ("start", POINT),
        ("end", POINT),
        ("direction", POINT),
    ],
    align=True,
)


class _Indexed(Handle):
    def _index(self, call: Call, *arguments: Any) -> int | None:
        index = int(self._get("int64_t", call, *arguments))
        return None if index < 0 else index


class Proximity(_Indexed):
    """Fixed points in order round a convex polygon, as an array of shape (n, 2).

    A query gives the index of a point, the lowest of equally distant ones, or None if it has no
    point to choose from.
    """

    _TYPE = "taut_proximity"

    def __init__(self, ring: Points) -> None:
        array = points(ring)
        self._own(lib.taut_proximity_new, pointer(array), len(array))

    @classmethod
    def from_hull(cls, cloud: Points) -> Proximity:
        """Those of any points that are on their convex hull, under their indices in `cloud`.

        `farthest_from_segment` is then right for the whole cloud. There are no ranges.
        """
        array = points(cloud)
        return cls._create(lib.taut_proximity_from_hull, pointer(array), len(array))

    def nearest(self, at: PointLike, a: PointLike, b: PointLike) -> int | None:
        """The point nearest to `at` among those strictly left of the line from `a` to `b`."""
        return self._index(lib.taut_proximity_nearest, point(at), point(a), point(b))

    def farthest(self, at: PointLike, a: PointLike, b: PointLike) -> int | None:
        """The point farthest from `at` among those strictly left of the line from `a` to `b`."""
        return self._index(lib.taut_proximity_farthest, point(at), point(a), point(b))

    def nearest_in_range(self, at: PointLike, first: int, count: int) -> int | None:
        """The nearest of the `count` points from index `first` on. After the last comes index 0."""
        return self._index(lib.taut_proximity_nearest_in_range, point(at), first, count)

    def farthest_in_range(self, at: PointLike, first: int, count: int) -> int | None:
        """The farthest point in a range, as for `nearest_in_range`."""
        return self._index(lib.taut_proximity_farthest_in_range, point(at), first, count)

    def farthest_from_segment(self, a: PointLike, b: PointLike) -> tuple[int, float] | None:
        """The point farthest from the segment between `a` and `b`, and its distance."""
        call, index = lib.taut_proximity_farthest_from_segment, ffi.new("int64_t*")
        distance = self._get("double", call, point(a), point(b), index)
        return None if index[0] < 0 else (index[0], distance)


class Voronoi(_Indexed):
    """The nearest- or farthest-point diagram of points that arrive in order round a convex polygon.

    With `prefix`, a call answers for the diagram as it was with that many points.
    """

    _TYPE = "taut_voronoi"

    def __init__(self, ring: Points = (), *, farthest: bool = False) -> None:
        self._own(lib.taut_voronoi_new, lib.TAUT_FARTHEST if farthest else lib.TAUT_NEAREST)
        sites = points(ring).tolist()
        # A Shapely ring ends with its first point.
        is_closed = _shapely.is_geometry(ring) and len(sites) > 1 and sites[0] == sites[-1]
        for site in sites[:-1] if is_closed else sites:
            self.append(site)

    def __len__(self) -> int:
        return int(self._get("size_t", lib.taut_voronoi_point_count))

    def append(self, at: PointLike) -> None:
        """Adds the next point round the polygon."""
        self._edit(lib.taut_voronoi_append, point(at))

    def locate(self, at: PointLike, *, prefix: int | None = None) -> int | None:
        """The index of the point whose cell holds `at`, the lowest if several do."""
        if prefix is None:
            return self._index(lib.taut_voronoi_locate, point(at))
        return self._index(lib.taut_voronoi_locate_in_prefix, point(at), prefix)

    def edges(self, *, prefix: int | None = None) -> NDArray[np.void]:
        """Records with the fields `left`, `right`, `ends`, `start`, `end` and `direction`.

        `ends` is 2 for a segment, 1 for a ray and 0 for a line.
        """
        return self._list(_EDGE, lib.taut_voronoi_edges, len(self) if prefix is None else prefix)
