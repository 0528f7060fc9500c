"""Grids that change, poses, copies and transactions, and the lock between threads."""

import copy
import math
import threading
from pathlib import Path

import numpy as np
import pytest

import taut
from taut._lock import SharedLock

OFFICE = Path(__file__).parents[2] / "c_examples/data/office.yaml"


def blocked(cells, **options):
    plan = taut.Map()
    return (plan.grid_cells(plan.insert_grid(cells, **options)) == 100).tolist()


def test_cells_follow_ros_in_any_type_and_order():
    cells = np.array([[0, 49, 50], [100, -1, 0]])
    due = [[False, False, True], [True, True, False]]
    for kind in (np.int8, np.uint8, np.int64, np.float32):
        assert blocked(cells.astype(kind)) == due
    assert blocked(np.asfortranarray(cells, np.int8)) == blocked(np.asfortranarray(due)) == due
    for free in ("free", False):
        assert blocked(cells, unknown=free, threshold=1) == [[0, 1, 1], [1, 0, 0]]
    for wrong in (255, 356, 0.5, math.nan):
        with pytest.raises(ValueError, match="not a whole number"):
            blocked([[wrong]])
    with pytest.raises(taut.Error, match="column 1 and row 0 is 101"):
        blocked([[0, 101]])


def test_a_ros_map_is_patched_and_placed():
    plan = taut.Map.read_ros(OFFICE)
    (grid,) = plan.shapes()
    assert plan.grid_layout(grid) == (96, 60, (0, 0), 0.1, 0)
    cells = plan.grid_cells(grid)
    cells[8:10, 5:8] = cells[20, [3, 4]] = 100
    plan.update_grid(grid, 5, 8, cells[8:10, 5:8])
    plan.update_grid_cells(grid, [3, 4], 20, 100)
    assert (plan.grid_cells(grid) == cells).all()
    assert plan.edge_count == taut.Map.from_grid(cells).edge_count
    with pytest.raises(ValueError, match="column -1"):
        plan.update_grid_cells(grid, [-1], [0], [0])
    plan.place_shape(grid, (1, 0), math.pi / 2)
    assert plan.label_at((1 - 0.85, 0.55)) == 1


def test_a_transaction_rolls_back_on_an_exception_and_is_one_step_otherwise():
    plan = taut.Map()
    plan.undo_limit = 5
    with plan.transaction():
        kept = plan.insert_vertex((0, 0))
        with pytest.raises(KeyboardInterrupt), plan.transaction():
            lost = plan.insert_vertex((1, 1))
            raise KeyboardInterrupt
        other = plan.insert_vertex((1, 1))
    assert (plan.vertices(), plan.undo_count, plan.transaction_depth) == ([kept, other], 1, 0)
    with pytest.raises(taut.Error, match="was removed"):
        plan.vertex_point(lost)
    plan.notes = []
    copies = plan.copy(), copy.copy(plan), copy.deepcopy(plan)
    plan.undo()
    assert (plan.vertex_count, plan.redo_count) == (0, 1)
    assert [(it.vertex_count, it.notes is plan.notes) for it in copies] == [(2, 1), (2, 1), (2, 0)]
    plan.redo()
    assert plan.vertices() == [kept, other]


def test_another_threads_edit_is_not_lost_in_a_rollback():
    plan = taut.Map()
    editor = threading.Thread(target=plan.insert_vertex, args=[(5, 5)])
    with pytest.raises(ZeroDivisionError), plan.transaction():
        plan.insert_vertex((0, 0))
        editor.start()
        editor.join(0.05)
        raise ZeroDivisionError
    editor.join()
    assert [*map(plan.vertex_point, plan.vertices())] == [(5, 5)]


def test_the_lock_serves_readers_and_writers_in_their_order():
    lock, served, threads = SharedLock(), [], []

    def take(side):
        with getattr(lock, side)():
            served.append(side)

    with lock.reading():
        for side in ("writing", "reading", "reading"):
            threads.append(threading.Thread(target=take, args=[side]))
            threads[-1].start()
            while len(lock._queue) < len(threads):
                threads[-1].join(0.001)
        assert served == []
    for thread in threads:
        thread.join()
    assert served == ["writing", "reading", "reading"]
