//! Whether the edges that an edit would leave meet only at their ends. It writes nothing.

use super::plan::{Hub, Rewiring};
use crate::error::{Error, Result};
use crate::geom::{Point, segments_cross};
use crate::locate::Whereabouts;
use crate::map::{Subdivision, Touch};
use crate::sweep::{Meeting, find_meetings};
use crate::topology::edge_of;
use crate::tree::{NONE, collected};

impl Subdivision {
    /// Refuses a chain unless it meets the map and itself only at points of its own that are vertices,
    /// or are to be.
    pub(crate) fn survey_chain(&self, points: &[Point]) -> Result<()> {
        for &point in points {
            if let Whereabouts::Wall(_) = self.whereabouts(point) {
                return Err(Error::Occupied { point });
            }
        }
        refuse_tangle(points)?;
        let mut links = points.windows(2);
        links.try_for_each(|link| self.survey_past([link[0], link[1]], |_| false))
    }

    /// The new edges share the hub, so one that overlapped another would pass through its pivot.
    pub(super) fn survey_rewiring(&self, plan: &Rewiring, edges: &[u32]) -> Result<()> {
        // Not as options, whose unset values an optimiser reads and valgrind then reports.
        let mut gone = [NONE; 2];
        for (slot, vertex) in gone.iter_mut().zip(plan.vertices()) {
            *slot = vertex;
        }
        let leaves = |touch: Touch| match touch {
            Touch::Vertex(vertex) => gone.contains(&vertex),
            Touch::Edge(edge) => edges.binary_search(&edge).is_ok(),
        };
        let is_free = plan.hub == Hub::Stays
            || match self.whereabouts(plan.at) {
                Whereabouts::Vertex(vertex) => leaves(Touch::Vertex(vertex)),
                Whereabouts::Wall(half) => leaves(Touch::Edge(edge_of(half))),
                Whereabouts::FaceOf(_) => true,
            };
        if !is_free {
            return Err(Error::Occupied { point: plan.at });
        }
        let stem = (plan.hub == Hub::SplitsOff).then_some(plan.vertex);
        let mut pivots = plan.spokes.iter().map(|spoke| spoke.pivot).chain(stem);
        pivots
            .try_for_each(|pivot| self.survey_past([self.topology().point(pivot), plan.at], leaves))
    }

    /// Refuses a segment that touches anything between its ends, but for what `leaves`. Neither end
    /// is inside a wall that stays.
    pub(super) fn survey_past(
        &self,
        segment: [Point; 2],
        leaves: impl Fn(Touch) -> bool,
    ) -> Result<()> {
        let topology = self.topology();
        self.touching(segment, |touch| match touch {
            _ if leaves(touch) => Ok(()),
            Touch::Vertex(vertex) => match topology.point(vertex) {
                vertex if segment.contains(&vertex) => Ok(()),
                vertex => Err(Error::ThroughVertex { segment, vertex }),
            },
            Touch::Edge(edge) => match topology.segment(2 * edge) {
                edge if segments_cross(segment, edge) => Err(Error::Crossing { segment, edge }),
                edge if edge.iter().all(|end| segment.contains(end)) => {
                    Err(Error::EdgeExists { edge })
                }
                // It runs along the segment, to a vertex that comes next.
                _ => Ok(()),
            },
        })
    }
}

/// Refuses links that meet anywhere but at their ends, in O(k log k).
fn refuse_tangle(points: &[Point]) -> Result<()> {
    if let Some(link) = points.windows(2).find(|link| link[0] == link[1]) {
        return Err(Error::Loop { vertex: link[0] });
    }
    let ascending = |link: &[Point]| match link[0].precedes(link[1]) {
        true => [link[0], link[1]],
        false => [link[1], link[0]],
    };
    let mut links = collected(points.windows(2).map(ascending))?;
    links.sort_unstable_by_key(|link| link.map(Point::key));
    if let Some(pair) = links.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(Error::EdgeExists { edge: pair[0] });
    }
    refuse_meetings(&links, &[])
}

/// The links are arranged as [`find_meetings`] needs them.
pub(super) fn refuse_meetings(links: &[[Point; 2]], points: &[Point]) -> Result<()> {
    find_meetings(links, points, |meeting| match meeting {
        Meeting::Crossing(pair, _) => {
            let [segment, edge] = pair.map(|link| links[link as usize]);
            Err(Error::Crossing { segment, edge })
        }
        Meeting::Through(link, vertex) => {
            let segment = links[link as usize];
            Err(Error::ThroughVertex { segment, vertex })
        }
        Meeting::Start { .. } => Ok(()),
    })
}
