"""Edits of several edges at once."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ._convert import PointLike, Points, point
from ._handle import Handle
from ._ids import EdgeId, VertexId
from ._library import check, ffi, lib, output, pointer


class Reshape(Handle):
    def insert_chain(self, chain: Points) -> list[EdgeId]:
        """Joins each point to the next, with vertices where there are none, and gives the edges."""
        array = self._points(chain)
        edges = np.empty(max(len(array) - 1, 0), np.uint64)
        self._edit(lib.taut_map_insert_chain, pointer(array), len(array), pointer(edges))
        return [*map(EdgeId, edges.tolist())]

    def remove_chain(self, edges: Iterable[EdgeId]) -> None:
        """Removes edges that follow one another, and the vertices that this isolates between them."""
        ids = list(edges)
        self._edit(lib.taut_map_remove_chain, ids, len(ids))

    def move_vertex(self, vertex: VertexId, to: PointLike) -> None:
        """Moves a vertex with the ends of its edges. Ids and values stay."""
        self._edit(lib.taut_map_move_vertex, vertex, point(to))

    def move_vertices(self, vertices: Iterable[VertexId], to: Points) -> None:
        """Moves vertices at once, each to its point in `to`, which is how a wall is dragged.

        Only the places where they and their edges come to lie must be clear. Ids and values stay.
        """
        ids, places = list(vertices), self._points(to)
        if len(ids) != len(places):
            raise ValueError(f"{len(ids)} vertices cannot move to {len(places)} points")
        self._edit(lib.taut_map_move_vertices, ids, pointer(places), len(ids))

    def expand_vertex(
        self, vertex: VertexId, at: PointLike, edges: Iterable[EdgeId]
    ) -> tuple[VertexId, EdgeId]:
        """Attaches a vertex that takes over some edges, and gives it and the edge to it."""
        ids, made = list(edges), ffi.new("uint64_t[2]")
        self._edit(lib.taut_map_expand_vertex, vertex, point(at), ids, len(ids), made, made + 1)
        return made[0], made[1]

    def contract_edge(self, edge: EdgeId, kept: VertexId, at: PointLike | None = None) -> None:
        """Merges the ends of an edge into `kept`, which moves to `at` if that is given."""
        given = None if at is None else point(at)
        with self._lock.writing():
            to = given or point(output("taut_point", lib.taut_map_vertex_point, self._handle, kept))
            check(lib.taut_map_contract_edge(self._handle, edge, kept, to))
