//! The tangent graph: the legs between two corners that a shortest path may use.

use super::corners::{Corner, Corners, Lookout};
use crate::error::Result;
use crate::route::drive::Progress;
use crate::route::mesh::Mesh;
use crate::tree::{push, with_capacity};

/// Where a corner sees more triangles than this on average, its labels would be too long to gain
/// on the wave.
const MOST_IN_SIGHT: usize = 400;
/// Labels take too long to build for more corners than this.
const MOST_CORNERS: usize = 1 << 16;

pub(super) struct Graph {
    starts: Vec<usize>,
    links: Vec<(Corner, f64)>,
}

impl Graph {
    /// `None` if the map is too large or too open for labels, or the graph takes more than `memory`.
    pub(super) fn new(
        mesh: &Mesh,
        corners: &Corners,
        memory: usize,
        progress: Progress,
    ) -> Result<Option<Graph>> {
        if corners.len() > MOST_CORNERS {
            return Ok(None);
        }
        let mut graph = Graph {
            starts: with_capacity(corners.len() + 1)?,
            links: Vec::new(),
        };
        let mut lookout = Lookout::default();
        lookout.goals.reset(mesh)?;
        lookout.goals.is_all_open = true;
        for (done, &vertex) in corners.vertices.iter().enumerate() {
            if done % 256 == 0 {
                progress.report(done as f64 / corners.len() as f64)?;
            }
            graph.starts.push(graph.links.len());
            let here = &mesh[vertex];
            lookout.sight(mesh, here.point).look_round(vertex)?;
            let seen = &mut lookout.seen;
            seen.retain(|&it| {
                here.is_tangent(mesh, mesh.point(it)) && mesh[it].is_tangent(mesh, here.point)
            });
            seen.sort_unstable();
            seen.dedup();
            for &other in &*seen {
                push(
                    &mut graph.links,
                    (corners.at(other), here.point.distance(mesh.point(other))),
                )?;
            }
            if lookout.steps > MOST_IN_SIGHT * corners.len()
                || size_of_val(&graph.links[..]) > memory
            {
                return Ok(None);
            }
        }
        graph.starts.push(graph.links.len());
        Ok(Some(graph))
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(super) fn links(&self, corner: Corner) -> &[(Corner, f64)] {
        &self.links[self.starts[corner.index()]..self.starts[corner.index() + 1]]
    }
}
