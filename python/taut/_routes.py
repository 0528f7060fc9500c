"""Routes for a traveller that has a size, heeds layers, and may start or end a little off."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import IntEnum
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict

import numpy as np
from numpy.typing import NDArray

from . import _shapely
from ._convert import POINT, PointLike, Points, one_or_more, point
from ._handle import Handle
from ._library import Call, check, ffi, lib, options, pointer, reporting
from ._queries import Hit, hit_or_none
from ._shapely import Geometry

if TYPE_CHECKING:
    from typing_extensions import Unpack

_MASKS = "walls", "solid", "within"
_ARC = np.dtype([("centre", POINT), ("start", POINT), ("end", POINT), ("angle", np.float64)])


class RouteOptions(TypedDict, total=False):
    """The keywords of every call for routes. `Map.route` describes them."""

    radius: float
    snap: float
    max_length: float
    walls: int
    solid: int
    within: int
    arc_tolerance: float
    threads: int
    memory_limit: int
    progress: Callable[[float], object] | None


class RouteOutcome(IntEnum):
    """Whether there is a route, and if not, why."""

    FOUND = lib.TAUT_ROUTE_FOUND
    START_BLOCKED = lib.TAUT_ROUTE_START_BLOCKED
    GOAL_BLOCKED = lib.TAUT_ROUTE_GOAL_BLOCKED
    NOT_CONNECTED = lib.TAUT_ROUTE_NOT_CONNECTED
    TOO_LONG = lib.TAUT_ROUTE_TOO_LONG


@dataclass(frozen=True, eq=False, kw_only=True, slots=True)
class Route:
    """A route, or the reason that there is none, in which case it is false.

    `points`, of shape (k, 2), go round the outside of each arc and keep the clearance. `length` is
    that of the tangents and arcs themselves, or infinity. `arcs` are records of `centre`, `start`,
    `end` and `angle`, which is in radians and positive to the left. `goal` is the index of the end
    that was reached.
    """

    outcome: RouteOutcome
    length: float
    goal: int | None
    points: NDArray[np.float64]
    arcs: NDArray[np.void]

    def __bool__(self) -> bool:
        return self.outcome == RouteOutcome.FOUND

    def to_shapely(self) -> Geometry:
        """`points` as a Shapely LineString, which is empty if there is no route."""
        return _shapely.path(self.points)


class Preparation(NamedTuple):
    """Whether an index has its hub labels, and the walls that have come and gone since."""

    has_labels: bool
    added_walls: int
    removed_walls: int


class RouteMemory(NamedTuple):
    """The bytes of the meshes that queries have left with a map, and those of its indexes."""

    mesh_bytes: int
    index_bytes: int


@contextmanager
def _settings(given: RouteOptions) -> Iterator[Any]:
    """The C options for some keywords, valid inside the block."""
    settings = options("taut_route_options")
    for name, value in given.items():
        if name not in RouteOptions.__annotations__:
            known = ", ".join(RouteOptions.__annotations__)
            raise TypeError(f"unexpected keyword {name!r}: expected one of {known}")
        # So that `~DOORS` means every other layer, as it does in C.
        if name in _MASKS and isinstance(value, int) and -(1 << 32) <= value < 0:
            value += 1 << 32
        if name != "progress":
            try:
                setattr(settings, name, value)
            except (OverflowError, TypeError) as error:
                raise type(error)(f"`{name}` cannot be {value!r}: {error}") from None
    with reporting(settings, given.get("progress")):
        yield settings


class Routes(Handle):
    """The calls of a map for routes."""

    def route(self, start: PointLike, end: PointLike, **options: Unpack[RouteOptions]) -> Route:
        """The shortest route for a disc. With no options it is the shortest path.

        radius: that of the disc; 0 by default.
        snap: how far a blocked start, or a goal that cannot be reached, may be moved; 0.
        max_length: a longer route counts as none; infinity.
        walls: the mask of layers whose edges block, such as `~DOORS`; all of them.
        solid: the layers whose polygons may not be entered; none.
        within: the layers whose polygons may not be left; 0, for anywhere.
        arc_tolerance: how far `points` may stand off an arc; 0, for a hundredth of the radius.
        threads: the most that `route_matrix` uses; 1.
        memory_limit: the most bytes for the index of `prepare`; 1 GiB.
        progress: told how much is done, from 0 to 1. It cancels by raising.
        """
        return self.route_to_nearest(start, [point(end)], **options)

    def route_to_nearest(
        self, start: PointLike, ends: Points, **options: Unpack[RouteOptions]
    ) -> Route:
        """The shortest of the routes to `ends`, of shape (n, 2). Its `goal` says to which."""
        goals, summary = self._points(ends), ffi.new("taut_route_summary*")
        query = self._handle, point(start), pointer(goals), len(goals)
        # Too little room costs a second search, so the guess is generous.
        count, arc_count = ffi.new("size_t*", 4096), ffi.new("size_t*", 1024)
        status = lib.TAUT_ERR_BUFFER_TOO_SMALL
        with _settings(options) as settings, self._lock.reading():
            while status == lib.TAUT_ERR_BUFFER_TOO_SMALL:
                line, arcs = np.empty(count[0], POINT), np.empty(arc_count[0], _ARC)
                buffers = pointer(line), len(line), count, pointer(arcs), len(arcs), arc_count
                status = lib.taut_map_route_arcs(*query, settings, *buffers, summary)
            check(status)
        return Route(
            outcome=RouteOutcome(summary.outcome),
            length=summary.length,
            goal=summary.goal if summary.outcome == RouteOutcome.FOUND else None,
            points=line[: count[0]].copy(),
            arcs=arcs[: arc_count[0]].copy(),
        )

    def route_lengths(
        self, start: PointLike, ends: Points, **options: Unpack[RouteOptions]
    ) -> NDArray[np.float64]:
        """The length of the route to each of `ends`, or infinity. They share one search."""
        goals = self._points(ends)
        lengths = np.empty(len(goals))
        query = point(start), pointer(goals), len(goals)
        self._fill(lib.taut_map_route_lengths, query, options, lengths)
        return lengths

    def route_matrix(
        self, starts: Points, ends: Points, **options: Unpack[RouteOptions]
    ) -> NDArray[np.float64]:
        """A row of `route_lengths` for each of `starts`."""
        rows, columns = self._points(starts), self._points(ends)
        lengths = np.empty((len(rows), len(columns)))
        query = pointer(rows), len(rows), pointer(columns), len(columns)
        self._fill(lib.taut_map_route_matrix, query, options, lengths)
        return lengths

    def distance_field(
        self,
        sources: Points,
        shape: tuple[int, int],
        *,
        origin: PointLike = (0, 0),
        cell_size: float = 1,
        **options: Unpack[RouteOptions],
    ) -> NDArray[np.float64]:
        """The length of the route from the nearest source to the centre of each cell, or infinity.

        `sources` is one point or an array of them. `shape` is (rows, columns), and rows run upwards
        from the lowest corner `origin`.
        """
        lengths = np.empty(shape)
        self._field(lib.taut_map_distance_field, sources, origin, cell_size, options, lengths)
        return lengths

    def flow_field(
        self,
        sources: Points,
        shape: tuple[int, int],
        *,
        origin: PointLike = (0, 0),
        cell_size: float = 1,
        **options: Unpack[RouteOptions],
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """`distance_field`, and for each cell the point to head for next, or NaN."""
        answers = np.empty(shape), np.empty((*shape, 2))
        self._field(lib.taut_map_flow_field, sources, origin, cell_size, options, *answers)
        return answers

    def cast_disc(
        self, origin: PointLike, direction: PointLike, **options: Unpack[RouteOptions]
    ) -> Hit | None:
        """What stops the disc within `max_length`: `distance` is its move, `point` the contact."""
        ray = point(origin), point(direction)
        with _settings(options) as settings:
            return hit_or_none(self._get("taut_hit", lib.taut_map_cast_disc, *ray, settings))

    def widest_disc(
        self, start: PointLike, end: PointLike, **options: Unpack[RouteOptions]
    ) -> float | None:
        """The greatest radius that has a route, or None if not even a point has one."""
        ends = point(start), point(end)
        with _settings(options) as settings:
            radius = float(self._get("double", lib.taut_map_widest_disc, *ends, settings))
        return None if radius == -math.inf else radius

    def prepare(self, **options: Unpack[RouteOptions]) -> None:
        """Builds an index that speeds up routes with these layers. Edits never make it wrong.

        It has the map to itself, like an edit, so `progress` must not use the map.
        """
        with _settings(options) as settings:
            self._edit(lib.taut_map_prepare, settings)

    def preparation(self, **options: Unpack[RouteOptions]) -> Preparation | None:
        """The state of the index for these layers, if there is one."""
        with _settings(options) as settings:
            state = self._get("taut_preparation", lib.taut_map_preparation, settings)
        walls = state.added_walls, state.removed_walls
        return Preparation(bool(state.has_labels), *walls) if state.is_prepared else None

    def route_memory(self) -> RouteMemory:
        """What the map keeps for routes."""
        sizes = ffi.new("size_t[2]")
        self._ask(lib.taut_map_route_memory, sizes, sizes + 1)
        return RouteMemory(*sizes)

    def release_routes(self) -> None:
        """Frees all that. The next query that needs a mesh makes it again."""
        self._edit(lib.taut_map_release_routes)

    def _fill(
        self, call: Call, query: tuple[Any, ...], given: RouteOptions, *answers: NDArray[Any]
    ) -> None:
        """A long call that writes whole arrays."""
        with _settings(given) as settings:
            self._ask(call, *query, settings, *map(pointer, answers))

    def _field(
        self,
        call: Call,
        sources: Points,
        origin: PointLike,
        cell_size: float,
        given: RouteOptions,
        *answers: NDArray[Any],
    ) -> None:
        """A call on a raster of the shape of its first answer."""
        if answers[0].ndim != 2:
            raise ValueError(f"expected a shape of (rows, columns), got {answers[0].shape}")
        self._check_crs(sources)
        starts = one_or_more(sources)
        height, width = answers[0].shape
        query = pointer(starts), len(starts), width, height, point(origin), cell_size
        self._fill(call, query, given, *answers)
