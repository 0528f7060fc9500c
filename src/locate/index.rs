//! An interval tree over all edges, which splits on the bits of points and so needs no balancing.
//!
//! An edge belongs to the column of the roundest key that it crosses. The columns form a compressed
//! binary trie, at most as deep as there are bits in which the points differ.

use super::column::{Columns, Entry, span};
use crate::error::{Result, ensure};
use crate::geom::{Point, vertical_order};
use crate::topology::Topology;
use crate::tree::{Arena, NONE, Sequence, Table, reserve, rewind};
use crate::work;

/// Which edges a query at a point considers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    /// Those that pass above, below or through it, or end at it.
    At,
    /// Those that pass it or start at it.
    JustAfter,
    /// Those that pass it or end at it.
    JustBefore,
}

#[derive(Clone, Copy, Debug)]
struct Branch {
    /// Its edges run from a lower key to this key or a higher one.
    key: u128,
    children: [u32; 2],
    column: u32,
}

/// The roundest key in `(low, high]`.
fn roundest(low: u128, high: u128) -> u128 {
    high & (u128::MAX << (low ^ high).ilog2())
}

fn column_key(topology: &Topology, edge: u32) -> u128 {
    let [low, high] = span(topology, edge);
    roundest(low.key(), high.key())
}

/// Whether the trie puts `key` at or below a branch with the key `top`.
#[inline]
fn is_under(key: u128, top: u128) -> bool {
    key.abs_diff(top) < top & top.wrapping_neg()
}

/// Finds the first edge above or below a point.
#[derive(Clone, Debug)]
pub(crate) struct EdgeIndex {
    branches: Arena<Branch>,
    root: u32,
    entries: Table<Entry>,
}

rewind!(EdgeIndex, parts: [branches, entries], values: [root]);

impl EdgeIndex {
    pub(crate) fn new(topology: &Topology) -> Result<Self> {
        let entries = Table::filled(topology.edges.slot_count(), Entry::UNUSED)?;
        let mut index = EdgeIndex {
            branches: Arena::default(),
            root: NONE,
            entries,
        };
        let mut keyed = work::collected(
            topology
                .all_edges()
                .map(|edge| (column_key(topology, edge), edge)),
        )?;
        work::sort_by_key(&mut keyed, |&(key, _)| key)?;
        let (mut spans, mut edges) = (Vec::new(), Vec::new());
        for group in keyed.chunk_by(|a, b| a.0 == b.0) {
            reserve(&mut spans, group.len())?;
            reserve(&mut edges, group.len())?;
            spans.extend(group.iter().map(|&(_, edge)| (span(topology, edge), edge)));
            work::sort_by(&mut spans, |a, b| vertical_order(a.0, b.0))?;
            edges.extend(spans.drain(..).map(|(_, edge)| edge));
            index.branches.reserve(2)?;
            let branch = index.branch(group[0].0);
            index.branches[branch].column = index.columns(topology).build(&edges);
            edges.clear();
        }
        Ok(index)
    }

    pub(crate) fn reserve(&mut self, extra: usize) -> Result<()> {
        self.branches.reserve(2 * extra)?;
        self.entries.reserve(extra)
    }

    fn columns<'a>(&'a mut self, topology: &'a Topology) -> Columns<'a, &'a mut Table<Entry>> {
        Columns {
            entries: &mut self.entries,
            topology,
        }
    }

    /// The branch with this key, made if need be.
    fn branch(&mut self, key: u128) -> u32 {
        let (mut above, mut at) = (NONE, self.root);
        while at != NONE && is_under(key, self.branches[at].key) {
            work::tick();
            if self.branches[at].key == key {
                return at;
            }
            (above, at) = (
                at,
                self.branches[at].children[usize::from(key > self.branches[at].key)],
            );
        }
        let empty = |key: u128| Branch {
            key,
            children: [NONE; 2],
            column: NONE,
        };
        let branch = self.branches.insert(empty(key));
        let mut top = branch;
        if at != NONE {
            let other = self.branches[at].key;
            if !is_under(other, key) {
                top = self
                    .branches
                    .insert(empty(roundest(key.min(other), key.max(other))));
                self.adopt(top, branch);
            }
            self.adopt(top, at);
        }
        self.adopt(above, top);
        branch
    }

    fn adopt(&mut self, parent: u32, child: u32) {
        if parent == NONE {
            self.root = child;
        } else {
            let side = usize::from(self.branches[child].key > self.branches[parent].key);
            self.branches[parent].children[side] = child;
        }
    }

    /// Adds an edge that crosses none in the index.
    pub(crate) fn insert(&mut self, topology: &Topology, edge: u32) {
        while self.entries.len() <= edge as usize {
            self.entries.push(Entry::UNUSED);
        }
        let (branch, own) = (
            self.branch(column_key(topology, edge)),
            span(topology, edge),
        );
        let column = self.branches[branch].column;
        let order = |_: &_, other: u32| vertical_order(own, span(topology, other));
        self.branches[branch].column = self.columns(topology).insert(column, edge, &order);
    }

    /// Takes out an edge that is still in the topology.
    pub(crate) fn remove(&mut self, topology: &Topology, edge: u32) {
        self.root = self.remove_below(self.root, column_key(topology, edge), topology, edge);
    }

    fn remove_below(&mut self, at: u32, key: u128, topology: &Topology, edge: u32) -> u32 {
        work::tick();
        let mut branch = self.branches[at];
        if branch.key == key {
            let own = span(topology, edge);
            let order = |_: &_, other: u32| vertical_order(own, span(topology, other));
            branch.column = self.columns(topology).remove(branch.column, edge, &order);
        } else {
            let child = &mut branch.children[usize::from(key > branch.key)];
            *child = self.remove_below(*child, key, topology, edge);
        }
        if branch.column == NONE && branch.children.contains(&NONE) {
            self.branches.release(at);
            return branch.children[0].min(branch.children[1]);
        }
        self.branches[at] = branch;
        at
    }

    /// Going up or down the vertical line at a point, the first edge for which `beyond` holds.
    /// That must fail for a prefix of the edges, which it gets from their earlier end to their later.
    pub(crate) fn first_beyond(
        &self,
        topology: &Topology,
        at: Point,
        reach: Reach,
        upward: bool,
        beyond: impl Fn([Point; 2]) -> bool,
    ) -> Option<u32> {
        let columns = Columns {
            entries: &self.entries,
            topology,
        };
        let low = at.key() - u128::from(reach == Reach::JustBefore);
        let high = at.key() + u128::from(reach == Reach::JustAfter);
        let (mut best, mut next) = (None, self.root);
        while next != NONE {
            work::tick();
            let Branch {
                key,
                children,
                column,
            } = self.branches[next];
            let side = usize::from(low >= key);
            let reaches = |end: Point| {
                if side == 0 {
                    end.key() <= low
                } else {
                    end.key() >= high
                }
            };
            if let Some(edge) = columns.first_beyond(column, side, upward, reaches, &beyond) {
                let is_first = |other: u32| {
                    vertical_order(span(topology, edge), span(topology, other)).is_lt() == upward
                };
                if best.is_none_or(is_first) {
                    best = Some(edge);
                }
            }
            next = children[side];
        }
        best
    }

    pub(crate) fn check(&self, topology: &Topology) -> Result<()> {
        let columns = Columns {
            entries: &self.entries,
            topology,
        };
        let (mut stack, mut edges, mut branches) = (vec![self.root], 0, 0);
        while let Some(at) = stack.pop() {
            let Branch {
                key,
                children,
                column,
            } = self.branches[at];
            let sound = columns.is_sound(column, &mut |edge| {
                edges += 1;
                topology.origin(2 * edge) != NONE && column_key(topology, edge) == key
            });
            ensure!(sound, "a column of the edge index is damaged");
            ensure!(
                column != NONE || !children.contains(&NONE),
                "the edge index has an idle branch"
            );
            for (side, child) in children
                .into_iter()
                .enumerate()
                .filter(|&(_, child)| child != NONE)
            {
                let below = self.branches[child].key;
                ensure!(
                    is_under(below, key) && below != key && usize::from(below > key) == side,
                    "the edge index is out of order"
                );
                stack.push(child);
            }
            branches += 1;
        }
        let complete = edges == topology.all_edges().count() && branches == self.branches.len();
        ensure!(complete, "the edge index has lost an edge or a branch");
        Ok(())
    }
}
