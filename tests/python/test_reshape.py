"""The Python forms of the edits of several edges at once."""

import numpy as np
import pytest

import taut

SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4), (0, 0)]


def test_a_ring_is_drawn_reshaped_and_removed() -> None:
    plan = taut.Map()
    sides = plan.insert_chain(np.array(SQUARE))
    room, corner = plan.edge_faces(sides[0])[0], plan.edge_ends(sides[1])[1]
    plan.move_vertex(corner, (4, 8))
    assert plan.face_area(room) == 24
    vertex, link = plan.expand_vertex(corner, (0, 8), iter([sides[2]]))
    assert (plan.edge_ends(link), plan.face_area(room)) == ((corner, vertex), 32)
    plan.contract_edge(link, vertex)
    assert (plan.vertex_point(vertex), plan.face_area(room)) == ((0, 8), 16)
    plan.contract_edge(sides[2], vertex, (0, 2))
    assert plan.face_area(room) == 4
    plan.remove_chain(np.array([sides[0], sides[1], sides[3]], np.uint64))
    assert (plan.vertex_count, plan.edge_count) == (1, 0)
    plan.check()


def test_a_refused_chain_leaves_nothing() -> None:
    plan = taut.Map()
    before = plan.save()
    for chain, code in [([(0, 0), (4, 4), (4, 0), (0, 4)], "CROSSING"), ([], "INVALID_ARGUMENT")]:
        with pytest.raises(taut.Error) as refusal:
            plan.insert_chain(chain)
        assert refusal.value.code == code
    assert plan.save() == before
