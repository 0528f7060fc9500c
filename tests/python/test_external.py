import os
import signal
import sys

import numpy as np
import pytest
import shapely

import taut
from taut import external

BUDGET = 4 << 20


def written(path, values, dtype="<u8"):
    np.array(values, dtype).tofile(path)
    return path


def read(path):
    return np.fromfile(path, "<u8").tolist()


@pytest.fixture(scope="module")
def wires():
    rng = np.random.default_rng(1)
    starts = rng.integers(0, 4000, (150_000, 2))
    steps = rng.integers(1, 20, (len(starts), 1)) * rng.permuted([[0, 1]] * len(starts), axis=1)
    return np.hstack([starts, starts + steps]).astype("<f8")


def test_contacts_and_nets_agree_with_shapely(wires, tmp_path):
    source, out = written(tmp_path / "in", wires, "<f8"), tmp_path / "out"
    lines = shapely.linestrings(wires.reshape(-1, 2, 2))
    touching = shapely.STRtree(lines).query(lines).T
    is_horizontal = wires[:, 1] == wires[:, 3]
    expected = touching[is_horizontal[touching[:, 0]] & ~is_horizontal[touching[:, 1]]]

    told = []
    report = external.intersections(source, out, BUDGET, progress=told.append)
    assert sorted(np.reshape(read(out), (-1, 2)).tolist()) == sorted(expected.tolist())
    assert report.count == len(expected) and report.scratch_bytes > 0
    assert report.blocks_read > report.blocks_written > wires.nbytes / report.block_bytes
    assert told == sorted(told) and (told[0], told[-1]) == (0, 1)

    edges, labels = written(tmp_path / "edges", touching), tmp_path / "labels"
    count = external.components(edges, len(wires), labels, BUDGET).count
    assert external.nets(str(source), os.fsencode(out), BUDGET).count == count
    assert read(out) == read(labels)


def test_graphs(tmp_path):
    source, out = tmp_path / "in", tmp_path / "out"
    written(source, [2, external.END_OF_LIST, 1])
    assert (external.list_ranks(source, out, BUDGET).count, read(out)) == (1, [2, 0, 1])
    written(source, [(1, 3), (3, 4)])
    assert (external.euler_tour(source, 3, out, BUDGET).count, read(out)) == (5, [3, 1, 3, 4, 3])
    assert (external.components(source, 5, out, BUDGET).count, read(out)) == (3, [0, 1, 2, 1, 1])
    written(source, [(0, 1, 2.5), (1, 2, -1), (0, 2, 2)], "<u8,<u8,<f8")
    assert (external.spanning_forest(source, 3, out, BUDGET).count, read(out)) == (2, [1, 2])


def test_refusals_leave_no_output(wires, tmp_path):
    source, out = written(tmp_path / "in", wires, "<f8"), tmp_path / "out"
    with pytest.raises(ZeroDivisionError):
        external.nets(source, out, BUDGET, progress=lambda done: 1 / (done < 0.5))
    with pytest.raises(KeyboardInterrupt):
        external.nets(source, out, BUDGET, progress=lambda _: signal.raise_signal(signal.SIGINT))
    with pytest.raises(taut.Error, match="scratch file in .*absent"):
        external.nets(source, out, BUDGET, scratch_folder=tmp_path / "absent")
    with pytest.raises(ValueError, match="NUL"):
        external.nets(source, f"{out}\0", BUDGET)
    with pytest.raises(taut.Error, match="segment 0") as refusal:
        external.nets(written(source, [0, 0, 1, 1], "<f8"), out, BUDGET)
    assert refusal.value.code == "SLANTED"
    assert os.listdir(tmp_path) == ["in"]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems insist on Unicode")
def test_a_name_need_not_be_utf8(tmp_path):
    source = written(tmp_path / os.fsdecode(b"in\xff"), [0, 0, 1, 0], "<f8")
    assert external.nets(source, tmp_path / os.fsdecode(b"out\xfe"), BUDGET).count == 1
    assert sorted(os.listdir(os.fsencode(tmp_path))) == [b"in\xff", b"out\xfe"]
