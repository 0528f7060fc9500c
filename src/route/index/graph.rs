//! The tangent graph: the legs between two corners that a shortest path may use. And for each triangle,
//! the shadows that fall on it, by which a point finds its tangents without looking round.

use super::corners::{Corner, Corners};
use crate::error::Result;
use crate::geom::Point;
use crate::route::beam::{Beam, Eye, Sight, Viewer, Window};
use crate::route::drive::Progress;
use crate::route::mesh::{Entry, Mesh, Side, Vertex};
use crate::tree::{collected, filled, push, with_capacity};
use crate::work;

/// Where a corner's shadows cover more triangles than this on average, its labels would be too long to
/// gain on the wave.
const MOST_IN_SIGHT: usize = 256;
/// Labels take too long to build for more corners than this.
pub(super) const MOST_CORNERS: usize = 1 << 16;

pub(super) struct Graph {
    starts: Vec<usize>,
    links: Vec<(Corner, f64)>,
}

/// A part of a corner's shadow in one triangle.
#[derive(Clone, Copy, Debug)]
struct Patch {
    corner: Vertex,
    /// Where the leg to the corner comes from, or [`Vertex::NONE`] if the triangle is at the corner.
    from: Vertex,
    /// Those of its window.
    rays: [Vertex; 2],
}

#[derive(Debug)]
pub(super) struct Patches {
    /// By the name of the triangle.
    starts: Vec<u32>,
    patches: Vec<Patch>,
}

impl Graph {
    /// `None` if the map is too large or too open for labels, or these take more than `memory`.
    pub(super) fn new(
        mesh: &Mesh,
        corners: &Corners,
        memory: usize,
        progress: Progress,
    ) -> Result<Option<(Graph, Patches)>> {
        if corners.len() > MOST_CORNERS {
            return Ok(None);
        }
        let mut graph = Graph {
            starts: with_capacity(corners.len() + 1)?,
            links: Vec::new(),
        };
        let room =
            memory.saturating_sub(size_of::<u32>() * (mesh.side_count() + 1)) / size_of::<Patch>();
        let (mut patches, mut seen, mut waiting) = (Vec::new(), Vec::new(), Vec::new());
        for (done, &corner) in corners.vertices.iter().enumerate() {
            if done % 256 == 0 {
                progress.report(done as f64 / corners.len() as f64)?;
            }
            let point = mesh.point(corner);
            for turns_left in [false, true] {
                let from = mesh[corner].widest_approach(turns_left);
                let viewer = Survey {
                    mesh,
                    corner,
                    from,
                    window: None,
                    patches: &mut patches,
                    seen: &mut seen,
                };
                let eye = Eye {
                    point,
                    from: mesh.point(from),
                };
                Sight {
                    mesh,
                    eye,
                    waiting: &mut waiting,
                    viewer,
                }
                .look_into_shadow(corner, turns_left)?;
            }
            seen.sort_unstable();
            seen.dedup();
            graph.starts.push(graph.links.len());
            for other in seen
                .drain(..)
                .filter(|&it| mesh[it].is_tangent(mesh, point))
            {
                push(
                    &mut graph.links,
                    (corners.at(other), point.distance(mesh.point(other))),
                )?;
            }
            if patches.len() >= room.min(MOST_IN_SIGHT * corners.len()) {
                return Ok(None);
            }
        }
        graph.starts.push(graph.links.len());
        Ok(Some((graph, Patches::new(mesh, patches)?)))
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(super) fn links(&self, corner: Corner) -> &[(Corner, f64)] {
        &self.links[self.starts[corner.index()]..self.starts[corner.index() + 1]]
    }
}

impl Patches {
    fn new(mesh: &Mesh, mut patches: Vec<(Side, Patch)>) -> Result<Patches> {
        work::sort_by_key(&mut patches, |&(triangle, patch)| (triangle, patch.corner))?;
        let mut starts = filled(mesh.side_count() + 1, 0)?;
        patches.iter().for_each(|it| starts[it.0.index() + 1] += 1);
        (1..starts.len()).for_each(|side| starts[side] += starts[side - 1]);
        Ok(Patches {
            starts,
            patches: collected(patches.into_iter().map(|it| it.1))?,
        })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.starts[..]) + size_of_val(&self.patches[..])
    }

    /// The corners in whose shadow a point of a triangle is, with repeats.
    #[inline(always)]
    pub(super) fn over(
        &self,
        mesh: &Mesh,
        triangle: Side,
        point: Point,
    ) -> impl Iterator<Item = Vertex> {
        let name = mesh.name(triangle).index();
        let covers = move |patch: &&Patch| {
            patch.from == Vertex::NONE
                || Eye {
                    point: mesh.point(patch.corner),
                    from: mesh.point(patch.from),
                }
                .sees(mesh, patch.rays, point)
        };
        let patches = &self.patches[self.starts[name] as usize..self.starts[name + 1] as usize];
        patches.iter().filter(covers).map(|patch| patch.corner)
    }
}

struct Survey<'a> {
    mesh: &'a Mesh,
    corner: Vertex,
    from: Vertex,
    /// The window that is about to enter a triangle.
    window: Option<Window>,
    patches: &'a mut Vec<(Side, Patch)>,
    seen: &'a mut Vec<Vertex>,
}

impl Viewer for Survey<'_> {
    fn admits(&self, _: Side, _: Entry) -> bool {
        true
    }

    fn enters(&mut self, triangle: Side, _: impl Fn(Point) -> bool) -> Result<()> {
        let (from, rays) = match self.window.take() {
            Some(window) => (self.from, [window.left, window.right]),
            None => (Vertex::NONE, [Vertex::NONE; 2]),
        };
        push(
            self.patches,
            (
                self.mesh.name(triangle),
                Patch {
                    corner: self.corner,
                    from,
                    rays,
                },
            ),
        )
    }

    fn sees_corner(&mut self, _: Side, vertex: Vertex) -> Result<()> {
        push(self.seen, vertex)
    }

    fn follows(&mut self, beam: &mut Beam) -> Result<bool> {
        self.window = Some(beam.window());
        Ok(true)
    }
}
