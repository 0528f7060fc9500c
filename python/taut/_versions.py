"""Copies of a map, transactions, and undo."""

from __future__ import annotations

import copy
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from ._handle import Handle
from ._library import lib

if TYPE_CHECKING:
    from typing_extensions import Self


class Versions(Handle):
    def copy(self) -> Self:
        """A map of its own with the same content and ids, which shares memory with this one.

        It is cheap, so hand one to each thread that plans while this map is edited. It has no steps
        to undo. If another thread has a transaction open, this waits for its end.
        """
        with self._lock.editor, self._lock.reading():
            made = self._create(lib.taut_map_copy, self._handle)
        vars(made).update({**vars(self), **vars(made)})
        return made

    def __copy__(self) -> Self:
        return self.copy()

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        made = memo[id(self)] = self.copy()
        for name in vars(made).keys() - {"_handle", "_lock"}:
            vars(made)[name] = copy.deepcopy(vars(made)[name], memo)
        return made

    @contextmanager
    def transaction(self) -> Iterator[Self]:
        """Makes the edits of a `with` block one step, and rolls them back on an exception.

        Blocks may nest. Other threads' edits wait until the end, and their queries see each edit.
        """
        with self._lock.editor:
            depth = self.transaction_depth
            try:
                self._edit(lib.taut_map_begin)
                yield self
                self._edit(lib.taut_map_commit)
            finally:
                if self.transaction_depth > depth:
                    self._edit(lib.taut_map_rollback)

    def undo(self) -> None:
        """Takes back the last step. Set `undo_limit` first, since it starts as 0."""
        self._edit(lib.taut_map_undo)

    def redo(self) -> None:
        """Makes the last step that was undone again, with the ids that it had."""
        self._edit(lib.taut_map_redo)

    @property
    def undo_limit(self) -> int:
        """How many steps are kept. A step is a transaction, or an edit outside one."""
        return int(self._history().undo_limit)

    @undo_limit.setter
    def undo_limit(self, steps: int) -> None:
        self._edit(lib.taut_map_set_undo_limit, steps)

    @property
    def undo_count(self) -> int:
        """The number of steps that can be undone."""
        return int(self._history().undo_count)

    @property
    def redo_count(self) -> int:
        """The number of steps that can be redone."""
        return int(self._history().redo_count)

    @property
    def transaction_depth(self) -> int:
        """The number of transactions that are open."""
        return int(self._history().depth)

    def _history(self) -> Any:
        return self._get("taut_history", lib.taut_map_history)
