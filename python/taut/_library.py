"""The C library, and its conventions for errors, outputs and buffers."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _declarations, _interrupt

ffi = _declarations.ffi
_NAME = {"win32": "taut.dll", "darwin": "libtaut.dylib"}.get(sys.platform, "libtaut.so")
lib = ffi.dlopen(str(Path(__file__).with_name(_NAME)))
_interrupt.watch(ffi, lib)

Call = Callable[..., int]


class Error(Exception):
    """A refused call, which has changed nothing. `code` names the cause, such as "CROSSING"."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code

    def __str__(self) -> str:
        return str(self.args[1])


def text(string: Any) -> str:
    return str(ffi.string(string), "utf-8")


def check(status: int) -> None:
    if _interrupt.raised and _interrupt.is_main_thread():
        exception = _interrupt.raised[0]
        _interrupt.raised.clear()
        raise exception
    if status != lib.TAUT_OK:
        code = text(lib.taut_status_name(status)).removeprefix("TAUT_ERR_")
        raise Error(code, text(lib.taut_error_message()))


def output(ctype: str, call: Call, *arguments: Any) -> Any:
    """The value that a call writes through its last argument."""
    out = ffi.new(ctype + "*")
    check(call(*arguments, out))
    return out[0]


def pointer(array: NDArray[Any]) -> Any:
    """A contiguous array as an argument of any pointer type. The caller keeps the array alive."""
    return ffi.cast("void*", ffi.from_buffer(array))


def listing(dtype: DTypeLike, call: Call, *arguments: Any, room: int = 256) -> NDArray[Any]:
    """The answer of a call that ends in (buffer, capacity, count). It is tried with `room` first."""
    count = ffi.new("size_t*", room)
    while True:
        items = np.empty(count[0], dtype)
        status = call(*arguments, pointer(items), len(items), count)
        if status != lib.TAUT_ERR_BUFFER_TOO_SMALL:
            check(status)
            return items if count[0] == len(items) else items[: count[0]].copy()


def options(name: str) -> Any:
    """An options struct with its defaults."""
    struct = ffi.new(name + "*")
    check(getattr(lib, name + "_init")(struct, ffi.sizeof(name)))
    return struct


@contextmanager
def reporting(settings: Any, progress: Callable[[float], object] | None) -> Iterator[None]:
    """Puts `progress` into an options struct. What it raises cancels the call, and comes out."""
    raised: list[BaseException] = []
    if progress is not None:
        settings.progress = _callback = ffi.callback(
            "taut_progress",
            lambda _context, done: (progress(done), 0)[1],
            error=1,
            onerror=lambda _type, exception, _traceback: raised.append(exception),
        )
    try:
        yield
    except Error:
        if raised:
            raise raised[0] from None
        raise


def string(value: str | None) -> Any:
    """A C string, which the caller keeps alive."""
    if value is None:
        return ffi.NULL
    if "\0" in value:
        raise ValueError(f"{value!r} holds a NUL character")
    return ffi.new("char[]", value.encode())
