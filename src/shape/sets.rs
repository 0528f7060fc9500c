//! Sets of shapes that share their memory, so that n nested rings do not need n² of it.
//!
//! A set is a binary trie over the ages of its shapes. Equal sets are one node.

use rustc_hash::FxHashSet;

use crate::error::Result;
use crate::tree::{Arena, NONE, PagedMap, rewind};
use crate::work;

/// The set with no shape.
pub(super) const EMPTY: u32 = NONE;

/// A shape's slot, and its place in the order of insertion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Member {
    pub(super) age: u64,
    pub(super) shape: u32,
}

#[derive(Clone, Debug)]
struct Node {
    /// The age and the slot of the newest member, apart so that the layers fit in beside them.
    age: u64,
    shape: u32,
    /// The layers of all members.
    layers: u32,
    /// The older and the newer part; for a single shape, [`EMPTY`] and its slot.
    parts: [u32; 2],
    /// How many low bits of their ages the members may differ in.
    bits: u32,
    users: u32,
}

impl Node {
    fn newest(&self) -> Member {
        let Node { age, shape, .. } = *self;
        Member { age, shape }
    }

    /// Which of two parts would hold a member.
    fn side(&self, member: Member) -> usize {
        (member.age >> (self.bits - 1)) as usize & 1
    }
}

/// Each set handed out is counted, and must be [released](Sets::release).
#[derive(Clone, Debug, Default)]
pub(super) struct Sets {
    nodes: Arena<Node>,
    by_parts: PagedMap<[u32; 2], u32>,
}

rewind!(Sets, parts: [nodes, by_parts]);

fn differing_bits(a: Member, b: Member) -> u32 {
    u64::BITS - (a.age ^ b.age).leading_zeros()
}

impl Sets {
    /// Makes room to take one shape out of any sets and then put one in. Either makes at most one
    /// node for each that there is.
    pub(super) fn reserve(&mut self) -> Result<()> {
        let extra = 3 * self.nodes.len() + 2 * u64::BITS as usize;
        self.nodes.reserve(extra)?;
        self.by_parts.reserve(extra)
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn newest(&self, set: u32) -> Option<Member> {
        (set != EMPTY).then(|| self.nodes[set].newest())
    }

    #[inline]
    pub(super) fn layers(&self, set: u32) -> u32 {
        if set == EMPTY {
            0
        } else {
            self.nodes[set].layers
        }
    }

    /// Follows a change of the layers of a member of the set. O(log n).
    pub(super) fn relayer(&mut self, set: u32, member: Member, mut layers: u32) {
        work::tick();
        let node @ &Node { parts, bits, .. } = &self.nodes[set];
        if bits > 0 {
            self.relayer(parts[node.side(member)], member, layers);
            layers = self.layers(parts[0]) | self.layers(parts[1]);
        }
        self.nodes[set].layers = layers;
    }

    /// Visits the members from the newest to the oldest.
    pub(super) fn each(
        &self,
        set: u32,
        visit: &mut impl FnMut(Member) -> Result<()>,
    ) -> Result<()> {
        if set == EMPTY {
            return Ok(());
        }
        match &self.nodes[set] {
            node if node.bits == 0 => visit(node.newest()),
            node => {
                self.each(node.parts[1], visit)?;
                self.each(node.parts[0], visit)
            }
        }
    }

    /// The newest member that passes a test.
    pub(super) fn newest_that(&self, set: u32, test: &impl Fn(Member) -> bool) -> Option<Member> {
        let newest = self.newest(set)?;
        let Node { parts, bits, .. } = self.nodes[set];
        if test(newest) {
            return Some(newest);
        }
        let mut parts = parts.into_iter().rev().filter(|_| bits > 0);
        parts.find_map(|part| self.newest_that(part, test))
    }

    pub(super) fn contains(&self, mut set: u32, member: Member) -> bool {
        while set != EMPTY && self.nodes[set].bits > 0 {
            let node = &self.nodes[set];
            set = node.parts[node.side(member)];
        }
        self.newest(set) == Some(member)
    }

    /// Compares sets of two stores. `matched` remembers the pairs that need no second look.
    pub(super) fn are_equal(
        [(ours, first), (theirs, second)]: [(&Sets, u32); 2],
        matched: &mut FxHashSet<[u32; 2]>,
    ) -> Result<bool> {
        if first == EMPTY || second == EMPTY {
            return Ok(first == second);
        }
        let (a, b) = (&ours.nodes[first], &theirs.nodes[second]);
        let mut equal = (a.newest(), a.bits, a.layers) == (b.newest(), b.bits, b.layers);
        matched.try_reserve(1)?;
        if equal && a.bits > 0 && matched.insert([first, second]) {
            for (first, second) in a.parts.into_iter().zip(b.parts) {
                equal &= Sets::are_equal([(ours, first), (theirs, second)], matched)?;
            }
        }
        Ok(equal)
    }

    /// The set with `member` taken out if it is in, and else put in. O(log n).
    pub(super) fn toggled(&mut self, set: u32, member: Member, layers: u32) -> Result<u32> {
        work::tick();
        if set == EMPTY {
            return self.intern(member, [EMPTY, member.shape], 0, layers);
        }
        let node = &self.nodes[set];
        let (newest, mut parts, bits) = (node.newest(), node.parts, node.bits);
        if differing_bits(newest, member) > bits {
            parts = [self.share(set), self.toggled(EMPTY, member, layers)?];
            parts.rotate_left(usize::from(member < newest));
        } else if bits == 0 {
            return Ok(EMPTY);
        } else {
            let side = node.side(member);
            self.share(parts[1 - side]);
            parts[side] = self.toggled(parts[side], member, layers)?;
            if parts[side] == EMPTY {
                return Ok(parts[1 - side]);
            }
        }
        let [older, newer] = parts.map(|part| self.nodes[part].newest());
        let layers = self.layers(parts[0]) | self.layers(parts[1]);
        let union = self.intern(newer, parts, differing_bits(older, newer), layers)?;
        parts.into_iter().try_for_each(|part| self.release(part))?;
        Ok(union)
    }

    fn intern(&mut self, newest: Member, parts: [u32; 2], bits: u32, layers: u32) -> Result<u32> {
        if let Some(&set) = self.by_parts.get(parts) {
            return Ok(self.share(set));
        }
        self.nodes.reserve(1)?;
        self.by_parts.reserve(1)?;
        if bits > 0 {
            self.share(parts[0]);
            self.share(parts[1]);
        }
        let set = self.nodes.insert(Node {
            age: newest.age,
            shape: newest.shape,
            layers,
            parts,
            bits,
            users: 1,
        });
        self.by_parts.insert(parts, set);
        Ok(set)
    }

    pub(super) fn share(&mut self, set: u32) -> u32 {
        if set != EMPTY {
            self.nodes[set].users += 1;
        }
        set
    }

    pub(super) fn release(&mut self, set: u32) -> Result<()> {
        if set == EMPTY {
            return Ok(());
        }
        self.nodes[set].users -= 1;
        let Node {
            parts, bits, users, ..
        } = self.nodes[set];
        if users > 0 {
            return Ok(());
        }
        self.nodes.reserve(1)?;
        self.nodes.release(set);
        self.by_parts.remove(parts);
        if bits > 0 {
            parts.into_iter().try_for_each(|part| self.release(part))?;
        }
        Ok(())
    }
}
