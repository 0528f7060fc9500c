//! What the grid lists.

use crate::geom::Point;
use crate::topology::Topology;

const VERTEX: u32 = 1 << 31;

/// A half-edge of a wall, or a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mark(u32);

impl Mark {
    pub(super) const NONE: Mark = Mark(u32::MAX);

    pub(crate) fn vertex(vertex: u32) -> Mark {
        Mark(vertex | VERTEX)
    }

    pub(crate) fn wall(half: u32) -> Mark {
        Mark(half)
    }

    #[inline(always)]
    pub(super) fn is_vertex(self) -> bool {
        self.0 & VERTEX != 0
    }

    pub(super) fn bits(self) -> u32 {
        self.0
    }

    /// The other half of a wall.
    #[inline(always)]
    pub(super) fn twin(self) -> Mark {
        Mark(self.0 ^ 1)
    }

    /// The half-edge, or one that leaves the vertex.
    #[inline(always)]
    pub(super) fn half(self, topology: &Topology) -> u32 {
        if self.is_vertex() {
            topology.any_leaving(self.0 & !VERTEX)
        } else {
            self.0
        }
    }
}

/// A wall from its earlier point to its later, or an isolated vertex. It carries its points, so
/// that reading a leaf takes one trip to memory.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, packed(4))]
pub(super) struct Item {
    pub(super) low: Point,
    pub(super) high: Point,
    pub(super) mark: Mark,
}

impl Item {
    pub(super) const UNUSED: Item = Item {
        low: Point::new(0.0, 0.0),
        high: Point::new(0.0, 0.0),
        mark: Mark::NONE,
    };

    pub(super) fn new(topology: &Topology, mark: Mark) -> Item {
        if mark.is_vertex() {
            let point = topology.point(mark.0 & !VERTEX);
            return Item {
                low: point,
                high: point,
                mark,
            };
        }
        let half = topology.ascending_half(mark.0 / 2);
        let [low, high] = topology.segment(half);
        Item {
            low,
            high,
            mark: Mark(half),
        }
    }

    /// The wall's half that leaves this end.
    #[inline(always)]
    pub(super) fn half_from(&self, end: Point) -> Mark {
        Mark(self.mark.0 ^ u32::from(end != { self.low }))
    }

    /// The vertex at its low or its high end.
    #[inline]
    pub(super) fn end(&self, is_high: bool, topology: &Topology) -> u32 {
        match self.mark {
            mark if mark.is_vertex() => mark.0 & !VERTEX,
            mark => topology.origin(mark.0 ^ u32::from(is_high)),
        }
    }
}
