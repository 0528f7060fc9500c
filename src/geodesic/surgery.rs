//! Cutting and gluing faces, and vertices inside straight edges. Each takes O(log² n).

use super::chain::Chain;
use super::diagonal::Port;
use super::forest::{Anchor, Forest};
use super::node::{Link, Node};
use super::triangle::Triangle;
use crate::topology::{edge_of, twin};

impl Forest {
    /// Joins two corners of a face, which see each other, by a hidden edge. Returns its half from
    /// `from` to `to`. One side stays in the face, and the other is a new hidden face.
    pub(crate) fn cut(&mut self, from: u32, to: u32) -> u32 {
        let forward = self.add_edge(self.topology.origin(from), self.topology.origin(to));
        let (first, last, shortcut) = match self.rank(from) < self.rank(to) {
            true => (from, to, forward),
            false => (to, from, twin(forward)),
        };
        let (holder, side) = self.expose(first, last, 0);
        let severed = self.children(holder)[side].half();
        self.hang(self.leaf(shortcut), Anchor::Child { of: holder, side });
        self.rename(first, shortcut);

        let [before_first, before_last] = [first, last].map(|half| self.topology.previous(half));
        self.topology.link(&[before_first, shortcut, last]);
        self.topology.link(&[before_last, twin(shortcut), first]);
        let face = self.topology.faces.take();
        self.plant(face, severed, twin(shortcut));
        self.settle(if holder == first { shortcut } else { holder });
        forward
    }

    /// Removes an edge between two faces. The one left of `half` remains, and the other's slot is released.
    pub(crate) fn glue(&mut self, half: u32) {
        let (kept, lost) = (self.face(half), self.face(twin(half)));
        let height = |face: u32| self.height(self.trees[face].root);
        // The lower tree is hung into the taller, which is disturbed only up to that height.
        let host = if height(kept) >= height(lost) {
            half
        } else {
            twin(half)
        };
        let (host_face, guest_face) = if host == half {
            (kept, lost)
        } else {
            (lost, kept)
        };
        let (after_host, after_guest) = (self.topology.next(host), self.topology.next(twin(host)));
        self.evert(twin(host));
        self.move_base_off(&[host]);
        let guest = self.trees[guest_face].root;
        let (holder, side) = self.expose(host, after_host, self.height(guest));
        self.hang(Link::node(guest), Anchor::Child { of: holder, side });
        self.rename(host, after_guest);

        self.topology
            .link(&[self.topology.previous(host), after_guest]);
        self.topology
            .link(&[self.topology.previous(twin(host)), after_host]);
        self.topology.release_edge(edge_of(half));
        self.settle(if holder == host { after_guest } else { holder });
        self.move_tree(host_face, kept);
        self.topology.faces.release(lost);
    }

    /// Makes the faces change slots.
    pub(crate) fn swap_faces(&mut self, a: u32, b: u32) {
        let tree = self.trees[b];
        self.move_tree(a, b);
        self.plant(a, tree.root, tree.base.half());
    }

    pub(crate) fn move_tree(&mut self, from: u32, to: u32) {
        self.plant(to, self.trees[from].root, self.base(from));
    }

    /// Turns a bridge into a wall, or back. O(log n).
    pub(crate) fn set_visible(&mut self, edge: u32, visible: bool) {
        self.topology.set_wall(edge, visible);
        for half in [2 * edge, 2 * edge + 1] {
            let (leaf, (holder, side)) = (self.leaf(half), self.holder(half));
            if side == 2 {
                let face = self.face(holder);
                self.trees[face].base = leaf;
            } else {
                self.hang(leaf, Anchor::Child { of: holder, side });
                self.settle(holder);
            }
        }
    }

    /// Replaces an edge by two hidden ones through `vertex`, which lies exactly on it. Returns
    /// their halves in the direction of `half`.
    pub(crate) fn subdivide(&mut self, half: u32, vertex: u32) -> [u32; 2] {
        let [from, to] = self.topology.ends(half);
        let [first, second] = [self.add_edge(from, vertex), self.add_edge(vertex, to)];
        self.subdivide_side(half, [first, second]);
        self.subdivide_side(twin(half), [twin(second), twin(first)]);
        self.topology.release_edge(edge_of(half));
        [first, second]
    }

    fn subdivide_side(&mut self, old: u32, [first, second]: [u32; 2]) {
        self.move_base_off(&[old]);
        let vertex = self.topology.origin(second);
        let (holder, side) = self.holder(old);
        self.edit_along(holder, side, Some(vertex), vertex);
        let ear = Triangle::straight([1, 0, 1], [vertex; 3]);
        let link = self.store(
            second,
            Node::without_tail([first, second].map(|half| self.leaf(half)), ear),
        );
        self.hang(link, Anchor::Child { of: holder, side });
        self.rename(old, first);
        self.topology.link(&[
            self.topology.previous(old),
            first,
            second,
            self.topology.next(old),
        ]);
        self.settle(second);
    }

    /// Replaces the only two edges of a vertex, which are in line, by one hidden edge. `first`
    /// leads to the vertex; returns the new half in that direction.
    pub(crate) fn dissolve(&mut self, first: u32) -> u32 {
        let second = self.topology.next(first);
        let merged = self.add_edge(self.topology.origin(first), self.topology.target(second));
        self.dissolve_side([first, second], merged);
        self.dissolve_side([twin(second), twin(first)], twin(merged));
        self.topology.release_edge(edge_of(first));
        self.topology.release_edge(edge_of(second));
        merged
    }

    fn dissolve_side(&mut self, [first, second]: [u32; 2], merged: u32) {
        self.move_base_off(&[first, second]);
        let last = self.topology.next(second);
        let (holder, side) = self.expose(first, last, 0);
        self.edit_along(holder, side, None, self.topology.origin(second));
        self.hang(self.leaf(merged), Anchor::Child { of: holder, side });
        self.rename(first, merged);
        self.topology
            .link(&[self.topology.previous(first), merged, last]);
        self.settle(if holder == first { merged } else { holder });
    }

    /// Sees to it that none of these consecutive half-edges is the base.
    pub(super) fn move_base_off(&mut self, run: &[u32]) {
        if run
            .iter()
            .any(|&half| !self.is_key(half) && self.base(self.face(half)) == half)
        {
            self.evert(self.topology.next(run[run.len() - 1]));
        }
    }

    /// Edits every stored copy of the first edge on a side: puts `inserted` inside it, or else takes
    /// out `vertex`, its far end.
    fn edit_along(&mut self, node: u32, side: usize, inserted: Option<u32>, vertex: u32) {
        let (mut port, mut position) = (Port::Side { node, side }, 0);
        while let Port::Side { node, side } = port {
            let mut edited = *self.node(node);
            let step = self.pass(node, side, position);
            let mut edit = |chain: Chain, index: u32| {
                let range = match inserted {
                    Some(_) => index..index + 1,
                    None if self.chains.vertex(chain.forwards(), index) == vertex => {
                        index - 1..index + 1
                    }
                    None => index..index + 2,
                };
                self.chains
                    .reroute(chain, range, inserted, self.topology.points())
            };
            match step {
                Ok((tail, from_corner, next_port, next_position)) => {
                    let own = if tail == 1 {
                        edit(edited.tail(), from_corner)
                    } else {
                        edited.tail()
                    };
                    let edges = &mut edited.triangle.tails[tail];
                    *edges = if inserted.is_some() {
                        *edges + 1
                    } else {
                        *edges - 1
                    };
                    self.nodes[node] = Node::new(edited.children, edited.triangle, own);
                    (port, position) = (next_port, next_position);
                }
                Err(spot) => {
                    let chain = edit(edited.triangle.chain(side), spot.index);
                    return self.nodes[node].triangle.set_chain(side, chain);
                }
            }
        }
    }
}
