"""Ctrl-C during a call into the library.

Python runs signal handlers on the main thread, and only while that runs Python code. So the library
calls back there during any long call. What a handler raises cancels the call, and is kept until the
call has returned.
"""

from __future__ import annotations

import atexit
import ctypes
import os
import threading
from contextlib import suppress
from typing import Any

# Each question takes the GIL, which may mean a wait of 5 ms for another thread.
_MILLISECONDS = 25

raised: list[BaseException] = []


def is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def watch(ffi: Any, lib: Any) -> None:
    """Has the library call back on the main thread from now on."""
    callback = ffi.callback(
        "taut_interrupt",
        lambda _context: len(raised),
        error=1,
        onerror=lambda _type, exception, _traceback: raised.append(exception),
    )

    def start(_argument: object = None) -> int:
        return int(lib.taut_set_interrupt(callback, ffi.NULL, _MILLISECONDS))

    pending = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)(start)
    # This also keeps both callbacks alive for as long as they can be called.
    atexit.register(lambda _alive: lib.taut_set_interrupt(ffi.NULL, ffi.NULL, 0), pending)
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=start)
    if is_main_thread():
        start()
    else:
        # Only CPython can have the main thread do it.
        with suppress(AttributeError):
            ctypes.pythonapi.Py_AddPendingCall(pending, None)
