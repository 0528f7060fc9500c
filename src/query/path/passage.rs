//! Carries a funnel through one geodesic triangle, in O(log n) and without changing it.

use super::funnel::{Funnel, Parting};
use super::trail::Trails;
use crate::geodesic::{Forest, Hand, Sight, after, before};

/// A funnel on its way into a triangle.
pub(super) struct Passage<'a> {
    forest: &'a Forest,
    node: u32,
    side: usize,
    funnel: Funnel,
    /// The geodesic to the far cusp, if the funnel opens into the deltoid: where it leaves the funnel,
    /// and where it joins the deltoid's chains, also as a step.
    link: Option<(Parting, Sight, u32)>,
}

/// The side by which a funnel that came in by `entry` leaves to the left or the right.
#[inline(always)]
pub(super) fn exit_side(entry: usize, hand: Hand) -> usize {
    if hand == Hand::Left {
        before(entry)
    } else {
        after(entry)
    }
}

impl<'a> Passage<'a> {
    #[inline(always)]
    pub(super) fn new(
        forest: &'a Forest,
        trails: &mut Trails,
        node: u32,
        side: usize,
        mut funnel: Funnel,
    ) -> Self {
        let triangle = forest.triangle(node);
        let (start, far) = (triangle.tails[side], before(side));
        let [left, right] = funnel.stretch;
        let (chains, points) = (&forest.chains, forest.points());
        let link = (right > start && left < start + triangle.edges[side]).then(|| {
            let at_cusp = Sight {
                hand: Hand::Left,
                steps: 0,
                vertex: triangle.cusps[far],
            };
            let (parting, sight) = if triangle.is_empty() {
                (
                    funnel.part_towards(points[at_cusp.vertex], forest, trails),
                    at_cusp,
                )
            } else if funnel.is_pinched() {
                let sight = triangle.sight_of_base(far, trails[funnel.apex].point, chains, points);
                (
                    Parting {
                        step: funnel.apex,
                        hand: Hand::Left,
                    },
                    sight,
                )
            } else {
                let portal =
                    chains.edge(triangle.chain(side).forwards(), left.saturating_sub(start));
                let mut ours = funnel.fan(forest, trails);
                let sight = triangle.meet(
                    far,
                    &mut ours,
                    [points[portal[0]], points[portal[1]]],
                    chains,
                    points,
                );
                (funnel.part_at(ours.found(), forest, trails), sight)
            };
            (
                parting,
                sight,
                trails.go_to(forest, parting.step, sight.vertex),
            )
        });
        Passage {
            forest,
            node,
            side,
            funnel,
            link,
        }
    }

    /// A step that all geodesics to the side on the left or the right go through.
    #[inline(always)]
    pub(super) fn bottleneck(&self, hand: Hand) -> u32 {
        let lies_left = self.funnel.stretch[1] <= self.forest.triangle(self.node).tails[self.side];
        match self.link {
            Some((parting, ..)) if parting.hand == hand => parting.step,
            None if lies_left != (hand == Hand::Left) => self.funnel.tip(hand),
            _ => self.funnel.apex,
        }
    }

    /// The funnel on the side to the left or the right. Below, *near* is towards the corner that
    /// this side shares with the entry, and positions count from that corner.
    #[inline(always)]
    pub(super) fn leave(&self, trails: &mut Trails, hand: Hand) -> Funnel {
        let Passage {
            forest,
            node,
            side,
            funnel,
            ..
        } = *self;
        let triangle = forest.triangle(node);
        let (exit, far_cusp) = (exit_side(side, hand), before(side));
        let from_near = |[left, right]: [u32; 2], span: u32| match hand {
            Hand::Left => [left, right],
            Hand::Right => [span - right, span - left],
        };
        let [near, far] = from_near(funnel.stretch, triangle.span(side));
        let near_cusp = if hand == Hand::Left {
            side
        } else {
            after(side)
        };
        let (start, entry_edges) = (triangle.tails[near_cusp], triangle.edges[side]);
        // The entry's chain from the near cusp, and the third chain towards the far one.
        let entry = triangle.flank(near_cusp, hand.other());
        let third = triangle.flank(far_cusp, hand).reversed();
        let whole_exit = start + triangle.edges[exit];

        let (apex, near_tip, far_tip, stretch) = if let Some((parting, sight, joined)) = self.link {
            let apex = if parting.hand == hand {
                parting.step
            } else {
                funnel.apex
            };
            let near_tip = trails.follow(
                forest,
                funnel.tip(hand),
                entry.part(near.saturating_sub(start), 0),
            );
            let far_tip = trails.follow(
                forest,
                joined,
                third.part(third.edges() - sight.steps_on(hand), third.edges()),
            );
            (
                apex,
                near_tip,
                far_tip,
                [near.min(start), whole_exit - sight.steps_on(hand.other())],
            )
        } else if far <= start {
            return Funnel {
                stretch: from_near([near, far], triangle.span(exit)),
                ..funnel
            };
        } else {
            let mut apex = funnel.tip(hand);
            let [from, to] = match hand {
                Hand::Left => [near, start + entry_edges],
                Hand::Right => [funnel.stretch[1], triangle.tails[side]],
            };
            forest.slices(node, side, from, to, &mut |slice| {
                apex = trails.follow(forest, apex, slice)
            });
            (
                apex,
                trails.follow(forest, apex, entry.reversed()),
                trails.follow(forest, apex, third),
                [start, whole_exit],
            )
        };
        let stretch = from_near(stretch, triangle.span(exit));
        if stretch[0] == stretch[1] {
            return Funnel::pinched(near_tip, stretch[0]);
        }
        let tips = if hand == Hand::Left {
            [near_tip, far_tip]
        } else {
            [far_tip, near_tip]
        };
        Funnel {
            apex,
            tips,
            stretch,
            is_flat: false,
        }
    }
}
