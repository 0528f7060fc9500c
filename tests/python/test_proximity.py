"""Halfplane proximity and Voronoi diagrams."""

import numpy as np
import pytest

import taut

BOX = [(0, 0), (4, 0), (4, 3), (0, 3)]


def test_queries_agree_with_numpy():
    x = np.arange(-150, 150)
    ring = np.column_stack([x, x * x])
    near, diagram = taut.Proximity(ring), taut.Voronoi(ring, farthest=True)
    rng = np.random.default_rng(1)
    for at, a, b in rng.integers((-200, 0), (200, 20000), (100, 3, 2)):
        squares = ((ring - at) ** 2).sum(axis=1)
        (left,) = np.nonzero((ring - a) @ (a[1] - b[1], b[0] - a[0]) > 0)
        expected = [
            left[pick(squares[left])] if len(left) else None for pick in (np.argmin, np.argmax)
        ]
        assert [near.nearest(at, a, b), near.farthest(at, a, b)] == expected
        assert near.nearest_in_range(at, 70, 200) == 70 + squares[70:270].argmin()
        assert near.farthest_in_range(at, 70, 200) == 70 + squares[70:270].argmax()
        assert diagram.locate(at) == squares.argmax()
        assert diagram.locate(at, prefix=99) == squares[:99].argmax()


def test_the_farthest_point_from_a_segment_keeps_its_index():
    cloud = taut.Proximity.from_hull([(2, 1), *BOX])
    assert cloud.farthest_from_segment((-1, 0), (0, 0)) == (3, 5.0)
    assert taut.Proximity([]).farthest_from_segment((0, 0), (1, 0)) is None


def test_a_diagram_grows_and_lists_its_edges():
    diagram = taut.Voronoi()
    assert (len(diagram), diagram.locate((0, 0)), len(diagram.edges())) == (0, None, 0)
    for corner in [*BOX[:3], (-4, 3)]:
        diagram.append(corner)
    (line,) = diagram.edges(prefix=2)
    assert (line["left"], line["right"], line["ends"]) == (1, 0, 0)
    assert (line["start"].tolist(), line["direction"].tolist()) == ([2, 0], [0, -1])
    edges = diagram.edges()
    (segment,) = edges[edges["ends"] == 2]
    assert (segment["start"].tolist(), segment["end"].tolist()) == ([0, 25 / 6], [2, 1.5])
    assert np.isnan(edges[edges["ends"] == 1]["end"]).sum() == 8


def test_a_point_out_of_place_is_named():
    with pytest.raises(taut.Error, match="point 4, ") as refusal:
        taut.Proximity([*BOX, (1, 1)])
    assert refusal.value.code == "NOT_CONVEX"
    diagram = taut.Voronoi(BOX)
    with pytest.raises(taut.Error, match="point 4, "):
        diagram.append((1, 1))
    assert len(diagram) == 4
