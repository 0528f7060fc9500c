"""Owns a C handle, and makes each call on it under the right side of its lock."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _geo
from ._convert import Points, points
from ._ids import AnyId
from ._library import Call, check, ffi, lib, listing, output, pointer
from ._lock import SharedLock

if TYPE_CHECKING:
    from typing_extensions import Self


class Handle:
    _TYPE: ClassVar[str] = "taut_map"

    def _own(self, call: Call, *arguments: Any) -> None:
        free = getattr(lib, self._TYPE + "_free")
        self._handle = ffi.gc(output(self._TYPE + "*", call, *arguments), free)
        self._lock = SharedLock()

    @classmethod
    def _create(cls, call: Call, *arguments: Any) -> Self:
        made = cls.__new__(cls)
        made._own(call, *arguments)
        return made

    def _edit(self, call: Call, *arguments: Any) -> None:
        with self._lock.writing():
            check(call(self._handle, *arguments))

    def _insert(self, call: Call, *arguments: Any) -> int:
        """An edit that gives an id."""
        with self._lock.writing():
            return int(output("uint64_t", call, self._handle, *arguments))

    def _ask(self, call: Call, *arguments: Any) -> None:
        with self._lock.reading():
            check(call(self._handle, *arguments))

    def _get(self, ctype: str, call: Call, *arguments: Any) -> Any:
        with self._lock.reading():
            return output(ctype, call, self._handle, *arguments)

    def _list(self, dtype: DTypeLike, call: Call, *arguments: Any) -> NDArray[Any]:
        with self._lock.reading():
            return listing(dtype, call, self._handle, *arguments)

    def _ids(self, call: Call, *arguments: Any) -> list[AnyId]:
        return list(self._list(np.uint64, call, *arguments).tolist())

    def _runs(self, dtype: DTypeLike, call: Call, element: int) -> list[NDArray[Any]]:
        """The answer of a call that lists items, and then the size of each run of them."""
        count, run_count = ffi.new("size_t*"), ffi.new("size_t*")
        with self._lock.reading():
            call(self._handle, element, ffi.NULL, 0, count, ffi.NULL, 0, run_count)
            items, sizes = np.empty(count[0], dtype), np.empty(run_count[0], np.uintp)
            buffers = pointer(items), len(items), count, pointer(sizes), len(sizes), run_count
            check(call(self._handle, element, *buffers))
        return np.split(items, np.cumsum(sizes, dtype=np.intp))[:-1]

    def _check_crs(self, values: object) -> None:
        """Refuses a GeoSeries in another CRS than the map's."""
        if (crs := getattr(values, "crs", None)) is not None:
            _geo.check_crs(getattr(self, "crs", None), crs)

    def _points(self, values: Points) -> NDArray[np.float64]:
        self._check_crs(values)
        return points(values)
