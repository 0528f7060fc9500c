"""Calls into the library run without the GIL, so an edit must keep every other call out."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager


class SharedLock:
    """Any number of readers, or one writer. A waiting writer holds back new readers."""

    def __init__(self) -> None:
        self._entry = threading.Lock()
        self._reader_left = threading.Condition(threading.Lock())
        self._readers: set[int] = set()

    @contextmanager
    def reading(self) -> Iterator[None]:
        """May be nested, so that several calls see one state of the map."""
        thread = threading.get_ident()
        if thread in self._readers:
            yield
            return
        try:
            with self._entry:
                self._readers.add(thread)
            yield
        finally:
            with self._reader_left:
                self._readers.discard(thread)
                self._reader_left.notify()

    @contextmanager
    def writing(self) -> Iterator[None]:
        with self._entry:
            with self._reader_left:
                self._reader_left.wait_for(lambda: not self._readers)
            yield
