//! Walks along a line from deltoid to deltoid. A line crosses O(log n) of them inside one face.

use super::Forest;
use super::diagonal::{Across, Spot};
use super::triangle::{after, before};
use crate::geom::{Contact, Line, Plumb, Point, Ray, Sign};
use crate::tree::Pair;

/// Where a point lies in the triangulation.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Place {
    Vertex(u32),
    /// Inside this half-edge's edge.
    Edge(u32),
    /// Inside a chord.
    Chord(Spot),
    /// Strictly inside this node's deltoid.
    Deltoid(u32),
}

/// Where a walk meets its face's boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Vertex(u32),
    /// The inside of this half-edge, from its left.
    Edge(u32),
}

/// Where a line leaves a deltoid.
#[derive(Clone, Copy, Debug)]
pub(super) enum Exit {
    Vertex(u32),
    Edge(Spot),
}

impl Forest {
    /// Walks down to `point` from a half-edge above it, or else to the half-edge in between.
    pub(crate) fn descend(&self, ceiling: u32, point: Point) -> Result<Place, u32> {
        let (line, here) = (Plumb(point), Contact::Point(point));
        let mut entry = self.spot(ceiling);
        loop {
            let Exit::Edge(exit) = self.exit_after(entry, &line) else {
                unreachable!("a plumb line touches no vertex but its own point");
            };
            let floor = self.contact(Exit::Edge(exit));
            if here.is_before(floor, &line) {
                return Ok(Place::Deltoid(entry.node));
            }
            match (self.across(exit), floor.is_before(here, &line)) {
                (Across::Deltoid(spot), true) => entry = spot,
                (Across::Deltoid(_), false) => return Ok(Place::Chord(exit)),
                (Across::Boundary(half), true) => return Err(half),
                (Across::Boundary(half), false) => return Ok(Place::Edge(half)),
            }
        }
    }

    /// Follows a line that crosses the edge `entry` into its deltoid.
    pub(crate) fn walk_from_edge(&self, entry: Spot, ray: &Ray) -> Stop {
        self.walk(self.exit_after(entry, ray), ray)
    }

    /// Follows a ray from inside a deltoid, or from a vertex of it into it.
    pub(crate) fn walk_from_inside(&self, node: u32, ray: &Ray) -> Stop {
        self.walk(self.exit(node, Contact::Point(ray.origin), ray), ray)
    }

    /// Follows a ray that starts at a corner and lies in its angle, the first side included.
    pub(crate) fn walk_from_corner(&self, corner: u32, ray: &Ray) -> Stop {
        match self.wedge(corner, ray) {
            Ok(leaving) => self.walk_from_inside(leaving.node, ray),
            Err(vertex) => Stop::Vertex(vertex),
        }
    }

    /// The deltoid that such a ray enters, unless it runs along an edge or a chord.
    pub(crate) fn deltoid_ahead(&self, corner: u32, ray: &Ray) -> Option<u32> {
        self.wedge(corner, ray).ok().map(|leaving| leaving.node)
    }

    /// Whether a ray from inside a deltoid, or from a vertex of it into it, passes a point of its own
    /// before it meets a vertex or an edge. It walks no farther than that.
    pub(crate) fn is_clear(&self, node: u32, ray: &Ray, point: Point) -> bool {
        let mut exit = self.exit(node, Contact::Point(ray.origin), ray);
        while !Contact::Point(point).is_before(self.contact(exit), ray) {
            match exit {
                Exit::Edge(spot) => match self.across(spot) {
                    Across::Deltoid(entry) => exit = self.exit_after(entry, ray),
                    Across::Boundary(_) => return false,
                },
                Exit::Vertex(_) => return false,
            }
        }
        true
    }

    /// The edge that leaves the corner in the deltoid that such a ray enters, or else the far end
    /// of the edge or chord that it runs along.
    pub(super) fn wedge(&self, corner: u32, ray: &Ray) -> Result<Spot, u32> {
        let target = self.topology.target(corner);
        let mut first = self.topology.point(target);
        if ray.aims_at(first) {
            return Err(target);
        }
        let mut leaving = self.spot(corner);
        loop {
            let arriving = self.preceding(leaving);
            let [neighbour, _] = self.spot_ends(arriving);
            let last = self.topology.point(neighbour);
            if ray.is_between(first, last) {
                return Ok(leaving);
            }
            match self.across(arriving) {
                Across::Deltoid(spot) if !ray.aims_at(last) => (leaving, first) = (spot, last),
                _ => return Err(neighbour),
            }
        }
    }

    /// The edge before this one round its deltoid.
    pub(crate) fn preceding(&self, spot: Spot) -> Spot {
        let side = if spot.index == 0 {
            before(spot.side)
        } else {
            spot.side
        };
        let end = if spot.index == 0 {
            self.triangle(spot.node).edges[side]
        } else {
            spot.index
        };
        Spot {
            side,
            index: end - 1,
            ..spot
        }
    }

    fn walk(&self, mut exit: Exit, ray: &Ray) -> Stop {
        loop {
            match exit {
                Exit::Vertex(vertex) => return Stop::Vertex(vertex),
                Exit::Edge(spot) => match self.across(spot) {
                    Across::Boundary(half) => return Stop::Edge(half),
                    Across::Deltoid(entry) => exit = self.exit_after(entry, ray),
                },
            }
        }
    }

    /// Where a line that crosses the edge `entry` into its deltoid next touches the boundary.
    #[inline(always)]
    pub(super) fn exit_after(&self, entry: Spot, line: &impl Line) -> Exit {
        let (node, signs) = (entry.node, self.cusp_signs(entry.node, line));
        if signs.contains(&0) {
            let [left, right] = self
                .spot_ends(entry)
                .both(|vertex| self.topology.point(vertex));
            return self.exit(node, Contact::Segment { right, left }, line);
        }
        // One chain has both cusps on one side, and comes first if it bulges as far as the line.
        // But a line does not come back to the chain that it entered by, which bends away from it.
        let level = usize::from(signs[1] == signs[2]) + 2 * usize::from(signs[2] == signs[0]);
        let may_bulge = level != entry.side && self.triangle(node).edges[level] > 1;
        let rising = if signs[level] < 0 {
            after(level)
        } else {
            before(level)
        };
        let bulge = may_bulge
            .then(|| self.exit_by_chain(node, level, signs, line))
            .flatten();
        bulge
            .or_else(|| self.exit_by_chain(node, rising, signs, line))
            .expect("a line that enters a deltoid leaves it")
    }

    /// The first contact after `start` of a line with a deltoid's boundary.
    pub(super) fn exit(&self, node: u32, start: Contact, line: &impl Line) -> Exit {
        let signs = self.cusp_signs(node, line);
        let candidates = (0..3).flat_map(|side| {
            let on_cusp =
                (signs[side] == 0).then_some(Exit::Vertex(self.triangle(node).cusps[side]));
            on_cusp
                .into_iter()
                .chain(self.exit_by_chain(node, side, signs, line))
        });
        let ahead = candidates
            .map(|exit| (exit, self.contact(exit)))
            .filter(|&(_, contact)| start.is_before(contact, line));
        let first = ahead.reduce(|best, other| {
            if other.1.is_before(best.1, line) {
                other
            } else {
                best
            }
        });
        first.expect("a line that enters a deltoid leaves it").0
    }

    #[inline(always)]
    fn cusp_signs(&self, node: u32, line: &impl Line) -> [Sign; 3] {
        let [a, b, c] = self.node(node).triangle.cusps;
        let points = self.points();
        [
            line.side(points[a]),
            line.side(points[b]),
            line.side(points[c]),
        ]
    }

    #[inline(always)]
    pub(super) fn contact(&self, exit: Exit) -> Contact {
        match exit {
            Exit::Vertex(vertex) => Contact::Point(self.topology.point(vertex)),
            Exit::Edge(spot) => {
                let [right, left] = self
                    .spot_ends(spot)
                    .both(|vertex| self.topology.point(vertex));
                Contact::Segment { right, left }
            }
        }
    }

    /// Where the line first touches a chain from the deltoid's side, unless that is at a cusp.
    /// `signs` are the cusps' sides of the line.
    #[inline]
    fn exit_by_chain(
        &self,
        node: u32,
        side: usize,
        signs: [Sign; 3],
        line: &impl Line,
    ) -> Option<Exit> {
        let chain = self.triangle(node).chain(side).forwards();
        let point = |vertex: u32| self.topology.point(vertex);
        let rises = |[from, to]: [u32; 2]| line.drift(point(from), point(to)) > 0;
        let (start, end) = (signs[side], signs[after(side)]);
        // An exit runs from the line's right to its left. A chain rises and falls at most once.
        let index = if start < 0 && end > 0 {
            if chain.edges() == 1 {
                return Some(Exit::Edge(Spot {
                    node,
                    side,
                    index: 0,
                }));
            }
            self.chains
                .prefix(chain, |[_, to]| line.side(point(to)) < 0)
        } else if chain.edges() == 1 || (start > 0 && end < 0) {
            return None;
        } else if start <= 0 && end <= 0 {
            self.chains
                .prefix(chain, |edge| rises(edge) && line.side(point(edge[1])) < 0)
        } else {
            self.chains
                .prefix(chain, |edge| !rises(edge) || line.side(point(edge[0])) <= 0)
                .checked_sub(1)?
        };
        if index == chain.edges() {
            return None;
        }
        let [from, to] = self.chains.edge(chain, index);
        match (line.side(point(from)), line.side(point(to))) {
            (-1, 1) => Some(Exit::Edge(Spot { node, side, index })),
            (-1, 0) => Some(Exit::Vertex(to)),
            (0, 1) => Some(Exit::Vertex(from)),
            _ => None,
        }
    }
}
