//! The edges of a Voronoi diagram, from its Delaunay triangles.

use super::arithmetic::{circumcentre, in_circle};
use super::sites::{Extreme, Sites, Triangle};
use crate::error::Result;
use crate::geom::Point;
use crate::tree::{NONE, collected, filled, with_capacity};

/// The boundary between the cells of two points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct VoronoiEdge {
    /// The index of the point whose cell is on the left, looking along `direction`.
    pub left: usize,
    /// The index of the point whose cell is on the right.
    pub right: usize,
    /// Rounded. A line has no ends, and this is then half way between its two points.
    pub start: Point,
    /// Rounded, and of length 1.
    pub direction: Point,
    /// How far it runs.
    pub shape: EdgeShape,
}

/// How far a [`VoronoiEdge`] runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EdgeShape {
    /// From its start to this point, which is rounded.
    Segment(Point),
    /// From its start, without end.
    Ray,
    /// Both ways without end, as all edges do if the points are on one line.
    Line,
}

impl VoronoiEdge {
    /// The edge that leaves a triangle through its side from `a` to `b`.
    fn new(sites: Sites, [a, b]: [u32; 2], start: Point, shape: EdgeShape) -> Self {
        let side = sites.point(b).minus(sites.point(a)).unit();
        let sign = f64::from(sites.extreme.sign());
        VoronoiEdge {
            left: sites.indices[b as usize] as usize,
            right: sites.indices[a as usize] as usize,
            start,
            direction: Point::new(sign * side.y, -sign * side.x).normalised(),
            shape,
        }
    }

    /// The same edge in the plane that `reflect` mirrors this one into.
    pub(super) fn reflected(self, reflect: impl Fn(Point) -> Point) -> Self {
        VoronoiEdge {
            left: self.right,
            right: self.left,
            start: reflect(self.start),
            direction: reflect(self.direction),
            shape: match self.shape {
                EdgeShape::Segment(end) => EdgeShape::Segment(reflect(end)),
                unbounded => unbounded,
            },
        }
    }
}

/// What is known of the triangle with a given apex.
#[derive(Clone, Copy)]
struct Vertex {
    triangle: Triangle,
    centre: Point,
    /// Whether a triangle that is not flat lies beyond each side.
    has_neighbour: [bool; 3],
}

/// The edges that have a length. Each of `triangles` comes before those beyond its left and right.
pub(super) fn edges(sites: Sites, mut triangles: Vec<Triangle>) -> Result<Vec<VoronoiEdge>> {
    triangles.retain(|&triangle| !sites.is_flat(triangle));
    if triangles.is_empty() {
        return lines(sites);
    }
    let unused = Vertex {
        triangle: [NONE; 3],
        centre: Point::default(),
        has_neighbour: [false; 3],
    };
    let mut vertices = filled(sites.points.len(), unused)?;
    let mut edges = with_capacity(2 * triangles.len() + 1)?;
    for &triangle @ [first, apex, last] in &triangles {
        let (mut centre, _) = circumcentre(sites.corners(triangle));
        let parent = if vertices[last as usize].triangle[0] == first {
            Some((last, 0))
        } else {
            (vertices[first as usize].triangle[2] == last).then_some((first, 1))
        };
        if let Some((parent, side)) = parent {
            let parent = &mut vertices[parent as usize];
            parent.has_neighbour[side] = true;
            if in_circle(sites.corners(parent.triangle), sites.point(apex)) == 0 {
                // One vertex, so it must be rounded only one way.
                centre = parent.centre;
            } else {
                let shape = EdgeShape::Segment(centre);
                edges.push(VoronoiEdge::new(sites, [first, last], parent.centre, shape));
            }
        }
        vertices[apex as usize] = Vertex {
            triangle,
            centre,
            has_neighbour: [false, false, parent.is_some()],
        };
    }
    for &[first, apex, last] in &triangles {
        let vertex = vertices[apex as usize];
        let sides = [[first, apex], [apex, last], [last, first]].into_iter();
        for (side, _) in sides.zip(vertex.has_neighbour).filter(|(_, has)| !has) {
            edges.push(VoronoiEdge::new(sites, side, vertex.centre, EdgeShape::Ray));
        }
    }
    Ok(edges)
}

/// The edges of sites on one line.
fn lines(sites: Sites) -> Result<Vec<VoronoiEdge>> {
    let last = sites.points.len() as u32 - 1;
    let stride = match sites.extreme {
        Extreme::Nearest => 1,
        Extreme::Farthest => last.max(1),
    };
    collected((0..last).step_by(stride as usize).map(|site| {
        let (a, b) = (sites.point(site), sites.point(site + stride));
        let middle = Point::new(a.x.midpoint(b.x), a.y.midpoint(b.y));
        VoronoiEdge::new(sites, [site, site + stride], middle, EdgeShape::Line)
    }))
}
