"""Sites, their geodesic hulls, and counting them in geodesic triangles."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ._convert import POINT, PointLike, Points, point
from ._handle import Handle
from ._ids import FaceId, SiteId
from ._library import lib, pointer


class Hulls(Handle):
    def insert_site(self, at: PointLike) -> SiteId:
        """Adds a point that obstructs nothing, and that the hull of its face is drawn round."""
        return SiteId(self._insert(lib.taut_map_insert_site, point(at)))

    def insert_sites(self, places: Points) -> NDArray[np.uint64]:
        """Adds the sites of an array of shape (n, 2), all or none, and gives their ids."""
        array = self._points(places)
        ids = np.empty(len(array), np.uint64)
        self._edit(lib.taut_map_insert_sites, pointer(array), len(array), pointer(ids))
        return ids

    def remove_site(self, site: SiteId) -> None:
        """Removes a site."""
        self._edit(lib.taut_map_remove_site, site)

    def move_site(self, site: SiteId, to: PointLike) -> None:
        """Moves a site, which keeps its id."""
        self._edit(lib.taut_map_move_site, site, point(to))

    @property
    def site_count(self) -> int:
        """The number of sites."""
        return int(self._get("size_t", lib.taut_map_site_count))

    def sites(self) -> list[SiteId]:
        """Every site, in no particular order."""
        return self._ids(lib.taut_map_sites)

    def site_point(self, site: SiteId) -> tuple[float, float]:
        """Where a site is."""
        return point(self._get("taut_point", lib.taut_map_site_point, site))

    def hull(self, face: FaceId) -> NDArray[np.float64]:
        """The counter-clockwise outline of the hull of a face without holes, with shape (k, 2)."""
        return self._list(POINT, lib.taut_map_hull, face)

    def hull_perimeter(self, face: FaceId) -> float:
        """The length of the outline of `hull`."""
        return float(self._get("double", lib.taut_map_hull_perimeter, face))

    def hull_contains(self, face: FaceId, at: PointLike) -> bool:
        """Whether a point is in the hull or on its outline."""
        return bool(self._get("uint32_t", lib.taut_map_hull_contains, face, point(at)))

    def hull_stab(
        self, face: FaceId, start: PointLike, end: PointLike
    ) -> NDArray[np.float64] | None:
        """The first and the last point in the hull of a segment that crosses no edge, if any."""
        ends = self._list(POINT, lib.taut_map_hull_stab, face, point(start), point(end))
        return ends if len(ends) else None

    def hull_tangents(self, face: FaceId, at: PointLike) -> NDArray[np.float64] | None:
        """The sites where the right and the left tangent end, from a point outside the hull."""
        sites = self._list(POINT, lib.taut_map_hull_tangents, face, point(at))
        return sites if len(sites) else None

    def count_in_triangle(self, a: PointLike, b: PointLike, c: PointLike) -> int:
        """The number of sites strictly inside the triangle of shortest paths between the points."""
        return int(self._get("size_t", lib.taut_map_count_in_triangle, *map(point, (a, b, c))))

    def sites_in_triangle(self, a: PointLike, b: PointLike, c: PointLike) -> list[SiteId]:
        """The sites that `count_in_triangle` counts."""
        return self._ids(lib.taut_map_sites_in_triangle, *map(point, (a, b, c)))
