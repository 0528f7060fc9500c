//! The boundary between the triangles made so far and the rest (Hertel and Mehlhorn 1983).

use super::mesh::Mesh;
use crate::error::Result;
use crate::geom::{Point, orient};
use crate::tree::{Arena, NONE};

/// A vertex with its place.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) point: Point,
    pub(super) vertex: u32,
}

#[derive(Clone, Copy)]
struct Link {
    site: Site,
    /// The half-edge to the link below; unused in the lowest.
    leaving: u32,
    up: u32,
    down: u32,
}

/// The chain that closes the gap between two edges on the left: from the start of the upper edge,
/// forwards to the latest vertex, and back to the start of the lower edge. Both parts are reflex.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    top: u32,
    latest: u32,
    bottom: u32,
}

impl Gap {
    /// Stands for the outside of the frame, which is not triangulated.
    pub(super) const OUTSIDE: Gap = Gap::of(NONE);

    const fn of(link: u32) -> Self {
        Gap {
            top: link,
            latest: link,
            bottom: link,
        }
    }
}

pub(super) struct Front {
    links: Arena<Link>,
    pub(super) mesh: Mesh,
}

impl Front {
    pub(super) fn new(mesh: Mesh) -> Self {
        let links = Arena::default();
        Front { links, mesh }
    }

    #[inline]
    fn link(&mut self, site: Site, leaving: u32, up: u32, down: u32) -> Result<u32> {
        self.links.reserve(1)?;
        Ok(self.links.insert(Link {
            site,
            leaving,
            up,
            down,
        }))
    }

    #[inline]
    fn release(&mut self, link: u32) -> Result<()> {
        self.links.reserve(1)?;
        self.links.release(link);
        Ok(())
    }

    /// The gap between two edges that start at `site`.
    pub(super) fn open(&mut self, site: Site) -> Result<Gap> {
        Ok(Gap::of(self.link(site, NONE, NONE, NONE)?))
    }

    /// The lower edge, whose forward half is `lower`, ends at `site`.
    #[inline]
    pub(super) fn end_lower(&mut self, gap: Gap, lower: u32, site: Site) -> Result<Gap> {
        if gap.top == NONE {
            return Ok(gap);
        }
        let (mut near, mut arriving) = (gap.bottom, lower);
        loop {
            let Link { site: b, up, .. } = self.links[near];
            if up == NONE || orient(self.links[up].site.point, b.point, site.point) <= 0 {
                break;
            }
            let far = self.links[up];
            let diagonal = self.mesh.add_diagonal(far.site.vertex, site.vertex);
            self.mesh
                .set_triangle([far.leaving, arriving, diagonal ^ 1]);
            self.release(near)?;
            (near, arriving) = (up, diagonal);
        }
        let link = self.link(site, NONE, near, NONE)?;
        self.links[near].leaving = arriving;
        self.links[near].down = link;
        Ok(Gap {
            top: gap.top,
            ..Gap::of(link)
        })
    }

    /// The upper edge, whose forward half is `upper`, ends at `site`.
    #[inline]
    pub(super) fn end_upper(&mut self, gap: Gap, upper: u32, site: Site) -> Result<Gap> {
        if gap.top == NONE {
            return Ok(gap);
        }
        let (mut near, mut leaving) = (gap.top, upper ^ 1);
        loop {
            let b = self.links[near];
            if b.down == NONE {
                break;
            }
            let far = self.links[b.down].site;
            if orient(site.point, b.site.point, far.point) <= 0 {
                break;
            }
            let diagonal = self.mesh.add_diagonal(site.vertex, far.vertex);
            self.mesh.set_triangle([leaving, b.leaving, diagonal ^ 1]);
            self.release(near)?;
            (near, leaving) = (b.down, diagonal);
        }
        let link = self.link(site, leaving, NONE, near)?;
        self.links[near].up = link;
        Ok(Gap {
            bottom: gap.bottom,
            ..Gap::of(link)
        })
    }

    /// Both edges end at `site`, which sees the whole chain.
    pub(super) fn close(&mut self, gap: Gap, [lower, upper]: [u32; 2], site: Site) -> Result<()> {
        let (mut near, mut arriving) = (gap.bottom, lower);
        while near != gap.top {
            let up = self.links[near].up;
            let far = self.links[up];
            let side = if up == gap.top {
                upper
            } else {
                self.mesh.add_diagonal(far.site.vertex, site.vertex)
            };
            self.mesh.set_triangle([far.leaving, arriving, side ^ 1]);
            self.release(near)?;
            (near, arriving) = (up, side);
        }
        self.release(near)
    }

    /// Joins `site`, which lies inside the gap, to its latest vertex. Returns the gaps below and above.
    pub(super) fn split(&mut self, gap: Gap, site: Site) -> Result<[Gap; 2]> {
        if gap.top == NONE {
            return Ok([gap; 2]);
        }
        let latest = self.links[gap.latest];
        let diagonal = self.mesh.add_diagonal(latest.site.vertex, site.vertex);
        let copy = self.link(latest.site, latest.leaving, NONE, latest.down)?;
        let mut lower = Gap::of(copy);
        if latest.down != NONE {
            self.links[latest.down].up = copy;
            lower.bottom = gap.bottom;
        }
        let upper = Gap {
            bottom: gap.latest,
            ..gap
        };
        Ok([
            self.end_upper(lower, diagonal, site)?,
            self.end_lower(upper, diagonal, site)?,
        ])
    }

    /// Unites the gaps below and above a vertex that no edge leaves.
    pub(super) fn merge(&mut self, lower: Gap, upper: Gap) -> Result<Gap> {
        if lower.top == NONE {
            return Ok(lower);
        }
        let up = self.links[upper.bottom].up;
        self.links[up].down = lower.top;
        self.links[lower.top].up = up;
        self.release(upper.bottom)?;
        Ok(Gap {
            top: upper.top,
            ..lower
        })
    }
}
