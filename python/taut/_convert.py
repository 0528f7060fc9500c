"""Points and geometries, from what Python programs have to what C takes."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol, TypeVar, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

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
Source = bytes | bytearray | memoryview | str | os.PathLike[str] | HasWkb | Iterable[HasWkb | None]

POINT = np.dtype((np.float64, 2))
_EMPTY_WKB = b"\x01\x07\0\0\0\0\0\0\0"


def point(value: PointLike) -> tuple[float, float]:
    pair: Any = value
    x, y = (pair.x, pair.y) if hasattr(pair, "x") else pair
    return float(x), float(y)


def points(values: ArrayLike, *item_shape: int) -> NDArray[np.float64]:
    """A C array of points, or of items that are several points each."""
    array = np.require(values, np.float64, ["C", "A"])
    shape = (*item_shape, 2)
    if array.shape == (0,):
        return array.reshape(0, *shape)
    if array.shape[1:] != shape:
        expected = ", ".join(map(str, ("n", *shape)))
        raise ValueError(f"expected an array of shape ({expected}), got {array.shape}")
    return array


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
