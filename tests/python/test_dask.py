"""Joins and matrices on a cluster of two processes on this machine."""

import gc
import os
import signal
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import dask.array
import dask_geopandas
import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from distributed import Client, LocalCluster

import taut
from taut import Map

AT = np.random.default_rng(1).random((400, 2)) * 12 - 1
SHOPS = geopandas.GeoDataFrame({"n": range(400)}, geometry=shapely.points(AT), crs=27700)


@pytest.fixture(scope="module")
def client() -> Iterator[Client]:
    local = {"host": "127.0.0.1", "dashboard_address": None}
    local["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=2, **local) as cluster, Client(cluster) as it:
        yield it


def plots(kind: type[Map] = Map) -> Map:
    boxes = [shapely.box(x, y, x + 2, y + 2) for x in (0, 3, 6) for y in (0, 3, 6)]
    table = geopandas.GeoDataFrame({"name": [*"abcdefghi"], "size": range(9)}, geometry=boxes)
    return kind.read(table.set_crs(27700), properties=True)


def test_each_input_gives_the_answers_of_one_process() -> None:
    plan, table = plots(), dask_geopandas.from_geopandas(SHOPS, npartitions=3)
    array = dask.array.from_array(AT, chunks=(150, 1))
    with dask.config.set(scheduler="threads"):
        joined = taut.dask.join(plan, table)
        pd.testing.assert_frame_equal(joined.compute(), plan.join(SHOPS))
        assert joined.dtypes.equals(plan.join(SHOPS).dtypes) and joined.crs == SHOPS.crs
        for points in (array, table.geometry):
            found = taut.dask.join(plan, points, columns=["size"]).compute()
            assert found["size"].equals(plan.join(AT)["size"])
        for points in (array, table, table.geometry, AT):
            assert np.array_equal(
                taut.dask.label_batch(plan, points).compute(), plan.label_batch(AT)
            )
        expected = plan.route_matrix(AT, AT[:7], radius=0.1)
        for starts, ends in [(array, AT[:7]), (table, array[:7]), (table, SHOPS[:7])]:
            lengths = taut.dask.route_matrix(plan, starts, ends, radius=0.1)
            assert lengths.shape == (400, 7) and np.array_equal(lengths.compute(), expected)
    with pytest.raises(ValueError, match="to_crs"):
        taut.dask.join(plan, table.set_crs(4326, allow_override=True))


def test_each_worker_loads_the_map_once_and_one_may_die(client: Client, tmp_path: Path) -> None:
    loads, blocks, death = (tmp_path / name for name in ("loads", "blocks", "death"))

    def note(log: Path) -> int:
        with log.open("a") as file:
            file.write(f"{os.getpid()}\n")
        return len(log.read_text().split())

    def opened() -> list[bool]:
        parcels = [it for it in gc.get_objects() if type(it).__name__ == "_Parcel"]
        return [it._map.preparation() is not None for it in parcels if it._map is not None]

    def fatal(points):
        """Kills its worker after some partitions, once."""
        if note(blocks) >= 12:
            try:
                death.touch(exist_ok=False)
                os.kill(os.getpid(), signal.SIGKILL)
            except FileExistsError:
                pass
        time.sleep(0.02)
        return points

    class Logged(Map):
        @classmethod
        def load(cls, snapshot: bytes) -> Map:
            note(loads)
            return Map.load(snapshot)

    plan = plots(Logged)
    shared = taut.dask.share(plan, prepare={})
    table = dask_geopandas.from_geopandas(SHOPS, npartitions=16)
    for _ in range(2):
        pd.testing.assert_frame_equal(taut.dask.join(shared, table).compute(), plan.join(SHOPS))
    assert set(Counter(loads.read_text().split()).values()) == {1}
    assert [True] in client.run(opened).values()

    doomed = table.map_partitions(fatal, meta=table._meta)
    pd.testing.assert_frame_equal(taut.dask.join(shared, doomed).compute(), plan.join(SHOPS))
    blocks.unlink()
    death.unlink()
    client.wait_for_workers(2)
    starts = dask.array.from_array(AT, chunks=(25, 2)).map_blocks(fatal, meta=AT[:0])
    lengths = taut.dask.route_matrix(shared, starts, AT[:9]).compute()
    assert np.array_equal(lengths, plan.route_matrix(AT, AT[:9])) and death.exists()
    assert set(Counter(loads.read_text().split()).values()) == {1}

    shared.close()
    with pytest.raises(ValueError, match="closed"):
        taut.dask.label_batch(shared, AT).compute()
    assert np.array_equal(taut.dask.label_batch(plan, table).compute(), plan.label_batch(AT))
