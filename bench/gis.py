#!/usr/bin/env python3
"""Times the Python package beside GEOS, GeoPandas and dask-geopandas, and compares their answers.

It needs taut[gis,dask], SciPy, and us-counties.geojson in the folder that TAUT_TEST_DATA names.
Each side has its index built beforehand. A peer's time is that of the fastest way that is listed
for it. Times are the least of several, in CPU time unless marked, and a ratio over 1 is a win.
A few counties overlap. taut gives such a place to the later one and GEOS to both, so answers differ.
"""

import argparse
import importlib
import json
import os
import signal
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

# Most of these have no type annotations.
np, shapely, geopandas, taut = map(
    importlib.import_module, ["numpy", "shapely", "geopandas", "taut"]
)

Task = Callable[[], Any]
RNG = np.random.default_rng(1)
# The contiguous states, in degrees.
LOW, HIGH = (-125, 25), (-67, 49)


def timed(task: Task, clock: Callable[[], float]) -> tuple[float, Any]:
    times: list[float] = []
    while len(times) < 2 or (sum(times) < 1 and len(times) < 50):
        start = clock()
        answer = task()
        times.append(clock() - start)
    return min(times), answer


def row(
    name: str,
    ours: Task,
    peers: dict[str, Task],
    agreement: Callable[[Any, Any], float],
    clock: Callable[[], float] = time.process_time,
) -> None:
    seconds, answer = timed(ours, clock)
    results = {way: timed(peer, clock) for way, peer in peers.items()}
    way = min(results, key=lambda it: results[it][0])
    theirs, share = results[way][0], agreement(answer, results[way][1])
    times = f"{seconds * 1e3:.3g} | {theirs * 1e3:.4g} | {theirs / seconds:.1f}"
    print(f"| {name} | {times} | {way} | {share:.2%} |", flush=True)


def sums(first: Any, second: Any, lengths: Any) -> dict[tuple[int, int], float]:
    totals: dict[tuple[int, int], float] = {}
    for a, b, length in zip(first.tolist(), second.tolist(), lengths.tolist(), strict=True):
        if b and length > 1e-9:
            totals[a, b] = totals.get((a, b), 0) + length
    return totals


def same_lengths(ours: dict[Any, float], theirs: dict[Any, float]) -> float:
    keys = ours.keys() | theirs.keys()
    return sum(abs(ours.get(key, 0) - theirs.get(key, 0)) < 1e-9 for key in keys) / len(keys)


def same_pairs(ours: Any, theirs: Any) -> float:
    found, expected = set(ours.tolist()), set(zip(theirs[0], theirs[1] + 1, strict=True))
    return len(found & expected) / len(found | expected)


def counties() -> Any:
    """Repaired, since GEOS refuses some as they come. Both sides get the same polygons."""
    path = Path(os.environ["TAUT_TEST_DATA"], "us-counties.geojson")
    features = json.loads(path.read_text(encoding="utf-8"))["features"]

    def polygon(geometry: dict[str, Any]) -> Any:
        members = geometry["coordinates"]
        members = [members] if geometry["type"] == "Polygon" else members
        proper = [[ring for ring in rings if len(ring) >= 4] for rings in members]
        whole = shapely.MultiPolygon([(rings[0], rings[1:]) for rings in proper if rings])
        return shapely.make_valid(whole, method="structure", keep_collapsed=False)

    names = {"name": [it["properties"]["name"] for it in features]}
    names["state"] = [it["id"][:2] for it in features]
    return geopandas.GeoDataFrame(
        names, geometry=[polygon(it["geometry"]) for it in features], crs=4326
    )


def overlay() -> None:
    table = counties()
    plan, polygons = taut.Map.read(table), np.asarray(table.geometry)
    tree, outlines = shapely.STRtree(polygons), shapely.boundary(polygons)
    prepared = shapely.from_wkb(shapely.to_wkb(polygons))
    shapely.prepare(prepared)

    def along(count: int, size: int, step: float) -> None:
        steps = RNG.normal(0, step, (count, size, 2)).cumsum(axis=1)
        lines = shapely.linestrings(RNG.uniform(LOW, HIGH, (count, 1, 2)) + steps)

        def clipped() -> Any:
            line, county = tree.query(lines, "intersects")
            return line, county + 1, shapely.length(lines[line] & polygons[county])

        row(
            f"Along {count:,} lines of {size:,} points",
            lambda: plan.along_batch(lines),
            {"STRtree, intersection": clipped},
            lambda a, b: same_lengths(sums(a["line"], a["left_label"], a["length"]), sums(*b)),
        )

    along(2000, 10, 0.5)
    along(100, 1000, 0.02)

    def shared(shapes: Any) -> Any:
        a, b = tree.query(polygons, "intersects")
        a, b = a[a < b], b[a < b]
        return a + 1, b + 1, shapely.length(shapes[a] & shapes[b])

    row(
        "All borders",
        plan.label_borders,
        {"polygons": lambda: shared(polygons), "boundaries": lambda: shared(outlines)},
        lambda a, b: same_lengths(
            {(i, j): it for i, j, it in a.tolist() if i and it > 1e-9}, sums(*b)
        ),
    )

    def beside(county: int) -> dict[int, float]:
        others = tree.query(polygons[county], "intersects")
        others = others[others != county]
        lengths = shapely.length(outlines[others] & outlines[county])
        return dict(zip(others + 1, lengths, strict=True))

    def flat(found: list[dict[int, float]]) -> dict[Any, float]:
        return {(i, j): it for i, one in enumerate(found) for j, it in one.items() if j and it}

    some = RNG.integers(0, len(table), 300).tolist()
    row(
        "Neighbours of 300 counties, a call each",
        lambda: [plan.label_neighbours(county + 1) for county in some],
        {"STRtree, boundaries": lambda: [beside(county) for county in some]},
        lambda a, b: same_lengths(flat(a), flat(b)),
    )

    def regions(count: int, size: float) -> None:
        at = RNG.uniform(LOW, HIGH, (count, 2))
        bounds, centres = np.hstack([at - size / 2, at + size / 2]), shapely.points(at)
        boxes = shapely.box(*bounds.T)

        def filtered(test: Any, shapes: Any, *distance: float) -> Any:
            pairs = tree.query(boxes)
            return pairs[:, test(prepared[pairs[1]], shapes[pairs[0]], *distance)]

        peers: dict[str, Task] = {"STRtree": lambda: tree.query(boxes, "intersects")}
        peers["prepared"] = lambda: filtered(shapely.intersects, boxes)
        row(f"In {count:,} boxes of {size}°", lambda: plan.in_boxes(bounds), peers, same_pairs)
        peers["STRtree"] = lambda: tree.query(centres, "dwithin", size / 2)
        peers["prepared"] = lambda: filtered(shapely.dwithin, centres, size / 2)
        name = f"Within {size / 2}° of {count:,} points"
        row(name, lambda: plan.in_discs(at, size / 2), peers, same_pairs)

    regions(20_000, 0.1)
    regions(10_000, 1)
    regions(500, 10)

    def singly(size: float) -> None:
        at = RNG.uniform(LOW, HIGH, (300, 2))
        bounds = np.hstack([at - size / 2, at + size / 2])
        boxes = shapely.box(*bounds.T)
        row(
            f"In 300 boxes of {size}°, a call each",
            lambda: [plan.labels_in(it) for it in bounds],
            {"STRtree": lambda: [tree.query(it, "intersects") for it in boxes]},
            lambda a, b: np.mean([x == sorted(y + 1) for x, y in zip(a, b, strict=True)]),
        )

    singly(1)
    singly(10)

    states = list(table.groupby("state").indices.values())
    labels = [(state + 1).astype(np.uint64) for state in states]

    def covered(state: Any) -> Any:
        try:
            return shapely.coverage_union_all(polygons[state])
        except shapely.errors.GEOSException:
            return shapely.union_all(polygons[state])

    row(
        f"Outlines of {len(states)} states",
        lambda: plan.dissolve(labels),
        {
            "union": lambda: [shapely.union_all(polygons[it]) for it in states],
            "coverage union": lambda: [covered(it) for it in states],
        },
        lambda a, b: np.mean(shapely.area(a ^ shapely.make_valid(b)) < 1e-9),
    )


def scattered(count: int) -> Any:
    at = shapely.points(RNG.uniform(LOW, HIGH, (count, 2)))
    return geopandas.GeoDataFrame({"number": range(count)}, geometry=at, crs=4326)


def same_names(ours: Any, theirs: Any) -> float:
    expected = theirs["name"][~theirs.index.duplicated()].reindex(ours.index)
    return float((ours["name"].fillna("") == expected.fillna("")).mean())


def join() -> None:
    table, points = counties(), scattered(1_000_000)
    plan = taut.Map.read(table, properties=True)
    peers: dict[str, Task] = {
        f"sjoin, {test}": lambda test=test: points.sjoin(table, "left", test)  # type: ignore[misc]
        for test in ("intersects", "within")
    }
    row("Join of 1,000,000 points", lambda: plan.join(points), peers, same_names)


def dask() -> None:
    distributed, lazy = map(importlib.import_module, ["distributed", "dask_geopandas"])
    table, points = counties(), scattered(2_000_000)
    local: dict[str, Any] = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "threads_per_worker": 1,
    }
    local["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=2, **local) as cluster,
        distributed.Client(cluster) as client,
        taut.dask.share(taut.Map.read(table, properties=True)) as shared,
    ):
        left = lazy.from_geopandas(points, npartitions=8).persist()
        right = lazy.from_geopandas(table, npartitions=1).persist()
        distributed.wait([left, right])
        client.replicate(right)

        def counts(joined: Any) -> Any:
            return joined["name"].value_counts(split_out=1).compute()

        peers: dict[str, Task] = {
            f"sjoin, {test}": lambda test=test: counts(left.sjoin(right, predicate=test))  # type: ignore[misc]
            for test in ("intersects", "within")
        }

        def all_processes() -> float:
            return float(time.process_time() + sum(client.run(time.process_time).values()))

        for name, clock in {"elapsed": time.perf_counter, "CPU": all_processes}.items():
            row(
                f"Join of 2,000,000 points on two workers, counted by name, {name}",
                lambda: counts(taut.dask.join(shared, left)),
                peers,
                lambda a, b: 1 - a.sub(b, fill_value=0).abs().sum() / b.sum(),
                clock,
            )


def interrupt(name: str, task: Task, most: float = 20) -> None:
    """The longest that a signal waits for its handler, and the time to unwind when that raises."""

    def attempt(seconds: float) -> tuple[list[float], float]:
        moments = [time.thread_time()]

        def handler(_number: int, _frame: object) -> None:
            moments.append(time.thread_time())
            if moments[-1] - moments[0] > seconds:
                signal.setitimer(signal.ITIMER_REAL, 0)
                raise KeyboardInterrupt

        signal.signal(signal.SIGALRM, handler)
        signal.setitimer(signal.ITIMER_REAL, 0.002, 0.002)
        try:
            _kept = task()
            signal.setitimer(signal.ITIMER_REAL, 0)
            return [*moments, time.thread_time()], 0
        except KeyboardInterrupt:
            return moments, time.thread_time() - moments[-1]

    moments, unwinding = attempt(most)
    whole, gaps = moments[-1] - moments[0], np.diff(moments)
    unwinding = unwinding or attempt(0.7 * whole)[1]
    figures = f"{whole:.1f} | {gaps.max() * 1e3:.0f} | {unwinding * 1e3:.0f}"
    print(f"| {name} | {figures} |", flush=True)


def interrupts(size: int = 1_000_000) -> None:
    print("\n| call | s | longest wait, ms | unwinding, ms |\n|---|---|---|---|")
    side = size**0.5 * 2
    corners = RNG.random((size // 4, 1, 2)) * side + RNG.random((size // 4, 4, 2))
    polygons, at = shapely.polygons(corners), RNG.random((10 * size, 2)) * side
    text = shapely.to_geojson(shapely.geometrycollections(polygons))
    sticks = np.stack([corners, np.roll(corners, 1, axis=1)], axis=2).reshape(-1, 2, 2)
    interrupt("from_segments", lambda: taut.Map.from_segments(sticks, split_crossings=True))
    interrupt("read", lambda: taut.Map.read(text))
    plan = taut.Map.read(text)
    snapshot, far = plan.save(), [(-1, -1), (side + 2, side + 2)]
    tasks: dict[str, Task] = {
        "load": lambda: taut.Map.load(snapshot),
        "save": plan.save,
        "check": plan.check,
        "write_faces": plan.write_faces,
        "write_svg": plan.write_svg,
        "label_batch": lambda: plan.label_batch(at),
        "distance_batch": lambda: plan.distance_batch(at[:size], at[-size:], threads=2),
        "route": lambda: plan.route(*far, radius=0.5),
        "route_matrix": lambda: plan.route_matrix(at[:100], at[:100_000]),
        "distance_field": lambda: plan.distance_field(far[0], (2000, 2000)),
        "widest_disc": lambda: plan.widest_disc(at[0], at[1]),
        "prepare": plan.prepare,
        "face_borders": plan.face_borders,
        "in_boxes": lambda: plan.in_boxes([(0, 0, side, side)], "shapes"),
    }
    for name, task in tasks.items():
        interrupt(name, task, 5 if name not in ("load", "check") else 20)

    angles = np.linspace(0, 6, size)
    ring = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    interrupt("Proximity", lambda: taut.Proximity.from_hull(ring))
    chain = np.stack([RNG.random(size), np.arange(size)], axis=1)
    interrupt("Monotone", lambda: taut.Monotone.from_segments(np.stack([chain[1:], chain[:-1]], 1)))
    cloud = RNG.random((size // 7, 3))
    cells = importlib.import_module("scipy.spatial").Delaunay(cloud).simplices
    interrupt("Complex", lambda: taut.Complex.from_tetrahedra(cloud, cells))
    with tempfile.TemporaryDirectory() as folder:
        edges, labels = Path(folder, "edges"), Path(folder, "labels")
        RNG.integers(0, 10 * size, (10 * size, 2), np.uint64).tofile(edges)
        interrupt("components", lambda: taut.external.components(edges, 10 * size, labels, 1 << 27))


def main() -> None:
    parts: dict[str, Task] = {it.__name__: it for it in (overlay, join, dask)}
    parts["interrupts"] = interrupts
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; by default all")
    print("| query | taut, ms | peer, ms | ratio | the peer's way | same answers |")
    print("|---|---|---|---|---|---|")
    for name in parser.parse_args().parts or parts:
        parts[name]()


if __name__ == "__main__":
    main()
