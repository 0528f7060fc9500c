//! A triangulation as half-edges: first those of the graph, then those of the diagonals.

use super::Sides;
use crate::error::Result;
use crate::geom::Point;
use crate::tree::{NONE, filled, with_capacity};
use crate::work;

/// The frame's half-edges that face outwards, each before the next.
const EXTERIOR: [u32; 3] = [1, 5, 3];

/// A full Delaunay triangulation can take quadratically many flips; short bridges need far fewer.
const FLIPS_PER_POINT: usize = 8;

pub(super) struct Mesh {
    /// The vertex that each half-edge leaves.
    origin: Vec<u32>,
    /// The half-edge before each one, round the triangle on its left.
    previous: Vec<u32>,
}

impl Mesh {
    pub(super) fn new(points: usize, edges: &[[u32; 2]]) -> Result<Self> {
        let half_edges = 2 * (3 * points - 6);
        // Edges that cross may outnumber those of a triangulation.
        let mut origin = with_capacity(half_edges + 2 * edges.len())?;
        origin.extend_from_slice(edges.as_flattened());
        let mut previous = with_capacity(origin.capacity())?;
        previous.resize(origin.len(), NONE);
        let mut mesh = Mesh { origin, previous };
        mesh.set_triangle(EXTERIOR);
        Ok(mesh)
    }

    pub(super) fn sides(&self) -> Result<Sides> {
        Ok(Sides {
            origins: work::collected(self.origin.iter().copied())?,
            previous: work::collected(self.previous.iter().copied())?,
        })
    }

    pub(super) fn edge_count(&self) -> u32 {
        (self.origin.len() / 2) as u32
    }

    #[inline]
    pub(super) fn origin(&self, half: u32) -> u32 {
        self.origin[half as usize]
    }

    pub(super) fn ends(&self, edge: u32) -> [u32; 2] {
        [self.origin(2 * edge), self.origin(2 * edge + 1)]
    }

    /// Returns the half-edge that runs from `from` to `to`.
    #[inline]
    pub(super) fn add_diagonal(&mut self, from: u32, to: u32) -> u32 {
        self.origin.extend_from_slice(&[from, to]);
        self.previous.extend_from_slice(&[NONE; 2]);
        self.origin.len() as u32 - 2
    }

    #[inline]
    pub(super) fn set_triangle(&mut self, [a, b, c]: [u32; 3]) {
        self.previous[a as usize] = c;
        self.previous[b as usize] = a;
        self.previous[c as usize] = b;
    }

    /// The triangle on the left of `half`, starting with it.
    #[inline]
    fn triangle(&self, half: u32) -> [u32; 3] {
        let last = self.previous[half as usize];
        [half, self.previous[last as usize], last]
    }

    /// Exchanges the numbers of two edges.
    pub(super) fn swap_edges(&mut self, first: u32, second: u32) {
        let renamed = |half: u32| match half / 2 {
            edge if edge == first || edge == second => half ^ (2 * (first ^ second)),
            _ => half,
        };
        let halves = [2 * first, 2 * first + 1, 2 * second, 2 * second + 1];
        for (half, triangle, origin) in halves.map(|h| (h, self.triangle(h), self.origin(h))) {
            self.set_triangle(triangle.map(renamed));
            self.origin[renamed(half) as usize] = origin;
        }
    }

    /// Flips the edges from number `fixed` on towards the Delaunay triangulation (Lawson 1977).
    pub(super) fn improve(&mut self, points: &[Point], fixed: u32) -> Result<()> {
        let mut budget = FLIPS_PER_POINT * points.len();
        let mut suspects = Vec::new();
        for newest in fixed..self.edge_count() {
            suspects.try_reserve(1)?;
            suspects.push(newest);
            while let Some(edge) = suspects.pop() {
                work::checkpoint()?;
                let [ab, bc, ca] = self.triangle(2 * edge);
                let [ba, ad, db] = self.triangle(2 * edge + 1);
                let [a, b, c, d] = [ab, ba, ca, db].map(|half| {
                    let Point { x, y } = points[self.origin(half) as usize];
                    robust::Coord { x, y }
                });
                work::tick();
                // The test is exact, and only a strictly convex quadrilateral can fail it.
                if robust::incircle(a, b, c, d) <= 0.0 {
                    continue;
                }
                self.origin[ab as usize] = self.origin(db);
                self.origin[ba as usize] = self.origin(ca);
                self.set_triangle([ab, ca, ad]);
                self.set_triangle([ba, db, bc]);
                budget -= 1;
                if budget == 0 {
                    return Ok(());
                }
                let sides = [bc, ca, ad, db].map(|half| half / 2);
                suspects.try_reserve(sides.len())?;
                suspects.extend(sides.iter().filter(|side| (fixed..newest).contains(side)));
                if edge != newest && sides.contains(&newest) {
                    suspects.push(newest);
                }
            }
        }
        Ok(())
    }

    /// The face rings of the first `walls` edges, which are connected, and the triangles by corner.
    pub(super) fn into_faces(mut self, walls: usize) -> Result<(Vec<u32>, Vec<[u32; 3]>)> {
        let mut corner_of = std::mem::take(&mut self.origin);
        let mut next = filled(2 * walls, NONE)?;
        for corner in 0..next.len() as u32 {
            work::checkpoint()?;
            let mut leaving = corner;
            loop {
                corner_of[leaving as usize] = corner;
                let arriving = self.previous[leaving as usize];
                if let Some(after) = next.get_mut(arriving as usize) {
                    *after = corner;
                    break;
                }
                leaving = arriving ^ 1;
            }
        }
        let mut triangles = with_capacity(corner_of.len() / 3)?;
        for half in 0..corner_of.len() as u32 {
            if self.previous[half as usize] < half && half != EXTERIOR[1] {
                let sides = self.triangle(half);
                if sides[1] < half {
                    work::checkpoint()?;
                    triangles.push(sides.map(|side| corner_of[side as usize]));
                }
            }
        }
        Ok((next, triangles))
    }

    /// The edges from number `first` on whose ends `differ`, the shortest first.
    pub(super) fn shortest_first(
        &self,
        points: &[Point],
        first: u32,
        differ: impl Fn([u32; 2]) -> bool,
    ) -> Result<Vec<(u64, u32)>> {
        let edges = (first..self.edge_count()).filter(|&edge| differ(self.ends(edge)));
        let mut ranked = work::collected(edges.map(|edge| {
            let [a, b] = self.ends(edge).map(|vertex| points[vertex as usize]);
            (a.distance(b).to_bits(), edge)
        }))?;
        work::sort_by(&mut ranked, Ord::cmp)?;
        Ok(ranked)
    }
}
