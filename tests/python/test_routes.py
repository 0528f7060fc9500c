"""Routes from Python, with GEOS as the judge of clearance."""

import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import shapely

import taut
from taut import RouteOutcome

# GEOS and the route each round their coordinates, which are below 32.
ROUNDING = 16 * math.ulp(16.0)


def wall() -> taut.Map:
    """One edge, from (0, -1) to (0, 1)."""
    return taut.Map.from_segments([((0, -1), (0, 1))])


def blocks(side: int) -> taut.Map:
    """Squares between streets that cross at multiples of 3."""
    corners = [(3 * i + 0.5, 3 * j + 0.5) for i in range(side) for j in range(side)]
    return taut.Map.read([shapely.box(x, y, x + 2, y + 2) for x, y in corners])


def test_a_route_has_points_arcs_and_a_length() -> None:
    """The line is outside the arc, so it is a little longer than the route."""
    route = wall().route((-3, 0), shapely.Point(3, 0), radius=1)
    assert route and (route.outcome, route.goal) == (RouteOutcome.FOUND, 0)
    assert route.length == pytest.approx(6 + 4 * math.atan(1 / 3), rel=1e-14)
    assert route.points[[0, -1]].tolist() == [[-3, 0], [3, 0]]
    assert route.length < shapely.LineString(route.points).length < route.length + 0.02
    (arc,) = route.arcs
    assert abs(arc["centre"]).tolist() == [0, 1]
    assert [arc["start"][0], arc["end"][0]] == pytest.approx([-0.6, 0.6], rel=1e-14)
    assert pickle.loads(pickle.dumps(route)).length == route.length


def test_a_route_may_outgrow_the_first_buffer() -> None:
    """A slalom of five half turns, each drawn finely."""
    gates = taut.Map.from_segments([((2 * i, 0), (2 * i, 99 * (-1) ** i)) for i in range(5)])
    fine = gates.route((-1, 1), (9, 1), radius=1, arc_tolerance=1e-6)
    assert len(fine.points) > 4096 and fine.points[-1].tolist() == [9, 1]


def test_no_route_is_false_and_says_why() -> None:
    """Each keyword reaches the library."""
    crate = taut.Map.read([shapely.box(0, 0, 4, 6)])
    for start, end, options, outcome in [
        ((3.9, 3), (9, 3), {"solid": 1}, RouteOutcome.START_BLOCKED),
        ((3.9, 3), (9, 3), {"walls": 0, "within": 1}, RouteOutcome.GOAL_BLOCKED),
        ((3.9, 3), (9, 3), {}, RouteOutcome.NOT_CONNECTED),
        ((0, 1), (4, 1), {"solid": 1, "max_length": 5}, RouteOutcome.TOO_LONG),
    ]:
        route = crate.route(start, end, **options)
        assert not route and (route.outcome, route.length, route.goal) == (outcome, math.inf, None)
        assert route.points.shape == (0, 2) and len(route.arcs) == 0
    assert crate.route((3.9, 3), (9, 3), solid=1, snap=0.5).length == pytest.approx(5, rel=1e-14)
    lengths = [crate.route((3, 3), (9, 3), walls=mask).length for mask in (0, ~1, ~2)]
    assert lengths == [6, 6, math.inf]


def test_many_answers_are_those_of_single_routes() -> None:
    """For a point and a disc, on a raster that is not square."""
    town, sources = blocks(3), [(0, 0), (9, 6)]
    centres = np.stack(np.meshgrid(np.arange(7) * 1.5, np.arange(4) * 1.5 + 3), axis=-1)
    ends, raster = centres.reshape(-1, 2), {"origin": (-0.75, 2.25), "cell_size": 1.5}
    for options in [{}, {"radius": 0.25, "solid": 1, "threads": 2}]:
        single = np.array([[town.route(a, b, **options).length for b in ends] for a in sources])
        assert np.isinf(single).any() and np.isfinite(single).any()
        assert town.route_matrix(sources, ends, **options) == pytest.approx(single, rel=1e-14)
        assert town.route_lengths((0, 0), ends, **options) == pytest.approx(single[0], rel=1e-14)
        assert town.route_to_nearest((9, 6), ends, **options).goal == single[1].argmin()
        nearest = pytest.approx(single.min(axis=0).reshape(4, 7), rel=1e-14)
        assert town.distance_field(sources, (4, 7), **raster, **options) == nearest
        lengths, heading = town.flow_field(sources, (4, 7), **raster, **options)
        assert lengths == nearest and (np.isnan(heading[..., 0]) == np.isinf(lengths)).all()
    assert town.distance_field((-2, 0.5), (1, 1), origin=(-1, 0)).tolist() == [[1.5]]
    assert town.route_lengths((0, 0), []).shape == (0,)
    assert town.route_matrix([], ends).shape == (0, 28)


def test_a_disc_is_cast_and_measured() -> None:
    """None stands for no contact, and for no route."""
    plan = blocks(2)
    hit = plan.cast_disc((-3, 1), (2, 0), radius=0.5)
    assert (hit.kind, hit.point, hit.distance) == (taut.Kind.EDGE, (0.5, 1), 3)
    assert plan.cast_disc((-3, 1), (2, 0), radius=0.5, max_length=2) is None
    assert plan.widest_disc((3, 3), (3, 20)) == 0.5
    assert plan.widest_disc((1, 1), (3, 20)) is None


def test_an_index_is_described_shared_and_freed() -> None:
    """Threads that share it get the answers of one."""
    town, ends = blocks(6), [(3 * i, 18) for i in range(7)]
    before = [town.route((0, 0), end).length for end in ends]
    assert town.preparation() is None and town.prepare() is None
    assert town.preparation() == (True, 0, 0) and town.route_memory().index_bytes > 0
    with ThreadPoolExecutor(4) as pool:
        after = [*pool.map(lambda end: town.route((0, 0), end).length, ends)]
    assert after == pytest.approx(before, rel=1e-14)
    town.remove_shape(town.shapes()[0])
    assert town.preparation().removed_walls == 4
    town.release_routes()
    assert town.route_memory() == (0, 0)


def test_what_progress_raises_cancels_the_call() -> None:
    """The map is as it was, and its lock is free."""

    def stop(_done: float) -> None:
        raise KeyboardInterrupt

    town = blocks(30)
    for call, arguments in [
        (town.route, [(0, 0), (90, 60)]),
        (town.route_lengths, [(0, 0), [(90, 60), (60, 90)]]),
        (town.distance_field, [[(0, 0)], (90, 90)]),
        (town.prepare, []),
    ]:
        with pytest.raises(KeyboardInterrupt):
            call(*arguments, progress=stop)
    assert town.preparation() is None
    town, seen = blocks(8), []
    town.prepare(progress=seen.append)
    assert seen == sorted(seen) and 0 <= seen[0] and seen[-1] <= 1


def test_a_bad_keyword_is_named() -> None:
    """Whether Python or the library refuses it."""
    for error, options in [
        (taut.Error, {"radius": -1}),
        (taut.Error, {"snap": math.nan}),
        (TypeError, {"size": 8}),
        (TypeError, {"radius": "wide"}),
        (OverflowError, {"walls": 1 << 32}),
    ]:
        with pytest.raises(error, match=next(iter(options))):
            wall().route((1, 1), (2, 2), **options)
    with pytest.raises(ValueError, match="rows, columns"):
        wall().distance_field([(1, 1)], (2, 2, 2))


def scene(rng: np.random.Generator) -> list[shapely.Geometry]:
    """Boxes, triangles and walls on whole numbers, so that many touch or are 1 or 2 apart."""
    obstacles = []
    for _ in range(rng.integers(4, 22)):
        (x, y), (width, height) = rng.integers(0, 12, 2), rng.integers(1, 4, 2)
        obstacles.append(
            [
                shapely.box(x, y, x + width, y + height),
                shapely.box(x, y, x + 1, y + 1),
                shapely.Polygon([(x, y), (x + width, y), (x, y + height)]),
                shapely.LineString([(x, y), (x + width, y + height - 2)]),
            ][rng.integers(4)]
        )
    return obstacles


@pytest.mark.parametrize("seed", range(40))
def test_geos_confirms_the_clearance(seed: int) -> None:
    """Of the line and of the arcs; and where there is no route, that there is no way."""
    rng = np.random.default_rng(seed)
    obstacles = scene(rng)
    plan, blocked = taut.Map.read(obstacles), shapely.GeometryCollection(obstacles)
    found = 0
    for radius in [0.5, 1.0, rng.uniform(0.05, 0.9)]:
        # The chords of a buffer cut inside its circles, by less than this margin.
        grown = shapely.union_all(shapely.buffer(obstacles, 1.01 * radius))
        roomy = shapely.get_parts(shapely.box(-9, -9, 24, 24) - grown)
        for ends in rng.integers(-4, 32, (12, 2, 2)) / 2:
            route, case = plan.route(*ends, radius=radius, solid=1), (radius, ends.tolist())
            if not route:
                assert not shapely.contains(roomy, shapely.MultiPoint(ends)).any(), case
                continue
            found += 1
            line = shapely.LineString([*route.points, ends[1]])
            assert line.distance(blocked) >= radius - ROUNDING, case

            exact, length = [ends[0]], 0.0
            for centre, start, end, angle in route.arcs.tolist():
                length += math.dist(exact[-1], start) + radius * abs(angle)
                turned = complex(*(start - centre)) * np.exp(1j * np.linspace(0, angle, 9))
                on_arc = centre + np.column_stack([turned.real, turned.imag])
                assert math.dist(on_arc[-1], end) <= ROUNDING, case
                clearance = shapely.distance(shapely.points(on_arc), blocked)
                assert abs(clearance - radius).max() <= ROUNDING, case
                exact.append(end)
            length += math.dist(exact[-1], ends[1])
            assert length == pytest.approx(route.length, rel=1e-13), case

            between = shapely.line_interpolate_point(line, rng.random(4), normalized=True)
            for restart in [*route.points.tolist(), *shapely.get_coordinates(between).tolist()]:
                assert plan.route(restart, ends[1], radius=radius, solid=1), (case, restart)
    assert found > 0
