"""Minimum-link paths, and the queries between convex polygons."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ._convert import POINT, PointLike, Points, point
from ._handle import Handle
from ._ids import AnyFace
from ._library import Call, lib, pointer


class Links(Handle):
    def min_link_path(
        self, start: PointLike, end: PointLike, *, face: AnyFace = 0
    ) -> NDArray[np.float64]:
        """The start, turns and end of a path with the fewest links, in a face without holes."""
        return self._list(POINT, lib.taut_map_min_link_path, face, point(start), point(end))

    def min_link_path_between(self, a: Points, b: Points) -> NDArray[np.float64]:
        """A path with the fewest links between two convex polygons, each of shape (h, 2)."""
        return self._between(lib.taut_map_min_link_path_between, a, b)

    def separation(self, a: Points, b: Points) -> NDArray[np.float64]:
        """The shortest path between two convex polygons. It is one point if they meet."""
        return self._between(lib.taut_map_separation, a, b)

    def mutual_visibility(self, a: Points, b: Points) -> NDArray[np.float64] | None:
        """The ends of a segment between two convex polygons that crosses no edge, if any does."""
        witness = self._between(lib.taut_map_mutual_visibility, a, b)
        return witness if len(witness) else None

    def _between(self, call: Call, a: Points, b: Points) -> NDArray[np.float64]:
        first, second = self._points(a), self._points(b)
        return self._list(POINT, call, pointer(first), len(first), pointer(second), len(second))
