"""What a line, a region or a set of faces has in common with the map."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _shapely
from ._convert import POINT, Geometries, HasWkb, PointLike, Points, choice, lines, point, unsigned
from ._handle import Handle
from ._ids import EdgeId, FaceId, ShapeId, VertexId
from ._library import Call, check, ffi, lib, listing, pointer
from ._shapely import Geometry, GeometryArray

_IDS = [(name, np.uint64) for name in ("left", "right", "left_label", "right_label")]
_STRETCH = np.dtype(
    [
        ("line", np.intp),
        *_IDS,
        ("start", POINT),
        ("end", POINT),
        ("offset", "f8"),
        ("length", "f8"),
    ],
    align=True,
)
_BORDER = np.dtype([("first", np.uint64), ("second", np.uint64), ("length", np.float64)])
_MATCH = np.dtype([("region", np.intp), ("id", np.uint64)], align=True)
_RING = np.dtype([("group", np.intp), ("size", np.intp), ("is_hole", np.uint32)], align=True)
_unset = ffi.new_allocator(should_clear_after_alloc=False)

Sought: TypeAlias = Literal["vertices", "edges", "faces", "shapes", "labels"]
_SOUGHT = {
    "vertices": lib.TAUT_FIND_VERTICES,
    "edges": lib.TAUT_FIND_EDGES,
    "faces": lib.TAUT_FIND_FACES,
    "shapes": lib.TAUT_FIND_SHAPES,
    "labels": lib.TAUT_FIND_LABELS,
}


class Disc(NamedTuple):
    """The points within `radius` of `centre`, those at exactly that distance included."""

    centre: PointLike
    radius: float


Region: TypeAlias = Disc | Sequence[float] | NDArray[Any] | HasWkb


@dataclass(frozen=True, eq=False)
class Outline:
    """Valid polygons. Each is a list of rings of shape (k, 2): its shell, and then its holes.

    Shells are counter-clockwise and holes clockwise. A ring does not repeat its first point.
    """

    polygons: list[list[NDArray[np.float64]]]

    def to_shapely(self) -> Geometry:
        """The same as a MultiPolygon."""
        members = [(shell, holes) for shell, *holes in self.polygons]
        return _shapely.optional("shapely").MultiPolygon(members)


class Overlay(Handle):
    def along(self, line: Points) -> NDArray[np.void]:
        """Cuts a polyline where the faces beside it change, and gives the stretches in order.

        They are records. `left` and `right` are the faces, which differ only along an edge, and
        `left_label` and `right_label` their labels. `start` and `end` are points. `offset` is the
        length of the line before the stretch, and `length` its own. The parts of a MultiLineString
        and the rings of a Polygon follow one another.
        """
        is_whole = _shapely.is_geometry(line) and cast(Any, line).geom_type != "MultiPoint"
        return self.along_batch([line if is_whole else self._points(line)])

    def along_batch(self, many: Iterable[Points] | Geometries) -> NDArray[np.void]:
        """`along` for many lines. The field `line` has the index of each stretch's own."""
        self._check_crs(many)
        joined, sizes, owners = lines(many)
        query = pointer(joined), pointer(sizes), len(sizes)
        found = self._plenty(_STRETCH, 64 * len(joined), lib.taut_map_along, *query)
        part = found["line"]
        if (continues := np.flatnonzero(owners[1:] == owners[:-1]) + 1).size:
            lengths, before = np.bincount(part, found["length"], len(sizes)), np.zeros(len(sizes))
            for index in continues:
                before[index] = before[index - 1] + lengths[index - 1]
            found["offset"] += before[part]
        found["line"] = owners[part]
        return found

    def face_neighbours(self, face: FaceId) -> dict[FaceId, float]:
        """The faces that share an edge with a face, each with the length that they share."""
        borders = self._list(_BORDER, lib.taut_map_face_neighbours, face)
        return {other: length for _, other, length in borders.tolist()}

    def label_neighbours(self, label: int) -> dict[int, float]:
        """The labels beside the faces with a label, each with the shared length. 0 is a coast."""
        borders = self._list(_BORDER, lib.taut_map_label_neighbours, label)
        return {other: length for _, other, length in borders.tolist()}

    def face_borders(self) -> NDArray[np.void]:
        """Each pair of faces that share an edge, as sorted records of `first`, `second`, `length`.

        A pair comes once, with the lower id first.
        """
        return self._plenty(_BORDER, self._most_borders(), lib.taut_map_face_borders)

    def label_borders(self) -> NDArray[np.void]:
        """`face_borders` between labels. A border whose `first` is 0 is a coast."""
        return self._plenty(_BORDER, self._most_borders(), lib.taut_map_label_borders)

    def vertices_in(self, region: Region) -> list[VertexId]:
        """The vertices in a closed region, by rising id.

        `region` is a `Disc`, a box as (xmin, ymin, xmax, ymax), or a Shapely box.
        """
        return self._in(region, "vertices")

    def edges_in(self, region: Region) -> list[EdgeId]:
        """The edges that meet a region, if only with an end. See `vertices_in`."""
        return self._in(region, "edges")

    def faces_in(self, region: Region) -> list[FaceId]:
        """The faces that meet a region, if only with their boundary. See `vertices_in`."""
        return self._in(region, "faces")

    def labels_in(self, region: Region) -> list[int]:
        """The distinct labels of `faces_in`, rising and without 0."""
        return self._in(region, "labels")

    def shapes_in(self, region: Region) -> list[ShapeId]:
        """The shapes of any kind that meet a region, also under newer ones. See `vertices_in`."""
        return self._in(region, "shapes")

    def in_boxes(self, boxes: ArrayLike | Geometries, find: Sought = "labels") -> NDArray[np.void]:
        """What meets each box, as sorted records of the box's index, `region`, and an `id`.

        `boxes` has the shape (n, 4), or is Shapely boxes. `find` is "vertices", "edges", "faces",
        "shapes" or "labels".
        """
        self._check_crs(boxes)
        bounds = _bounds(boxes)
        query = choice(_SOUGHT, find), pointer(bounds), len(bounds)
        return self._plenty(_MATCH, 4096 * len(bounds), lib.taut_map_in_boxes, *query)

    def in_discs(
        self, centres: Points, radius: ArrayLike, find: Sought = "labels"
    ) -> NDArray[np.void]:
        """`in_boxes` for what lies within `radius` of each point: one distance, or one for each."""
        at = self._points(centres)
        radii = np.ascontiguousarray(np.broadcast_to(radius, len(at)), np.float64)
        query = choice(_SOUGHT, find), pointer(at), pointer(radii), len(at)
        return self._plenty(_MATCH, 4096 * len(at), lib.taut_map_in_discs, *query)

    def outline(self, faces: Iterable[FaceId]) -> Outline:
        """The union of some faces. The unbounded face is left out."""
        return _outline(*self._outlines(lib.taut_map_outlines, *_groups([faces])))

    def label_outline(self, labels: Iterable[int]) -> Outline:
        """The union of the faces that have one of some labels."""
        return _outline(*self._outlines(lib.taut_map_label_outlines, *_groups([labels])))

    def dissolve(self, groups: Iterable[Iterable[int]]) -> GeometryArray:
        """`label_outline` for each group of labels, as an array of Shapely MultiPolygons."""
        labels, sizes = _groups(groups)
        outlines = self._outlines(lib.taut_map_label_outlines, labels, sizes)
        return _shapely.multipolygons(*outlines, len(sizes))

    def _in(self, region: Any, find: Sought) -> list[Any]:
        """One region, without the cost of making arrays for it."""
        query: tuple[Any, ...]
        if isinstance(region, Disc):
            call, query = lib.taut_map_in_discs, ([point(region.centre)], [region.radius])
        else:
            if _shapely.is_geometry(region):
                region = _shapely.box_bounds(region)[0]
            bounds = region.tolist() if isinstance(region, np.ndarray) else list(region)
            if len(bounds) != 4:
                raise ValueError(f"expected a Disc, or xmin, ymin, xmax and ymax, got {region!r}")
            call, query = lib.taut_map_in_boxes, ([bounds[:2], bounds[2:]],)
        count, status = ffi.new("size_t*", 2048), lib.TAUT_ERR_BUFFER_TOO_SMALL
        with self._lock.reading():
            while status == lib.TAUT_ERR_BUFFER_TOO_SMALL:
                room = count[0]
                matches = _unset("taut_match[]", room)
                status = call(self._handle, _SOUGHT[find], *query, 1, matches, room, count)
        check(status)
        return list(ffi.unpack(ffi.cast("uint64_t*", matches), 2 * count[0])[1::2])

    def _most_borders(self) -> int:
        return 3 * int(self._get("size_t", lib.taut_map_face_count))

    def _plenty(self, dtype: np.dtype[Any], guess: int, call: Call, *query: Any) -> NDArray[Any]:
        """Too little room costs a second search, and pages that are never written cost nothing."""
        room = min(guess + 4096, (1 << 28) // dtype.itemsize)
        with self._lock.reading():
            return listing(dtype, call, self._handle, *query, room=room)

    def _outlines(
        self, call: Call, members: NDArray[np.uint64], sizes: NDArray[np.uintp]
    ) -> tuple[NDArray[np.float64], NDArray[np.void]]:
        """The points and the rings of the outlines of groups."""
        query = self._handle, pointer(members), pointer(sizes), len(sizes)
        count = ffi.new("size_t*", min(64 * len(members) + 4096, 1 << 24))
        ring_count = ffi.new("size_t*", count[0] // 8)
        status = lib.TAUT_ERR_BUFFER_TOO_SMALL
        with self._lock.reading():
            while status == lib.TAUT_ERR_BUFFER_TOO_SMALL:
                at, rings = np.empty(count[0], POINT), np.empty(ring_count[0], _RING)
                buffers = pointer(at), len(at), count, pointer(rings), len(rings), ring_count
                status = call(*query, *buffers)
        check(status)
        return at[: count[0]].copy(), rings[: ring_count[0]]


def _groups(groups: Iterable[Iterable[int]]) -> tuple[NDArray[np.uint64], NDArray[np.uintp]]:
    arrays = [unsigned(group) for group in groups]
    return np.concatenate([unsigned([]), *arrays]), np.array([*map(len, arrays)], np.uintp)


def _outline(points: NDArray[np.float64], rings: NDArray[np.void]) -> Outline:
    polygons: list[list[NDArray[np.float64]]] = []
    start = 0
    for _, size, is_hole in rings.tolist():
        if not is_hole:
            polygons.append([])
        polygons[-1].append(points[start : start + size])
        start += size
    return Outline(polygons)


def _bounds(boxes: Any) -> NDArray[np.float64]:
    if _shapely.has_geometries(boxes):
        return _shapely.box_bounds(boxes)
    array = np.require(boxes, np.float64, ["C", "A"])
    if array.shape != (0,) and array.shape[1:] != (4,):
        raise ValueError(f"expected boxes as xmin, ymin, xmax, ymax, got the shape {array.shape}")
    return array
