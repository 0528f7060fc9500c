"""Faces, edges and views as Shapely geometries, and tables of faces and of joined points."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np

from . import _geo, _shapely
from ._convert import PointLike, Points, unsigned
from ._files import Files
from ._geo import Table
from ._ids import AnyFace, EdgeId, FaceId
from ._library import check, ffi, lib
from ._overlay import Overlay
from ._shapely import Geometry, GeometryArray
from ._sight import Sight


class Gis(Overlay, Sight, Files):
    def face_polygon(self, face: FaceId) -> Geometry:
        """A face as a valid Shapely Polygon. That of the unbounded face is empty."""
        return self.face_polygons([face])[0]

    def face_polygons(self, faces: Iterable[FaceId] | None = None) -> GeometryArray:
        """An array of `face_polygon`; by default for each bounded face, in the order of `faces`."""
        with self._lock.reading():
            ids = unsigned(self._bounded_faces() if faces is None else faces)
            points, rings = self._outlines(lib.taut_map_outlines, ids, np.ones(len(ids), np.uintp))
        found = np.full(len(ids), _shapely.optional("shapely").Polygon(), object)
        found[rings["group"][rings["is_hole"] == 0]] = _shapely.polygons(points, rings)
        return found

    def edge_lines(self, edges: Iterable[EdgeId] | None = None) -> GeometryArray:
        """An array of Shapely LineStrings; by default for each edge, in the order of `edges`."""
        shapely = _shapely.optional("shapely")
        return np.asarray(shapely.get_parts(shapely.from_wkb(self.write_edges(edges, "wkb"))))

    def shortest_line(self, start: PointLike, end: PointLike, *, face: AnyFace = 0) -> Geometry:
        """`shortest_path` as a Shapely LineString, which is empty if there is no path."""
        return _shapely.path(self.shortest_path(start, end, face=face))

    def visibility_polygon(
        self,
        eye: PointLike,
        *,
        face: AnyFace = 0,
        layers: int | None = None,
        range: float = math.inf,
        angle: tuple[PointLike, PointLike] | None = None,
        chords: int | None = None,
    ) -> Geometry:
        """`visibility` as a Shapely Polygon, which is empty if the view has no area."""
        ring = self.visibility(
            eye, face=face, layers=layers, range=range, angle=angle, chords=chords
        )
        return _shapely.optional("shapely").Polygon(ring if len(ring) >= 3 else None)

    def to_geodataframe(self, faces: Iterable[FaceId] | None = None) -> Table:
        """A GeoDataFrame with the map's CRS and a row for each face; by default, each bounded one.

        The columns are `face`, `label`, the label's properties, and the polygon. A face that no
        polygon covers has nulls.
        """
        with self._lock.reading():
            ids = unsigned(self._bounded_faces() if faces is None else faces)
            labels = ffi.new("uint64_t[]", len(ids))
            for index, face in enumerate(ids.tolist()):
                check(lib.taut_map_face_label(self._handle, face, labels + index))
            return _geo.face_table(self, ids, np.frombuffer(ffi.buffer(labels), np.uint64))

    def property_table(self) -> Table:
        """A DataFrame of the properties, with a row for each label that has any, indexed by label."""
        with self._lock.reading():
            labels = self.property_labels()
            return _geo.property_table(labels, self.properties_batch(labels))

    def join(
        self,
        points: Points,
        *,
        columns: Sequence[str] | None = None,
        suffix: str = "_right",
        threads: int = 1,
    ) -> Table:
        """A table with a row for each point, in order: its `label_at`, and that label's properties.

        They are null where the point is in no feature, or is itself missing, empty or NaN. A
        GeoDataFrame or GeoSeries keeps its index and columns, and an array gives a DataFrame.
        `columns` picks the properties. A name that is taken gets `suffix`.
        """
        with self._lock.reading():
            return _geo.join(self, self.property_table(), points, columns, suffix, threads)

    def _bounded_faces(self) -> list[FaceId]:
        faces = self._ids(lib.taut_map_faces)
        faces.remove(self._get("taut_face", lib.taut_map_outer_face))
        return faces
