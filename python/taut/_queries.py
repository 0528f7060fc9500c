"""Point location, rays and paths: one at a time, or an array of them."""

from __future__ import annotations

import math
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._convert import POINT, PointLike, Points, one_or_more, point, points
from ._handle import Handle
from ._ids import AnyFace, AnyId
from ._library import Call, lib, options, pointer

_LOCATION = np.dtype([("kind", np.uint32), ("id", np.uint64)], align=True)
HIT = np.dtype(
    [("kind", np.uint32), ("id", np.uint64), ("point", POINT), ("distance", np.float64)], align=True
)


class Kind(IntEnum):
    """What the id of a `Location` or a `Hit` names. NONE is a miss."""

    NONE = lib.TAUT_NONE
    VERTEX = lib.TAUT_VERTEX
    EDGE = lib.TAUT_EDGE
    FACE = lib.TAUT_FACE


class Location(NamedTuple):
    """What lies at a point: the `id` of a vertex, an edge or a face, as `kind` says."""

    kind: Kind
    id: AnyId


class Hit(NamedTuple):
    """Where a ray ends, or another point that a query finds, with the `id` of what is there."""

    kind: Kind
    id: AnyId
    point: tuple[float, float]
    distance: float


def to_hit(hit: Any) -> Hit:
    return Hit(Kind(hit.kind), hit.id, point(hit.point), hit.distance)


def hit_or_none(hit: Any) -> Hit | None:
    return None if hit.kind == Kind.NONE else to_hit(hit)


class Queries(Handle):
    def locate(self, at: PointLike) -> Location:
        """The vertex, edge or face at a point."""
        found = self._get("taut_location", lib.taut_map_locate, point(at))
        return Location(Kind(found.kind), found.id)

    def label_at(self, at: PointLike) -> int:
        """The label of the newest shape that covers a point or passes through it, or 0."""
        return int(self._get("uint64_t", lib.taut_map_label_at, point(at)))

    def shoot(
        self, origin: PointLike, direction: PointLike, *, layers: int | None = None
    ) -> Hit | None:
        """The first vertex or edge that a ray touches beyond its origin.

        With a mask of `layers`, it passes whatever is on none of them.
        """
        ray = point(origin), point(direction)
        if layers is not None:
            return hit_or_none(self._get("taut_hit", lib.taut_map_shoot_on, layers, *ray, math.inf))
        return hit_or_none(self._get("taut_hit", lib.taut_map_shoot, *ray))

    def distance(self, start: PointLike, end: PointLike, *, face: AnyFace = 0) -> float:
        """The length of the shortest path, in `face` if one is given. Infinity if there is none."""
        return float(self._get("double", lib.taut_map_distance, face, point(start), point(end)))

    def shortest_path(
        self, start: PointLike, end: PointLike, *, face: AnyFace = 0
    ) -> NDArray[np.float64]:
        """The start, turns and end of that path, with shape (k, 2). Empty if there is none."""
        return self._list(POINT, lib.taut_map_shortest_path, face, point(start), point(end))

    def locate_batch(self, at: Points, *, threads: int = 1) -> NDArray[np.void]:
        """`locate` for an array of shape (n, 2), as records with the fields of a `Location`."""
        return self._batch(_LOCATION, threads, lib.taut_map_locate_batch, [at])

    def label_batch(self, at: Points, *, threads: int = 1) -> NDArray[np.uint64]:
        """`label_at` for an array of shape (n, 2)."""
        return self._batch(np.uint64, threads, lib.taut_map_label_batch, [at])

    def shoot_batch(
        self,
        origins: Points,
        directions: Points,
        *,
        layers: int | None = None,
        threads: int = 1,
    ) -> NDArray[np.void]:
        """`shoot` for arrays, as records with the fields of a `Hit`. A miss has `Kind.NONE`.

        Either argument may be a single point, which then serves every ray.
        """
        rays = [origins, directions]
        if layers is not None:
            return self._batch(HIT, threads, lib.taut_map_shoot_batch_on, rays, layers)
        return self._batch(HIT, threads, lib.taut_map_shoot_batch, rays)

    def distance_batch(
        self, starts: Points, ends: Points, *, face: AnyFace = 0, threads: int = 1
    ) -> NDArray[np.float64]:
        """`distance` for arrays. Either may be a single point, which then serves every pair."""
        return self._batch(np.float64, threads, lib.taut_map_distance_batch, [starts, ends], face)

    def _batch(
        self, dtype: DTypeLike, threads: int, call: Call, inputs: list[Points], *first: Any
    ) -> NDArray[Any]:
        for values in inputs:
            self._check_crs(values)
        arrays = [points(array) for array in np.broadcast_arrays(*map(one_or_more, inputs))]
        settings = options("taut_batch_options")
        settings.threads = threads
        answers = np.zeros(len(arrays[0]), dtype)
        self._ask(call, *first, *map(pointer, arrays), len(answers), settings, pointer(answers))
        return answers
