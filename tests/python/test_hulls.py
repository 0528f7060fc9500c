"""Sites and hulls from Python."""

import pickle

import numpy as np
import pytest
import shapely

import taut


def test_without_walls_the_hull_is_the_convex_one() -> None:
    plan, rng = taut.Map(), np.random.default_rng(1)
    places = rng.integers(0, 200, (3000, 2))
    ids = plan.insert_sites(places)
    for site in ids[1000:]:
        plan.remove_site(site)
    expected = shapely.multipoints(places[:1000]).convex_hull
    for copy in (plan, pickle.loads(pickle.dumps(plan))):
        assert shapely.Polygon(copy.hull(plan.outer_face)).equals(expected)
        assert copy.hull_perimeter(plan.outer_face) == pytest.approx(expected.length, rel=1e-12)

    corners = [(10, 10), (190, 40), (70, 160)]
    inside = ids[:1000][shapely.contains_xy(shapely.Polygon(corners), places[:1000])]
    assert plan.count_in_triangle(*corners) == len(inside) > 100
    assert sorted(plan.sites_in_triangle(*corners)) == sorted(inside.tolist())


def test_queries_and_refusals() -> None:
    plan = taut.Map()
    face = plan.outer_face
    first, *_ = (plan.insert_site(at) for at in [(9, 9), (4, 0), (0, 3)])
    plan.move_site(first, (0, 0))
    assert (plan.site_point(first), plan.site_count, len(plan.sites())) == ((0, 0), 3, 3)
    assert plan.hull_contains(face, (1, 1))
    assert np.array_equal(plan.hull_stab(face, (-1, 1), (1, 1)), [(0, 1), (1, 1)])
    assert np.array_equal(plan.hull_tangents(face, (5, 5)), [(0, 3), (4, 0)])
    assert plan.hull_stab(face, (5, 5), (6, 6)) is None
    assert plan.hull_tangents(face, (1, 1)) is None
    plan.insert_vertex((7, 7))
    with pytest.raises(taut.Error) as refusal:
        plan.hull(face)
    assert refusal.value.code == "FACE_HAS_HOLES"
