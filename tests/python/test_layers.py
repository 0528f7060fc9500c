"""The Python forms of layers."""

import pickle

import pytest
import shapely

from taut import Map

BRICK, GLASS = 1, 2


@pytest.fixture
def room() -> Map:
    room = Map.read("POLYGON ((0 0, 8 0, 8 4, 0 4))")
    room.set_shape_layers(room.insert_polyline([[(2, -1), (2, 5)]]), GLASS)
    return room


def test_layers_are_read_back_and_pickled(room: Map) -> None:
    [rail] = room.insert_chain([(5, 1), (6, 1)])
    room.set_edge_layers(rail, 1 << 31)
    copy = pickle.loads(pickle.dumps(room))
    assert [*map(copy.shape_layers, copy.shapes()), copy.edge_layers(rail)] == [1, 2, 1 << 31]
    with pytest.raises(OverflowError):
        room.set_edge_layers(rail, 1 << 32)


def test_a_camera_looks_through_glass(room: Map) -> None:
    eye, east = (1.5, 2), (1, 0)
    for layers, reach in [(BRICK, 6.5), (BRICK | GLASS, 0.5), (None, 0.5)]:
        hit = room.shoot(eye, east, layers=layers)
        assert hit is not None and hit.distance == reach
        assert room.shoot_within(eye, east, 7, layers=layers) == hit
        assert room.shoot_batch(eye, [east], layers=layers)["distance"] == [reach]
        assert room.scan(eye, [east], 7, layers=layers)["distance"] == [reach]
        assert room.line_of_sight(eye, (7, 2), layers=layers) == (layers == BRICK)
        assert shapely.Polygon(room.visibility(eye, layers=layers)).area == 4 * (1.5 + reach)
        nearest = room.nearest_wall(eye, layers=layers)
        assert nearest is not None and nearest.distance == min(reach, 1.5)
    with pytest.raises(ValueError, match="not both"):
        room.visibility(eye, face=room.outer_face, layers=BRICK)
