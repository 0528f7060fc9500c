//! Verifies the shapes' state against their segments and the map.

use super::Shapes;
use crate::error::{Result, ensure};
use crate::geom::{Point, cross_value};
use crate::map::Subdivision;
use crate::topology::edge_of;

impl Shapes {
    pub(crate) fn check(&self, map: &Subdivision) -> Result<()> {
        self.check_owners(map)?;
        self.check_layers(map.topology())?;
        self.covers.check(map, self)
    }

    pub(super) fn check_owners(&self, map: &Subdivision) -> Result<()> {
        let topology = map.topology();
        let mut entries = 0;
        for (lists, registry) in [
            (&self.edge_owners, &topology.edges),
            (&self.vertex_owners, &topology.vertices),
        ] {
            for (slot, owners) in lists.iter() {
                entries += owners.len();
                ensure!(registry.is_visible(slot), "the free slot {slot} has owners");
                let is_sound = !owners.is_empty() && owners.is_sorted_by(|a, b| a < b);
                ensure!(
                    is_sound,
                    "the owners of slot {slot} are none, or out of order"
                );
            }
        }
        let mut found = 0;
        for slot in 0..self.records.table.len() as u32 {
            ensure!(
                self.records[slot].age < self.next_age,
                "shape {slot} is newer than the newest"
            );
            found += self.check_paths(map, slot)?;
        }
        ensure!(
            found == entries,
            "an edge or a vertex has an owner that does not pass there"
        );
        for (vertex, ()) in self.made.iter() {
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
        Ok(())
    }

    /// Each segment must have a monotone path from end to end. Returns how many edges and vertices
    /// name the record as an owner on the way.
    fn check_paths(&self, map: &Subdivision, slot: u32) -> Result<usize> {
        let topology = map.topology();
        let (mut segments, mut found) = (self.shape(slot).segments(), 0);
        let (mut here, mut segment) = (Point::default(), [Point::default(); 2]);
        self.walk(map, slot, |owner, vertex, half| {
            let before = std::mem::replace(&mut here, topology.point(vertex));
            if half.is_none() {
                ensure!(before == segment[1], "a path stops short of {}", segment[1]);
                segment = segments.next().map_or(segment, |(_, ends)| ends);
                ensure!(
                    here == segment[0],
                    "a shape has no vertex at {}",
                    segment[0]
                );
                if segment[0] == segment[1] {
                    ensure!(
                        self.dots(vertex).contains(&owner),
                        "the point {here} has lost its owner"
                    );
                    found += 1;
                }
                return Ok(());
            }
            let between = |a: f64, b: f64, c: f64| (a.min(c)..=a.max(c)).contains(&b);
            ensure!(
                between(before.x, here.x, segment[1].x)
                    && between(before.y, here.y, segment[1].y)
                    && is_near(segment, here, self.slack),
                "the path of {}-{} strays at {here}",
                segment[0],
                segment[1]
            );
            found += 1;
            Ok(())
        })?;
        ensure!(here == segment[1], "a path stops short of {}", segment[1]);
        Ok(found)
    }
}

/// The probes round a new vertex reach twice the slack.
fn is_near([from, to]: [Point; 2], vertex: Point, slack: f64) -> bool {
    let along = to.minus(from);
    cross_value(from, to, from, vertex).abs() <= 2.0 * slack * along.x.abs().max(along.y.abs())
}
