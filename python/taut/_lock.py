"""Calls into the library run without the GIL, so an edit must keep every other call out."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager


class SharedLock:
    """Any number of readers, or one writer, in the order of their coming.

    So an edit waits only for the calls that came before it, and so does a query.
    """

    def __init__(self) -> None:
        self._changed = threading.Condition(threading.Lock())
        self._readers: set[int] = set()
        # The writer that is at work, and then those who wait.
        self._queue: deque[object] = deque()
        self.editor = threading.RLock()
        """Held for an edit, or for a whole transaction, to keep other threads' edits out of it."""

    @contextmanager
    def reading(self) -> Iterator[None]:
        """May be nested, so that several calls see one state of the map."""
        thread = threading.get_ident()
        if thread in self._readers:
            yield
            return
        try:
            with self._changed:
                if self._queue:
                    self._wait_to_read()
                self._readers.add(thread)
            yield
        finally:
            with self._changed:
                self._readers.discard(thread)
                if self._queue:
                    self._changed.notify_all()

    def _wait_to_read(self) -> None:
        ticket = object()
        try:
            self._queue.append(ticket)
            self._changed.wait_for(lambda: self._queue[0] is ticket)
        finally:
            self._leave(ticket)

    @contextmanager
    def writing(self) -> Iterator[None]:
        ticket = object()
        with self.editor:
            try:
                with self._changed:
                    self._queue.append(ticket)
                    self._changed.wait_for(lambda: self._queue[0] is ticket and not self._readers)
                yield
            finally:
                with self._changed:
                    self._leave(ticket)

    def _leave(self, ticket: object) -> None:
        # Ctrl-C may have come before it joined.
        if ticket in self._queue:
            self._queue.remove(ticket)
        self._changed.notify_all()
