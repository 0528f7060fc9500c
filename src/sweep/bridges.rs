//! Chooses short diagonals that connect the graph (Kruskal 1956).

use super::mesh::Mesh;
use crate::error::Result;
use crate::geom::Point;
use crate::tree::{collected, with_capacity};
use crate::work;

/// Disjoint sets of vertices. A parent never has a higher number than its child.
struct Components {
    parent: Vec<u32>,
    count: usize,
}

impl Components {
    fn root(&mut self, mut vertex: u32) -> u32 {
        while self.parent[vertex as usize] != vertex {
            let grandparent = self.parent[self.parent[vertex as usize] as usize];
            self.parent[vertex as usize] = grandparent;
            vertex = grandparent;
        }
        vertex
    }

    /// Returns whether the ends were apart.
    fn join(&mut self, ends: [u32; 2]) -> bool {
        let [a, b] = ends.map(|vertex| self.root(vertex));
        self.parent[a.max(b) as usize] = a.min(b);
        self.count -= usize::from(a != b);
        a != b
    }

    /// Makes every parent a root.
    fn flatten(&mut self) {
        for vertex in 0..self.parent.len() {
            self.parent[vertex] = self.parent[self.parent[vertex] as usize];
        }
    }
}

/// Returns the bridges, and gives them the numbers in `mesh` that follow those of `edges`.
pub(super) fn connect(
    mesh: &mut Mesh,
    points: &[Point],
    edges: &[[u32; 2]],
) -> Result<Vec<[u32; 2]>> {
    let mut components = Components {
        parent: collected(0..points.len() as u32)?,
        count: points.len(),
    };
    for &ends in edges {
        work::checkpoint()?;
        components.join(ends);
    }
    components.flatten();
    let first = edges.len() as u32;
    // With two components the one bridge goes to the frame, and is long in any case.
    if components.count > 2 {
        mesh.improve(points, first)?;
    }
    let roots = &components.parent;
    let apart = |[a, b]: [u32; 2]| roots[a as usize] != roots[b as usize];
    let candidates = mesh.shortest_first(points, first, apart)?;
    let mut chosen = with_capacity(components.count - 1)?;
    for (_, diagonal) in candidates {
        work::checkpoint()?;
        if components.join(mesh.ends(diagonal)) {
            chosen.push(diagonal);
        }
    }
    // In ascending order, no swap disturbs a later one.
    work::sort_by(&mut chosen, Ord::cmp)?;
    work::collected(chosen.iter().zip(first..).map(|(&diagonal, number)| {
        mesh.swap_edges(diagonal, number);
        mesh.ends(number)
    }))
}
