//! The corners of an index, numbered without gaps, and which of them a point sees.

use crate::error::Result;
use crate::geom::{Point, rounded_cross};
use crate::route::beam::{Beam, Eye, Sight, Viewer};
use crate::route::ends::Foothold;
use crate::route::goals::Goals;
use crate::route::mesh::{Entry, Mesh, Side, Vertex};
use crate::tree::{NONE, Pair, filled, push};
use crate::work;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Corner(pub(super) u32);

impl Corner {
    pub(super) const NONE: Corner = Corner(NONE);

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub(super) struct Corners {
    pub(super) vertices: Vec<Vertex>,
    numbers: Vec<Corner>,
    /// Whether each is outside the dead ends, at least in part.
    pub(super) is_live: Vec<bool>,
}

impl Corners {
    pub(super) fn new(mesh: &Mesh) -> Result<Corners> {
        let mut vertices = work::collected(mesh.corners())?;
        vertices.shrink_to_fit();
        let mut numbers = filled(mesh.vertex_count(), Corner::NONE)?;
        for (number, vertex) in (0..).zip(&vertices) {
            numbers[vertex.index()] = Corner(number);
        }
        let is_live = |&vertex: &Vertex| {
            mesh.corner_fan(vertex)
                .any(|side| !mesh[side].is_dead_end())
        };
        Ok(Corners {
            is_live: work::collected(vertices.iter().map(is_live))?,
            vertices,
            numbers,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.vertices.len()
    }

    #[inline(always)]
    pub(super) fn at(&self, vertex: Vertex) -> Corner {
        *self.numbers.get(vertex.index()).unwrap_or(&Corner::NONE)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.vertices[..]) + size_of_val(&self.numbers[..]) + self.is_live.len()
    }
}

/// Looks round from a point, outside the dead ends that its goals leave closed.
#[derive(Default)]
pub(in crate::route) struct Lookout {
    pub(super) goals: Goals,
    /// The corners in sight, with repeats.
    pub(super) seen: Vec<Vertex>,
    waiting: Vec<Beam>,
}

struct Listing<'a> {
    mesh: &'a Mesh,
    eye: Point,
    towards: Point,
    goals: &'a mut Goals,
    seen: &'a mut Vec<Vertex>,
}

impl Lookout {
    /// Looks at least towards a point; towards its own, all round. A goal in sight is reached.
    pub(super) fn look(&mut self, mesh: &Mesh, foothold: Foothold, towards: Point) -> Result<()> {
        let (
            Lookout {
                goals,
                seen,
                waiting,
            },
            eye,
        ) = (self, foothold.point);
        seen.clear();
        let viewer = Listing {
            mesh,
            eye,
            towards: towards.minus(eye),
            goals,
            seen,
        };
        Sight {
            mesh,
            eye: Eye::at(eye),
            waiting,
            viewer,
        }
        .look_from(foothold)
    }
}

impl Viewer for Listing<'_> {
    #[inline(always)]
    fn admits(&self, side: Side, entry: Entry) -> bool {
        self.goals.admits(side, entry)
    }

    #[inline(always)]
    fn enters(&mut self, triangle: Side, sees: impl Fn(Point) -> bool) -> Result<()> {
        if !self.goals.are_in(triangle) {
            return Ok(());
        }
        let eye = self.eye;
        self.goals
            .offer((self.mesh, triangle), NONE, move |point, _| {
                Ok(sees(point).then(|| eye.distance(point)))
            })
    }

    #[inline(always)]
    fn sees_corner(&mut self, _: Side, vertex: Vertex) -> Result<()> {
        push(self.seen, vertex)
    }

    #[inline(always)]
    fn follows(&mut self, beam: &mut Beam) -> Result<bool> {
        let [left, right] =
            [beam.left, beam.right].both(|ray| rounded_cross(ray.direction, self.towards));
        Ok((left.0 <= left.1) & (right.0 >= -right.1))
    }
}
