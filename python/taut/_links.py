"""Minimum-link paths, and the queries between convex polygons."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._convert import POINT, PointLike, point, points
from ._handle import Handle
from ._library import Call, lib, pointer


class Links(Handle):
    def min_link_path(
        self, start: PointLike, end: PointLike, *, face: int = 0
    ) -> NDArray[np.float64]:
        """The start, turns and end of a path with the fewest links, in a face without holes."""
        return self._list(POINT, lib.taut_map_min_link_path, face, point(start), point(end))

    def min_link_path_between(self, a: ArrayLike, b: ArrayLike) -> NDArray[np.float64]:
        """A path with the fewest links between two convex polygons, each of shape (h, 2)."""
        return self._between(lib.taut_map_min_link_path_between, a, b)

    def separation(self, a: ArrayLike, b: ArrayLike) -> NDArray[np.float64]:
        """The shortest path between two convex polygons. It is one point if they meet."""
        return self._between(lib.taut_map_separation, a, b)

    def mutual_visibility(self, a: ArrayLike, b: ArrayLike) -> NDArray[np.float64] | None:
        """The ends of a segment between two convex polygons that crosses no edge, if any does."""
        witness = self._between(lib.taut_map_mutual_visibility, a, b)
        return witness if len(witness) else None

    def _between(self, call: Call, a: ArrayLike, b: ArrayLike) -> NDArray[np.float64]:
        first, second = points(a), points(b)
        return self._list(POINT, call, pointer(first), len(first), pointer(second), len(second))
