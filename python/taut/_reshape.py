"""Edits of several edges at once."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from ._convert import PointLike, point, points
from ._handle import Handle
from ._library import check, ffi, lib, output, pointer


class Reshape(Handle):
    def insert_chain(self, chain: ArrayLike) -> list[int]:
        """Joins each point to the next, with vertices where there are none, and gives the edges."""
        array = points(chain)
        edges = np.empty(max(len(array) - 1, 0), np.uint64)
        self._edit(lib.taut_map_insert_chain, pointer(array), len(array), pointer(edges))
        return list(edges.tolist())

    def remove_chain(self, edges: Iterable[int]) -> None:
        """Removes edges that follow one another, and the vertices that this isolates between them."""
        ids = list(edges)
        self._edit(lib.taut_map_remove_chain, ids, len(ids))

    def move_vertex(self, vertex: int, to: PointLike) -> None:
        """Moves a vertex with the ends of its edges. Ids and values stay."""
        self._edit(lib.taut_map_move_vertex, vertex, point(to))

    def expand_vertex(self, vertex: int, at: PointLike, edges: Iterable[int]) -> tuple[int, int]:
        """Attaches a vertex that takes over some edges, and gives it and the edge to it."""
        ids, made = list(edges), ffi.new("uint64_t[2]")
        self._edit(lib.taut_map_expand_vertex, vertex, point(at), ids, len(ids), made, made + 1)
        return made[0], made[1]

    def contract_edge(self, edge: int, kept: int, at: PointLike | None = None) -> None:
        """Merges the ends of an edge into `kept`, which moves to `at` if that is given."""
        given = None if at is None else point(at)
        with self._lock.writing():
            to = given or point(output("taut_point", lib.taut_map_vertex_point, self._handle, kept))
            check(lib.taut_map_contract_edge(self._handle, edge, kept, to))
