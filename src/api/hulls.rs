//! Sites, their geodesic hulls, and counting them in geodesic triangles.

use super::{FaceId, Map};
use crate::batch::validate;
use crate::error::Result;
use crate::geom::Point;
use crate::hull::{self, Hull, Sites};
use crate::map::Subdivision;
use crate::tree::{collected, push, with_capacity};

/// Names a site. It survives moves and other edits, is never 0, and once removed is an error for good.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct SiteId(pub u64);

fn validated_corners([a, b, c]: [Point; 3]) -> Result<[Point; 3]> {
    let valid = |corner: Point| corner.validated("a corner");
    Ok([valid(a)?, valid(b)?, valid(c)?])
}

impl Map {
    /// Adds a site: a point that obstructs nothing, and that the hull of its face is drawn round.
    /// Equal sites stay distinct. One on an edge or a vertex is in no face for as long as that is there.
    pub fn insert_site(&mut self, at: Point) -> Result<SiteId> {
        let (at, mut id) = (at.validated("the site")?, 0);
        self.change_sites(|sites, map| sites.insert(map, &[at], |new| id = new))?;
        Ok(SiteId(id))
    }

    /// Adds many sites, all or none. It is faster than single calls if they outnumber those there.
    pub fn insert_sites(&mut self, points: &[Point]) -> Result<Vec<SiteId>> {
        validate(points.len(), |index| points[index].validated("the site"))?;
        let points = collected(points.iter().map(|point| point.normalised()))?;
        let mut ids = with_capacity(points.len())?;
        self.change_sites(|sites, map| sites.insert(map, &points, |new| ids.push(SiteId(new))))?;
        Ok(ids)
    }

    /// Removes a site.
    pub fn remove_site(&mut self, site: SiteId) -> Result<()> {
        self.change_sites(|sites, map| sites.remove(map, sites.registry.resolve(site.0)?))
    }

    /// Puts a site somewhere else. It keeps its id.
    pub fn move_site(&mut self, site: SiteId, to: Point) -> Result<()> {
        let to = to.validated("the site")?;
        self.change_sites(|sites, map| sites.relocate(map, sites.registry.resolve(site.0)?, to))
    }

    pub(crate) fn change_sites(
        &mut self,
        change: impl FnOnce(&mut Sites, &Subdivision) -> Result<()>,
    ) -> Result<()> {
        self.admit_sites()?;
        self.edit(|map| map.engine.with_follower(change).expect("the map has sites"))
    }

    /// Where a site is.
    pub fn site_point(&self, site: SiteId) -> Result<Point> {
        let point = |sites: &Sites| Ok(sites.point(sites.registry.resolve(site.0)?));
        self.engine
            .follower()
            .map_or_else(|| point(&Sites::new()?), point)
    }

    /// The number of sites.
    pub fn site_count(&self) -> usize {
        let sites = self.engine.follower::<Sites>();
        sites.map_or(0, |sites| sites.registry.visible_count())
    }

    /// The ids of all sites.
    pub fn sites(&self) -> impl Iterator<Item = SiteId> {
        let registry = self.engine.follower::<Sites>().map(|sites| &sites.registry);
        (registry.into_iter()).flat_map(|it| it.visible_slots().map(|slot| SiteId(it.id(slot))))
    }

    pub(crate) fn hull_of(&self, face: FaceId) -> Result<Hull<'_>> {
        Hull::new(&self.engine, self.face_slot(face)?)
    }

    /// The outline of the geodesic hull of a face's sites: the sites and vertices where it turns,
    /// counter-clockwise from its least site. A hull that is a path runs there and back.
    ///
    /// Like every query of a hull, it refuses a face with holes with
    /// [`Error::FaceHasHoles`](crate::Error::FaceHasHoles).
    pub fn hull(&self, face: FaceId) -> Result<Vec<Point>> {
        self.hull_of(face)?.outline()
    }

    /// The length of a hull's outline. O(1).
    pub fn hull_perimeter(&self, face: FaceId) -> Result<f64> {
        Ok(self.hull_of(face)?.perimeter())
    }

    /// Whether a point is in a hull or on its outline. O(log³ n).
    pub fn hull_contains(&self, face: FaceId, at: Point) -> Result<bool> {
        self.hull_of(face)?.holds(at.validated("the point")?)
    }

    /// The first and the last point of a segment that are in a hull. The segment may touch edges, but
    /// is refused if it crosses one. O(log³ n), and as much again for each vertex on it.
    pub fn hull_stab(&self, face: FaceId, from: Point, to: Point) -> Result<Option<[Point; 2]>> {
        self.hull_of(face)?
            .meet([from.validated("the start")?, to.validated("the end")?])
    }

    /// The sites at which the right and the left tangent from a point end: the shortest paths to them
    /// have the hull between them. `None` if the point is in the hull or outside the face, or the face
    /// has no sites. O(log³ n).
    pub fn hull_tangents(&self, face: FaceId, from: Point) -> Result<Option<[Point; 2]>> {
        self.hull_of(face)?.tangents(from.validated("the point")?)
    }

    /// The number of sites strictly inside the triangle of shortest paths between three points, which
    /// must share a face without holes.
    pub fn count_in_triangle(&self, corners: [Point; 3]) -> Result<usize> {
        hull::count_in_triangle(&self.engine, validated_corners(corners)?)
    }

    /// The sites that [`Map::count_in_triangle`] counts, in no particular order.
    pub fn sites_in_triangle(&self, corners: [Point; 3]) -> Result<Vec<SiteId>> {
        let mut ids = Vec::new();
        hull::sites_in_triangle(&self.engine, validated_corners(corners)?, |id| {
            push(&mut ids, SiteId(id))
        })?;
        Ok(ids)
    }
}
