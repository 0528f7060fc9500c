//! What each corner sees in its shadows, kept from one query to the next: the tangent graph, made corner
//! by corner. Reading such a list is a few times quicker than sending windows.
//!
//! A list depends on the mesh alone, and a search that finds one missing makes it. So what is kept
//! changes no answer. An update of the mesh drops the lists whose view it may have touched.

use std::sync::{Mutex, OnceLock};

use super::beam::{Beam, Eye, Sight, Viewer};
use super::mesh::{Entry, Mesh, Side, Vertex, VertexSet};
use crate::error::Result;
use crate::geom::Point;
use crate::topology::Topology;
use crate::tree::{push, with_capacity};

/// A larger map keeps no lists. Few of its queries would pass the same corners, and a list takes
/// longer to make than windows do, which are dropped once they are beaten.
const MOST_VERTICES: usize = 12_000;
/// Nor does a shadow that covers more triangles than this.
const MOST_TRIANGLES: usize = 128;

/// A corner in a shadow.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sighting {
    /// The way there, rounded, and its length.
    pub(super) offset: Point,
    pub(super) length: f64,
    pub(super) vertex: Vertex,
    /// Whether a path can go on from there to the right, and to the left.
    pub(super) turns: [bool; 2],
}

/// The widest shadow of a corner on one side, outside dead ends.
#[derive(Debug)]
pub(super) struct Shadow {
    pub(super) corners: Vec<Sighting>,
    /// It has those of each triangle that the shadow covers.
    pub(super) vertices: VertexSet,
}

#[derive(Debug, Default)]
pub(super) struct Shadows {
    /// Two for each vertex. A shadow that is too large is `None`.
    lists: Vec<OnceLock<Option<Shadow>>>,
    /// The places of those that have been made, and the vertices that each rests on.
    made: Mutex<Vec<(usize, VertexSet)>>,
}

impl Shadows {
    /// Follows a mesh that is new, or has changed at some vertices.
    pub(super) fn follow(&mut self, mesh: &Mesh, changed: VertexSet) -> Result<()> {
        if mesh.vertex_count() > MOST_VERTICES {
            *self = Shadows::default();
            return Ok(());
        }
        let made = self
            .made
            .get_mut()
            .unwrap_or_else(|poison| poison.into_inner());
        made.retain(|(place, vertices)| {
            !vertices.meets(&changed) || self.lists[*place].take().is_none()
        });
        let len = 2 * mesh.vertex_count();
        self.lists.try_reserve(len - self.lists.len())?;
        self.lists.resize_with(len, OnceLock::new);
        Ok(())
    }

    /// None if the map is too large. It has at least the slots of its mesh, which may not have caught up
    /// with its isolated vertices.
    pub(super) fn if_kept(&self, topology: &Topology) -> Option<&Shadows> {
        (topology.vertices.slot_count() <= MOST_VERTICES).then_some(self)
    }

    pub(super) fn bytes(&self) -> usize {
        let shadows = self.lists.iter().flat_map(OnceLock::get).flatten();
        size_of_val(&self.lists[..])
            + shadows
                .map(|it| size_of_val(&it.corners[..]))
                .sum::<usize>()
    }

    #[inline(always)]
    pub(super) fn of(
        &self,
        mesh: &Mesh,
        corner: Vertex,
        turns_left: bool,
        waiting: &mut Vec<Beam>,
    ) -> Result<Option<&Shadow>> {
        let place = 2 * corner.index() + usize::from(turns_left);
        match self.lists[place].get() {
            Some(shadow) => Ok(shadow.as_ref()),
            None => self.make(mesh, place, waiting),
        }
    }

    #[inline(never)]
    fn make(&self, mesh: &Mesh, place: usize, waiting: &mut Vec<Beam>) -> Result<Option<&Shadow>> {
        let (corner, hand) = (Vertex((place / 2) as u32), place % 2);
        let eye = Eye {
            point: mesh.point(corner),
            from: mesh.point(mesh[corner].widest_approach(hand == 1)),
        };
        let viewer = Survey {
            mesh,
            vertices: VertexSet::of([corner]),
            triangles: 0,
            seen: [Vertex::NONE; _],
            count: 0,
        };
        let mut sight = Sight {
            mesh,
            eye,
            waiting,
            viewer,
        };
        sight.look_into_shadow(corner, hand == 1)?;
        let Survey {
            vertices,
            triangles,
            mut seen,
            count,
            ..
        } = sight.viewer;
        let seen = &mut seen[..count];
        seen.sort_unstable();
        let sighting = |same: &[Vertex]| {
            let (vertex, offset) = (same[0], mesh.point(same[0]).minus(eye.point));
            Sighting {
                offset,
                length: offset.norm(),
                vertex,
                turns: mesh[vertex].turns_after(mesh, eye.point),
            }
        };
        let corners = (triangles <= MOST_TRIANGLES).then(|| {
            let mut corners = with_capacity(seen.len())?;
            corners.extend(seen.chunk_by(|a, b| a == b).map(sighting));
            Result::Ok(corners)
        });
        let shadow = corners
            .transpose()?
            .map(|corners| Shadow { corners, vertices });
        let mut made = self
            .made
            .lock()
            .unwrap_or_else(|poison| poison.into_inner());
        // Another thread may have been quicker, with the same list.
        if self.lists[place].get().is_none() {
            push(&mut made, (place, vertices))?;
        }
        Ok(self.lists[place].get_or_init(|| shadow).as_ref())
    }
}

struct Survey<'a> {
    mesh: &'a Mesh,
    vertices: VertexSet,
    triangles: usize,
    /// A triangle at the eye shows two corners, and any other one.
    seen: [Vertex; 2 * (MOST_TRIANGLES + 1)],
    count: usize,
}

impl Viewer for Survey<'_> {
    #[inline(always)]
    fn admits(&self, _: Side, entry: Entry) -> bool {
        !entry.is_dead_end() && self.triangles <= MOST_TRIANGLES
    }

    #[inline(always)]
    fn enters(&mut self, triangle: Side, _: impl Fn(Point) -> bool) -> Result<()> {
        self.triangles += 1;
        self.vertices.add(self.mesh.vertices(triangle));
        Ok(())
    }

    #[inline(always)]
    fn sees_corner(&mut self, _: Side, vertex: Vertex) -> Result<()> {
        self.seen[self.count] = vertex;
        self.count += 1;
        Ok(())
    }

    #[inline(always)]
    fn follows(&mut self, _: &mut Beam) -> Result<bool> {
        Ok(self.triangles <= MOST_TRIANGLES)
    }
}
