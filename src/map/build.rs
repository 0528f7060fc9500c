//! Bulk loading, in O(n log n).

use super::Subdivision;
use super::moorings::Moorings;
use crate::error::Result;
use crate::geodesic::Forest;
use crate::geom::{Bounds, FRAME, Point, ZCurve};
use crate::locate::{EdgeIndex, Grid, Mark};
use crate::sweep::triangulate;
use crate::topology::{FRAME_SIZE, FaceShortcuts, Kind, Registry, Topology};
use crate::tree::{Table, collected, filled, with_capacity};
use crate::work;

/// Vertices and edges in their slots, the frame's first. Slots that are not visible are ignored.
pub(crate) struct Layout {
    pub(crate) vertices: Registry,
    pub(crate) edges: Registry,
    pub(crate) points: Vec<Point>,
    pub(crate) ends: Vec<[u32; 2]>,
    /// The slots for the faces, and a half-edge of each, if they are not to be the first ones.
    pub(crate) faces: Option<(Registry, Vec<u32>)>,
}

pub(crate) const FRAME_EDGES: [[u32; 2]; 3] = [[0, 1], [1, 2], [2, 0]];

impl Layout {
    /// Merges equal points and repeated segments, and puts what is near in space near in memory.
    /// A segment of no length is a vertex. Also returns the vertices of each segment.
    pub(crate) fn of_segments(segments: &[[Point; 2]]) -> Result<(Layout, Vec<[u32; 2]>)> {
        let ends = segments.as_flattened();
        Registry::admit(segments.len())?;
        // Most segments start where the one before them ends.
        let repeats = |end: usize| end > 0 && ends[end] == ends[end - 1];
        let curve = ZCurve::over(Bounds::of(ends.iter().copied()));
        let mut order = collected(
            (0..ends.len())
                .filter(|&end| !repeats(end))
                .map(|end| (curve.key(ends[end]), end as u32)),
        )?;
        work::sort_by(&mut order, |a, b| {
            a.0.cmp(&b.0)
                .then_with(|| ends[a.1 as usize].order(ends[b.1 as usize]))
        })?;

        let mut points = with_capacity(order.len() + FRAME.len())?;
        points.extend(FRAME);
        let mut vertices_of = filled(segments.len(), [0; 2])?;
        let vertex_at = vertices_of.as_flattened_mut();
        for (_, end) in order {
            work::checkpoint()?;
            if points.last() != Some(&ends[end as usize]) {
                points.push(ends[end as usize]);
            }
            vertex_at[end as usize] = points.len() as u32 - 1;
        }
        let points = collected(points.into_iter())?;
        for end in (0..ends.len()).filter(|&end| repeats(end)) {
            vertex_at[end] = vertex_at[end - 1];
        }

        let mut edges = with_capacity(segments.len() + FRAME_EDGES.len())?;
        edges.extend(FRAME_EDGES);
        edges.extend(
            vertices_of
                .iter()
                .filter(|[a, b]| a != b)
                .map(|&[a, b]| [a.min(b), a.max(b)]),
        );
        work::sort_by_key(&mut edges[FRAME_EDGES.len()..], |&[a, b]| {
            u64::from(a) << 32 | u64::from(b)
        })?;
        edges.dedup();
        let hidden = FRAME_SIZE as usize;
        let layout = Layout {
            vertices: Registry::new(Kind::Vertex, hidden, points.len() - hidden)?,
            edges: Registry::new(Kind::Edge, hidden, edges.len() - hidden)?,
            points,
            ends: edges,
            faces: None,
        };
        Ok((layout, vertices_of))
    }
}

/// What the grid lists.
pub(super) fn marks(topology: &Topology) -> impl Iterator<Item = Mark> {
    let isolated = topology
        .vertices
        .visible_slots()
        .filter(|&vertex| topology.is_isolated(vertex));
    topology
        .edges
        .visible_slots()
        .map(|edge| Mark::wall(2 * edge))
        .chain(isolated.map(Mark::vertex))
}

impl Subdivision {
    /// Refuses edges that meet anywhere but at their ends.
    pub(crate) fn assemble(layout: Layout) -> Result<Self> {
        let Layout {
            vertices,
            edges,
            points,
            ends,
            faces,
        } = layout;
        // The sweep numbers vertices and edges without gaps.
        let in_use =
            |registry: &Registry| collected((0..FRAME_SIZE).chain(registry.visible_slots()));
        let (vertex_slots, mut edge_slots) = (in_use(&vertices)?, in_use(&edges)?);
        let mut triangulation = {
            let mut numbers = filled(points.len(), 0)?;
            for (number, &slot) in (0..).zip(&vertex_slots) {
                numbers[slot as usize] = number;
            }
            triangulate(
                &collected(vertex_slots.iter().map(|&slot| points[slot as usize]))?,
                &collected(
                    edge_slots
                        .iter()
                        .map(|&slot| ends[slot as usize].map(|end| numbers[end as usize])),
                )?,
            )?
        };

        Forest::admit_bridges(triangulation.bridges.len())?;
        let mut edges = edges;
        edges.reserve(triangulation.bridges.len())?;
        edge_slots.try_reserve_exact(triangulation.bridges.len())?;
        let walls = edge_slots.len();
        edge_slots.extend(triangulation.bridges.iter().map(|_| edges.take()));
        let mut topology = Topology::unlinked(vertices, edges, points)?;
        for &slot in &edge_slots[..walls] {
            work::checkpoint()?;
            topology.place_edge(slot, ends[slot as usize]);
        }
        for (&slot, bridge) in edge_slots[walls..].iter().zip(&triangulation.bridges) {
            work::checkpoint()?;
            topology.place_edge(slot, bridge.map(|end| vertex_slots[end as usize]));
        }
        let slot_of = |half: u32| 2 * edge_slots[half as usize / 2] + half % 2;
        for (half, next) in (0..).zip(std::mem::take(&mut triangulation.next)) {
            work::checkpoint()?;
            topology.link(&[slot_of(half), slot_of(next)]);
        }
        for corner in triangulation.triangles.as_flattened_mut() {
            work::checkpoint()?;
            *corner = slot_of(*corner);
        }
        drop((ends, vertex_slots, edge_slots));

        let mut isolated = Table::filled(topology.vertices.slot_count(), false)?;
        for vertex in topology.vertices.visible_slots() {
            isolated[vertex] = topology.is_isolated(vertex);
        }
        let moorings = Moorings::new(&topology, triangulation.bridges.len())?;
        let grid = Grid::new(&topology, marks(&topology))?;
        let index = EdgeIndex::new(&topology)?;
        let mut forest = Forest::from_triangles(topology, triangulation.triangles)?;
        if let Some((faces, sides)) = faces {
            forest.renumber_faces(faces, &sides)?;
        }
        let bases = forest
            .topology
            .faces
            .visible_slots()
            .map(|face| (forest.base(face), face));
        let shortcuts = FaceShortcuts::new(&forest.topology, bases)?;
        Ok(Subdivision {
            shortcuts,
            moorings,
            suspects: Default::default(),
            is_prepared: false,
            forest,
            index,
            grid,
            isolated,
            follower: None,
            journal: Default::default(),
            sides: triangulation.sides,
        })
    }
}
