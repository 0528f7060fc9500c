"""Healing, loose ends, dragging and values on faces."""

import math
import pickle

import numpy as np
import pytest
import shapely

import taut

ROOM = [[(0, 0), (8, 0)], [(8, 0), (8, 4)], [(8, 4), (0, 4)], [(0, 4), (0, 0)]]
DIVIDER = [(2, 0.25), (2, 4.125)]
REPAIRS = [
    taut.Repair(taut.RepairKind.JOINED, (2, 0.25), (2, 0)),
    taut.Repair(taut.RepairKind.TRIMMED, (2, 4.125), (2, 4)),
]


def areas(plan: taut.Map) -> list[float]:
    return sorted(plan.face_area(face) for face in plan.faces())[:-1]


def inserted(insert: str, *arguments: object) -> taut.Map:
    plan = taut.Map.from_segments(ROOM)
    getattr(plan, insert)(*arguments, tolerance=0.5)
    return plan


def test_each_way_in_heals_and_reports() -> None:
    lines = [*ROOM, DIVIDER]
    for plan in [
        taut.Map.from_segments(lines, tolerance=0.5),
        taut.Map.from_shapes([taut.Shape("polyline", lines)], tolerance=0.5),
        taut.Map.read(shapely.MultiLineString(lines), tolerance=0.5),
        inserted("insert_shape", taut.Shape("polyline", [DIVIDER])),
        inserted("insert_polyline", [DIVIDER]),
        inserted("read_shape", shapely.LineString(DIVIDER)),
    ]:
        assert (areas(plan), plan.repairs(), plan.loose_ends()) == ([8, 24], REPAIRS, [])
    cupboard = inserted("insert_polygon", [[(0.1, 0.1), (1, 0.1), (1, 1), (0.1, 1)]])
    assert areas(cupboard) == [1, 31]


@pytest.mark.parametrize("tolerance", [-1, math.nan, math.inf])
def test_a_bad_tolerance_is_refused(tolerance: float) -> None:
    with pytest.raises(taut.Error, match="tolerance"):
        taut.Map.from_segments(ROOM, tolerance=tolerance)
    with pytest.raises(taut.Error, match="tolerance"):
        taut.Map().insert_polyline([DIVIDER], tolerance=tolerance)


def test_healed_lines_stay_within_the_tolerance_by_geos() -> None:
    lines = np.random.default_rng(1).uniform(0, 10, (60, 2, 2))
    plan = taut.Map.from_segments(lines, tolerance=0.3)
    edges = [[plan.vertex_point(end) for end in plan.edge_ends(edge)] for edge in plan.edges()]
    given, healed = shapely.multilinestrings(lines), shapely.multilinestrings(edges)
    assert 0.2 < shapely.hausdorff_distance(given, healed, densify=0.1) <= 0.3


def test_loose_ends_show_the_gap() -> None:
    plan = taut.Map.from_segments([*ROOM, DIVIDER], split_crossings=True)
    _overshoot, gap = plan.loose_ends()
    floor = taut.Hit(taut.Kind.EDGE, plan.locate((2, 0)).id, (2, 0), 0.25)
    assert gap == (plan.locate((2, 0.25)).id, (2, 0.25), floor)
    assert [end.nearest for end in taut.Map.from_segments([DIVIDER]).loose_ends()] == [None, None]


def test_a_room_keeps_its_value_through_a_drag_and_a_pickle() -> None:
    plan = taut.Map.from_segments([*ROOM, DIVIDER], tolerance=0.5)
    room = taut.FaceId(plan.locate((1, 1)).id)
    plan.set_face_value(room, 2**64 - 1)
    wall = [taut.VertexId(plan.locate(end).id) for end in [(2, 0), (2, 4)]]
    plan.move_vertices(wall, [(5, 0), (5, 4)])
    copy = pickle.loads(pickle.dumps(plan))
    assert (copy.face_area(room), copy.face_value(room)) == (20, 2**64 - 1)
    with pytest.raises(ValueError, match="2 vertices cannot move to 1 points"):
        plan.move_vertices(wall, [(6, 0)])
