"""Cell complexes in space."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _shapely
from ._convert import HasWkb, Points
from ._handle import Handle
from ._library import Call, lib, options, pointer, reporting

Progress = Callable[[float], object] | None


def _rows(array: NDArray[Any], width: int) -> NDArray[Any]:
    if array.shape != (0,) and array.shape[1:] != (width,):
        raise ValueError(f"expected an array of shape (n, {width}), got {array.shape}")
    return array


def _points(values: Points) -> NDArray[np.float64]:
    if _shapely.has_geometries(values):
        return _shapely.in_space(values)
    return _rows(np.require(values, np.float64, ["C", "A"]), 3)


def _indices(values: ArrayLike) -> NDArray[np.uint32]:
    """A cast alone would round a fraction, and wrap what does not fit."""
    array = np.asarray(values)
    if array.size and array.dtype.kind not in "iu":
        raise TypeError(f"expected whole numbers as corners, got {array.dtype}")
    if array.size and not 0 <= int(array.min()) <= int(array.max()) < 2**32:
        raise ValueError(f"corners are indices, but run from {array.min()} to {array.max()}")
    return np.require(array, np.uint32, ["C", "A"])


class Complex(Handle):
    """Tells which cell of a mesh in space holds a point. The mesh may have cavities and parts.

    A flat or inconsistent cell raises `Error`. `progress` is told how much of a build is done, from
    0 to 1, and cancels by raising. Threads may share a complex.
    """

    _TYPE = "taut_complex"

    def __init__(self) -> None:
        """A complex of no cells."""
        nothing = np.empty(0)
        self._own(lib.taut_complex_from_tetrahedra, pointer(nothing), 0, pointer(nothing), 0)

    @classmethod
    def from_tetrahedra(
        cls, points: Points, cells: ArrayLike, *, progress: Progress = None
    ) -> Complex:
        """Takes points of shape (n, 3), and their indices of shape (m, 4), as SciPy has them."""
        corners = _rows(_indices(cells), 4)
        call = lib.taut_complex_from_tetrahedra_with
        return cls._build(call, points, [corners], len(corners), progress)

    @classmethod
    def from_polyhedra(
        cls,
        points: Points,
        cells: Iterable[Iterable[Sequence[int]]],
        *,
        progress: Progress = None,
    ) -> Complex:
        """Takes convex cells. Each lists its facets, and each facet the indices round it."""
        rings = [[list(facet) for facet in cell] for cell in cells]
        corners = _indices([corner for cell in rings for facet in cell for corner in facet])
        if corners.ndim != 1:
            raise ValueError("expected each facet to be a flat list of indices")
        facet_sizes = np.array([len(facet) for cell in rings for facet in cell], np.uintp)
        cell_sizes = np.array([len(cell) for cell in rings], np.uintp)
        arrays: list[NDArray[Any]] = [corners, facet_sizes, cell_sizes]
        return cls._build(lib.taut_complex_from_polyhedra, points, arrays, len(rings), progress)

    @classmethod
    def _build(
        cls,
        call: Call,
        points: Points,
        arrays: list[NDArray[Any]],
        cells: int,
        progress: Progress,
    ) -> Complex:
        xyz, settings = _points(points), options("taut_complex_options")
        with reporting(settings, progress):
            return cls._create(call, pointer(xyz), len(xyz), *map(pointer, arrays), cells, settings)

    def locate(self, at: Sequence[float] | NDArray[Any] | HasWkb) -> int | None:
        """The index of the cell that holds a point. On a boundary, the first that shares it."""
        xyz: Any = _shapely.in_space([at])[0] if _shapely.is_geometry(at) else at
        x, y, z = map(float, xyz)
        cell = int(self._get("int64_t", lib.taut_complex_locate, (x, y, z)))
        return None if cell < 0 else cell

    def locate_batch(self, at: Points, *, threads: int = 1) -> NDArray[np.int64]:
        """`locate` for an array of shape (n, 3), with -1 for a point in no cell."""
        xyz, settings = _points(at), options("taut_batch_options")
        settings.threads = threads
        cells = np.empty(len(xyz), np.int64)
        self._ask(lib.taut_complex_locate_batch, pointer(xyz), len(xyz), settings, pointer(cells))
        return cells
