//! Builds the dual trees from an ordinary triangulation, with at most two rotations a corner.

use super::forest::{Anchor, Forest};
use super::node::{Link, Node};
use super::triangle::Triangle;
use crate::error::Result;
use crate::topology::{FRAME_SIZE, Topology};
use crate::tree::{NONE, Pair, Table, filled, with_capacity};
use crate::work;

impl Forest {
    /// `triangles` are counter-clockwise triples of corners that tile every face inside the frame.
    /// The faces get the slots from 0 up, the outer one first.
    pub(crate) fn from_triangles(topology: Topology, triangles: Vec<[u32; 3]>) -> Result<Self> {
        let mut forest = Forest::without_trees(topology)?;
        let (ranks, bases) = forest.rank_corners()?;
        let mut spans = filled(ranks.len(), [NONE; 2])?;
        for corners in triangles {
            work::checkpoint()?;
            let first = (0..3)
                .min_by_key(|&i| ranks[corners[i] as usize])
                .unwrap_or(0);
            let [low, key, high] = [0, 1, 2].map(|i| corners[(first + i) % 3]);
            spans[key as usize] = [low, high];
        }
        drop(ranks);

        for (key, &[low, high]) in (0..).zip(&spans).filter(|(_, span)| span[0] != NONE) {
            work::checkpoint()?;
            let children = [forest.topology.previous(key), key].both(|half| forest.leaf(half));
            let cusps = [low, key, high].map(|corner| forest.topology.origin(corner));
            forest.store(
                key,
                Node::without_tail(children, Triangle::straight([0; 3], cusps)),
            );
        }
        forest.trees = Table::new(with_capacity(bases.len())?)?;
        for (face, &base) in (0..).zip(&bases) {
            forest.plant(face, base, base);
        }
        for (key, &[low, high]) in (0..).zip(&spans).filter(|(_, span)| span[0] != NONE) {
            work::checkpoint()?;
            let anchor = if spans[high as usize][0] == low {
                Anchor::Child { of: high, side: 0 }
            } else if spans[low as usize][1] == high {
                Anchor::Child { of: low, side: 1 }
            } else {
                Anchor::Root {
                    face: forest.face(high),
                }
            };
            forest.hang(Link::node(key), anchor);
        }
        drop(spans);

        for face in 0..bases.len() as u32 {
            forest.balance(forest.trees[face].root)?;
        }
        Ok(forest)
    }

    /// Registers the faces. Returns each corner's rank in its ring, and each face's base.
    fn rank_corners(&mut self) -> Result<(Vec<u32>, Vec<u32>)> {
        let mut ranks = filled(self.nodes.len(), NONE)?;
        let mut bases = Vec::new();
        let inside = |&half: &u32| half >= 2 * FRAME_SIZE || half % 2 == 0;
        for base in self
            .topology
            .all_edges()
            .flat_map(|edge| [2 * edge, 2 * edge + 1])
            .filter(inside)
        {
            if ranks[base as usize] == NONE {
                for (rank, corner) in (0..).zip(self.topology.ring(self.topology.next(base))) {
                    ranks[corner as usize] = rank;
                    work::checkpoint()?;
                }
                bases.try_reserve(1)?;
                bases.push(base);
            }
        }
        let faces = &mut self.topology.faces;
        faces.reserve(bases.len())?;
        for _ in &bases {
            let face = faces.take();
            faces.set_visible(face, true);
        }
        Ok((ranks, bases))
    }

    /// Balances any tree. Keys are rotated in order onto the path of second children, where they
    /// merge like the carries of a binary counter.
    fn balance(&mut self, root: u32) -> Result<()> {
        let mut key = root;
        loop {
            work::checkpoint()?;
            while !self.children(key)[0].is_leaf() {
                work::checkpoint()?;
                self.reserve_chains()?;
                key = self.children(key)[0].half();
                self.rotate_up(key);
            }
            self.reserve_chains()?;
            let first_height =
                |forest: &Forest, node: u32| forest.summary(forest.children(node)[0]).height();
            while let Some(parent) = self
                .parent(key)
                .filter(|&p| first_height(self, p) == first_height(self, key))
            {
                self.rotate_up(key);
                self.summarise(parent);
            }
            let next = self.children(key)[1];
            if next.is_leaf() {
                self.settle(key);
                return Ok(());
            }
            key = next.half();
        }
    }
}
