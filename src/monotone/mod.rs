//! A subdivision into monotone faces, with point location and edits in O(log n).

mod batch;
mod build;
mod contract;
mod corners;
mod hints;
mod insert;
mod locate;
mod profile;
mod read;
mod remove;
mod tour;
mod vertices;

pub(crate) use profile::Profile;

use crate::error::Result;
use crate::geom::Point;
use crate::topology::{Kind, Registry};
use crate::tree::Table;
use hints::Hints;
use tour::{Stop, Tour};

/// A planar subdivision in which every vertex but the lowest has an edge down, and every vertex but
/// the highest an edge up. Of two points at one height the left is the lower, so edges may be
/// horizontal. Every face is then a monotone polygon.
///
/// An edit checks what it can in its time, which is not whether an edge crosses a distant one.
/// After such an edit answers can be wrong, and [`Monotone::check`] says why, but every call still
/// returns within its bound, and the edit can be undone. A refused call has changed nothing.
#[derive(Clone, Debug)]
pub struct Monotone {
    tour: Tour,
    /// The vertices, edges and faces.
    elements: [Elements; 3],
    /// By the slot of the vertex.
    points: Table<Point>,
    hints: Hints,
    /// The unbounded face starts and ends the tour. Its chains hold the lowest and highest vertex.
    outer: [u32; 2],
}

#[derive(Clone, Debug)]
struct Elements {
    ids: Registry,
    /// By slot.
    stops: Table<u32>,
}

#[inline(always)]
fn is_below(a: Point, b: Point) -> bool {
    Point::new(a.y, a.x).precedes(Point::new(b.y, b.x))
}

/// Whether `point` is below `from`, for the side 0, or above it.
#[inline(always)]
fn lies_to(side: usize, from: Point, point: Point) -> bool {
    match side {
        0 => is_below(point, from),
        _ => is_below(from, point),
    }
}

impl Monotone {
    #[inline]
    fn elements(&self, kind: Kind) -> &Elements {
        &self.elements[kind as usize - Kind::Vertex as usize]
    }

    fn elements_mut(&mut self, kind: Kind) -> &mut Elements {
        &mut self.elements[kind as usize - Kind::Vertex as usize]
    }

    #[inline]
    fn stop(&self, stop: u32) -> &Stop {
        &self.tour.stops[stop]
    }

    #[inline]
    fn resolve(&self, kind: Kind, id: u64) -> Result<u32> {
        let Elements { ids, stops } = self.elements(kind);
        Ok(stops[ids.resolve(id)?])
    }

    #[inline]
    fn id(&self, stop: u32) -> u64 {
        let Stop { kind, slot, .. } = *self.stop(stop);
        self.elements(kind).ids.id(slot)
    }

    #[inline]
    fn point(&self, vertex: u32) -> Point {
        self.points[self.stop(vertex).slot]
    }

    /// The lower end of an edge, or the upper.
    #[inline]
    fn end(&self, edge: u32, side: usize) -> u32 {
        self.tour.along(edge, side, 1)
    }

    fn ends(&self, edge: u32) -> [Point; 2] {
        [0, 1].map(|side| self.point(self.end(edge, side)))
    }

    /// After this, adding or removing so many vertices, edges and faces allocates nothing.
    fn reserve(&mut self, counts: [usize; 3]) -> Result<()> {
        for (elements, count) in self.elements.iter_mut().zip(counts) {
            elements.ids.reserve(count)?;
            elements.stops.reserve(count)?;
        }
        self.points.reserve(counts[0])?;
        self.tour.stops.reserve(counts.iter().sum())
    }

    /// A lone stop, which has no id yet.
    fn add(&mut self, kind: Kind) -> u32 {
        let slot = self.elements_mut(kind).ids.take();
        let stop = self.tour.stops.plant(Stop::new(kind, slot, [-1; 2]));
        self.elements_mut(kind).stops.put(slot, stop);
        stop
    }

    fn add_vertex(&mut self, at: Point) -> u32 {
        let vertex = self.add(Kind::Vertex);
        self.points.put(self.stop(vertex).slot, at);
        vertex
    }

    /// Gives a stop its id.
    fn name(&mut self, stop: u32) -> u64 {
        let Stop { kind, slot, .. } = *self.stop(stop);
        self.elements_mut(kind).ids.set_visible(slot, true);
        if kind == Kind::Vertex {
            self.hints.note(self.points[slot], slot);
        }
        self.id(stop)
    }

    fn release(&mut self, stop: u32) {
        let Stop { kind, slot, .. } = *self.stop(stop);
        self.elements_mut(kind).ids.release(slot);
        self.tour.stops.release(stop);
    }
}
