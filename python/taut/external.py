"""Files larger than memory: contacts and nets of horizontal and vertical wires, and graphs.

Each call reads one file of little-endian 8-byte numbers, as `ndarray.tofile` writes them, and
writes another, within `memory_bytes`, which is at least 4 MiB. The output appears whole or not at
all. The scratch file goes in `scratch_folder`, by default that of the output. `progress` is told
how much is done, from 0 to 1, and cancels by raising.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._library import Call, ffi, lib, options, output, reporting

__all__ = ["END_OF_LIST", "Report", "intersections", "nets"]
__all__ += ["components", "euler_tour", "list_ranks", "spanning_forest"]

END_OF_LIST = 2**64 - 1

_Path = str | bytes | os.PathLike[str] | os.PathLike[bytes]
_Progress = Callable[[float], object]


@dataclass(frozen=True)
class Report:
    """The count that a call gives, of pairs, nets and so on, and the transfers that it took."""

    count: int
    block_bytes: int
    blocks_read: int
    blocks_written: int
    scratch_bytes: int


def _path(path: _Path) -> Any:
    name = os.fsencode(path)
    if b"\0" in name:
        raise ValueError(f"{path!r} holds a NUL character")
    return ffi.new("char[]", name)


def _run(call: Call, folder: _Path | None, progress: _Progress | None, *arguments: Any) -> Report:
    settings = options("taut_external_options")
    settings.scratch_folder = _folder = ffi.NULL if folder is None else _path(folder)
    settings.stats = stats = ffi.new("taut_external_stats*")
    with reporting(settings, progress):
        count = output("uint64_t", call, *arguments, settings)
    blocks = stats.blocks_read, stats.blocks_written
    return Report(count, stats.block_bytes, *blocks, stats.scratch_bytes)


def intersections(
    segments: _Path,
    pairs: _Path,
    memory_bytes: int,
    *,
    scratch_folder: _Path | None = None,
    progress: _Progress | None = None,
) -> Report:
    """Finds every horizontal and vertical segment that touch or cross, and counts the pairs.

    In: x1 y1 x2 y2 as float64. Out: two uint64 segment numbers a pair, the horizontal one first.
    A segment of no length is horizontal.
    """
    arguments = _path(segments), _path(pairs), memory_bytes
    return _run(lib.taut_external_intersections, scratch_folder, progress, *arguments)


def nets(
    segments: _Path,
    labels: _Path,
    memory_bytes: int,
    *,
    scratch_folder: _Path | None = None,
    progress: _Progress | None = None,
) -> Report:
    """Numbers the nets, the sets of segments that touch, cross or overlap, and counts them.

    In: as for `intersections`. Out: a uint64 for each segment, from 0 in order of appearance.
    """
    arguments = _path(segments), _path(labels), memory_bytes
    return _run(lib.taut_external_nets, scratch_folder, progress, *arguments)


def list_ranks(
    successors: _Path,
    ranks: _Path,
    memory_bytes: int,
    *,
    scratch_folder: _Path | None = None,
    progress: _Progress | None = None,
) -> Report:
    """Finds how many links each node is from the end of its list, and counts the lists.

    In: for each node, the uint64 number of the next, or END_OF_LIST. Out: a uint64 for each node.
    """
    arguments = _path(successors), _path(ranks), memory_bytes
    return _run(lib.taut_external_list_ranks, scratch_folder, progress, *arguments)


def euler_tour(
    edges: _Path,
    root: int,
    tour: _Path,
    memory_bytes: int,
    *,
    scratch_folder: _Path | None = None,
    progress: _Progress | None = None,
) -> Report:
    """Walks round a tree from `root` and back, along each edge twice, and counts the stops.

    In: two uint64 vertices an edge. Out: the 2E + 1 vertices of the walk.
    """
    arguments = _path(edges), root, _path(tour), memory_bytes
    return _run(lib.taut_external_euler_tour, scratch_folder, progress, *arguments)


def components(
    edges: _Path,
    vertices: int,
    labels: _Path,
    memory_bytes: int,
    *,
    scratch_folder: _Path | None = None,
    progress: _Progress | None = None,
) -> Report:
    """Numbers the connected components of a graph, and counts them.

    In: two uint64 below `vertices` an edge. Out: a uint64 for each vertex, from 0 in order of
    appearance.
    """
    arguments = _path(edges), vertices, _path(labels), memory_bytes
    return _run(lib.taut_external_components, scratch_folder, progress, *arguments)


def spanning_forest(
    edges: _Path,
    vertices: int,
    forest: _Path,
    memory_bytes: int,
    *,
    scratch_folder: _Path | None = None,
    progress: _Progress | None = None,
) -> Report:
    """Finds a minimum spanning forest, and counts its edges.

    In: two uint64 below `vertices` and a float64 weight an edge. Out: the uint64 numbers of the
    forest's edges, ascending.
    """
    arguments = _path(edges), vertices, _path(forest), memory_bytes
    return _run(lib.taut_external_spanning_forest, scratch_folder, progress, *arguments)
