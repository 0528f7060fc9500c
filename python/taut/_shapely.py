"""Shapely geometries to and from arrays. Shapely is imported only when one comes or is asked for."""

from __future__ import annotations

import importlib
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

# Shapely has no type annotations of its own, and may not be installed.
Geometry: TypeAlias = Any
GeometryArray: TypeAlias = NDArray[np.object_]

_POLYGON, _MULTIPOINT = 3, 4


def optional(package: str) -> Any:
    """Imports a package that taut does not depend on."""
    try:
        return importlib.import_module(package)
    except ModuleNotFoundError as error:
        is_dask = "dask" in package or package == "cloudpickle"
        hint = f"pip install 'taut[{'dask' if is_dask else 'gis'}]'"
        raise ModuleNotFoundError(f"this call needs {package}: {hint}", name=error.name) from error


def is_geometry(value: object) -> bool:
    return hasattr(type(value), "wkb") and hasattr(type(value), "geom_type")


def has_geometries(values: Any) -> bool:
    """Whether this is a geometry, or a list, an array or a table of them."""
    if hasattr(type(values), "geom_type"):
        return True
    if isinstance(values, list | tuple) or (
        getattr(values, "dtype", None) == np.object_ and np.ndim(values) == 1
    ):
        return is_geometry(next((it for it in values if it is not None), None))
    return False


def as_array(values: Any) -> GeometryArray:
    """What `has_geometries`, as an array of one dimension."""
    if is_geometry(values):
        values = [values]
    return np.asarray(getattr(values, "geometry", values), object)


def places(values: Any) -> NDArray[np.float64]:
    """The x and y of each of some Points. NaN for one that is missing or empty."""
    shapely, geometries = optional("shapely"), as_array(values)
    bounds = shapely.bounds(geometries)
    if (spread := (bounds[:, 0] < bounds[:, 2]) | (bounds[:, 1] < bounds[:, 3])).any():
        index = int(spread.argmax())
        raise TypeError(f"expected Points, but item {index} is a {geometries[index].geom_type}")
    return np.ascontiguousarray(bounds[:, :2])


def only_point(values: Any) -> tuple[float, float]:
    """The place of a Point, which may be alone in an array or a table."""
    if is_geometry(values) and values.geom_type == "Point" and not values.is_empty:
        return values.x, values.y
    found = coordinates(as_array(values))
    if len(found) != 1:
        raise ValueError(f"expected one point, got {len(found)}")
    return found[0, 0], found[0, 1]


def coordinates(values: Any) -> NDArray[np.float64]:
    """The points of one geometry, or the place of each of many Points."""
    if not is_geometry(values):
        found = places(values)
        if (missing := np.isnan(found[:, 0])).any():
            raise ValueError(f"point {missing.argmax()} is missing or empty")
        return found
    points, sizes, _ = parts(values)
    if len(sizes) > 1 and sizes.max() > 1:
        raise ValueError(f"expected one line or ring, but this {values.geom_type} has {len(sizes)}")
    return points


def in_space(values: Any) -> NDArray[np.float64]:
    """`coordinates` with a z, which is NaN where there is none."""
    if not is_geometry(values):
        coordinates(values)
    return np.asarray(optional("shapely").get_coordinates(as_array(values), include_z=True))


def parts(values: Any) -> tuple[NDArray[np.float64], NDArray[np.uintp], NDArray[np.intp]]:
    """The points of all rings, lines and points; the size of each; and the index of its geometry."""
    shapely, pieces = optional("shapely"), as_array(values)
    owners = np.arange(len(pieces))
    while ((types := shapely.get_type_id(pieces)) >= _MULTIPOINT).any():
        pieces, indices = shapely.get_parts(pieces, return_index=True)
        owners = owners[indices]
    if (types == _POLYGON).any():
        rings, indices = shapely.get_rings(pieces, return_index=True)
        indices = np.concatenate([indices, np.flatnonzero(types != _POLYGON)])
        order = np.argsort(indices, kind="stable")
        pieces = np.concatenate([rings, pieces[types != _POLYGON]])[order]
        owners = owners[indices[order]]
    sizes = shapely.get_num_coordinates(pieces).astype(np.uintp)
    return shapely.get_coordinates(pieces), sizes[sizes > 0], owners[sizes > 0]


def segments(values: Any) -> NDArray[np.float64]:
    """The segments of all rings and lines, with shape (n, 2, 2). A point is one of no length."""
    points, sizes, _ = parts(values)
    lasts = np.cumsum(sizes, dtype=np.intp) - 1
    steps = np.ones(len(points), np.intp)
    steps[lasts] = 0
    starts = np.delete(np.arange(len(points)), lasts[sizes > 1])
    return np.stack([points[starts], points[starts + steps[starts]]], axis=1)


def dimension(geometry: Geometry) -> int:
    """2 for polygons, 1 for lines and 0 for points. A collection must not mix them."""
    if geometry.geom_type != "GeometryCollection":
        return int(optional("shapely").get_dimensions(geometry))
    found = {dimension(member) for member in geometry.geoms if not member.is_empty}
    if len(found) > 1:
        raise ValueError("a shape is polygons, lines or points, but this collection mixes them")
    return max(found, default=2)


def path(points: NDArray[np.float64]) -> Geometry:
    """A LineString, which is empty for no points. One point is taken twice."""
    return optional("shapely").LineString(np.repeat(points, 2 if len(points) == 1 else 1, axis=0))


def of_parts(kind: str, arrays: list[NDArray[np.float64]]) -> Geometry:
    """The geometry of a shape."""
    shapely = optional("shapely")
    if kind == "points":
        return shapely.MultiPoint([point for array in arrays for point in array])
    if kind == "polyline":
        return shapely.MultiLineString([path(array) for array in arrays if len(array)])
    area = shapely.Polygon()
    for ring in (array for array in arrays if len(array) >= 3):
        # This repair goes by the even-odd rule too. It also gives the lines of what has no area.
        members = shapely.get_parts(shapely.get_parts(shapely.make_valid(shapely.Polygon(ring))))
        area ^= shapely.MultiPolygon([it for it in members if it.geom_type == "Polygon"])
    return area


def multipolygons(
    points: NDArray[np.float64], rings: NDArray[np.void], groups: int
) -> GeometryArray:
    """The MultiPolygon of each group of an outline."""
    shapely = optional("shapely")
    found = np.full(groups, shapely.MultiPolygon(), object)
    if len(rings):
        owners = rings["group"][rings["is_hole"] == 0].astype(np.intp)
        shapely.multipolygons(polygons(points, rings), indices=owners, out=found)
    return found


def polygons(points: NDArray[np.float64], rings: NDArray[np.void]) -> GeometryArray:
    """The Polygon of each shell of an outline."""
    shapely = optional("shapely")
    if not len(rings):
        return np.empty(0, object)
    indices = np.repeat(np.arange(len(rings)), rings["size"].astype(np.intp))
    shells = np.cumsum(rings["is_hole"] == 0) - 1
    return np.asarray(
        shapely.polygons(shapely.linearrings(points, indices=indices), indices=shells)
    )


def box_bounds(values: Any) -> NDArray[np.float64]:
    """The bounds of boxes. Those of any other geometry would hold more than it does."""
    shapely, boxes = optional("shapely"), as_array(values)
    bounds = np.ascontiguousarray(shapely.bounds(boxes))
    # Most are just what `shapely.box` makes, and that is much the quicker test.
    for index in np.flatnonzero(~shapely.equals_exact(boxes, shapely.box(*bounds.T))):
        box = boxes[index]
        if box is None or box.is_empty or not box.equals(shapely.convex_hull(box.envelope)):
            raise ValueError(f"item {index} is not a box along the axes: pass its `bounds`")
    return bounds
