"""Joins, labels and distance matrices on Dask, a partition at a time.

Each call gives a lazy Dask collection. It takes what `share` made of a map, or else a `Map`, which
then travels with that one computation.
"""

from __future__ import annotations

import pickle
import sys
import threading
import uuid
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from . import _convert, _geo
from ._library import Error
from ._map import Map
from ._routes import RouteOptions
from ._shapely import optional

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

__all__ = ["Shared", "join", "label_batch", "route_matrix", "share"]

# A Dask array, or a GeoSeries or GeoDataFrame of dask-geopandas.
Collection: TypeAlias = Any


class _Parcel:
    """A map on its travels. The first task that needs it in a process opens it."""

    def __init__(self, pickled: bytes, prepare: RouteOptions | None) -> None:
        self._pickled, self._prepare = pickled, prepare
        self._lock = threading.Lock()
        self._map: Map | None = None
        self._properties: _geo.Table = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _Parcel, (self._pickled, self._prepare)

    def __sizeof__(self) -> int:
        return len(self._pickled)

    def map(self) -> Map:
        with self._lock:
            if self._map is None:
                opened: Map = pickle.loads(self._pickled)
                if self._prepare is not None:
                    opened.prepare(**self._prepare)
                self._map = opened
            return self._map

    def properties(self) -> _geo.Table:
        opened = self.map()
        with self._lock:
            if self._properties is None:
                self._properties = opened.property_table()
                # Pandas builds the hash table of an index on first use, and without a lock.
                self._properties.index.get_indexer(self._properties.index[:1])
            return self._properties


class Shared:
    """A map as it was when `share` was called. In a `with` statement, it is closed at the end."""

    def __init__(self, map: Map, prepare: RouteOptions | None = None, client: Any = None) -> None:
        with map._lock.reading():
            parcel, self._crs = _Parcel(optional("cloudpickle").dumps(map), prepare), map.crs
            try:
                self._columns = map.property_table().iloc[:0]
            except (Error, ImportError) as refusal:
                # Only a join needs them.
                self._columns = refusal
        self._name, self._client = f"taut-map-{uuid.uuid4().hex}", client
        self._ticket: Any = self._name
        if client is None:
            self._ticket = optional("dask").delayed(parcel, name=self._name)
            return
        # Dask drops spare copies of a task's result, and scattered data dies with its workers. A
        # plugin stays on each worker, and the scheduler sends it to those that join later.
        kind = type("TautMap", (optional("distributed").WorkerPlugin,), {})
        plugin = kind()
        plugin.parcel = parcel
        client.register_plugin(plugin, name=self._name)

    def close(self) -> None:
        """Frees the cluster's copies. What has not been computed with them by then cannot be."""
        client, self._client = self._client, None
        if client is not None and client.status == "running":
            client.unregister_worker_plugin(self._name)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def _check_crs(self, values: Any) -> None:
        if (crs := getattr(values, "crs", None)) is not None:
            _geo.check_crs(self._crs, crs)


def share(map: Map, *, client: Any = None, prepare: RouteOptions | None = None) -> Shared:
    """Sends a map once to each worker of a cluster, and to each that joins it later.

    They keep it until it is closed. `client` is by default the current one; if there is none, the
    map stays in this process. With `prepare`, each worker calls `Map.prepare` with those keywords,
    since an index does not travel with its map.
    """
    if client is None and "distributed" in sys.modules:
        with suppress(ValueError):
            client = optional("distributed").get_client()
    return Shared(map, prepare, client)


def _claim(ticket: _Parcel | str) -> _Parcel:
    if isinstance(ticket, _Parcel):
        return ticket
    plugin = optional("distributed").get_worker().plugins.get(ticket)
    if plugin is None:
        raise ValueError("the shared map has been closed, or was sent to another cluster")
    return cast(_Parcel, plugin.parcel)


def join(
    map: Map | Shared,
    points: Collection,
    *,
    columns: Sequence[str] | None = None,
    suffix: str = "_right",
) -> Collection:
    """`Map.join` for each partition of a dask-geopandas table, or of an array of shape (n, 2)."""
    shared = _shared(map, points)
    if isinstance(shared._columns, Exception):
        raise shared._columns
    if not hasattr(points, "map_partitions"):
        frames = optional("dask.dataframe")
        table = frames.from_dask_array(_rows(points), columns=["x", "y"])
        return join(shared, table, columns=columns, suffix=suffix)
    meta = _geo.join(Map(), shared._columns, points._meta, columns, suffix, 1)
    return points.map_partitions(
        _join, shared._ticket, columns, suffix, meta=meta, enforce_metadata=False
    )


def label_batch(map: Map | Shared, points: Collection) -> Collection:
    """`Map.label_batch` for an array of shape (n, 2) or a dask-geopandas table, as a Dask array."""
    ticket, meta = _shared(map, points)._ticket, np.empty(0, np.uint64)
    return _rows(points).map_blocks(_labels, ticket, drop_axis=1, meta=meta)


def route_matrix(
    map: Map | Shared, starts: Collection, ends: Any, **options: Unpack[RouteOptions]
) -> Collection:
    """`Map.route_matrix` as a Dask array, with a block of rows for each partition of `starts`.

    A row is one search, so every block has all of `ends`, which may be lazy or not.
    """
    shared, dask = _shared(map, starts), optional("dask")
    shared._check_crs(ends)
    rows, goals = _rows(starts), _rows(ends)
    whole = goals.rechunk(-1) if goals.npartitions > 1 else goals
    chunks, meta = (rows.chunks[0], whole.chunks[0]), np.empty((0, 0))
    given = dask.delayed(whole), shared._ticket
    return rows.map_blocks(_lengths, *given, options=options, chunks=chunks, meta=meta)


def _shared(map: Map | Shared, points: Collection) -> Shared:
    shared = map if isinstance(map, Shared) else Shared(map)
    shared._check_crs(points)
    return shared


def _rows(points: Any) -> Collection:
    """Any points as a Dask array of shape (n, 2), whose blocks are whole rows."""
    arrays = optional("dask.array")
    if hasattr(points, "map_partitions"):
        sizes = points.map_partitions(len).compute()
        blocks = map(optional("dask").delayed(_convert.points), points.to_delayed())
        pairs = zip(blocks, sizes, strict=True)
        return arrays.concatenate([arrays.from_delayed(it, (n, 2), float) for it, n in pairs])
    if not isinstance(points, arrays.Array):
        return arrays.from_array(_convert.points(points), chunks=-1)
    if points.ndim != 2 or points.shape[1] != 2:
        raise ValueError(f"expected an array of shape (n, 2), got {points.shape}")
    known = points.compute_chunk_sizes() if np.isnan(points.shape[0]) else points
    return known.rechunk({1: -1})


def _join(
    points: Any, ticket: _Parcel | str, columns: Sequence[str] | None, suffix: str
) -> _geo.Table:
    parcel = _claim(ticket)
    return _geo.join(parcel.map(), parcel.properties(), points, columns, suffix, 1)


def _labels(points: NDArray[Any], ticket: _Parcel | str) -> NDArray[np.uint64]:
    return _claim(ticket).map().label_batch(points)


def _lengths(
    starts: NDArray[Any], ends: NDArray[Any], ticket: _Parcel | str, options: RouteOptions
) -> NDArray[np.float64]:
    return _claim(ticket).map().route_matrix(starts, ends, **options)
