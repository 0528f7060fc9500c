//! The sweep over the vertices, which also finds edges that meet (Shamos and Hoey 1976).

use super::front::{Front, Gap, Site};
use super::mesh::Mesh;
use super::status::Status;
use crate::error::{Error, Result};
use crate::geom::{Point, orient};
use crate::tree::{NONE, filled};
use crate::work;

/// An edge on the sweep line.
#[derive(Clone, Copy)]
struct Active {
    /// The half-edge that runs with the sweep.
    half: u32,
    from: Point,
    to: Site,
    above: Gap,
}

#[derive(Clone, Copy)]
struct Incidence {
    /// The first of the half-edges that leave the vertex forwards.
    leaving: u32,
    /// The slot of some edge that ends at the vertex, once the sweep has met one.
    arriving: u32,
}

struct Scan<'a> {
    points: &'a [Point],
    incidence: Vec<Incidence>,
    /// For each edge, the next half-edge that leaves its first vertex forwards.
    sibling: Vec<u32>,
    status: Status<Active>,
    front: Front,
    fan: Vec<Active>,
}

/// Triangulates the inside of the frame.
pub(super) fn scan(points: &[Point], edges: &[[u32; 2]]) -> Result<Mesh> {
    let sites = points.iter().zip(0..);
    let mut sites = work::collected(sites.map(|(&point, vertex)| Site { point, vertex }))?;
    work::sort_by_key(&mut sites, |site| site.point.key())?;
    let alone = Incidence {
        leaving: NONE,
        arriving: NONE,
    };
    let mut incidence = filled(points.len(), alone)?;
    let sibling = work::collected(edges.iter().zip(0..).map(|(&[a, b], edge)| {
        let backwards = points[b as usize].precedes(points[a as usize]);
        let first = &mut incidence[if backwards { b } else { a } as usize];
        std::mem::replace(&mut first.leaving, 2 * edge + u32::from(backwards))
    }))?;
    let mut scan = Scan {
        points,
        incidence,
        sibling,
        status: Status::new(),
        front: Front::new(Mesh::new(points.len(), edges)?),
        fan: Vec::new(),
    };
    for site in sites {
        work::checkpoint()?;
        scan.visit(site)?;
    }
    Ok(scan.front.mesh)
}

impl Scan<'_> {
    fn visit(&mut self, site: Site) -> Result<()> {
        let Incidence { leaving, arriving } = self.incidence[site.vertex as usize];
        let (floor, spare, [lower, upper]) = if arriving == NONE {
            let floor = self.floor_of(site.point)?;
            (floor, NONE, self.front.split(self.gap_above(floor), site)?)
        } else {
            let (lowest, gaps) = self.end_edges(arriving, site)?;
            (self.status.below(lowest), lowest, gaps)
        };
        let (gap, highest) = if leaving == NONE {
            if spare != NONE {
                self.status.remove(spare)?;
            }
            (self.front.merge(lower, upper)?, floor)
        } else {
            let highest = self.start_edges(leaving, site, [floor, spare], upper)?;
            self.keep_apart(floor, self.status.above(floor))?;
            (lower, highest)
        };
        if floor != NONE {
            self.status[floor].above = gap;
        }
        self.keep_apart(highest, self.status.above(highest))
    }

    fn gap_above(&self, slot: u32) -> Gap {
        if slot == NONE {
            Gap::OUTSIDE
        } else {
            self.status[slot].above
        }
    }

    /// The edge below a point at which none ends.
    fn floor_of(&self, point: Point) -> Result<u32> {
        let side = |edge: &Active| orient(edge.from, edge.to.point, point);
        let floor = self.status.highest(|edge| side(edge) >= 0);
        if floor != NONE && side(&self.status[floor]) == 0 {
            return Err(self.status[floor].through(point));
        }
        Ok(floor)
    }

    /// Ends the edges round the slot `arriving`. Returns the slot of the lowest, which is left for
    /// reuse, and the gaps below and above them.
    fn end_edges(&mut self, arriving: u32, site: Site) -> Result<(u32, [Gap; 2])> {
        let ends_here =
            |status: &Status<Active>, slot| slot != NONE && status[slot].to.vertex == site.vertex;
        let mut lowest = arriving;
        while ends_here(&self.status, self.status.below(lowest)) {
            lowest = self.status.below(lowest);
        }
        let Active { half, above, .. } = self.status[lowest];
        let below = self.gap_above(self.status.below(lowest));
        let lower = self.front.end_upper(below, half, site)?;
        let (mut half, mut gap) = (half, above);
        while ends_here(&self.status, self.status.above(lowest)) {
            let slot = self.status.above(lowest);
            let edge = self.status[slot];
            self.front.close(gap, [half, edge.half], site)?;
            self.status.remove(slot)?;
            (half, gap) = (edge.half, edge.above);
        }
        Ok((lowest, [lower, self.front.end_lower(gap, half, site)?]))
    }

    /// Puts the edges listed from `half` on above `floor`, the first in the slot `spare` if there
    /// is one. Returns the slot of the highest.
    fn start_edges(
        &mut self,
        mut half: u32,
        site: Site,
        [floor, spare]: [u32; 2],
        above: Gap,
    ) -> Result<u32> {
        self.fan.clear();
        while half != NONE {
            let vertex = self.front.mesh.origin(half ^ 1);
            let point = self.points[vertex as usize];
            self.fan.try_reserve(1)?;
            self.fan.push(Active {
                half,
                from: site.point,
                to: Site { point, vertex },
                above,
            });
            half = self.sibling[half as usize / 2];
        }
        self.fan
            .sort_unstable_by(|a, b| orient(site.point, b.to.point, a.to.point).cmp(&0));
        let mut below = floor;
        for i in 0..self.fan.len() {
            let edge = self.fan[i];
            let slot = if i == 0 && spare != NONE {
                self.status[spare] = edge;
                spare
            } else {
                self.status.insert_above(below, edge)?
            };
            self.incidence[edge.to.vertex as usize].arriving = slot;
            if i > 0 {
                self.keep_apart(below, slot)?;
                self.status[below].above = self.front.open(site)?;
            }
            below = slot;
        }
        Ok(below)
    }

    /// Refuses two neighbours unless they are still in order where the first of them ends.
    #[inline]
    fn keep_apart(&self, lower: u32, upper: u32) -> Result<()> {
        if lower == NONE || upper == NONE {
            return Ok(());
        }
        let (lower, upper) = (&self.status[lower], &self.status[upper]);
        if lower.to.vertex == upper.to.vertex {
            return Ok(());
        }
        let (short, long, wanted) = if lower.to.point.precedes(upper.to.point) {
            (lower, upper, -1)
        } else {
            (upper, lower, 1)
        };
        match orient(long.from, long.to.point, short.to.point) {
            side if side == wanted => Ok(()),
            0 => Err(long.through(short.to.point)),
            _ => Err(Error::Crossing {
                segment: [short.from, short.to.point],
                edge: [long.from, long.to.point],
            }),
        }
    }
}

impl Active {
    fn through(&self, vertex: Point) -> Error {
        let segment = [self.from, self.to.point];
        Error::ThroughVertex { segment, vertex }
    }
}
