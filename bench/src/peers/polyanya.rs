//! polyanya: any-angle search on a navigation mesh.

use glam::Vec2;
use polyanya::{Mesh, PolyanyaFile, Triangulation};

use super::Peer;
use crate::data::cached;
use crate::report::Tolerance;
use crate::scenes::Xy;
use crate::session::Skipped;

/// It works in single precision and with an epsilon, so some of its paths are not the shortest.
pub const POLYANYA: Peer = Peer {
    name: "polyanya",
    tolerance: Tolerance {
        rounding: 1e-4,
        outliers: 0.05,
    },
};

fn single([x, y]: Xy) -> Vec2 {
    Vec2::new(x as f32, y as f32)
}

fn outline(ring: &[Xy]) -> Triangulation {
    Triangulation::from_outer_edges(&ring.iter().copied().map(single).collect::<Vec<_>>())
}

/// The outer ring comes first.
fn with_holes(rings: &[Vec<Xy>]) -> Triangulation {
    let mut triangulation = outline(&rings[0]);
    triangulation.add_obstacles(
        rings[1..]
            .iter()
            .map(|hole| hole.iter().copied().map(single)),
    );
    triangulation
}

/// Merges a mesh into convex polygons and bakes it.
pub fn tuned(mut mesh: Mesh) -> Mesh {
    while mesh.merge_polygons() {}
    mesh.bake();
    mesh
}

/// A [`tuned`] mesh.
pub struct Navigation(Mesh);

impl Navigation {
    pub fn inside(ring: &[Xy]) -> Self {
        Navigation::new(outline(ring).as_navmesh())
    }

    pub fn new(mesh: Mesh) -> Self {
        Navigation(tuned(mesh))
    }

    /// A face, whose outer ring comes first, with every wall grown by `radius`.
    pub fn of_face(rings: &[Vec<Xy>], radius: f64) -> Self {
        let mut triangulation = with_holes(rings);
        triangulation.set_agent_radius(radius as f32);
        triangulation.agent_radius_on_outer_edge(true);
        Navigation::new(triangulation.as_navmesh())
    }

    /// The mesh that the level was published with.
    pub fn iron_harvest() -> Result<Self, Skipped> {
        let bytes = std::fs::read(cached("scene_mp_2p_01.mesh")?).unwrap();
        Ok(Navigation(tuned(
            PolyanyaFile::from_bytes(&bytes).try_into().unwrap(),
        )))
    }

    /// Finds the path, and returns its length or infinity.
    pub fn path(&self, from: Xy, to: Xy) -> f64 {
        let path = self.0.path(single(from), single(to));
        // Its own sum is in single precision, which drifts over thousands of turns.
        path.map_or(f64::INFINITY, |path| {
            let turns = path.path.iter().map(|turn| turn.as_dvec2());
            let start = (0.0, single(from).as_dvec2());
            turns
                .fold(start, |(length, last), turn| {
                    (length + last.distance(turn), turn)
                })
                .0
        })
    }
}

/// A face's triangulation, kept so that a mesh with one more obstacle is quick to make.
#[derive(Clone)]
pub struct Prebuilt(Triangulation);

impl Prebuilt {
    /// The outer ring comes first.
    pub fn new(rings: &[Vec<Xy>]) -> Self {
        let mut triangulation = with_holes(rings);
        triangulation.prebuild();
        Prebuilt(triangulation)
    }

    /// The least that a query needs: the mesh is not merged.
    pub fn with_obstacle(mut self, ring: &[Xy]) -> Mesh {
        self.0.add_obstacle(ring.iter().copied().map(single));
        self.0.as_navmesh()
    }
}
