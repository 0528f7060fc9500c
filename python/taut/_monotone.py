"""Monotone subdivisions."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._convert import PointLike, Points, point, points
from ._handle import Handle
from ._ids import AnyFace, AnyId, EdgeId, FaceId, VertexId
from ._library import Call, ffi, lib, options, pointer
from ._queries import _LOCATION, Kind, Location


class Monotone(Handle):
    """A subdivision into monotone faces, for point location alone and the cheapest edits.

    Every vertex but the lowest has an edge down, and every vertex but the highest an edge up. Of
    two points at one height the left is the lower. An edit does not see whether it crosses a
    distant edge; `check` does. Ids, errors and threads are as for a `Map`.
    """

    _TYPE = "taut_monotone"

    def __init__(self, at: PointLike = (0, 0)) -> None:
        """A subdivision of one vertex."""
        self._own(lib.taut_monotone_from_segments, [point(at)] * 2, 1)

    @classmethod
    def from_segments(cls, segments: Points) -> Monotone:
        """Loads an array of shape (n, 2, 2), or the segments of Shapely geometries."""
        ends = points(segments, 2)
        return cls._create(lib.taut_monotone_from_segments, pointer(ends), len(ends))

    def __repr__(self) -> str:
        return f"<taut.Monotone of {self.edge_count} edges, {self.face_count} faces>"

    def check(self) -> None:
        """The full check that edits cannot afford."""
        self._ask(lib.taut_monotone_check)

    def locate(self, at: PointLike) -> Location:
        """The vertex, edge or face at a point."""
        found = self._get("taut_location", lib.taut_monotone_locate, point(at))
        return Location(Kind(found.kind), found.id)

    def locate_batch(self, at: Points, *, threads: int = 1) -> NDArray[np.void]:
        """`locate` for an array of shape (n, 2), as records with the fields of a `Location`."""
        queries, settings = points(at), options("taut_batch_options")
        settings.threads = threads
        found = np.zeros(len(queries), _LOCATION)
        call = lib.taut_monotone_locate_batch
        self._ask(call, pointer(queries), len(queries), settings, pointer(found))
        return found

    def insert_edge(self, start: VertexId, end: VertexId, *, face: AnyFace = 0) -> EdgeId:
        """Joins two vertices of one face, which need not be named."""
        return EdgeId(self._insert(lib.taut_monotone_insert_edge, face, start, end))

    def remove_edge(self, edge: EdgeId) -> None:
        """Removes an edge whose lower end has another edge up, and its upper end another down."""
        self._edit(lib.taut_monotone_remove_edge, edge)

    def insert_chain(
        self, start: VertexId, end: VertexId, through: Points, *, face: AnyFace = 0
    ) -> list[EdgeId]:
        """Joins two vertices by way of new ones that rise or fall, and gives the edges in order."""
        inner = points(through)
        edges = ffi.new("taut_edge[]", len(inner) + 1)
        call = lib.taut_monotone_insert_chain
        self._edit(call, face, start, end, pointer(inner), len(inner), edges)
        return list(edges)

    def remove_chain(self, edges: Iterable[EdgeId]) -> None:
        """Removes edges that follow one another, and the vertices between them."""
        chain = list(edges)
        self._edit(lib.taut_monotone_remove_chain, chain, len(chain))

    def expand_vertex(
        self,
        vertex: VertexId,
        at: PointLike,
        first: EdgeId | Literal[0] = 0,
        last: EdgeId | Literal[0] = 0,
    ) -> tuple[VertexId, EdgeId]:
        """Gives a new vertex, and the edge to it from `vertex`.

        The edges of `vertex` from `first` counter-clockwise to `last` go to the new one.
        """
        ids = ffi.new("uint64_t[2]")
        self._edit(lib.taut_monotone_expand_vertex, vertex, point(at), first, last, ids, ids + 1)
        return ids[0], ids[1]

    def contract_edge(self, edge: EdgeId, kept: VertexId, at: PointLike | None = None) -> None:
        """Merges the ends of an edge into `kept`, which stays where it is or goes to `at`."""
        place = self.vertex_point(kept) if at is None else point(at)
        self._edit(lib.taut_monotone_contract_edge, edge, kept, place)

    def move_vertex(self, vertex: VertexId, to: PointLike) -> None:
        """Moves a vertex, whose edges must keep their directions and their order."""
        self._edit(lib.taut_monotone_move_vertex, vertex, point(to))

    @property
    def vertex_count(self) -> int:
        """The number of vertices."""
        return int(self._get("size_t", lib.taut_monotone_vertex_count))

    @property
    def edge_count(self) -> int:
        """The number of edges."""
        return int(self._get("size_t", lib.taut_monotone_edge_count))

    @property
    def face_count(self) -> int:
        """The number of faces. The unbounded one counts too."""
        return int(self._get("size_t", lib.taut_monotone_face_count))

    @property
    def outer_face(self) -> FaceId:
        """The unbounded face."""
        return FaceId(self._get("taut_face", lib.taut_monotone_outer_face))

    def vertices(self) -> list[VertexId]:
        """Every vertex, in no particular order."""
        return self._ids(lib.taut_monotone_vertices)

    def edges(self) -> list[EdgeId]:
        """Every edge, in no particular order."""
        return self._ids(lib.taut_monotone_edges)

    def faces(self) -> list[FaceId]:
        """Every face, the unbounded one included, in no particular order."""
        return self._ids(lib.taut_monotone_faces)

    def vertex_point(self, vertex: VertexId) -> tuple[float, float]:
        """Where a vertex is."""
        return point(self._get("taut_point", lib.taut_monotone_vertex_point, vertex))

    def vertex_edges(self, vertex: VertexId) -> list[EdgeId]:
        """The edges at a vertex, counter-clockwise from the leftmost one down."""
        return self._ids(lib.taut_monotone_vertex_edges, vertex)

    def edge_ends(self, edge: EdgeId) -> tuple[VertexId, VertexId]:
        """The lower and the upper end of an edge."""
        return self._both(lib.taut_monotone_edge_ends, edge)

    def edge_faces(self, edge: EdgeId) -> tuple[FaceId, FaceId]:
        """The faces to the left and right of an edge, looking up."""
        return self._both(lib.taut_monotone_edge_faces, edge)

    def face_ring(self, face: FaceId) -> list[VertexId]:
        """The vertices round a face, which is on their left, from the lowest."""
        return self._ids(lib.taut_monotone_face_ring, face)

    def _both(self, call: Call, edge: EdgeId) -> tuple[AnyId, AnyId]:
        first: Any = ffi.new("uint64_t*")
        second = self._get("uint64_t", call, edge, first)
        return first[0], second
