"""The Python forms of the calls, errors, threads and pickling."""

import copy
import math
import multiprocessing
import pickle
import re
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import shapely
from conftest import ROOT
from header import CALLS

import taut
from taut import Kind, Map, Shape

SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]


@pytest.mark.parametrize("wrapper", ["python/taut/*.py", "include/taut/*.hpp"])
def test_the_wrappers_leave_no_call_out(wrapper: str) -> None:
    source = "".join(file.read_text() for file in ROOT.glob(wrapper))
    named = set(re.findall(r"taut_\w+", source))
    # More general calls cover the first eight. The rest need no wrapping.
    spared = {"taut_map_insert_polygon", "taut_map_insert_polyline", "taut_map_visibility"}
    spared |= {"taut_map_route", "taut_map_route_outcome", "taut_map_route_to_nearest"}
    spared |= {"taut_map_property", "taut_map_read_shape"}
    spared |= {"taut_version", "taut_version_string", "taut_status_name"}
    implied = {name + ending for name in named for ending in ("_init", "_free")}
    assert CALLS.keys() - named - implied <= spared


def test_the_installed_package_carries_the_library() -> None:
    assert list(Path(taut.__file__).parent.glob("*taut.*"))
    assert f'version = "{taut.__version__}"' in (ROOT / "Cargo.toml").read_text()


def test_edits_and_reading_back() -> None:
    plan = Map()
    a = plan.insert_vertex((0, 0))
    b, ab = plan.attach_vertex(a, np.array([4, 0]))
    c, bc = plan.attach_vertex(b, shapely.Point(0, 3))
    ca = plan.insert_edge(c, a)
    inside, outside = plan.edge_faces(ab)
    assert (outside, plan.face_area(inside)) == (plan.outer_face, 6)
    assert (plan.edge_ends(ca), plan.vertex_point(c)) == ((c, a), (0, 3))
    assert set(plan.vertex_edges(a)) == {ab, ca}
    alone = plan.insert_vertex((1, 1))
    assert [set(ring) for ring in plan.face_rings(inside)] == [{a, b, c}, {alone}]
    assert set(plan.edges()) == {ab, bc, ca} and set(plan.faces()) == {inside, outside}

    plan.set_vertex_value(a, 2**64 - 1)
    plan.set_edge_value(ab, 6)
    assert (plan.vertex_value(a), plan.edge_value(ab)) == (2**64 - 1, 6)
    plan.remove_vertex(alone)
    bend = plan.split_edge(ab, (2, -1))
    plan.remove_edge(ca)
    plan.detach_vertex(c)
    plan.check()
    assert set(plan.vertices()) == {a, b, bend}
    assert repr(plan) == "<taut.Map of 3 vertices, 2 edges, 1 faces>"
    assert Map().face_rings(Map().outer_face) == []


def test_queries() -> None:
    plan = Map.from_segments([[(0, -4), (0, 4)]])
    assert plan.locate((0, 1)) == (Kind.EDGE, *plan.edges())
    assert plan.shoot((-3, 0), (2, 0)) == (Kind.EDGE, *plan.edges(), (0, 0), 3)
    assert plan.shoot((-3, 0), (-1, 0)) is None
    assert plan.distance((-3, 0), (3, 0)) == 10
    assert plan.shortest_path((-3, 1), (3, 1)).tolist() == [[-3, 1], [0, 4], [3, 1]]

    parabola = [[x, x * x] for x in range(-900, 901)]
    bowl = Map.from_shapes([Shape("polygon", [parabola])])
    path = bowl.shortest_path(parabola[700], parabola[1100], face=bowl.outer_face)
    assert path.tolist() == parabola[700:1101]
    assert bowl.distance((0, 1), (0, -1)) == math.inf
    assert bowl.shortest_path((0, 1), (0, -1)).shape == (0, 2)


@pytest.mark.parametrize("threads", [1, 3])
def test_a_batch_gives_the_single_answers(threads: int) -> None:
    plan = Map.read([shapely.box(0, 0, 4, 4), shapely.box(2, 2, 6, 5)])
    # Integers, and not contiguous.
    grid = np.random.default_rng(1).integers(-1, 8, (4, 600)).T
    a, b = grid[:, :2], grid[:, 2:] + (0, 0.5)
    assert plan.locate_batch(a, threads=threads).tolist() == [plan.locate(at) for at in a]
    assert plan.label_batch(a, threads=threads).tolist() == [plan.label_at(at) for at in a]
    lengths = plan.distance_batch((0, 0), b, face=plan.outer_face, threads=threads)
    assert lengths.tolist() == [plan.distance((0, 0), at, face=plan.outer_face) for at in b]
    for hit, origin, direction in zip(plan.shoot_batch(a, b, threads=threads), a, b, strict=True):
        found = (hit["kind"], hit["id"], tuple(hit["point"]), hit["distance"])
        assert plan.shoot(origin, direction) == (found if hit["kind"] != Kind.NONE else None)

    assert plan.label_batch([]).shape == (0,)
    with pytest.raises(taut.Error, match="query 1 "):
        plan.label_batch([(0, 0), (math.nan, 0)])
    with pytest.raises(ValueError, match="shape"):
        plan.distance_batch(a, b[1:])


def test_shapes() -> None:
    plan = Map.from_grid([[300, 0], [0, 0], [0, 0]], cell_size=4, threshold=256)
    (cell,) = plan.shapes()
    plot = plan.insert_polygon([[(1, 1), (3, 1), (1, 3)]], label=7)
    fence = plan.insert_polyline([[(9, 0), (9, 2)], [(8, 0), (8, 2)]], label=8)
    face = plan.locate((1.5, 1.5)).id
    assert (plan.face_label(face), plan.face_shapes(face)) == (7, [plot, cell])
    assert plan.edge_shapes(plan.locate((9, 1)).id) == [fence]
    assert plan.vertex_shapes(plan.locate((8, 0)).id) == [fence]
    back = plan.shape(fence)
    assert (back.kind, back.label) == ("polyline", 8)
    assert np.array_equal(back.parts, [[(9, 0), (9, 2)], [(8, 0), (8, 2)]])

    plan.move_shape(plot, (10, 0))
    plan.replace_shape(fence, Shape("points", [[(7, 7)]], 9))
    plan.remove_shape(cell)
    plan.read_shape(shapely.Point(20, 0).buffer(1), label=3)
    assert [plan.label_at(at) for at in [(11.5, 1.5), (7, 7), (20, 0), (2, 2)]] == [7, 9, 3, 0]
    assert plan.shape_count == 3


def test_errors_carry_the_code_and_the_message() -> None:
    cross = [[(0, 0), (2, 2)], [(0, 2), (2, 0)]]
    assert Map.from_segments(cross, split_crossings=True).edge_count == 4
    with pytest.raises(taut.Error, match=r"crosses the edge \(0.0, ") as caught:
        Map.from_segments(cross)
    sent = pickle.loads(pickle.dumps(caught.value))
    assert (sent.code, str(sent)) == ("CROSSING", str(caught.value))

    with pytest.raises(taut.Error, match="NaN"):
        Map().locate((math.nan, 0))
    with pytest.raises(taut.Error, match="not a face"):
        Map().face_rings(1)
    with pytest.raises(ValueError, match=r"\(n, 2, 2\), got \(4, 2\)"):
        Map.from_segments(SQUARE)
    with pytest.raises(OverflowError):
        Map().remove_edge(-1)


def test_threads_see_whole_edits_and_their_own_errors() -> None:
    circle = shapely.Point(0, 0).buffer(3, quad_segs=40)
    plan = Map.read(circle)
    (obstacle,) = plan.shapes()
    blocked = plan.distance((-5, 0), (5, 0))

    def work(worker: int) -> None:
        for step in range(100):
            if worker == 0:
                ring = shapely.get_coordinates(circle) + (0, 64 * (step % 2))
                plan.replace_shape(obstacle, Shape("polygon", [ring]))
            assert plan.distance((-5, 0), (5, 0)) in (10, pytest.approx(blocked))
            assert plan.write_edges(format="wkt").count(b"LINESTRING") == 160
            with pytest.raises(taut.Error, match=rf"\({worker}.0, {step}.0\)"):
                plan.shoot((worker, step), (0, 0))

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(work, range(8)))
    plan.check()


def test_a_map_goes_to_a_worker_process_with_its_ids() -> None:
    plan = Map()
    plan.remove_vertex(removed := plan.insert_vertex((9, 9)))
    plan.insert_polygon([SQUARE], label=5)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(Map.locate, plan, (1, 1)).result() == plan.locate((1, 1))
        assert pool.submit(Map.label_at, plan, (1, 1)).result() == 5
        with pytest.raises(taut.Error, match="was removed"):
            pool.submit(Map.vertex_point, plan, removed).result()

    copy.copy(plan).remove_shape(*plan.shapes())
    assert plan.label_at((1, 1)) == 5
