"""A signal stops a long call inside the library. bench/gis.py measures how soon."""

import signal
import sys
import threading
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pytest
from conftest import run
from scipy.spatial import Delaunay

import taut
from taut import Map, _library

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs timers")

RNG = np.random.default_rng(1)
STICKS = RNG.random((60_000, 1, 2)) * 1000 + RNG.random((60_000, 2, 2))


def interrupt(call: Callable[[], object]) -> None:
    """Presses Ctrl-C once the library is running, and expects it to cancel the call."""

    def press(_number: int, frame) -> None:
        # The library's callback is the only Python code that runs during a call.
        if frame.f_code.co_filename == _library._interrupt.__file__:
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise KeyboardInterrupt

    before = signal.signal(signal.SIGALRM, press)
    # Another refusal, so that the message afterwards is the call's.
    _library.lib.taut_map_check(_library.ffi.NULL)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.002, 0.002)
            call()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
    assert "cancelled" in _library.text(_library.lib.taut_error_message())


def test_a_map_is_whole_and_usable_afterwards() -> None:
    plan = Map.from_segments(STICKS[:20_000], split_crossings=True)
    at, saved = RNG.random((20_000, 2)) * 1000, plan.save()
    expected = plan.distance((0, 0), (50, 50))
    for call in [
        lambda: plan.distance_batch(at, at[::-1]),
        lambda: plan.distance_batch(at, at[::-1], threads=3),
        lambda: plan.route_matrix(at[:1000], at[:1000], threads=2),
        lambda: plan.route((0, 0), (1000, 1000), radius=1.5),
        lambda: plan.distance_field((0, 0), (1000, 1000)),
        lambda: plan.along(at),
        plan.prepare,
    ]:
        interrupt(call)
        assert plan.distance((0, 0), (50, 50)) == expected
    assert plan.save() == saved and plan.preparation() is None
    plan.insert_vertex((-1, -1))
    plan.check()


def test_loads_and_the_other_structures(tmp_path: Path) -> None:
    interrupt(lambda: Map.from_segments(STICKS, split_crossings=True))
    angles = np.linspace(0, 6, 200_000)
    ring = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    interrupt(lambda: taut.Proximity.from_hull(ring))
    corners = RNG.random((15_000, 3))
    cells = Delaunay(corners).simplices
    interrupt(lambda: taut.Complex.from_tetrahedra(corners, cells))
    RNG.integers(0, 10**6, (10**6, 2), np.uint64).tofile(edges := tmp_path / "edges")
    interrupt(lambda: taut.external.components(edges, 10**6, tmp_path / "labels", 4 << 20))
    assert list(tmp_path.iterdir()) == [edges]


def test_another_thread_is_left_alone() -> None:
    plan, at, answers = Map.from_segments(STICKS[:300]), RNG.random((40_000, 2)) * 1000, []
    worker = threading.Thread(target=lambda: answers.append(plan.distance_batch(at[:3000], at[0])))
    worker.start()
    interrupt(lambda: plan.route_matrix(at[:2000], at[:2000]))
    worker.join()
    assert np.isfinite(answers[0]).all()


def test_ctrl_c_works_if_another_thread_imported_the_package() -> None:
    program = """if True:
        import os, signal, threading
        importer = threading.Thread(target=__import__, args=["taut"])
        importer.start()
        importer.join()
        import numpy, taut
        signal.signal(signal.SIGINT, signal.default_int_handler)
        at = numpy.random.default_rng(1).random((10**6, 2))
        plan = taut.Map.from_segments(at[:600, None] + [(0, 0), (1e-3, 0)])
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            plan.distance_batch(at, at[::-1])
        except KeyboardInterrupt:
            print(taut._library.text(taut._library.lib.taut_error_message()))
    """
    assert "cancelled" in run(sys.executable, "-c", program)
