"""Occupancy grids whose cells change, the maps of ROS, and poses."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._convert import PointLike, choice, point
from ._handle import Handle
from ._ids import ShapeId
from ._library import lib, options, pointer

if TYPE_CHECKING:
    from typing_extensions import Self

Unknown = Literal["blocked", "occupied", "free"] | bool
_BLOCKS = {"blocked": True, "occupied": True, "free": False}
_CELL = np.dtype([("column", np.uint32), ("row", np.uint32), ("value", np.int8)], align=True)


class GridLayout(NamedTuple):
    """The size of a grid, and where it lies now."""

    width: int
    height: int
    origin: tuple[float, float]
    cell_size: float
    yaw: float


def _values(cells: ArrayLike) -> NDArray[np.int8]:
    """Cells as C takes them. It checks their range, so none may wrap into it here."""
    given = np.asarray(cells)
    if given.dtype == np.bool_:
        return given.astype(np.int8, order="C") * np.int8(100)
    if given.dtype == np.uint8:
        # ROS messages often arrive as bytes, where 255 is -1.
        given = given.view(np.int8)
    with np.errstate(invalid="ignore"):
        values = given.astype(np.int8, order="C", copy=False)
    if values is not given and (wrong := given[values != given]).size:
        raise ValueError(f"a cell is {wrong[0]}, and not a whole number from -1 to 100")
    return values


def _rectangle(cells: ArrayLike) -> NDArray[np.int8]:
    values = _values(cells)
    if values.ndim != 2:
        raise ValueError(f"expected an array of shape (rows, columns), got {values.shape}")
    return values


def _options(unknown: Unknown, threshold: int, label: int) -> Any:
    settings = options("taut_grid_options")
    blocks = unknown if isinstance(unknown, bool | np.bool_) else choice(_BLOCKS, unknown)
    settings.flags = 0 if blocks else lib.TAUT_GRID_UNKNOWN_IS_FREE
    settings.threshold, settings.label = threshold, label
    return settings


class Grids(Handle):
    @classmethod
    def read_ros(
        cls,
        path: str | os.PathLike[str],
        *,
        unknown: Unknown = "blocked",
        threshold: int = 50,
        label: int = 1,
    ) -> Self:
        """Reads a map_server YAML file with its PGM or PNG. The map's only shape is the grid."""
        name = os.fsencode(path)
        if b"\0" in name:
            raise ValueError(f"{path!r} holds a NUL character")
        return cls._create(lib.taut_map_read_ros, name, _options(unknown, threshold, label))

    def insert_grid(
        self,
        cells: ArrayLike,
        *,
        origin: PointLike = (0, 0),
        cell_size: float = 1,
        yaw: float = 0,
        unknown: Unknown = "blocked",
        threshold: int = 50,
        label: int = 1,
    ) -> ShapeId:
        """Inserts the blocked cells of `cells[row, column]` as a polygon that can be updated.

        Cells are as in ROS: from 0 to 100, which block from `threshold` on, and -1 for unknown.
        Booleans do too. `unknown` is "blocked" (or True) or "free" (or False). `origin` is the outer
        corner of `cells[0, 0]`, and `yaw` the direction of the rows in radians.
        """
        values, settings = _rectangle(cells), _options(unknown, threshold, label)
        settings.origin, settings.cell_size, settings.yaw = point(origin), cell_size, yaw
        height, width = values.shape
        grid = pointer(values), width, height, settings
        return ShapeId(self._insert(lib.taut_map_insert_grid, *grid))

    def update_grid(self, shape: ShapeId, column: int, row: int, cells: ArrayLike) -> None:
        """Gives new values to a rectangle of a grid, with `cells[0, 0]` at `column` and `row`."""
        values = _rectangle(cells)
        if column < 0 or row < 0:
            raise ValueError(f"a patch at column {column} and row {row} is not inside the grid")
        height, width = values.shape
        self._edit(lib.taut_map_update_grid, shape, column, row, pointer(values), width, height)

    def update_grid_cells(
        self, shape: ShapeId, columns: ArrayLike, rows: ArrayLike, values: ArrayLike
    ) -> None:
        """Gives new values to cells anywhere in a grid. One value may stand for them all."""
        given = np.broadcast_arrays(np.asarray(columns), np.asarray(rows), _values(values))
        cells = np.zeros(given[0].size, _CELL)
        for name, numbers in zip(("column", "row", "value"), given, strict=True):
            with np.errstate(invalid="ignore"):
                cells[name] = numbers.ravel()
            if (wrong := numbers.ravel()[cells[name] != numbers.ravel()]).size:
                raise ValueError(f"no grid has a {name} {wrong[0]}")
        self._edit(lib.taut_map_update_grid_cells, shape, pointer(cells), len(cells))

    def grid_layout(self, shape: ShapeId) -> GridLayout:
        """The size of a grid, and where it lies now."""
        it = self._get("taut_grid_layout", lib.taut_map_grid_layout, shape)
        return GridLayout(it.width, it.height, point(it.origin), it.cell_size, it.yaw)

    def grid_cells(self, shape: ShapeId) -> NDArray[np.int8]:
        """The cells of a grid, by row and column: 100 where it blocks, and 0 elsewhere."""
        with self._lock.reading():
            width, height, *_ = self.grid_layout(shape)
            return self._list(np.int8, lib.taut_map_grid_cells, shape).reshape(height, width)

    def place_shape(
        self,
        shape: ShapeId,
        offset: PointLike = (0, 0),
        yaw: float = 0,
        *,
        pivot: PointLike = (0, 0),
    ) -> None:
        """Turns a shape as it was inserted by `yaw` radians about `pivot`, and adds `offset`.

        No rounding adds up from call to call, and with no arguments it is exactly as it was.
        """
        self._edit(lib.taut_map_place_shape, shape, point(offset), yaw, point(pivot))
