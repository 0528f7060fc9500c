"""Files in and out, and pickling."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._convert import PointLike, Source, choice, encoded, point, points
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
    points: ArrayLike
    color: int = 0xD6402F
    caption: str | None = None


def write_path(path: ArrayLike, format: Format = "geojson") -> bytes:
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
    ) -> Self:
        """Makes a map of labelled shapes.

        `source` is GeoJSON, WKT or WKB as bytes, as a str or in the file at a `Path`, or else one
        or many Shapely geometries. Features are labelled 1, 2, 3... unless `label_property` names
        a GeoJSON property. `strict` refuses crossings. `progress` is told how much is done, from 0
        to 1, and cancels by raising.
        """
        content, settings = encoded(source), options("taut_read_options")
        settings.label_property = _property = string(label_property)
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
        """A snapshot with all ids, values, shapes and sites, for any machine and any later version."""
        return self._list(np.uint8, lib.taut_map_save).tobytes()

    def __reduce__(self) -> tuple[Any, ...]:
        attributes = {k: v for k, v in vars(self).items() if k not in ("_handle", "_lock")}
        # cloudpickle would copy a bound method's code and globals, but only names a function.
        return _unpickle, (type(self), self.save()), attributes

    def write_faces(self, faces: Iterable[int] | None = None, format: Format = "geojson") -> bytes:
        """A collection with a polygon for each face; by default, for each bounded one."""
        with self._lock.reading():
            if faces is None:
                faces = self._ids(lib.taut_map_faces)
                faces.remove(self._get("taut_face", lib.taut_map_outer_face))
            return self._write(lib.taut_map_write_faces, faces, format)

    def write_edges(self, edges: Iterable[int] | None = None, format: Format = "geojson") -> bytes:
        """A collection with a line for each edge; by default, for all."""
        with self._lock.reading():
            edges = self._ids(lib.taut_map_edges) if edges is None else edges
            return self._write(lib.taut_map_write_edges, edges, format)

    def write_path(self, path: ArrayLike, format: Format = "geojson") -> bytes:
        """Like `taut.write_path`, but GeoJSON has the map's CRS."""
        array, code = points(path), choice(_FORMATS, format)
        written = self._list(np.uint8, lib.taut_map_write_path, pointer(array), len(array), code)
        return written.tobytes()

    def _write(self, call: Call, ids: Iterable[int], format: Format) -> bytes:
        array = ffi.new("uint64_t[]", list(ids))
        return self._list(np.uint8, call, array, len(array), choice(_FORMATS, format)).tobytes()

    def write_svg(
        self,
        marks: Sequence[Mark] = (),
        *,
        width: int | None = None,
        view: tuple[PointLike, PointLike] | None = None,
        deltoids: bool = False,
        vertices: bool = False,
        title: str | None = None,
    ) -> str:
        """A picture of the map. `view` has the lower left and upper right corners to show."""
        settings = options("taut_svg_options")
        settings.flags = deltoids * lib.TAUT_SVG_DELTOIDS | vertices * lib.TAUT_SVG_VERTICES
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
        return self._list(np.uint8, lib.taut_map_write_svg, settings).tobytes().decode()


def _unpickle(kind: type[Files], snapshot: bytes) -> Files:
    return kind.load(snapshot)
