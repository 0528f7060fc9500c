//! Carries out a rewiring: takes down what moves, and builds it again in the same slots.

use super::FaceEvent;
use super::heirs::Heirs;
use super::plan::{Hub, Rewiring};
use crate::error::Result;
use crate::map::Subdivision;
use crate::topology::{Identity, edge_of};
use crate::tree::{NONE, collected};

/// What users know of a wall, and whether they see it run away from its pivot.
type Memory = (Identity, bool);

impl Subdivision {
    /// `edges` are [`Rewiring::edges`]. Returns the half towards a hub that has split off.
    pub(crate) fn rewire(
        &mut self,
        plan: &Rewiring,
        edges: &[u32],
        mut follow: impl FnMut(FaceEvent) -> Result<()>,
    ) -> Result<Option<u32>> {
        self.survey_rewiring(plan, edges)?;
        let topology = self.topology();
        let memories = collected(plan.spokes.iter().map(|spoke| {
            let edge = edge_of(spoke.half);
            let is_forward = topology.forward_half(edge) == spoke.half;
            (topology.edges.identity(edge), is_forward)
        }))?;
        let mut heirs = Heirs::new(plan)?;
        self.run_edits(edges.len() + 2, |map| {
            for &double in &plan.doubles {
                follow(FaceEvent::Merged(map.disconnect(double)))?;
            }
            heirs.gather(map, plan);
            let vertex = map.topology().vertices.identity(plan.vertex);
            map.take_down(plan, &mut follow)?;
            heirs.drop_leavers(map, plan);
            let link = map.build_up(plan, &memories, &mut follow)?;
            map.forest.topology.vertices.restore(vertex);
            heirs.settle(map, &mut follow)?;
            Ok(link)
        })?
    }

    /// Leaves the slots of the spokes, and that of a vertex that moves, held and out of use.
    fn take_down(
        &mut self,
        plan: &Rewiring,
        follow: &mut impl FnMut(FaceEvent) -> Result<()>,
    ) -> Result<()> {
        let spokes = plan.spokes.iter().map(|spoke| spoke.half);
        for half in spokes.clone() {
            self.forest.topology.edges.hold(edge_of(half));
        }
        if plan.hub == Hub::Moves {
            self.forest.topology.vertices.hold(plan.vertex);
        }
        for half in spokes.clone().chain(plan.contracted.map(|(half, _)| half)) {
            follow(FaceEvent::Merged(self.disconnect(self.dominant_side(half))))?;
        }
        plan.vertices().for_each(|vertex| self.uproot(vertex));
        for half in spokes {
            if self.topology().origin(half) != NONE {
                self.evict(half);
            }
        }
        Ok(())
    }

    fn build_up(
        &mut self,
        plan: &Rewiring,
        memories: &[Memory],
        follow: &mut impl FnMut(FaceEvent) -> Result<()>,
    ) -> Result<Option<u32>> {
        let walls = (plan.spokes.iter()).map(|spoke| (spoke.pivot, edge_of(spoke.half)));
        let link = (plan.hub == Hub::SplitsOff).then(|| {
            let corner = self.open_way(plan.vertex, plan.at);
            self.extend(corner, plan.at)
        });
        if plan.hub == Hub::Moves {
            self.seat_vertex(plan.vertex, plan.at, walls.clone().next());
        }
        let hub = link.map_or(plan.vertex, |half| self.topology().target(half));
        for ((pivot, edge), &(identity, is_forward)) in walls.zip(memories) {
            follow(FaceEvent::Split(self.seat_wall(edge, [pivot, hub])))?;
            self.forest.topology.edges.restore(identity);
            self.set_forward(2 * edge + u32::from(!is_forward));
        }
        self.note_if_isolated(hub);
        Ok(link)
    }
}
