//! A partition tree of all sites, which knows nothing of walls.
//!
//! A line crosses O(n^0.9) of its nodes at worst, and about √n where the sites are spread out. A
//! subtree is rebuilt when updates have worn down its balance.

mod cut;
mod gather;
mod region;
mod search;

pub(super) use region::Region;
pub(super) use search::Found;

use std::slice::from_ref;

use super::band::Band;
use super::plain::to_front;
use crate::error::{Result, ensure};
use crate::geom::{Bounds, Point, Sign, orient};
use crate::tree::{NONE, SharedList, prefetch, with_capacity};
use crate::work;
use cut::{Cut, is_balanced};

const LEAF_SIZE: usize = 32;

/// The sites at one point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) point: Point,
    pub(super) weight: u32,
    /// The slot of one of them.
    pub(super) site: u32,
}

#[derive(Clone, Debug)]
enum Body {
    Leaf(SharedList<Entry>),
    Inner(SharedList<Partition>, Cut),
}

#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Partition {
    bounds: Bounds,
    /// The number of sites, and of their distinct points.
    weight: u32,
    size: u32,
    body: Body,
    /// The corners of the points' plain hull, from when a repair asks for them until they change.
    hull: Option<Band>,
}

impl Default for Partition {
    fn default() -> Self {
        Partition::of(Body::Leaf(SharedList::default()))
    }
}

/// A node, with its place in its parent.
#[derive(Clone, Copy)]
struct Cell<'a> {
    bounds: &'a Bounds,
    place: Option<(&'a Cut, usize)>,
}

impl Cell<'_> {
    /// The lowest and the highest side of a line that its points can be on.
    #[inline(always)]
    fn sides(self, line @ [a, b]: [Point; 2]) -> [Sign; 2] {
        let Bounds { low, high } = *self.bounds;
        let xs = if a.y < b.y {
            [high.x, low.x]
        } else {
            [low.x, high.x]
        };
        let ys = if a.x < b.x {
            [low.y, high.y]
        } else {
            [high.y, low.y]
        };
        let side = |end: usize| orient(a, b, Point::new(xs[end], ys[end]));
        let sides = [side(0), side(1)];
        match self.place {
            Some((cut, child)) if sides[0] != sides[1] && cut.is_slanted() => {
                cut.narrow(child, self.bounds, line, sides)
            }
            _ => sides,
        }
    }
}

impl Partition {
    fn of(body: Body) -> Self {
        let mut node = Partition {
            bounds: Bounds::of([]),
            weight: 0,
            size: 0,
            body,
            hull: None,
        };
        node.sum_up();
        node
    }

    fn build(entries: &mut [Entry]) -> Result<Self> {
        work::tick();
        if entries.len() <= LEAF_SIZE {
            return Ok(Partition::of(Body::Leaf(SharedList::new(
                entries.iter().copied(),
            )?)));
        }
        let cut = Cut::new(entries)?;
        let (mut children, mut rest) = (with_capacity(cut.children)?, entries);
        for child in 0..cut.children {
            let taken = to_front(rest, |entry| cut.child(entry.point) == child);
            let (its, others) = rest.split_at_mut(taken);
            children.push(Partition::build(its)?);
            rest = others;
        }
        let children = SharedList::new(children.into_iter())?;
        Ok(Partition::of(Body::Inner(children, cut)))
    }

    fn sum_up(&mut self) {
        (self.bounds, self.weight, self.size) = self.sums();
    }

    fn sums(&self) -> (Bounds, u32, u32) {
        match &self.body {
            Body::Leaf(entries) => (
                Bounds::of(entries.iter().map(|entry| entry.point)),
                entries.iter().map(|entry| entry.weight).sum(),
                entries.len() as u32,
            ),
            Body::Inner(children, _) => {
                let filled = children.iter().filter(|child| child.size > 0);
                (
                    Bounds::of(filled.flat_map(|child| [child.bounds.low, child.bounds.high])),
                    children.iter().map(|child| child.weight).sum(),
                    children.iter().map(|child| child.size).sum(),
                )
            }
        }
    }

    /// The number of sites.
    pub(super) fn weight(&self) -> usize {
        self.weight as usize
    }

    pub(super) fn is_empty(&self) -> bool {
        self.size == 0
    }

    #[inline]
    fn prefetch(&self) {
        match &self.body {
            Body::Leaf(entries) => prefetch(entries),
            Body::Inner(children, _) => children.iter().for_each(|child| {
                prefetch(from_ref(&child.bounds));
                prefetch(from_ref(&child.hull));
            }),
        }
    }

    /// Counts one more site at a point. Returns whether it is the first there.
    pub(super) fn add(&mut self, point: Point) -> Result<bool> {
        work::tick();
        let is_first = match &mut self.body {
            Body::Inner(children, cut) => children[cut.child(point)].add(point)?,
            Body::Leaf(entries) => match entries.iter_mut().find(|entry| entry.point == point) {
                Some(entry) => {
                    entry.weight += 1;
                    false
                }
                None => {
                    entries.push(Entry {
                        point,
                        weight: 1,
                        site: NONE,
                    })?;
                    true
                }
            },
        };
        self.weight += 1;
        if is_first {
            let Bounds { low, high } = if self.is_empty() {
                Bounds::of([point])
            } else {
                self.bounds
            };
            self.bounds = Bounds::of([low, high, point]);
            self.size += 1;
            self.settle();
        }
        Ok(is_first)
    }

    /// Counts one site less at a point that has some. Returns whether it was the last there.
    pub(super) fn subtract(&mut self, point: Point) -> bool {
        work::tick();
        let was_last = match &mut self.body {
            Body::Inner(children, cut) => children[cut.child(point)].subtract(point),
            Body::Leaf(entries) => {
                let index = entries.iter().position(|entry| entry.point == point);
                let index = index.expect("the point has a site");
                entries[index].weight -= 1;
                let was_last = entries[index].weight == 0;
                if was_last {
                    entries.swap_remove(index);
                }
                was_last
            }
        };
        self.sum_up();
        if was_last {
            self.settle();
        }
        was_last
    }

    /// Follows a change of the points.
    fn settle(&mut self) {
        self.hull = None;
        let is_sound = match &self.body {
            Body::Leaf(entries) => entries.len() <= LEAF_SIZE,
            Body::Inner(children, _) => {
                let size = |child: usize| children.get(child).map_or(0, |it| it.size as usize);
                self.size as usize > LEAF_SIZE / 2 && is_balanced(std::array::from_fn(size))
            }
        };
        // Without memory the tree stays right, only slower.
        if !is_sound && let Ok(rebuilt) = self.rebuilt() {
            *self = rebuilt;
        }
    }

    fn rebuilt(&self) -> Result<Self> {
        let mut entries = with_capacity(self.size as usize)?;
        self.visit(&mut |entry| {
            entries.push(*entry);
            Ok(())
        })?;
        Partition::build(&mut entries)
    }

    pub(super) fn entry(&mut self, point: Point) -> Option<&mut Entry> {
        match &mut self.body {
            Body::Inner(children, cut) => children[cut.child(point)].entry(point),
            Body::Leaf(entries) => entries.iter_mut().find(|entry| entry.point == point),
        }
    }

    pub(super) fn visit(&self, visit: &mut impl FnMut(&Entry) -> Result<()>) -> Result<()> {
        match &self.body {
            Body::Leaf(entries) => entries.iter().try_for_each(visit),
            Body::Inner(children, _) => children.iter().try_for_each(|child| child.visit(visit)),
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        ensure!(
            (self.bounds, self.weight, self.size) == self.sums(),
            "the sites' sums are stale"
        );
        if let Body::Inner(children, cut) = &self.body {
            for (index, child) in children.iter().enumerate() {
                child.check()?;
                child.visit(&mut |&Entry { point, .. }| {
                    ensure!(
                        cut.child(point) == index,
                        "the site at {point} is misplaced"
                    );
                    Ok(())
                })?;
            }
        }
        Ok(())
    }
}
