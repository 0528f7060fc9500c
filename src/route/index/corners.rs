//! The corners of an index, numbered without gaps, and which of them a point sees.

use crate::error::Result;
use crate::geom::Point;
use crate::route::beam::{Beam, Eye, Sight, Viewer};
use crate::route::ends::Foothold;
use crate::route::goals::Goals;
use crate::route::mesh::{Entry, Mesh, Side, Vertex};
use crate::tree::{NONE, collected, filled, push};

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
}

impl Corners {
    pub(super) fn new(mesh: &Mesh) -> Result<Corners> {
        let mut vertices = collected(mesh.corners())?;
        vertices.shrink_to_fit();
        let mut numbers = filled(mesh.vertex_count(), Corner::NONE)?;
        for (number, vertex) in (0..).zip(&vertices) {
            numbers[vertex.index()] = Corner(number);
        }
        Ok(Corners { vertices, numbers })
    }

    pub(super) fn len(&self) -> usize {
        self.vertices.len()
    }

    #[inline(always)]
    pub(super) fn at(&self, vertex: Vertex) -> Corner {
        *self.numbers.get(vertex.index()).unwrap_or(&Corner::NONE)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.vertices[..]) + size_of_val(&self.numbers[..])
    }
}

/// Lists the corners in sight of a point, outside the dead ends that its goals leave closed.
#[derive(Default)]
pub(in crate::route) struct Lookout {
    pub(super) goals: Goals,
    /// With repeats.
    pub(super) seen: Vec<Vertex>,
    /// The triangles entered so far.
    pub(super) steps: usize,
    waiting: Vec<Beam>,
}

pub(super) struct Listing<'a> {
    mesh: &'a Mesh,
    eye: Point,
    goals: &'a mut Goals,
    seen: &'a mut Vec<Vertex>,
    steps: &'a mut usize,
}

impl Lookout {
    pub(super) fn sight<'a>(&'a mut self, mesh: &'a Mesh, eye: Point) -> Sight<'a, Listing<'a>> {
        let Lookout {
            goals,
            seen,
            steps,
            waiting,
        } = self;
        seen.clear();
        let viewer = Listing {
            mesh,
            eye,
            goals,
            seen,
            steps,
        };
        Sight {
            mesh,
            eye: Eye::at(eye),
            waiting,
            viewer,
        }
    }

    /// The footholds are all of one point. A goal in sight is reached by a straight line.
    pub(super) fn look(&mut self, mesh: &Mesh, footholds: &[Foothold]) -> Result<()> {
        let mut sight = self.sight(mesh, footholds[0].point);
        footholds.iter().try_for_each(|&it| sight.look_from(it))
    }
}

impl Viewer for Listing<'_> {
    #[inline(always)]
    fn admits(&self, side: Side, entry: Entry) -> bool {
        self.goals.admits(side, entry)
    }

    #[inline(always)]
    fn enters(&mut self, triangle: Side, sees: impl Fn(Point) -> bool) -> Result<()> {
        *self.steps += 1;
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
    fn follows(&mut self, _: &mut Beam) -> Result<bool> {
        Ok(true)
    }
}
