"""The Python forms of the overlay queries, against GEOS."""

import numpy as np
import pytest
import shapely

import taut
from taut import Disc, Map

RNG = np.random.default_rng(1)
# A chequered field of unit squares in five labels, whose unions have holes and touch at corners.
SQUARES = np.array([shapely.box(x, y, x + 1, y + 1) for x in range(9) for y in range(9)])
LABELS = RNG.integers(0, 5, len(SQUARES))
AREAS = {label: shapely.union_all(SQUARES[LABELS == label]) for label in range(1, 5)}
FIELD = Map.from_shapes(map(taut.Shape.from_shapely, SQUARES, LABELS.tolist()))


def test_lengths_along_lines() -> None:
    lines = RNG.integers(-1, 11, (60, 4, 2))
    found = FIELD.along_batch(lines)
    assert np.array_equal(found, FIELD.along_batch(shapely.linestrings(lines)))
    for index, line in enumerate(lines):
        own = found[found["line"] == index]
        assert np.array_equal(FIELD.along(line)["length"], own["length"])
        # GEOS would count once what a line passes twice.
        legs = shapely.linestrings(np.stack([line[:-1], line[1:]], axis=1))
        for label, area in AREAS.items():
            inside = own["length"][(own["left_label"] == label) | (own["right_label"] == label)]
            assert inside.sum() == pytest.approx(shapely.length(area & legs).sum(), abs=1e-12)


def test_the_parts_of_a_line_follow_one_another() -> None:
    pair = shapely.MultiLineString([[(-3, 0.5), (-1, 0.5)], [(0.5, 0.5), (1.5, 0.5)]])
    found = FIELD.along_batch([None, pair, shapely.LineString(), shapely.box(-4, -4, -3, -3)])
    expected = [(1, 0, 2), (1, 2, 0.5), (1, 2.5, 0.5), (3, 0, 4)]
    assert found[["line", "offset", "length"]].tolist() == expected
    assert len(FIELD.along([])) == len(FIELD.along_batch([])) == 0


def test_borders() -> None:
    borders = {(a, b): length for a, b, length in FIELD.label_borders().tolist() if a}
    pairs = [(a, b) for a in AREAS for b in AREAS if a < b]
    assert borders == {(a, b): (AREAS[a] & AREAS[b]).length for a, b in pairs}
    assert sum(FIELD.label_neighbours(2).values()) == AREAS[2].length
    assert len(FIELD.face_borders()) == 2 * 9 * 8 + 4 * 8
    corner, beside = (FIELD.locate(at).id for at in [(0.5, 0.5), (1.5, 0.5)])
    around = FIELD.face_neighbours(corner)
    assert (len(around), around[beside], around[FIELD.outer_face]) == (3, 1, 2)


def test_regions() -> None:
    lows = RNG.integers(-4, 20, (80, 2)) / 2
    bounds, radii = np.hstack([lows, lows + RNG.integers(1, 5, (80, 2))]), RNG.integers(0, 4, 80)
    boxes, centres, shapes = shapely.box(*bounds.T), shapely.points(lows), FIELD.shapes()
    meeting = np.argwhere(shapely.intersects(boxes[:, None], SQUARES))
    expected = [(box, shapes[square]) for box, square in meeting]
    assert FIELD.in_boxes(bounds, "shapes").tolist() == expected
    assert FIELD.in_boxes(shapely.reverse(boxes), "shapes").tolist() == expected
    near = np.argwhere(shapely.dwithin(centres[:, None], SQUARES, radii[:, None]))
    expected = sorted({(disc, LABELS[square]) for disc, square in near if LABELS[square]})
    assert FIELD.in_discs(centres, radii).tolist() == expected

    corner = Disc(shapely.Point(-3, -4), 5)
    assert FIELD.vertices_in(corner) == [FIELD.locate((0, 0)).id]
    assert (len(FIELD.edges_in(corner)), FIELD.shapes_in(corner)) == (2, shapes[:1])
    assert FIELD.faces_in((-2, -2, -1, -1)) == [FIELD.outer_face]
    assert FIELD.labels_in(shapely.box(0, 0, 9, 9)) == [1, 2, 3, 4]
    with pytest.raises(ValueError, match="not a box"):
        FIELD.faces_in(shapely.Point(3, 3).buffer(1))
    with pytest.raises(taut.Error, match="lower left"):
        FIELD.faces_in((1, 1, 0, 0))
    with pytest.raises(ValueError, match="labels"):
        FIELD.in_boxes(bounds, "counties")


def test_outlines() -> None:
    groups = [[1], [1, 2], [], [4, 3, 1], [77]]
    for group, found in zip(groups, FIELD.dissolve(groups), strict=True):
        expected = shapely.union_all([AREAS.get(label) for label in group])
        assert found.is_valid and found.geom_type == "MultiPolygon" and found.equals(expected)
        assert FIELD.label_outline(group).to_shapely().equals_exact(found, 0)
    assert FIELD.dissolve([]).shape == (0,)
    ((shell,),) = FIELD.outline(FIELD.faces()).polygons
    assert shapely.Polygon(shell).equals(shapely.box(0, 0, 9, 9))
    with pytest.raises(OverflowError):
        FIELD.label_outline(np.array([-1]))
