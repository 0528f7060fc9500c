import itertools
import os

import numpy as np
import pytest

import taut
from taut import Complex, Kind, Monotone

PYRAMID = [(0, 0, 0), (4, 0, 0), (0, 4, 0), (4, 4, 0), (0, 0, 4)]
HALVES = [(0, 1, 2, 4), (1, 2, 3, 4)]


def test_monotone_edits_and_reading_back():
    plan = Monotone((0, 0))
    (low,) = plan.vertices()
    high, wall = plan.expand_vertex(low, (0, 8))
    chain = plan.insert_chain(low, high, [(6, 2), (6, 6)], face=plan.outer_face)
    corner, above = plan.edge_ends(chain[1])
    chord = plan.insert_edge(high, corner)
    left, right = plan.edge_faces(chord)
    assert plan.face_ring(right) == [corner, above, high]
    assert plan.vertex_edges(corner) == [chain[0], chain[1], chord]

    bend, piece = plan.expand_vertex(corner, (2, 4), chord, chord)
    plan.move_vertex(bend, (3, 4))
    assert plan.locate((3, 4)) == (Kind.VERTEX, bend)
    found = plan.locate_batch([(2, 4), (4, 4), (0, 4)] * 2000, threads=2)
    assert found.tolist() == [(Kind.FACE, left), (Kind.FACE, right), (Kind.EDGE, wall)] * 2000
    plan.contract_edge(piece, corner)
    assert plan.vertex_point(corner) == (6, 2)
    assert (plan.vertex_count, plan.edge_count, plan.face_count) == (4, 5, 3)

    with pytest.raises(taut.Error, match="has 3 edges"):
        plan.remove_chain(chain)
    plan.remove_edge(chord)
    plan.remove_chain(reversed(chain))
    plan.check()
    assert (plan.edges(), plan.faces()) == ([wall], [plan.outer_face])


def test_a_load_that_is_not_monotone_is_refused():
    with pytest.raises(taut.Error) as refusal:
        Monotone.from_segments([[(0, 0), (1, 1)], [(1, 1), (2, 0)]])
    assert refusal.value.code == "NOT_MONOTONE"


def test_a_complex_locates_one_point_or_many():
    reports = []
    mesh = Complex.from_tetrahedra(PYRAMID, HALVES, progress=reports.append)
    assert reports[-1] == 1
    queries = np.array([(3, 3, 1), (3, 3, 2), (2, 2, 0)])
    assert [mesh.locate(query) for query in queries] == [1, None, 0]
    assert mesh.locate_batch(queries).tolist() == [1, -1, 0]
    assert mesh.locate_batch([]).tolist() == []
    assert Complex().locate((0, 0, 0)) is None


def test_what_is_no_mesh_is_refused():
    with pytest.raises(taut.Error, match="cell 2 is flat"):
        Complex.from_tetrahedra(PYRAMID, [*HALVES, (0, 1, 2, 3)])
    for cells in [[(0, 1, 2)], [(0, 1, 2, -1)], [(0, 1, 2, 2**32 + 4)]]:
        with pytest.raises(ValueError):
            Complex.from_tetrahedra(PYRAMID, cells)
    with pytest.raises(TypeError):
        Complex.from_tetrahedra(PYRAMID, [(0, 1, 2, 4.5)])
    with pytest.raises(ValueError, match=r"\(n, 3\)"):
        Complex().locate_batch([(0, 0)])
    with pytest.raises(ZeroDivisionError):
        Complex.from_tetrahedra(PYRAMID, HALVES, progress=lambda done: 1 / 0)


def test_a_delaunay_mesh_agrees_with_scipy():
    spatial = pytest.importorskip("scipy.spatial")
    rng = np.random.default_rng(1)
    scale = float(os.environ.get("TAUT_TEST_SCALE", "1"))
    delaunay = spatial.Delaunay(rng.random((int(3000 * scale), 3)))
    queries = rng.random((20_000, 3)) * 1.1 - 0.05
    mesh = Complex.from_tetrahedra(delaunay.points, delaunay.simplices)
    assert np.array_equal(mesh.locate_batch(queries, threads=2), delaunay.find_simplex(queries))


def test_a_voronoi_cell_holds_the_points_nearest_to_its_site():
    spatial = pytest.importorskip("scipy.spatial")
    rng = np.random.default_rng(2)
    far = list(itertools.product([-3, 4], repeat=3))
    sites = np.vstack([rng.random((1000, 3)), far])
    voronoi = spatial.Voronoi(sites)
    cells = [[] for _ in sites]
    for pair, facet in zip(voronoi.ridge_points, voronoi.ridge_vertices, strict=True):
        for site in pair:
            cells[site].append(facet)
    mesh = Complex.from_polyhedra(voronoi.vertices, cells[: -len(far)])
    queries = rng.random((20_000, 3))
    assert np.array_equal(mesh.locate_batch(queries), spatial.KDTree(sites).query(queries)[1])
