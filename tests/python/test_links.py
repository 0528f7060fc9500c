"""The Python forms of the link and separation queries."""

import pytest

import taut

RING = [(0, 0), (6, 0), (12, 0), (12, 12), (0, 12)]
WALLS = [*zip(RING, RING[1:] + RING[:1], strict=True), ((6, 0), (6, 8))]
LEFT, RIGHT = [(1, 1), (3, 1), (3, 4)], [(9, 4), (9, 1)]


def test_paths_go_round_a_partition() -> None:
    room = taut.Map.from_segments(WALLS)
    assert room.min_link_path((1, 1), (11, 1)).tolist() == [[1, 1], [6, 8], [11, 1]]
    assert room.separation(LEFT, RIGHT).tolist() == [[3, 4], [6, 8], [9, 4]]
    assert room.min_link_path_between(LEFT, RIGHT).shape == (3, 2)
    assert room.mutual_visibility(LEFT, RIGHT) is None
    witness = room.mutual_visibility([(1, 9)], [(11, 9)])
    assert witness is not None
    assert witness.tolist() == [[1, 9], [11, 9]]
    with pytest.raises(taut.Error, match="not inside one face"):
        room.separation([(5, 1), (7, 1)], RIGHT)
