//! spade: a constrained Delaunay triangulation.

use spade::handles::FixedVertexHandle;
use spade::{
    ConstrainedDelaunayTriangulation as Cdt, HierarchyHintGenerator, HintGenerator,
    LastUsedVertexHintGenerator, Point2, PositionInTriangulation, Triangulation,
};

use super::Peer;
use crate::scenes::{Scene, Xy};

pub const SPADE: Peer = Peer::exact("spade");

type Mesh<Hints> = Cdt<Point2<f64>, (), (), (), Hints>;

fn load<Hints: HintGenerator<f64>>(scene: &Scene) -> Mesh<Hints> {
    let points = scene.points.iter().copied().map(Point2::from).collect();
    Cdt::bulk_load_cdt(points, scene.edges.clone()).unwrap()
}

/// The fastest way to load, which leaves out the hierarchy that locates points.
pub fn bare_load(scene: &Scene) -> Mesh<LastUsedVertexHintGenerator> {
    load(scene)
}

/// The triangulation with its hierarchy. Its vertices have the scene's indices.
pub struct Walls(Mesh<HierarchyHintGenerator<f64>>);

impl Walls {
    pub fn new(scene: &Scene) -> Self {
        Walls(load(scene))
    }

    /// For each triangle, whether it is inside the scene's one ring.
    pub fn insides(&self) -> Vec<bool> {
        let mut insides = vec![None; self.0.num_all_faces()];
        insides[self.0.outer_face().index()] = Some(false);
        let mut entrances: Vec<_> = self.0.convex_hull().map(|edge| (edge, false)).collect();
        while let Some((edge, was_inside)) = entrances.pop() {
            let (entered, is_inside) = (edge.rev(), was_inside != edge.is_constraint_edge());
            if insides[entered.face().index()].is_none() {
                insides[entered.face().index()] = Some(is_inside);
                entrances.extend([(entered.next(), is_inside), (entered.prev(), is_inside)]);
            }
        }
        insides.into_iter().map(Option::unwrap).collect()
    }

    /// 1 inside the ring or on it, otherwise 0.
    pub fn locate(&self, insides: &[bool], at: Xy) -> f64 {
        f64::from(match self.0.locate(at.into()) {
            PositionInTriangulation::OnFace(face) => insides[face.index()],
            PositionInTriangulation::OnVertex(_) => true,
            PositionInTriangulation::OnEdge(edge) => {
                let edge = self.0.directed_edge(edge);
                edge.is_constraint_edge() || insides[edge.face().index()]
            }
            _ => false,
        })
    }

    pub fn vertex_at(&self, at: Xy) -> usize {
        self.0.locate_vertex(at.into()).unwrap().index()
    }

    /// Returns whether the wall is new.
    pub fn insert(&mut self, ends: [usize; 2]) -> bool {
        let [from, to] = ends.map(FixedVertexHandle::from_index);
        self.0.add_constraint(from, to)
    }

    /// Returns whether there was a wall.
    pub fn remove(&mut self, ends: [usize; 2]) -> bool {
        let [from, to] = ends.map(FixedVertexHandle::from_index);
        let edge = self
            .0
            .get_edge_from_neighbors(from, to)
            .map(|edge| edge.as_undirected().fix());
        edge.is_some_and(|edge| self.0.remove_constraint_edge(edge))
    }
}
