"""What a point sees, what a segment meets, and what is near.

With a mask of `layers`, a query takes notice only of what is on one of them.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from ._convert import POINT, PointLike, Points, point
from ._ids import AnyFace, FaceId
from ._library import Call, lib, options
from ._queries import HIT, Hit, Queries, hit_or_none, to_hit


def _scope(face: int, layers: int | None, in_face: Call, on_layers: Call) -> tuple[Call, int]:
    """The form of a call that takes a face or that takes layers, with that argument."""
    if layers is None:
        return in_face, face
    if face:
        raise ValueError("give `face` or `layers`, not both: faces are bounded by every layer")
    return on_layers, layers


class Sight(Queries):
    def line_of_sight(
        self, start: PointLike, end: PointLike, *, face: AnyFace = 0, layers: int | None = None
    ) -> bool:
        """Whether the straight way is a path. It may touch edges and run along them."""
        call = _scope(face, layers, lib.taut_map_line_of_sight, lib.taut_map_line_of_sight_on)
        return bool(self._get("uint32_t", *call, point(start), point(end)))

    def stab(self, start: PointLike, end: PointLike) -> NDArray[np.void]:
        """The vertices and edges on a segment in order, as records with the fields of a `Hit`."""
        return self._list(HIT, lib.taut_map_stab, point(start), point(end))

    def shoot_within(
        self, origin: PointLike, direction: PointLike, range: float, *, layers: int | None = None
    ) -> Hit | None:
        """`shoot` for a ray that ends after `range`."""
        ray = point(origin), point(direction), range
        if layers is not None:
            return hit_or_none(self._get("taut_hit", lib.taut_map_shoot_on, layers, *ray))
        return hit_or_none(self._get("taut_hit", lib.taut_map_shoot_within, *ray))

    def scan(
        self,
        origin: PointLike,
        directions: Points,
        range: float,
        *,
        layers: int | None = None,
        threads: int = 1,
    ) -> NDArray[np.void]:
        """`shoot_within` for directions of shape (n, 2), with answers as in `shoot_batch`."""
        beams = point(origin), range
        if layers is not None:
            return self._batch(HIT, threads, lib.taut_map_scan_on, [directions], layers, *beams)
        return self._batch(HIT, threads, lib.taut_map_scan, [directions], *beams)

    def visibility(
        self,
        eye: PointLike,
        *,
        face: AnyFace = 0,
        layers: int | None = None,
        range: float = math.inf,
        angle: tuple[PointLike, PointLike] | None = None,
        chords: int | None = None,
    ) -> NDArray[np.float64]:
        """The counter-clockwise outline of what a point sees, with shape (k, 2).

        `angle` is two directions: the eye looks counter-clockwise from the first to the second.
        `chords` is how many would stand for the range's whole circle.
        """
        view = options("taut_view_options")
        view.range = range
        if angle is not None:
            view.first, view.last = map(point, angle)
        if chords is not None:
            view.chords = chords
        call = _scope(face, layers, lib.taut_map_visibility_with, lib.taut_map_visibility_on)
        return self._list(POINT, *call, point(eye), view)

    def nearest_wall(self, at: PointLike, *, layers: int | None = None) -> Hit | None:
        """The nearest point on any edge, unless the map has none."""
        if layers is not None:
            return hit_or_none(
                self._get("taut_hit", lib.taut_map_nearest_wall_on, layers, point(at))
            )
        return hit_or_none(self._get("taut_hit", lib.taut_map_nearest_wall, point(at)))

    def nearest_in_face(self, face: FaceId, at: PointLike) -> Hit:
        """The nearest point in a face or on its boundary. A path in the face can start there."""
        return to_hit(self._get("taut_hit", lib.taut_map_nearest_in_face, face, point(at)))
