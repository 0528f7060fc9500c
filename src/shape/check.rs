//! Verifies the shapes' state against their segments and the map.

use super::saved::course_of;
use super::{Owner, Shapes};
use crate::error::{Result, ensure};
use crate::geom::{Point, cell_side, cross_value};
use crate::locate::Whereabouts;
use crate::map::Subdivision;
use crate::topology::{Topology, edge_of};
use crate::tree::push;
use crate::work;

impl Shapes {
    pub(crate) fn check(&self, map: &Subdivision) -> Result<()> {
        self.check_grids()?;
        let cut = self.check_owners(map)?;
        let is_noted = |&(slot, runs): &(u32, u32)| self.records.runs.get(slot) == Some(&runs);
        ensure!(
            cut.iter().all(is_noted) && cut.len() == self.records.runs.iter().count(),
            "the runs of adopted edges are miscounted"
        );
        self.check_layers(map.topology())?;
        self.covers.check(map, self)
    }

    /// Returns the adopted edges that have been cut, each with its number of runs.
    pub(super) fn check_owners(&self, map: &Subdivision) -> Result<Vec<(u32, u32)>> {
        let topology = map.topology();
        let mut entries = 0;
        for (lists, registry) in [
            (&self.edge_owners, &topology.edges),
            (&self.vertex_owners, &topology.vertices),
        ] {
            for (slot, owners) in lists.iter() {
                work::checkpoint()?;
                entries += owners.len();
                ensure!(registry.is_visible(slot), "the free slot {slot} has owners");
                let is_sound = !owners.is_empty() && owners.is_sorted_by(|a, b| a < b);
                ensure!(
                    is_sound,
                    "the owners of slot {slot} are none, or out of order"
                );
            }
        }
        let (courses, mut found, mut cut) = (self.courses(topology)?, 0, Vec::new());
        for slot in 0..self.records.table.len() as u32 {
            ensure!(
                self.records[slot].age < self.next_age,
                "shape {slot} is newer than the newest"
            );
            for (index, segment) in self.segments(slot)? {
                work::checkpoint()?;
                let owner = Owner { shape: slot, index };
                let path = course_of(&courses, owner);
                found += path.len().max(1);
                if segment[0] == segment[1] {
                    self.check_dot(map, owner, segment[0])?;
                } else if let Some(runs) = self.check_path(topology, owner, path)? {
                    push(&mut cut, (slot, runs))?;
                }
            }
        }
        ensure!(
            found == entries,
            "an edge or a vertex has an owner that does not pass there"
        );
        for (vertex, ()) in self.made.iter() {
            work::checkpoint()?;
            ensure!(
                topology.vertices.is_visible(vertex),
                "the free vertex {vertex} is a shape's"
            );
            let is_owned = |half| !self.owners(edge_of(half)).is_empty();
            ensure!(
                topology.walls(vertex).all(is_owned)
                    && self.owners_round(topology, vertex).next().is_some(),
                "the vertex {} is neither the user's nor a shape's",
                topology.point(vertex)
            );
        }
        Ok(cut)
    }

    fn check_dot(&self, map: &Subdivision, owner: Owner, at: Point) -> Result<()> {
        let is_owned = |vertex| self.dots(vertex).binary_search(&owner).is_ok();
        ensure!(
            matches!(map.whereabouts(at), Whereabouts::Vertex(vertex) if is_owned(vertex)),
            "the point {at} has lost its owner"
        );
        Ok(())
    }

    /// A segment must have a monotone path from end to end. That of an adopted edge may have gaps,
    /// and then this returns its number of runs.
    fn check_path(
        &self,
        topology: &Topology,
        owner: Owner,
        path: &[(Owner, u32)],
    ) -> Result<Option<u32>> {
        let segment @ [from, to] = self.segment(owner);
        let mut here = from;
        for point in path.iter().flat_map(|&(_, half)| topology.segment(half)) {
            let between = |a: f64, b: f64, c: f64| (a.min(c)..=a.max(c)).contains(&b);
            ensure!(
                between(here.x, point.x, to.x)
                    && between(here.y, point.y, to.y)
                    && (point == here || is_near(segment, point, self.bends.slack)),
                "the path of {from}-{to} strays at {point}"
            );
            here = point;
        }
        let (mut runs, mut is_cut) = (0, false);
        for run in path.chunk_by(|a, b| topology.target(a.1) == topology.origin(b.1)) {
            runs += 1;
            let ends = [
                topology.origin(run[0].1),
                topology.target(run[run.len() - 1].1),
            ];
            for (vertex, due) in ends.into_iter().zip(segment) {
                let point = topology.point(vertex);
                is_cut |= point != due;
                ensure!(
                    point == due
                        || (self.is_adopted(owner)
                            && !self.made.contains(vertex)
                            && cell_side(segment, point) == 0),
                    "the path of {from}-{to} stops short at {point}"
                );
            }
        }
        ensure!(runs > 0, "the segment {from}-{to} has no path");
        Ok(is_cut.then_some(runs))
    }
}

/// The probes round a new vertex reach twice the slack.
fn is_near([from, to]: [Point; 2], vertex: Point, slack: f64) -> bool {
    let along = to.minus(from);
    cross_value(from, to, from, vertex).abs() <= 2.0 * slack * along.x.abs().max(along.y.abs())
}
