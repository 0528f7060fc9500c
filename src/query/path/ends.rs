//! The funnels that spread from an end of a query, and joining those of its two ends.

use super::funnel::Funnel;
use super::trail::Trails;
use crate::geodesic::{Forest, Hand, Place, Port, Sight, Spot, after, meet};
use crate::geom::orient;

/// A funnel on a diagonal, with the port that it comes from and the one that it is about to enter.
#[derive(Clone, Copy, Debug)]
pub(super) struct Front {
    pub(super) funnel: Funnel,
    pub(super) from: Port,
    pub(super) into: Port,
}

/// A place, with a vertex narrowed down to one of its corners.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Footing {
    Corner(u32),
    /// Inside a half-edge, on its left.
    Edge(u32),
    Chord(Spot),
    Deltoid(u32),
}

impl Footing {
    /// Every way into a face from a place. Bridges can be crossed, so they make no extra ways.
    pub(crate) fn all(forest: &Forest, place: Place) -> impl Iterator<Item = Footing> + '_ {
        let topology = &forest.topology;
        let (single, vertex) = match place {
            Place::Vertex(vertex) => {
                let isolated = topology.is_isolated(vertex);
                (
                    [
                        isolated.then(|| Footing::Corner(topology.any_leaving(vertex))),
                        None,
                    ],
                    Some(vertex),
                )
            }
            Place::Edge(half) => (
                [
                    Some(Footing::Edge(half)),
                    topology.is_wall(half).then_some(Footing::Edge(half ^ 1)),
                ],
                None,
            ),
            Place::Chord(spot) => ([Some(Footing::Chord(spot)), None], None),
            Place::Deltoid(node) => ([Some(Footing::Deltoid(node)), None], None),
        };
        let corners = vertex
            .into_iter()
            .flat_map(|vertex| topology.walls(vertex).map(Footing::Corner));
        single.into_iter().flatten().chain(corners)
    }

    /// The corner of a footing at a vertex.
    pub(super) fn corner(self) -> u32 {
        match self {
            Footing::Corner(corner) => corner,
            _ => unreachable!("only a vertex has more than two footings"),
        }
    }

    /// The triangle that the footing is in or on.
    pub(crate) fn node(self, forest: &Forest) -> u32 {
        match self {
            Footing::Corner(half) | Footing::Edge(half) => forest.holder(half).0,
            Footing::Chord(Spot { node, .. }) | Footing::Deltoid(node) => node,
        }
    }

    /// The fronts that spread from the footing, where the step `start` is: into both sides of its
    /// diagonal, or out of the three sides of its triangle.
    pub(super) fn fronts(
        self,
        forest: &Forest,
        trails: &mut Trails,
        start: u32,
    ) -> [Option<Front>; 3] {
        let (node, side, position, ends) = match self {
            Footing::Deltoid(node) => return spread(forest, trails, node, start).map(Some),
            Footing::Corner(half) | Footing::Edge(half) => {
                let (node, side) = forest.holder(half);
                (node, side, 0, forest.topology.ends(half))
            }
            Footing::Chord(spot @ Spot { node, side, index }) => (
                node,
                side,
                forest.triangle(node).tails[side] + index,
                forest.spot_ends(spot),
            ),
        };
        let inward = match self {
            Footing::Corner(_) => Funnel::pinched(start, 0),
            _ => {
                let tips = ends.map(|vertex| trails.go_to(forest, start, vertex));
                Funnel {
                    apex: start,
                    tips,
                    stretch: [position, position + 1],
                    is_flat: true,
                }
            }
        };
        let (inside, outside) = (Port::Side { node, side }, forest.beyond(node, side));
        let outward = mirrored(inward, forest.triangle(node).span(side));
        [
            Some(Front {
                funnel: inward,
                from: outside,
                into: inside,
            }),
            Some(Front {
                funnel: outward,
                from: inside,
                into: outside,
            }),
            None,
        ]
    }
}

/// The funnel with left and right exchanged, on a diagonal of `span` edges.
fn mirrored(funnel: Funnel, span: u32) -> Funnel {
    let ([left, right], [from, to]) = (funnel.tips, funnel.stretch);
    Funnel {
        tips: [right, left],
        stretch: [span - to, span - from],
        ..funnel
    }
}

fn sights(forest: &Forest, trails: &Trails, node: u32, step: u32) -> [Sight; 3] {
    [0, 1, 2].map(|cusp| {
        forest
            .triangle(node)
            .sight(cusp, trails[step].point, &forest.chains, forest.points())
    })
}

/// The geodesics from a point to the three cusps part its deltoid into three funnels.
fn spread(forest: &Forest, trails: &mut Trails, node: u32, start: u32) -> [Front; 3] {
    let (triangle, sights) = (forest.triangle(node), sights(forest, trails, node, start));
    let joined = sights.map(|sight| trails.go_to(forest, start, sight.vertex));
    [0, 1, 2].map(|side| {
        // Facing out through a side, its last cusp is on the left.
        let [(left, left_skipped), (right, right_skipped)] =
            [(after(side), Hand::Right), (side, Hand::Left)].map(|(cusp, away)| {
                let onward = triangle
                    .flank(cusp, away)
                    .part(sights[cusp].steps_on(away), 0);
                (
                    trails.follow(forest, joined[cusp], onward),
                    sights[cusp].steps_on(away.other()),
                )
            });
        let first = triangle.tails[after(side)];
        let stretch = [
            first + left_skipped,
            first + triangle.edges[side] - right_skipped,
        ];
        Front {
            funnel: Funnel {
                apex: start,
                tips: [left, right],
                stretch,
                is_flat: false,
            },
            from: Port::Side { node, side },
            into: forest.beyond(node, side),
        }
    })
}

/// Joins two points strictly inside one deltoid: the last step from each that the geodesic takes.
pub(super) fn join_inside(
    forest: &Forest,
    trails: &mut Trails,
    node: u32,
    ends: [u32; 2],
) -> [u32; 2] {
    let sights = ends.map(|end| sights(forest, trails, node, end));
    for side in 0..3 {
        let chain = forest.triangle(node).chain(side);
        for (first, second) in [(0, 1), (1, 0)] {
            // The path touches a chain if one end joins it, heading forwards, before the other leaves it.
            let (joins, leaves) = (sights[first][after(side)], sights[second][side]);
            let (from, to) = (
                chain.edges - joins.steps_on(Hand::Left),
                leaves.steps_on(Hand::Right),
            );
            let [a, b] = [first, second].map(|end| trails[ends[end]].point);
            let inner = to > 0 && from < chain.edges;
            if inner
                && (from < to
                    || (from == to && orient(a, forest.topology.point(joins.vertex), b) <= 0))
            {
                let mut steps = ends;
                let joined = trails.go_to(forest, ends[first], joins.vertex);
                steps[first] = trails.follow(forest, joined, chain.slice(from, to));
                return steps;
            }
        }
    }
    ends
}

/// Joins a funnel with a front that comes the other way on the same diagonal: the last step of each
/// that the geodesic takes.
pub(super) fn join(
    forest: &Forest,
    trails: &mut Trails,
    mut ours: Funnel,
    theirs: Front,
) -> [u32; 2] {
    // Positions are the same on the side that we enter; on the one that we leave they count backwards.
    let (node, side, entering) = match (theirs.from, theirs.into) {
        (Port::Side { node, side }, _) => (node, side, true),
        (_, Port::Side { node, side }) => (node, side, false),
        _ => unreachable!("a diagonal has a triangle on one side"),
    };
    let (span, mut theirs) = (forest.triangle(node).span(side), theirs.funnel);
    let on_side = |position: u32| if entering { position } else { span - position };
    let ([left, right], [their_left, their_right]) = (ours.stretch, mirrored(theirs, span).stretch);

    if right <= their_left || their_right <= left {
        let (hand, from, to) = if right <= their_left {
            (Hand::Right, right, their_left)
        } else {
            (Hand::Left, left, their_right)
        };
        let mut step = ours.tip(hand);
        forest.slices(node, side, on_side(from), on_side(to), &mut |slice| {
            step = trails.follow(forest, step, slice)
        });
        [step, theirs.tip(hand)]
    } else if ours.is_pinched() {
        [
            ours.apex,
            theirs
                .part_towards(trails[ours.apex].point, forest, trails)
                .step,
        ]
    } else if theirs.is_pinched() {
        [
            ours.part_towards(trails[theirs.apex].point, forest, trails)
                .step,
            theirs.apex,
        ]
    } else {
        let (first, mut portal) = (left.max(their_left), [0; 2]);
        forest.slices(
            node,
            side,
            on_side(first),
            on_side(first + 1),
            &mut |slice| portal = forest.chains.edge(slice, 0),
        );
        let (mut near, mut far) = (ours.fan(forest, trails), theirs.fan(forest, trails));
        meet(
            &mut near,
            &mut far,
            portal.map(|vertex| forest.topology.point(vertex)),
        );
        let (near, far) = (near.found(), far.found());
        [
            ours.part_at(near, forest, trails).step,
            theirs.part_at(far, forest, trails).step,
        ]
    }
}
