"""Files in and out, and pickling."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from . import _geo
from ._convert import PointLike, Points, Source, choice, encoded, point, points, unsigned
from ._ids import EdgeId, FaceId
from ._library import Call, ffi, lib, listing, options, pointer, reporting, string
from ._properties import Properties

if TYPE_CHECKING:
    from typing_extensions import Self

Format = Literal["geojson", "wkt", "wkb"]
_FORMATS = {"geojson": lib.TAUT_GEOJSON, "wkt": lib.TAUT_WKT, "wkb": lib.TAUT_WKB}
_MARKS = {
    "path": lib.TAUT_MARK_PATH,
    "rays": lib.TAUT_MARK_RAYS,
    "points": lib.TAUT_MARK_POINTS,
    "area": lib.TAUT_MARK_AREA,
}


@dataclass(frozen=True)
class Mark:
    """Something to draw over a map. For rays, `points` has an origin and a direction for each."""

    kind: Literal["path", "rays", "points", "area"]
    points: Points
    color: int = 0xD6402F
    caption: str | None = None


def write_path(path: Points, format: Format = "geojson") -> bytes:
    """A path as a line. A path of one point is a point, and no path is an empty line."""
    array, code = points(path), choice(_FORMATS, format)
    return listing(np.uint8, lib.taut_write_path, pointer(array), len(array), code).tobytes()


class Files(Properties):
    @classmethod
    def read(
        cls,
        source: Source,
        *,
        label_property: str | None = None,
        strict: bool = False,
        progress: Callable[[float], object] | None = None,
        properties: bool = False,
        union: bool = False,
        tolerance: float = 0.0,
        curve_tolerance: float = 0.0,
        geometry_column: str | None = None,
        encoding: str | None = None,
    ) -> Self:
        """Makes a map of labelled shapes.

        `source` is GeoJSON, WKT, WKB or CSV as bytes, as a str or in the file at a `Path`; or else a
        GeoDataFrame, a GeoSeries, or one or many Shapely geometries.

        label_property: The property or column that holds the labels. By default, features are
            labelled 1, 2, 3...
        strict: Refuses crossings.
        progress: Is told how much is done, from 0 to 1, and cancels by raising.
        properties: Keeps each feature's properties.
        union: Lets the members of a multi-polygon that overlap cover their union.
        tolerance: Closes gaps up to this size; `repairs` lists the changes.
        curve_tolerance: How far the chords that replace an arc may lie from it. Without one, curves
            are refused.
        geometry_column: The column of a table that holds the geometry, if it has several.
        encoding: The code page of a file that is not Unicode, such as "cp1252".
        """
        if _geo.is_table(source):
            table: Any = source
            return _geo.read_table(
                cls,
                table if geometry_column is None else table.set_geometry(geometry_column),
                label_property=label_property,
                strict=strict,
                progress=progress,
                properties=properties,
                union=union,
                tolerance=tolerance,
                curve_tolerance=curve_tolerance,
            )
        content, settings = encoded(source), options("taut_read_options")
        if encoding is not None and isinstance(source, bytes | bytearray | memoryview | PathLike):
            content = encoded(str(content.data, encoding))
        settings.label_property = _property = string(label_property)
        settings.geometry_column = _column = string(geometry_column)
        settings.tolerance, settings.curve_tolerance = tolerance, curve_tolerance
        settings.flags = (
            (lib.TAUT_READ_STRICT if strict else 0)
            | (lib.TAUT_READ_PROPERTIES if properties else 0)
            | (lib.TAUT_READ_UNION if union else 0)
        )
        with reporting(settings, progress):
            return cls._create(lib.taut_map_read, pointer(content), len(content), settings)

    @classmethod
    def load(cls, snapshot: bytes) -> Self:
        """Opens what `save` gave."""
        content = np.frombuffer(snapshot, np.uint8)
        return cls._create(lib.taut_map_load, pointer(content), len(content))

    def save(self) -> bytes:
        """A snapshot with all ids, values, shapes and properties, for any machine and any later version."""
        return self._list(np.uint8, lib.taut_map_save).tobytes()

    def __reduce__(self) -> tuple[Any, ...]:
        attributes = {k: v for k, v in vars(self).items() if k not in ("_handle", "_lock")}
        # cloudpickle would copy a bound method's code and globals, but only names a function.
        return _unpickle, (type(self), self.save()), attributes

    def write_faces(
        self, faces: Iterable[FaceId] | None = None, format: Format = "geojson"
    ) -> bytes:
        """A collection with a polygon for each face; by default, for each bounded one."""
        with self._lock.reading():
            if faces is None:
                faces = self._ids(lib.taut_map_faces)
                faces.remove(self._get("taut_face", lib.taut_map_outer_face))
            return self._write(lib.taut_map_write_faces, faces, format)

    def write_edges(
        self, edges: Iterable[EdgeId] | None = None, format: Format = "geojson"
    ) -> bytes:
        """A collection with a line for each edge; by default, for all."""
        with self._lock.reading():
            edges = self._ids(lib.taut_map_edges) if edges is None else edges
            return self._write(lib.taut_map_write_edges, edges, format)

    def write_path(self, path: Points, format: Format = "geojson") -> bytes:
        """Like `taut.write_path`, but GeoJSON has the map's CRS."""
        array, code = points(path), choice(_FORMATS, format)
        written = self._list(np.uint8, lib.taut_map_write_path, pointer(array), len(array), code)
        return written.tobytes()

    def _write(self, call: Call, ids: Iterable[int], format: Format) -> bytes:
        array = unsigned(ids)
        code = choice(_FORMATS, format)
        return self._list(np.uint8, call, pointer(array), len(array), code).tobytes()

    def write_svg(
        self,
        marks: Sequence[Mark] = (),
        *,
        width: int | None = None,
        view: tuple[PointLike, PointLike] | None = None,
        deltoids: bool = False,
        vertices: bool = False,
        title: str | None = None,
        overview: bool = False,
    ) -> str:
        """A picture of the map. `view` has the lower left and upper right corners to show.

        An `overview`, which is what a notebook shows, leaves out the few vertices that lie far from
        the rest, and is a small file for any map.
        """
        settings = options("taut_svg_options")
        settings.flags = deltoids * lib.TAUT_SVG_DELTOIDS | vertices * lib.TAUT_SVG_VERTICES
        settings.flags |= overview * lib.TAUT_SVG_OVERVIEW
        settings.title = _title = string(title)
        if width is not None:
            settings.width = width
        if view is not None:
            settings.view = [point(corner) for corner in view]
        alive = [(points(mark.points), string(mark.caption)) for mark in marks]
        fields = [
            (choice(_MARKS, mark.kind), mark.color, pointer(array), len(array), caption)
            for mark, (array, caption) in zip(marks, alive, strict=True)
        ]
        settings.marks = _marks = ffi.new("taut_mark[]", fields)
        settings.mark_count = len(fields)
        with self._lock.reading():
            # With room for most pictures, they are drawn once.
            svg = listing(np.uint8, lib.taut_map_write_svg, self._handle, settings, room=1 << 22)
        return svg.tobytes().decode()

    def _repr_svg_(self) -> str:
        return self.write_svg(width=720, overview=True)


def _unpickle(kind: type[Files], snapshot: bytes) -> Files:
    return kind.load(snapshot)
