//! Gives the faces round a rewired hub the ids that they had.
//!
//! A face is known again by the side of a spoke. That misleads only if the spoke has jumped over a
//! path between two pivots, and then it has swung past a wall at one of them. Either it now lies in
//! another face of the map without the spokes, or a cycle has turned inside out. In the second case
//! a face within the box of the edit has changed places with one that reaches out of it.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::FaceEvent;
use super::plan::{Rewiring, Spoke};
use crate::error::Result;
use crate::geom::{Bounds, Point, Ray, cross_value, orient};
use crate::map::Subdivision;
use crate::topology::{Identity, OUTER_FACE, Topology, edge_of, twin};
use crate::tree::with_capacity;

/// The claim of the face on one side of a spoke to the id that was on that side.
struct Claim {
    spoke: Spoke,
    /// The half-edge, as it will be.
    side: u32,
    old: Identity,
    /// The slot of the face, before the edit and then after it.
    face: u32,
    /// Whether the face was within the box; in the end, whether that has changed.
    is_boxed: bool,
    /// How many ids the face claims, or how many faces claim the id, if that is fewer.
    rivals: usize,
    /// Twice the area that the spoke sweeps, as bits, which sort as it does.
    sweep: u64,
}

pub(super) struct Heirs {
    claims: Vec<Claim>,
    /// The box of the edit, if a spoke between two faces swings past a wall.
    doubt: Option<Bounds>,
    settled: FxHashSet<u32>,
}

impl Heirs {
    /// Sets aside all the memory that it needs.
    pub(super) fn new(plan: &Rewiring) -> Result<Self> {
        let (sides, mut settled) = (2 * plan.spokes.len(), FxHashSet::default());
        settled.try_reserve(sides)?;
        Ok(Heirs {
            claims: with_capacity(sides)?,
            doubt: None,
            settled,
        })
    }

    /// Notes the faces before the spokes are taken down.
    pub(super) fn gather(&mut self, map: &Subdivision, plan: &Rewiring) {
        let (topology, mut is_doubtful) = (map.topology(), false);
        for &spoke in &plan.spokes {
            let faces = [spoke.half, twin(spoke.half)].map(|half| map.face(half));
            if faces[0] == faces[1] {
                continue;
            }
            is_doubtful |= may_pass_wall(topology, spoke, [plan.from, plan.at]);
            let sweep = cross_value(spoke.tip, plan.at, spoke.tip, topology.point(spoke.pivot));
            let sides = (2 * edge_of(spoke.half)..).zip(faces);
            self.claims.extend(sides.map(|(side, face)| Claim {
                spoke,
                side,
                old: topology.faces.identity(face),
                face,
                is_boxed: false,
                rivals: 0,
                sweep: sweep.abs().to_bits(),
            }));
        }
        self.claims.retain(|claim| claim.face != OUTER_FACE);
        let ends = |spoke: &Spoke| [topology.point(spoke.pivot), spoke.tip];
        let points = plan.spokes.iter().flat_map(ends);
        self.doubt = is_doubtful.then(|| Bounds::of(points.chain([plan.from, plan.at])));
        self.toggle_boxed(map);
    }

    /// While the spokes are down, drops the claims of those that go to another face.
    pub(super) fn drop_leavers(&mut self, map: &Subdivision, plan: &Rewiring) {
        let face_towards = |pivot: u32, point: Point| {
            let ray = Ray::through(map.topology().point(pivot), point);
            map.face(map.corner_holding(pivot, &ray))
        };
        if self.doubt.is_some() {
            self.claims.retain(|Claim { spoke, .. }| {
                face_towards(spoke.pivot, spoke.tip) == face_towards(spoke.pivot, plan.at)
            });
        }
    }

    /// Moves the new faces to the slots that they claim. Those are all in use again, since as many
    /// faces have split as have merged, and the slot last released is the first to be taken.
    pub(super) fn settle(
        mut self,
        map: &mut Subdivision,
        follow: &mut impl FnMut(FaceEvent) -> Result<()>,
    ) -> Result<()> {
        for claim in &mut self.claims {
            claim.face = map.face(claim.side);
        }
        self.toggle_boxed(map);
        self.claims.retain(|claim| {
            let is_in_use = map.topology().faces.is_visible(claim.old.slot);
            is_in_use && claim.face != OUTER_FACE && !claim.is_boxed
        });
        self.rank_claims();
        for Claim { side, old, .. } in self.claims {
            let face = map.face(side);
            if !self.settled.contains(&face) && self.settled.insert(old.slot) {
                if face != old.slot {
                    map.move_face(face, old.slot);
                    follow(FaceEvent::Swapped([face, old.slot]))?;
                    // The face that gave way may be far from the one whose id is on this slot.
                    map.renew_face(face);
                }
                map.forest.topology.faces.restore(old);
            }
        }
        Ok(())
    }

    fn toggle_boxed(&mut self, map: &Subdivision) {
        let Some(bounds) = self.doubt else { return };
        let topology = map.topology();
        self.claims.sort_unstable_by_key(|claim| claim.face);
        for claims in self.claims.chunk_by_mut(|a, b| a.face == b.face) {
            let mut ring = topology.ring(map.forest.base(claims[0].face));
            if ring.all(|half| bounds.contains(topology.point(topology.origin(half)))) {
                claims.iter_mut().for_each(|claim| claim.is_boxed ^= true);
            }
        }
    }

    /// A loop at the hub that has changed faces makes a false claim, which has rivals on both
    /// sides. So those without go first. The loop lies in the sweep of another spoke, and that
    /// settles a tie.
    fn rank_claims(&mut self) {
        let claims = &mut self.claims;
        claims.sort_unstable_by_key(|claim| (claim.face, claim.old.slot, Reverse(claim.sweep)));
        claims.dedup_by_key(|claim| (claim.face, claim.old.slot));
        for rivals in claims.chunk_by_mut(|a, b| a.face == b.face) {
            let count = rivals.len();
            rivals.iter_mut().for_each(|claim| claim.rivals = count);
        }
        claims.sort_unstable_by_key(|claim| claim.old.slot);
        for rivals in claims.chunk_by_mut(|a, b| a.old.slot == b.old.slot) {
            let count = rivals.len();
            for claim in rivals {
                claim.rivals = claim.rivals.min(count);
            }
        }
        claims.sort_unstable_by_key(|claim| (claim.rivals, Reverse(claim.sweep), claim.side));
    }
}

/// False if a spoke passes no wall at its pivot while its tip goes by way of `via` to `at`.
fn may_pass_wall(topology: &Topology, spoke: Spoke, [via, at]: [Point; 2]) -> bool {
    let (pivot, tip) = (topology.point(spoke.pivot), spoke.tip);
    let turns = [[tip, via], [via, at], [at, tip]].map(|[a, b]| orient(pivot, a, b));
    let is_circled =
        !(turns.contains(&1) && turns.contains(&-1)) && Bounds::of([tip, via, at]).contains(pivot);
    let turn = -turns[2];
    if is_circled || turn == 0 {
        return is_circled;
    }
    let onward = |half: u32| match turn {
        1 => topology.turned_left(half),
        _ => topology.turned_right(half),
    };
    let mut next = onward(spoke.half);
    while !topology.is_wall(next) {
        next = onward(next);
    }
    let end = topology.point(topology.target(next));
    orient(pivot, tip, end) == turn && orient(pivot, end, at) == turn
}
