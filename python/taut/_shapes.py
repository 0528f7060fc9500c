"""Labelled shapes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._convert import POINT, PointLike, Source, choice, encoded, point, points
from ._handle import Handle
from ._library import ffi, lib, pointer

if TYPE_CHECKING:
    from typing_extensions import Self

ShapeKind = Literal["polygon", "polyline", "points"]
_KINDS: dict[Any, int] = {
    "polygon": lib.TAUT_POLYGON,
    "polyline": lib.TAUT_POLYLINE,
    "points": lib.TAUT_POINTS,
}


@dataclass(frozen=True)
class Shape:
    """A labelled geometry. Each part is an array of shape (n, 2): a ring, a chain or points."""

    kind: ShapeKind
    parts: Sequence[ArrayLike]
    label: int = 0


def _geometries(shapes: Sequence[Shape]) -> tuple[Any, list[Any]]:
    """An array of `taut_geometry`, and what must stay alive with it."""
    fields, alive = [], []
    for shape in shapes:
        parts = [points(part) for part in shape.parts]
        joined = np.concatenate([points([]), *parts])
        sizes = np.array([len(part) for part in parts], np.uintp)
        kind = choice(_KINDS, shape.kind)
        fields.append((kind, shape.label, pointer(joined), pointer(sizes), len(sizes)))
        alive += [joined, sizes]
    return ffi.new("taut_geometry[]", fields), alive


class Shapes(Handle):
    @classmethod
    def from_shapes(cls, shapes: Iterable[Shape], *, split_crossings: bool = True) -> "Self":
        """Loads shapes, each newer than those before it."""
        geometries, _alive = _geometries(list(shapes))
        flags = lib.TAUT_SPLIT_CROSSINGS if split_crossings else 0
        return cls._create(lib.taut_map_from_shapes, geometries, len(geometries), flags)

    @classmethod
    def from_grid(
        cls,
        cells: ArrayLike,
        *,
        origin: PointLike = (0, 0),
        cell_size: float = 1,
        threshold: int = 1,
    ) -> "Self":
        """Outlines the cells of `cells[y, x]` that reach `threshold`, and labels them 1."""
        occupied = np.ascontiguousarray(np.asarray(cells) >= threshold, np.uint8)
        if occupied.ndim != 2:
            raise ValueError(f"expected an array of shape (rows, columns), got {occupied.shape}")
        height, width = occupied.shape
        grid = pointer(occupied), width, height, point(origin), cell_size, 1
        return cls._create(lib.taut_map_from_grid, *grid)

    def insert_shape(self, shape: Shape) -> int:
        """Inserts a shape as the newest. It may touch, overlap and cross anything."""
        geometry, _alive = _geometries([shape])
        return self._insert(lib.taut_map_insert_shape, geometry)

    def insert_polygon(self, rings: Sequence[ArrayLike], label: int = 0) -> int:
        """Inserts what an odd number of the rings enclose."""
        return self.insert_shape(Shape("polygon", rings, label))

    def insert_polyline(self, chains: Sequence[ArrayLike], label: int = 0) -> int:
        return self.insert_shape(Shape("polyline", chains, label))

    def read_shape(self, geometry: Source, label: int = 0) -> int:
        """Inserts one Shapely geometry, or one in GeoJSON, WKT or WKB."""
        content = encoded(geometry)
        return self._insert(lib.taut_map_read_shape, pointer(content), len(content), label)

    def replace_shape(self, shape: int, replacement: Shape) -> None:
        """Gives a shape another geometry and label. It keeps its id and its age."""
        geometry, _alive = _geometries([replacement])
        self._edit(lib.taut_map_replace_shape, shape, geometry)

    def move_shape(self, shape: int, offset: PointLike) -> None:
        self._edit(lib.taut_map_move_shape, shape, point(offset))

    def remove_shape(self, shape: int) -> None:
        """Removes a shape with the splits that it made in other edges."""
        self._edit(lib.taut_map_remove_shape, shape)

    @property
    def shape_count(self) -> int:
        return int(self._get("size_t", lib.taut_map_shape_count))

    def shapes(self) -> list[int]:
        """After a load, in the order given."""
        return self._ids(lib.taut_map_shapes)

    def shape(self, shape: int) -> Shape:
        """A shape as it was given, without the points where it is split."""
        with self._lock.reading():
            code = self._get("uint32_t", lib.taut_map_shape_kind, shape)
            label = self._get("uint64_t", lib.taut_map_shape_label, shape)
            parts = self._runs(POINT, lib.taut_map_shape_points, shape)
        return Shape(next(name for name in _KINDS if _KINDS[name] == code), parts, label)

    def face_label(self, face: int) -> int:
        """The label of the newest polygon that covers a face, or 0."""
        return int(self._get("uint64_t", lib.taut_map_face_label, face))

    def face_shapes(self, face: int) -> list[int]:
        """The polygons that cover a face, the newest first."""
        return self._ids(lib.taut_map_face_shapes, face)

    def edge_shapes(self, edge: int) -> list[int]:
        """The shapes that run along an edge, the newest first."""
        return self._ids(lib.taut_map_edge_shapes, edge)

    def vertex_shapes(self, vertex: int) -> list[int]:
        """The shapes that pass through a vertex or have a point there, the newest first."""
        return self._ids(lib.taut_map_vertex_shapes, vertex)
