//! The diagram that grows.

use super::edges::{VoronoiEdge, edges};
use super::frontier::turn_with;
use super::grappa::Grappa;
use super::history::History;
use super::sites::{Extreme, Sites};
use super::{check_size, validated};
use crate::error::{Error, Result};
use crate::geom::{Point, Sign};
use crate::tree::reserve;

/// The nearest- or farthest-point Voronoi diagram of points that arrive in order round a convex
/// polygon, with all its earlier states.
///
/// ```
/// use taut::Point;
/// use taut::proximity::{Extreme, Voronoi};
///
/// let mut diagram = Voronoi::new(Extreme::Nearest);
/// for (x, y) in [(0.0, 0.0), (4.0, 0.0), (4.0, 3.0), (0.0, 3.0)] {
///     diagram.append(Point::new(x, y))?;
/// }
/// assert_eq!(diagram.locate(Point::new(1.0, 2.0))?, Some(3));
/// assert_eq!(diagram.locate_in_prefix(Point::new(1.0, 2.0), 3)?, Some(0));
/// # Ok::<(), taut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Voronoi {
    extreme: Extreme,
    /// The number of points, with repeats.
    len: usize,
    /// The sites, mirrored if they came clockwise.
    points: Vec<Point>,
    indices: Vec<u32>,
    /// 1 counter-clockwise, -1 clockwise, 0 on a line so far.
    turn: Sign,
    /// Whether the first point has come again, after others.
    is_closed: bool,
    tree: Grappa,
    history: History,
}

/// What the appends so far have changed, for the tests of the bounds.
#[cfg(feature = "count-work")]
#[derive(Clone, Copy, Debug)]
pub struct Changes {
    /// Triangles that got a new left child in the dual tree. Each stands for three pointers at most.
    pub links: usize,
    /// Nodes of the search tree that were stored.
    pub records: usize,
}

fn mirrored(point: Point) -> Point {
    Point::new(point.x, -point.y).normalised()
}

impl Voronoi {
    /// A diagram of no points.
    pub fn new(extreme: Extreme) -> Self {
        Voronoi {
            extreme,
            len: 0,
            points: Vec::new(),
            indices: Vec::new(),
            turn: 0,
            is_closed: false,
            tree: Grappa::new(),
            history: History::default(),
        }
    }

    /// The number of points appended.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether no point has been appended.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Adds the next point round the polygon, which may run either way. It may be in line with others,
    /// or repeat the one before it. If it repeats the first, it closes the ring to any other.
    ///
    /// It changes O(log n) links of the diagram's tree, amortised. To find them it may test each
    /// vertex of the new cell, but it passes over runs of those whose neighbours are out of reach.
    pub fn append(&mut self, point: Point) -> Result<()> {
        let index = self.len;
        check_size(index + 1)?;
        let site = self.inward(validated(index, point)?);
        let refusal = |fault| Error::NotInConvexPosition {
            index,
            point,
            fault,
        };
        if self.points.len() > 1 && self.points[0] == site {
            self.is_closed = true;
        } else if self.is_closed {
            return Err(refusal("a repeat of the first point has closed the ring"));
        } else if self.points.last() != Some(&site) {
            let turn = turn_with(&self.points, self.turn == 0, site).map_err(refusal)?;
            self.add_site(site, turn)?;
        }
        self.len += 1;
        Ok(())
    }

    fn add_site(&mut self, site: Point, turn: Sign) -> Result<()> {
        reserve(&mut self.points, 1)?;
        reserve(&mut self.indices, 1)?;
        self.tree.reserve()?;
        self.history.reserve()?;
        self.points.push(site);
        self.indices.push(self.len as u32);
        if self.turn == 0 {
            self.turn = turn;
            if turn < 0 {
                (self.points.iter_mut()).for_each(|point| *point = mirrored(*point));
            }
        }
        self.tree.flarb(Sites {
            points: &self.points,
            indices: &self.indices,
            extreme: self.extreme,
        });
        self.tree.record(&mut self.history);
        Ok(())
    }

    /// The index of the nearest or farthest point from `at`, in O(log n).
    pub fn locate(&self, at: Point) -> Result<Option<usize>> {
        self.locate_in_prefix(at, self.len)
    }

    /// [`Voronoi::locate`] among the first `count` points, in O(log n).
    pub fn locate_in_prefix(&self, at: Point, count: usize) -> Result<Option<usize>> {
        let at = self.inward(at.validated("the point")?);
        let winner = self
            .prefix(count)?
            .map(|sites| self.history.search(sites, at));
        Ok(winner.map(|site| self.indices[site as usize] as usize))
    }

    /// The edges of the diagram of the first `count` points, in O(count). Edges of no length, which
    /// points on one circle would make, are left out, and those that meet have equal ends.
    pub fn edges(&self, count: usize) -> Result<Vec<VoronoiEdge>> {
        let Some(sites) = self.prefix(count)? else {
            return Ok(Vec::new());
        };
        let mut edges = edges(sites, self.history.triangles(sites)?)?;
        if self.turn < 0 {
            (edges.iter_mut()).for_each(|edge| *edge = edge.reflected(mirrored));
        }
        Ok(edges)
    }

    /// What all appends together have changed.
    #[cfg(feature = "count-work")]
    pub fn changes(&self) -> Changes {
        Changes {
            links: self.tree.links,
            records: self.history.record_count(),
        }
    }

    fn inward(&self, point: Point) -> Point {
        if self.turn < 0 {
            mirrored(point)
        } else {
            point
        }
    }

    /// The sites among the first `count` points, if there are any.
    fn prefix(&self, count: usize) -> Result<Option<Sites<'_>>> {
        if count > self.len {
            return Err(Error::InvalidArgument(format!(
                "a diagram of {} points has no prefix of {count}",
                self.len
            )));
        }
        let size = match self.indices.len() == self.len {
            true => count,
            false => self
                .indices
                .partition_point(|&index| (index as usize) < count),
        };
        Ok((size > 0).then(|| Sites {
            points: &self.points[..size],
            indices: &self.indices[..size],
            extreme: self.extreme,
        }))
    }
}
