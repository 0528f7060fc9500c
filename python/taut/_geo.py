"""GeoPandas tables in and out. GeoPandas is imported only when one comes or is asked for."""

from __future__ import annotations

import functools
import json
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _convert, _shapely
from ._library import lib
from ._shapely import optional

if TYPE_CHECKING:
    from ._files import Files
    from ._gis import Gis

    M = TypeVar("M", bound=Files)

# A DataFrame or a GeoDataFrame.
Table: TypeAlias = Any


def is_table(source: object) -> bool:
    """Whether this is a GeoDataFrame or a GeoSeries."""
    return hasattr(type(source), "geom_type") and hasattr(type(source), "iloc")


def read_table(cls: type[M], source: Any, **keywords: Any) -> M:
    """`Map.read` of a table, whose rows are the features."""
    from ._properties import _plain

    geometries, label = _shapely.as_array(source), keywords.get("label_property")
    rest = source.drop(columns=source.geometry.name) if source.ndim == 2 else None
    if rest is not None and not keywords.get("properties"):
        rest = rest.loc[:, rest.columns == label]
    has_columns = rest is not None and len(rest.columns) > 0
    records = rest.to_dict("records") if rest is not None and has_columns else [{}] * len(source)
    if label is None:
        made = cls.read(geometries, **keywords)
        if has_columns:
            made.set_properties(range(1, len(records) + 1), records)
    else:
        # The reader of GeoJSON has the rules for labels, and for features that share one.
        shapely = optional("shapely")
        texts = shapely.to_geojson(geometries)
        features = ",".join(
            f'{{"type":"Feature","properties":{json.dumps(_plain(it))},"geometry":{text or "null"}}}'
            for it, text in zip(records, texts, strict=True)
        )
        made = cls.read(f'{{"type":"FeatureCollection","features":[{features}]}}', **keywords)
    made.crs = source.crs
    return made


@functools.lru_cache(16)
def _parsed(crs: str) -> Any:
    return optional("pyproj").CRS.from_user_input(crs)


def check_crs(own: str | None, given: Any) -> None:
    """Refuses coordinates in another system. One that is not named passes for any."""
    if own is not None and not _parsed(own).equals(given, ignore_axis_order=True):
        raise ValueError(
            f"the map's CRS is {_parsed(own).name}, but that of the geometries is {given.name}: "
            "convert them with `to_crs(map.crs)`"
        )


def property_table(labels: NDArray[np.uint64], records: Sequence[dict[str, Any] | None]) -> Table:
    pandas, rows = optional("pandas"), [record or {} for record in records]
    names = dict.fromkeys(name for row in rows for name in row)
    index = pandas.Index(labels, name="label")
    columns = {name: _column([row.get(name) for row in rows], index) for name in names}
    return pandas.DataFrame(columns, index=index)


def _column(values: list[Any], index: Any) -> Any:
    """A column whose type holds each value as it is, and a null too."""
    pandas, types = optional("pandas"), set(map(type, values)) - {type(None)}
    whole = [value for value in values if type(value) is int] if int in types else []
    low, high = min(whole, default=0), max(whole, default=0)
    dtype: Any = object
    if types == {str}:
        dtype = None
    elif types == {bool}:
        dtype = "boolean"
    elif types == {int} and low >= -(2**63) and high < 2**63:
        dtype = "Int64"
    elif types == {int} and low >= 0 and high < 2**64:
        dtype = "UInt64"
    elif float in types and types <= {int, float} and max(-low, high) <= 2**53:
        dtype = "float64"
    return pandas.Series(values, index, dtype)


def _add_features(
    table: Table,
    properties: Table,
    labels: NDArray[np.uint64],
    is_null: NDArray[np.bool_],
    suffix: str,
) -> None:
    """Adds to a table the column `label`, and the properties of each row's label."""
    pandas, rows = optional("pandas"), properties.index.get_indexer(labels)
    rows[is_null] = -1
    columns = [("label", pandas.arrays.IntegerArray(labels, is_null))]
    columns += [(name, it.array.take(rows, allow_fill=True)) for name, it in properties.items()]
    for name, values in columns:
        while name in table.columns:
            if not suffix:
                raise ValueError(f"there is a column {name!r} already, so `suffix` cannot be empty")
            name += suffix
        # Without the type, text in a column of objects would make it one of text.
        dtype = object if values.dtype.name == "object" else values.dtype
        table[name] = pandas.Series(values, table.index, dtype, copy=False)


def join(
    map: Gis,
    properties: Table,
    points: Any,
    columns: Sequence[str] | None,
    suffix: str,
    threads: int,
) -> Table:
    if columns is not None:
        columns = [columns] if isinstance(columns, str) else list(columns)
        if unknown := [name for name in columns if name not in properties.columns]:
            known = ", ".join(properties.columns) or "none: read it with `properties=True`"
            raise KeyError(f"the map has no property {unknown[0]!r}; it has {known}")
        properties = properties[columns]
    map._check_crs(points)
    is_many = _shapely.has_geometries(points) and not _shapely.is_geometry(points)
    at = _shapely.places(points) if is_many else _convert.points(points)
    is_missing = np.isnan(at[:, 0]) | np.isnan(at[:, 1])
    if is_missing.any():
        at = np.where(is_missing[:, None], 0, at)
    labels = map.label_batch(at, threads=threads)
    is_null = labels == 0
    # A feature may have the label 0, which is also that of the sea.
    if 0 in properties.index:
        doubtful = np.flatnonzero(is_null)
        is_null[doubtful[map.in_discs(at[doubtful], 0, "shapes")["region"]]] = False
    if is_table(points):
        table = points.copy(deep=False) if points.ndim == 2 else _frame_of(points)
    else:
        index = points.index if hasattr(type(points), "iloc") else range(len(at))
        table = optional("pandas").DataFrame(index=index)
    _add_features(table, properties, labels, is_null | is_missing, suffix)
    return table


def _frame_of(series: Any) -> Table:
    return series.to_frame("geometry" if series.name is None else series.name)


def face_table(map: Gis, faces: NDArray[np.uint64], labels: NDArray[np.uint64]) -> Table:
    geopandas, properties, is_null = optional("geopandas"), map.property_table(), labels == 0
    if 0 in properties.index:
        for index in np.flatnonzero(is_null):
            is_null[index] = not map._ids(lib.taut_map_face_shapes, faces[index])
    # An id fits a signed integer, which every format has.
    columns, polygons = {"face": faces.astype(np.int64)}, map.face_polygons(faces)
    table = geopandas.GeoDataFrame(columns, geometry=geopandas.GeoSeries(polygons, crs=map.crs))
    _add_features(table, properties, labels, is_null, "_right")
    return table[[*table.columns.drop("geometry"), "geometry"]]
