//! The bridges that leave each ring of walls, in their order round it.
//!
//! Two corners are on one ring of walls exactly when the next bridges after them are in one list.
//! So a new edge learns in O(log n) whether it joins two components, however many holes there are.
//! A list is a balanced sequence, read as a cycle. In it a side of a bridge is followed by the first
//! one after its twin in the face: what the bridge leads to is skipped.
//!
//! For example, a room with two pillars, each bridged to the wall by a half-edge `a` or `b`, has the
//! lists `[a, b]`, `[twin a]` and `[twin b]`. Building `a` as a wall leaves `[b]` and `[twin b]`.

use super::Subdivision;
use crate::error::{Result, ensure};
use crate::topology::{Topology, twin};
use crate::tree::{Forest, NONE, Sequence, Table, push, rewind};
use crate::work;

#[derive(Clone, Debug)]
pub(super) struct Moorings {
    lists: Forest<u32, ()>,
    /// The node of each half-edge that is listed.
    nodes: Table<u32>,
}

rewind!(Moorings, parts: [lists, nodes]);

/// The side of a bridge that follows one in its list, by a walk along the walls between them.
fn walk_to_next(topology: &Topology, half: u32) -> u32 {
    let mut ring = topology.ring(topology.next(twin(half)));
    let next = ring.find(|&other| topology.is_bridge(other));
    next.expect("the ring comes back to the twin")
}

fn bridge_sides(topology: &Topology) -> impl Iterator<Item = u32> {
    let bridges = (topology.all_edges()).filter(|&edge| topology.is_bridge(2 * edge));
    bridges.flat_map(|edge| [2 * edge, 2 * edge + 1])
}

impl Moorings {
    pub(super) fn new(topology: &Topology, bridges: usize) -> Result<Self> {
        let mut moorings = Moorings {
            lists: Forest::with_capacity(2 * bridges)?,
            nodes: Table::filled(2 * topology.edges.slot_count(), NONE)?,
        };
        let mut list = Vec::new();
        for mut half in bridge_sides(topology) {
            while !moorings.has(half) {
                work::checkpoint()?;
                push(&mut list, moorings.plant(half))?;
                half = walk_to_next(topology, half);
            }
            moorings.lists.build(&list);
            list.clear();
        }
        Ok(moorings)
    }

    pub(super) fn reserve(&mut self, edges: usize) -> Result<()> {
        self.lists.reserve(2 * edges)?;
        self.nodes.reserve(2 * edges)
    }

    /// Makes room for a new edge's slot.
    pub(super) fn admit(&mut self, half: u32) {
        while self.nodes.len() <= (half | 1) as usize {
            self.nodes.push(NONE);
        }
    }

    pub(super) fn has(&self, half: u32) -> bool {
        self.nodes[half] != NONE
    }

    fn plant(&mut self, half: u32) -> u32 {
        self.nodes[half] = self.lists.plant(half);
        self.nodes[half]
    }

    fn are_in_one_list(&self, halves: [u32; 2]) -> bool {
        let [first, second] = halves.map(|half| self.lists.root(self.nodes[half]));
        first == second
    }

    /// The side before another in its list.
    fn before(&self, half: u32) -> u32 {
        let mut node = self.lists.find(self.nodes[half], 0, |_, _| true);
        if node == NONE {
            node = self.lists.root(self.nodes[half]);
            while self.lists.children(node)[1] != NONE {
                node = self.lists.children(node)[1];
            }
        }
        self.lists[node]
    }

    /// Takes a node out of its list, and returns the rest, from its successor round to its predecessor.
    fn open(&mut self, node: u32) -> u32 {
        let [before, after] = self.lists.isolate(node);
        self.lists.unite(after, before)
    }

    /// Makes two sides change predecessors, which parts one list or joins two.
    fn splice(&mut self, halves: [u32; 2]) {
        let is_one = self.are_in_one_list(halves);
        let [first, second] = halves.map(|half| self.nodes[half]);
        let rest = self.open(first);
        if is_one {
            let [between, after] = self.lists.isolate(second);
            self.lists.link(NONE, first, between);
            self.lists.link(NONE, second, after);
        } else {
            let (ours, theirs) = (self.lists.link(NONE, first, rest), self.open(second));
            self.lists.link(ours, second, theirs);
        }
    }

    /// Lists new sides, each before its successor, which may be one of them.
    fn enter(&mut self, half: u32, successor: &impl Fn(u32) -> u32) {
        if self.has(half) {
            return;
        }
        let (node, next) = (self.plant(half), successor(half));
        self.enter(next, successor);
        if !self.are_in_one_list([half, next]) {
            let [before, after] = self.lists.isolate(self.nodes[next]);
            let after = self.lists.link(NONE, self.nodes[next], after);
            self.lists.link(before, node, after);
        }
    }

    /// Follows a bridge that is about to go.
    pub(super) fn remove(&mut self, bridge: u32) {
        for half in [bridge, twin(bridge)] {
            let node = std::mem::replace(&mut self.nodes[half], NONE);
            self.open(node);
            self.lists.release(node);
        }
    }

    /// Follows a bridge that becomes a wall.
    pub(super) fn show(&mut self, bridge: u32) {
        self.splice([bridge, twin(bridge)]);
        self.remove(bridge);
    }

    /// The first side after `half` in its list that fails a test, which all later ones fail too.
    fn first_failing(&mut self, half: u32, passes: impl Fn(u32) -> bool) -> Option<u32> {
        let rest = self.open(self.nodes[half]);
        let (mut node, mut found) = (rest, None);
        while node != NONE {
            let (side, has_passed) = (self.lists[node], passes(self.lists[node]));
            found = if has_passed { found } else { Some(side) };
            node = self.lists.children(node)[usize::from(has_passed)];
        }
        self.lists.link(NONE, self.nodes[half], rest);
        found
    }

    pub(super) fn check(&self, topology: &Topology) -> Result<()> {
        let (mut listed, mut list) = (0, Vec::new());
        for half in bridge_sides(topology) {
            ensure!(self.has(half), "bridge {} is not listed", half / 2);
            if self.lists.parent(self.nodes[half]) == NONE {
                let mut visit = |node| list.push(self.lists[node]);
                let is_balanced = self.lists.audit(self.nodes[half], &mut visit);
                let mut pairs = list.iter().zip(list.iter().cycle().skip(1));
                ensure!(
                    is_balanced && pairs.all(|(&a, &b)| walk_to_next(topology, a) == b),
                    "the bridges beside bridge {} are out of order",
                    half / 2
                );
                listed += list.drain(..).len();
            }
        }
        let sides = bridge_sides(topology).count();
        ensure!(listed == sides, "a list of bridges has a stranger");
        Ok(())
    }
}

impl Subdivision {
    /// The first side of a bridge after a half-edge in its face, going all round to itself. O(log n).
    fn bridge_after(&self, half: u32) -> Option<u32> {
        let (forest, next, face) = (&self.forest, self.topology().next(half), self.face(half));
        let is_bridge = |half: u32| self.topology().is_bridge(half);
        match forest.ring_size(face).1 {
            0 => None,
            _ if is_bridge(next) => Some(next),
            1 if is_bridge(half) => Some(half),
            _ => (forest.bridge_from(face, forest.rank(half) + 1))
                .or_else(|| forest.bridge_from(face, 0)),
        }
    }

    /// The side that follows each side of a hidden edge in its list.
    fn successors(&self, bridge: u32) -> [(u32, u32); 2] {
        let after_twin = |half: u32| self.bridge_after(twin(half)).expect("the twin is one");
        [bridge, twin(bridge)].map(|half| (half, after_twin(half)))
    }

    /// Lists new bridges.
    pub(super) fn moor<const N: usize>(&mut self, bridges: [u32; N]) {
        let pairs = bridges.map(|bridge| self.successors(bridge));
        self.enter_all(pairs.as_flattened());
    }

    /// Lists a wall that has become a bridge, by undoing [`Moorings::show`].
    pub(super) fn moor_hidden(&mut self, bridge: u32) {
        let swapped = |half: u32| half ^ u32::from(half / 2 == bridge / 2);
        let pairs = self.successors(bridge);
        self.enter_all(&pairs.map(|(half, next)| (half, swapped(next))));
        self.moorings.splice([bridge, twin(bridge)]);
    }

    fn enter_all(&mut self, pairs: &[(u32, u32)]) {
        let successor = |half: u32| {
            let pair = pairs.iter().find(|pair| pair.0 == half);
            pair.expect("every other side is listed").1
        };
        for &(half, _) in pairs {
            self.moorings.enter(half, &successor);
        }
    }

    /// Follows a wall between two faces that is about to go, and to make one ring of two.
    pub(super) fn merge_moorings(&mut self, wall: u32) {
        if let Some(left) = self.bridge_after(wall)
            && let Some(right) = self.bridge_after(twin(wall))
        {
            // Those nearest to the wall on either side may now lie side by side.
            for side in [left, right] {
                self.suspect(side);
                self.suspect(self.moorings.before(side));
            }
            self.moorings.splice([left, right]);
        }
    }

    /// If a fresh cut has joined two components, a bridge on the cycle that it has closed: the longer
    /// of the first and the last. O(log² n).
    pub(super) fn bridge_beside(&mut self, cut: u32) -> Option<u32> {
        if self.moorings.are_in_one_list([cut, twin(cut)]) {
            return None;
        }
        // Round either end's ring, the bridges lead back into one face up to that of the cycle.
        let [first, last] = [cut, twin(cut)].map(|half| {
            let (shortcuts, face) = (&self.shortcuts, self.face(twin(half)));
            let leads_back = |side: u32| shortcuts.face(twin(side)) == face;
            let found = self.moorings.first_failing(half, leads_back);
            found.expect("bridges join the components")
        });
        let is_longer = self.length(first) >= self.length(last);
        Some(if is_longer { first } else { last })
    }
}
