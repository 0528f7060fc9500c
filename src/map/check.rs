//! Verifies the graph, and then the structures over it.

use super::Subdivision;
use super::build::marks;
use super::position::Position;
use crate::error::{Result, ensure};
use crate::geom::orient;
use crate::topology::{FRAME_SIZE, OUTER_FACE, twin};
use crate::work;

impl Subdivision {
    pub(crate) fn check(&self) -> Result<()> {
        let topology = self.topology();
        let is_vertex = |vertex: u32| vertex < FRAME_SIZE || topology.vertices.is_visible(vertex);
        let (mut halves, mut walls) = (0, 0);
        for half in topology
            .all_edges()
            .flat_map(|edge| [2 * edge, 2 * edge + 1])
        {
            work::checkpoint()?;
            let next = topology.next(half);
            ensure!(
                is_vertex(topology.origin(half))
                    && topology.previous(next) == half
                    && topology.origin(next) == topology.target(half),
                "half-edge {half} is not linked into a ring"
            );
            halves += 1;
            walls += usize::from(topology.is_wall(half));
        }
        let mut spokes = 0;
        for vertex in (0..FRAME_SIZE).chain(topology.vertices.visible_slots()) {
            work::checkpoint()?;
            spokes += self.check_spokes(vertex)?;
        }
        ensure!(spokes == halves, "a vertex has lost some of its edges");
        ensure!(
            walls == 2 * topology.edges.visible_count(),
            "an edge with an id is not in the graph"
        );

        self.forest.check()?;
        ensure!(
            self.face(0) == OUTER_FACE,
            "the unbounded face has changed its id"
        );
        for face in topology.faces.visible_slots() {
            work::checkpoint()?;
            let found = topology
                .ring(self.forest.base(face))
                .all(|half| self.face(half) == face);
            ensure!(found, "a shortcut to face {face} leads elsewhere");
        }
        let mut bridges = 0;
        for half in topology
            .all_edges()
            .map(|edge| 2 * edge)
            .filter(|&half| topology.is_bridge(half))
        {
            work::checkpoint()?;
            ensure!(
                self.face(half) == self.face(twin(half)),
                "bridge {} is on a cycle",
                half / 2
            );
            bridges += 1;
        }
        ensure!(
            bridges == self.bridge_count(),
            "the graph is not connected and planar"
        );
        self.moorings.check(topology)?;
        self.index.check(topology)?;
        let listed_rightly = |vertex: u32| self.isolated[vertex] == topology.is_isolated(vertex);
        ensure!(
            topology.vertices.visible_slots().all(listed_rightly),
            "a vertex is wrongly taken for isolated"
        );
        self.grid.check(
            topology,
            marks(topology),
            &|point, half| match self.position(point) {
                Position::Edge(near) | Position::Below(near) => self.face(near) == self.face(half),
                Position::Vertex(_) => false,
            },
        )
    }

    /// The edges of a vertex must go round it once, counter-clockwise. Returns their number.
    fn check_spokes(&self, vertex: u32) -> Result<usize> {
        let topology = self.topology();
        let here = topology.point(vertex);
        let (mut count, mut walls, mut turns) = (0, 0, 0);
        for half in topology.spokes(vertex) {
            ensure!(
                topology.origin(half) == vertex,
                "the vertex {here} has a foreign edge"
            );
            let [a, b] = [half, topology.turned_left(half)]
                .map(|spoke| topology.point(topology.target(spoke)));
            let advances = match (here.precedes(a), here.precedes(b)) {
                (first, second) if first == second => orient(here, a, b) > 0,
                (first, _) => first,
            };
            turns += usize::from(!advances);
            count += 1;
            walls += usize::from(topology.is_wall(half));
        }
        ensure!(
            turns == 1,
            "the edges of the vertex {here} are out of order"
        );
        ensure!(
            walls == topology.degree(vertex),
            "the vertex {here} has miscounted its edges"
        );
        Ok(count)
    }
}
