"""Points and geometries, from what Python programs have to what C takes."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol, TypeAlias, TypeVar, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _shapely

T = TypeVar("T")


class HasXY(Protocol):
    @property
    def x(self) -> float: ...
    @property
    def y(self) -> float: ...


@runtime_checkable
class HasWkb(Protocol):
    """A Shapely geometry, for one."""

    @property
    def wkb(self) -> bytes: ...


PointLike = Sequence[float] | NDArray[Any] | HasXY
Geometries: TypeAlias = HasWkb | Iterable[HasWkb | None]
# An array of shape (n, 2); one Shapely geometry, for its points; or many Shapely Points.
Points: TypeAlias = ArrayLike | Geometries
Source = bytes | bytearray | memoryview | str | os.PathLike[str] | Geometries

POINT = np.dtype((np.float64, 2))
_EMPTY_WKB = b"\x01\x07\0\0\0\0\0\0\0"


def point(value: PointLike) -> tuple[float, float]:
    pair: Any = value
    if not isinstance(pair, tuple) and _shapely.has_geometries(pair):
        pair = _shapely.only_point(pair)
    x, y = (pair.x, pair.y) if hasattr(pair, "x") else pair
    return float(x), float(y)


def points(values: Points, *item_shape: int) -> NDArray[np.float64]:
    """A C array of points, or with the shape 2 of segments."""
    if _shapely.has_geometries(values):
        return _shapely.segments(values) if item_shape else _shapely.coordinates(values)
    array = np.require(values, np.float64, ["C", "A"])
    shape = (*item_shape, 2)
    if array.shape == (0,):
        return array.reshape(0, *shape)
    if array.shape[1:] != shape:
        expected = ", ".join(map(str, ("n", *shape)))
        raise ValueError(f"expected an array of shape ({expected}), got {array.shape}")
    return array


def one_or_more(values: Points) -> NDArray[np.float64]:
    """`points`, which may also be a single pair of numbers."""
    if _shapely.has_geometries(values):
        return points(values)
    array = np.asarray(values)
    return points(array[None] if array.shape == (2,) else array)


def lines(many: Any) -> tuple[NDArray[np.float64], NDArray[np.uintp], NDArray[np.intp]]:
    """The points of rings or chains, joined; the size of each; and the item that it is from."""
    if _shapely.has_geometries(many):
        return _shapely.parts(many)
    if isinstance(many, np.ndarray) and many.ndim == 3:
        count, size, width = many.shape
        joined = points(many.reshape(count * size, width))
        return joined, np.full(count, size, np.uintp), np.arange(count)
    arrays = [points(line) for line in many]
    sizes = np.array([len(array) for array in arrays], np.uintp)
    return np.concatenate([points([]), *arrays]), sizes, np.arange(len(arrays))


def unsigned(values: Iterable[int]) -> NDArray[np.uint64]:
    """Ids or labels. A cast alone would turn a fraction or a negative number into another one."""
    if getattr(values, "dtype", None) == np.uint64 and np.ndim(array := np.asarray(values)) == 1:
        return np.require(array, requirements=["C", "A"])
    numbers = [*map(operator.index, values)]
    if min(numbers, default=0) < 0:
        raise OverflowError(f"an id or a label cannot be {min(numbers)}")
    return np.array(numbers, np.uint64)


def encoded(source: Source) -> NDArray[np.uint8]:
    """The bytes of a file, a text, a geometry, or one geometry after another."""
    if isinstance(source, bytes | bytearray | memoryview):
        content = bytes(source)
    elif isinstance(source, str):
        content = source.encode(errors="replace")
    elif isinstance(source, os.PathLike):
        with open(source, "rb") as file:
            content = file.read()
    elif isinstance(source, HasWkb):
        content = source.wkb
    elif not isinstance(source, list | tuple) and _shapely.has_geometries(source):
        each = _shapely.optional("shapely").to_wkb(_shapely.as_array(source))
        content = b"".join(it or _EMPTY_WKB for it in each) or _EMPTY_WKB
    else:
        content = b"".join(map(_wkb, source)) or _EMPTY_WKB
    return np.frombuffer(content, np.uint8)


def _wkb(geometry: HasWkb | None) -> bytes:
    if geometry is None:
        return _EMPTY_WKB
    if not hasattr(geometry, "wkb"):
        raise TypeError(f"expected a geometry with `wkb`, got {type(geometry).__name__}")
    return geometry.wkb


def choice(choices: Mapping[str, T], name: str) -> T:
    if name not in choices:
        raise ValueError(f"expected one of {', '.join(choices)}, got {name!r}")
    return choices[name]
