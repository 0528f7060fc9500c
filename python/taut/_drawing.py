"""Healing, loose ends and values on faces."""

from __future__ import annotations

from enum import IntEnum
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._convert import POINT
from ._handle import Handle
from ._ids import FaceId, ShapeId, VertexId
from ._library import lib, pointer
from ._queries import HIT, Hit, Kind

H = TypeVar("H", bound=Handle)

_REPAIR = np.dtype([("kind", np.uint32), ("given", POINT), ("healed", POINT)], align=True)
_LOOSE_END = np.dtype([("vertex", np.uint64), ("point", POINT), ("nearest", HIT)], align=True)


class RepairKind(IntEnum):
    """What a repair did.

    MERGED: a point moved, to become one vertex with others.
    JOINED: a point moved onto a segment that it fell short of.
    TRIMMED: an end moved back along its segment, to the segment that it overshot.
    BENT: a segment was bent to pass through a vertex.
    """

    MERGED = lib.TAUT_REPAIR_MERGED
    JOINED = lib.TAUT_REPAIR_JOINED
    TRIMMED = lib.TAUT_REPAIR_TRIMMED
    BENT = lib.TAUT_REPAIR_BENT


class Repair(NamedTuple):
    """One change that healing made: a place in the drawing, and the vertex that stands for it."""

    kind: RepairKind
    given: tuple[float, float]
    healed: tuple[float, float]


class LooseEnd(NamedTuple):
    """A vertex with just one edge, and the nearest point on a wall other than its own, if any."""

    vertex: VertexId
    point: tuple[float, float]
    nearest: Hit | None


def _pair(point: NDArray[np.float64]) -> tuple[float, float]:
    x, y = point.tolist()
    return x, y


def load_segments(cls: type[H], ends: NDArray[np.float64], tolerance: float) -> H:
    arguments = pointer(ends), len(ends), lib.TAUT_SPLIT_CROSSINGS, tolerance
    return cls._create(lib.taut_map_from_segments_healed, *arguments)


def load_shapes(cls: type[H], geometries: Any, tolerance: float) -> H:
    arguments = geometries, len(geometries), lib.TAUT_SPLIT_CROSSINGS, tolerance
    return cls._create(lib.taut_map_from_shapes_healed, *arguments)


def insert_shape(plan: Handle, geometry: Any, tolerance: float) -> ShapeId:
    return ShapeId(plan._insert(lib.taut_map_insert_shape_healed, geometry, tolerance))


class Drawing(Handle):
    def repairs(self) -> list[Repair]:
        """What the last load or insertion with a tolerance changed, ordered by x and then y.

        Snapshots, pickles and copies made from them do not keep the list.
        """
        repairs = self._list(_REPAIR, lib.taut_map_repairs).tolist()
        return [Repair(RepairKind(kind), _pair(given), _pair(to)) for kind, given, to in repairs]

    def loose_ends(self) -> list[LooseEnd]:
        """The vertices with one edge, each with the nearest other wall, the narrowest gap first.

        An end's own wall runs on through vertices with two edges, while it leads away from the end.
        """
        ends = self._list(_LOOSE_END, lib.taut_map_loose_ends).tolist()
        return [
            LooseEnd(vertex, _pair(at), Hit(Kind(kind), wall, _pair(foot), gap) if kind else None)
            for vertex, at, (kind, wall, foot, gap) in ends
        ]

    def face_value(self, face: FaceId) -> int:
        """The value that you keep on a face, at first 0."""
        return int(self._get("uint64_t", lib.taut_map_face_value, face))

    def set_face_value(self, face: FaceId, value: int) -> None:
        """Keeps a number from 0 to 2**64 - 1 on a face, for as long as the face keeps its id.

        When a face splits, both parts have its value. When two merge, the one that keeps its id
        keeps its value.
        """
        self._edit(lib.taut_map_set_face_value, face, value)
