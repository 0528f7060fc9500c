"""Labelled shapes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, cast

import numpy as np
from numpy.typing import ArrayLike

from . import _drawing, _shapely
from ._convert import (
    POINT,
    Geometries,
    HasWkb,
    PointLike,
    Source,
    choice,
    encoded,
    lines,
    point,
    points,
)
from ._ids import EdgeId, FaceId, ShapeId, VertexId
from ._library import ffi, lib, options, pointer
from ._properties import Properties
from ._shapely import Geometry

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

    @classmethod
    def from_shapely(cls, geometry: Geometry, label: int = 0) -> Shape:
        """The shape of a Shapely geometry. None gives an empty one."""
        if geometry is None:
            return cls("polygon", [], label)
        kinds: list[ShapeKind] = ["points", "polyline", "polygon"]
        kind, (joined, sizes, _) = kinds[_shapely.dimension(geometry)], lines(geometry)
        return cls(kind, np.split(joined, np.cumsum(sizes, dtype=np.intp))[:-1], label)

    def to_shapely(self) -> Geometry:
        """A MultiPoint, a MultiLineString, or what an odd number of the rings enclose."""
        return _shapely.of_parts(self.kind, [points(part) for part in self.parts])


def _shape(given: Shape | HasWkb | None, label: int) -> Shape:
    is_shapely = given is None or _shapely.is_geometry(given)
    return Shape.from_shapely(given, label) if is_shapely else cast(Shape, given)


def _geometries(shapes: Sequence[Shape]) -> tuple[Any, list[Any]]:
    """An array of `taut_geometry`, and what must stay alive with it."""
    fields, alive = [], []
    for shape in shapes:
        joined, sizes, _ = lines(shape.parts)
        kind = choice(_KINDS, shape.kind)
        fields.append((kind, shape.label, pointer(joined), pointer(sizes), len(sizes)))
        alive += [joined, sizes]
    return ffi.new("taut_geometry[]", fields), alive


class Shapes(Properties):
    @classmethod
    def from_shapes(
        cls,
        shapes: Iterable[Shape] | Geometries,
        *,
        split_crossings: bool = True,
        tolerance: float = 0.0,
    ) -> Self:
        """Loads shapes, each newer than those before it. Shapely's are labelled 1, 2, 3...

        With a `tolerance`, crossings are always split and gaps up to that size are closed;
        `repairs` lists the changes.
        """
        given: Any = _shapely.as_array(shapes) if hasattr(type(shapes), "geom_type") else shapes
        geometries, _alive = _geometries([_shape(it, label) for label, it in enumerate(given, 1)])
        flags = lib.TAUT_SPLIT_CROSSINGS if split_crossings else 0
        if tolerance != 0:
            made = _drawing.load_shapes(cls, geometries, tolerance)
        else:
            made = cls._create(lib.taut_map_from_shapes, geometries, len(geometries), flags)
        if (crs := getattr(shapes, "crs", None)) is not None:
            made.crs = crs
        return made

    @classmethod
    def from_grid(
        cls,
        cells: ArrayLike,
        *,
        origin: PointLike = (0, 0),
        cell_size: float = 1,
        threshold: int = 1,
    ) -> Self:
        """Outlines the cells of `cells[y, x]` that reach `threshold`, and labels them 1."""
        occupied = np.ascontiguousarray(np.asarray(cells) >= threshold, np.uint8)
        if occupied.ndim != 2:
            raise ValueError(f"expected an array of shape (rows, columns), got {occupied.shape}")
        height, width = occupied.shape
        grid = pointer(occupied), width, height, point(origin), cell_size, 1
        return cls._create(lib.taut_map_from_grid, *grid)

    def insert_shape(self, shape: Shape | HasWkb, *, tolerance: float = 0.0) -> ShapeId:
        """Inserts a shape as the newest. It may touch, overlap and cross anything.

        A Shapely geometry gets the label 0. With a `tolerance`, gaps up to that size between it
        and the map are closed; `repairs` lists the changes.
        """
        geometry, _alive = _geometries([_shape(shape, 0)])
        if tolerance != 0:
            return _drawing.insert_shape(self, geometry, tolerance)
        return ShapeId(self._insert(lib.taut_map_insert_shape, geometry))

    def insert_polygon(
        self, rings: Sequence[ArrayLike] | Geometries, label: int = 0, *, tolerance: float = 0.0
    ) -> ShapeId:
        """Inserts what an odd number of the rings enclose. See `insert_shape`."""
        self._check_crs(rings)
        return self.insert_shape(Shape("polygon", cast(Any, rings), label), tolerance=tolerance)

    def insert_polyline(
        self, chains: Sequence[ArrayLike] | Geometries, label: int = 0, *, tolerance: float = 0.0
    ) -> ShapeId:
        """Inserts open chains as one shape. See `insert_shape`."""
        self._check_crs(chains)
        return self.insert_shape(Shape("polyline", cast(Any, chains), label), tolerance=tolerance)

    def read_shape(
        self,
        geometry: Source,
        label: int = 0,
        *,
        tolerance: float = 0.0,
        curve_tolerance: float = 0.0,
    ) -> ShapeId:
        """Inserts one Shapely geometry, or one in GeoJSON, WKT or WKB.

        `tolerance` and `curve_tolerance` are as for `read`.
        """
        self._check_crs(geometry)
        content, settings = encoded(geometry), options("taut_read_options")
        settings.tolerance, settings.curve_tolerance = tolerance, curve_tolerance
        call = lib.taut_map_read_shape_with
        return ShapeId(self._insert(call, pointer(content), len(content), label, settings))

    def replace_shape(self, shape: ShapeId, replacement: Shape | HasWkb) -> None:
        """Gives a shape another geometry and label. It keeps its id and its age.

        With a Shapely geometry it also keeps its label.
        """
        if _shapely.is_geometry(replacement):
            label = self._get("uint64_t", lib.taut_map_shape_label, shape)
            replacement = Shape.from_shapely(replacement, label)
        geometry, _alive = _geometries([cast(Shape, replacement)])
        self._edit(lib.taut_map_replace_shape, shape, geometry)

    def move_shape(self, shape: ShapeId, offset: PointLike) -> None:
        """Adds `offset` to each point of a shape."""
        self._edit(lib.taut_map_move_shape, shape, point(offset))

    def remove_shape(self, shape: ShapeId) -> None:
        """Removes a shape with the splits that it made in other edges."""
        self._edit(lib.taut_map_remove_shape, shape)

    @property
    def shape_count(self) -> int:
        """The number of shapes."""
        return int(self._get("size_t", lib.taut_map_shape_count))

    def shapes(self) -> list[ShapeId]:
        """Every shape; after a load, in the order given."""
        return self._ids(lib.taut_map_shapes)

    def shape(self, shape: ShapeId) -> Shape:
        """A shape as it was given, without the points where it is split."""
        with self._lock.reading():
            code = self._get("uint32_t", lib.taut_map_shape_kind, shape)
            label = self._get("uint64_t", lib.taut_map_shape_label, shape)
            parts = self._runs(POINT, lib.taut_map_shape_points, shape)
        return Shape(next(name for name in _KINDS if _KINDS[name] == code), parts, label)

    def face_label(self, face: FaceId) -> int:
        """The label of the newest polygon that covers a face, or 0."""
        return int(self._get("uint64_t", lib.taut_map_face_label, face))

    def face_shapes(self, face: FaceId) -> list[ShapeId]:
        """The polygons that cover a face, the newest first."""
        return self._ids(lib.taut_map_face_shapes, face)

    def edge_shapes(self, edge: EdgeId) -> list[ShapeId]:
        """The shapes that run along an edge, the newest first."""
        return self._ids(lib.taut_map_edge_shapes, edge)

    def vertex_shapes(self, vertex: VertexId) -> list[ShapeId]:
        """The shapes that pass through a vertex or have a point there, the newest first."""
        return self._ids(lib.taut_map_vertex_shapes, vertex)
