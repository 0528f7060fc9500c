"""The Python forms of sight and nearest points."""

import pytest
import shapely

import taut
from taut import Kind, Map


@pytest.fixture
def room() -> Map:
    return Map.read("POLYGON ((0 0, 4 0, 4 4, 0 4))")


def test_lines_and_rays(room: Map) -> None:
    assert room.line_of_sight((-1, 0), (5, 0))
    assert not room.line_of_sight((-1, 1), (5, 1))
    assert room.stab((-1, 1), (5, 1))["point"].tolist() == [[0, 1], [4, 1]]
    assert room.shoot_within((1, 2), (1, 0), 3) == room.shoot((1, 2), (1, 0))
    assert room.shoot_within((1, 2), (1, 0), 2) is None
    assert room.scan((1, 2), [(1, 0), (-1, 0)], 2)["kind"].tolist() == [Kind.NONE, Kind.EDGE]


def test_views(room: Map) -> None:
    assert shapely.Polygon(room.visibility((1, 2))).area == 16
    assert shapely.Polygon(room.visibility((1, 2), angle=((1, 0), (0, 1)))).area == 6
    assert room.visibility((9, 9), range=1, chords=12).shape == (12, 2)
    with pytest.raises(taut.Error, match="needs a range"):
        room.visibility((9, 9))


def test_nearest_points(room: Map) -> None:
    assert room.nearest_wall((7, 8)) == (*room.locate((4, 4)), (4, 4), 5)
    assert room.nearest_in_face(room.locate((1, 1)).id, (6, 1)).point == (4, 1)
    assert Map().nearest_wall((0, 0)) is None
