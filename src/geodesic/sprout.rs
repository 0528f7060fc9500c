//! Growing and pruning an edge with a free end, in O(log² n).
//!
//! The paper shoots a ray and cuts along it, through a constructed point. Here rotations make a
//! triangle of the edge's stem and two *backstop* corners, whose deltoid holds the whole edge. That
//! triangle is split in three round the tip, and no other notices.

use super::chain::{Chain, Chains};
use super::fan::Hand;
use super::forest::Forest;
use super::node::{Link, Node};
use super::triangle::Triangle;
use crate::topology::{Points, edge_of, twin};

/// The triangle `(stem, p, q)` split round the tip.
struct Trio {
    /// `(q, stem, tip)`
    arriving: Triangle,
    /// `(q, tip, p)`
    middle: Triangle,
    /// `(tip, stem, p)`
    leaving: Triangle,
}

impl Trio {
    fn split(whole: &Triangle, tip: u32, chains: &mut Chains, points: &Points) -> Trio {
        let [p, q] = [1, 2].map(|cusp| whole.sight(cusp, points[tip], chains, points));
        let [stem_p, base, q_stem] = [0, 1, 2].map(|side| whole.chain(side));
        let mut cut = |chain: Chain, at: u32| chains.split(chain, at, at);
        let [from_stem, to_p] = cut(stem_p, stem_p.edges - p.steps_on(Hand::Left));
        let [base_head, to_q] = cut(base, base.edges - q.steps_on(Hand::Left));
        let [from_p, base] = cut(base_head, p.steps_on(Hand::Right));
        let [from_q, to_stem] = cut(q_stem, q.steps_on(Hand::Right));
        let (stem, [_, p_tail, q_tail], edge) = (whole.cusps[0], whole.tails, Chain::edge);
        let mut join = |head: Chain, rest: Chain| chains.join(head, rest, points);
        Trio {
            arriving: Triangle::new(
                [q_tail + from_q.edges, 0, 0],
                [to_stem, edge(stem, tip), join(edge(tip, q.vertex), to_q)],
            ),
            middle: Triangle::new(
                [q_tail + to_q.edges, 0, p_tail + from_p.edges],
                [
                    join(from_q, edge(q.vertex, tip)),
                    join(edge(tip, p.vertex), to_p),
                    base,
                ],
            ),
            leaving: Triangle::new(
                [0, 0, p_tail + to_p.edges],
                [
                    edge(tip, stem),
                    from_stem,
                    join(from_p, edge(p.vertex, tip)),
                ],
            ),
        }
    }

    fn merge(self, chains: &mut Chains, points: &Points) -> Triangle {
        let Trio {
            arriving,
            middle,
            leaving,
        } = self;
        let [from_q, from_p] = [middle.chain(0), leaving.chain(2)]
            .map(|chain| chains.split(chain, chain.edges - 1, chain.edges)[0]);
        let [to_p, to_q] =
            [middle.chain(1), arriving.chain(2)].map(|chain| chains.split(chain, 0, 1)[1]);
        let mut join = |head: Chain, rest: Chain| chains.join(head, rest, points);
        let base_head = join(from_p, middle.chain(2));
        Triangle::new(
            [
                0,
                middle.tails[2] - from_p.edges,
                middle.tails[0] - to_q.edges,
            ],
            [
                join(leaving.chain(1), to_p),
                join(base_head, to_q),
                join(from_q, arriving.chain(0)),
            ],
        )
    }
}

impl Forest {
    /// Adds a hidden edge from `corner` to the new vertex `tip`, and returns its half towards the
    /// tip. Continued, the edge must run strictly between the geodesics from the tip to the backstop.
    pub(crate) fn sprout(&mut self, corner: u32, tip: u32, [p, q]: [u32; 2]) -> u32 {
        let outward = self.add_edge(self.topology.origin(corner), tip);
        let (inward, place) = (twin(outward), self.place_among(corner, [p, q]));
        let [low, key, high] = [[corner, p, q], [q, corner, p], [p, q, corner]][place];
        let ceiling = self.span(low, high);
        self.lift(key, ceiling);
        if place == 0 {
            self.rename(corner, outward);
        }
        let (old, anchor) = (*self.node(key), self.anchor(key));
        let (chains, points) = (&mut self.chains, self.topology.points());
        let Trio {
            arriving,
            middle,
            leaving,
        } = Trio::split(&old.triangle.turned(place), tip, chains, points);

        // A backstop corner's tail grows by what its geodesic to the tip takes of the base.
        let mut longer_tail = |beside: Triangle, cusp: usize, hand: Hand, edges: u32| {
            let growth = chains.copy(beside.flank(cusp, hand).part(0, edges - old.tail().edges));
            chains.join(old.tail(), growth, points)
        };
        let tail = match place {
            0 => longer_tail(leaving, 2, Hand::Right, middle.tails[2]),
            1 => old.tail(),
            _ => longer_tail(arriving, 0, Hand::Left, middle.tails[0]),
        };
        let ([first, second], [out, back]) =
            (old.children, [outward, inward].map(|half| self.leaf(half)));
        let top = match place {
            0 => {
                let lowest = self.store(corner, Node::without_tail([back, first], leaving));
                let lower = self.store(p, Node::new([lowest, second], middle.turned(1), tail));
                Node::without_tail([out, lower], arriving.turned(1))
            }
            1 => {
                self.store(outward, Node::without_tail([first, out], arriving));
                self.store(corner, Node::without_tail([back, second], leaving));
                Node::without_tail([outward, corner].map(Link::node), middle)
            }
            _ => {
                let lowest = self.store(outward, Node::without_tail([second, out], arriving));
                let lower = self.store(q, Node::new([first, lowest], middle.turned(2), tail));
                Node::without_tail([lower, back], leaving.turned(2))
            }
        };
        let top = self.store(inward, top);
        self.hang(top, anchor);
        self.topology
            .link(&[self.topology.previous(corner), outward, inward, corner]);
        if place == 1 {
            self.splice(outward);
        }
        self.settle(if place == 2 { outward } else { corner });
        outward
    }

    /// Undoes [`Forest::sprout`]: removes the edge of `outward`, the only one at its far end.
    pub(crate) fn prune(&mut self, outward: u32, [p, q]: [u32; 2]) {
        let inward = twin(outward);
        let corner = self.topology.next(inward);
        self.move_base_off(&[outward, inward]);
        let place = self.place_among(outward, [p, q]);
        let [low, key, high] = [[outward, p, q], [q, corner, p], [p, q, corner]][place];
        let ceiling = self.span(low, high);
        self.lift(inward, ceiling);
        self.lift(key, Some(inward));
        let (lowest, above) = [(corner, p), (outward, inward), (outward, q)][place];
        self.lift(lowest, Some(above));

        let [top, old, lowest] = [inward, key, lowest].map(|node| *self.node(node));
        let ([arriving, middle, leaving], children) = match place {
            0 => (
                [
                    top.triangle.turned(2),
                    old.triangle.turned(2),
                    lowest.triangle,
                ],
                [lowest.children[1], old.children[1]],
            ),
            1 => (
                [lowest.triangle, top.triangle, old.triangle],
                [lowest.children[0], old.children[1]],
            ),
            _ => (
                [
                    lowest.triangle,
                    old.triangle.turned(1),
                    top.triangle.turned(1),
                ],
                [old.children[0], lowest.children[0]],
            ),
        };
        let whole = Trio {
            arriving,
            middle,
            leaving,
        }
        .merge(&mut self.chains, self.topology.points());
        let whole = whole.turned([0, 2, 1][place]);
        let [tail, _] = self
            .chains
            .split(old.tail(), whole.tails[1], old.tail().edges);
        let anchor = self.anchor(inward);
        let link = self.store(key, Node::new(children, whole, tail));
        self.hang(link, anchor);
        if place == 0 {
            self.rename(outward, corner);
        }
        self.topology
            .link(&[self.topology.previous(outward), corner]);
        self.topology.release_edge(edge_of(outward));
        self.settle(key);
    }

    /// How many of the other two corners rank before this one.
    fn place_among(&self, corner: u32, others: [u32; 2]) -> usize {
        let rank = self.rank(corner);
        others
            .into_iter()
            .filter(|&other| self.rank(other) < rank)
            .count()
    }

    /// Makes the geodesic between two corners a diagonal, and returns the node above it, if any.
    fn span(&mut self, low: u32, high: u32) -> Option<u32> {
        (self.is_key(low) || self.is_key(high)).then(|| self.expose(low, high, 0).0)
    }
}
