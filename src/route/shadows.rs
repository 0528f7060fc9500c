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
use crate::tree::{NONE, Pair, grow, with_capacity};

/// A larger map keeps no lists. Few of its queries would pass the same corners, and a list takes
/// longer to make than windows do, which are dropped once they are beaten.
const MOST_VERTICES: usize = 12_000;
/// Nor does a shadow that covers more triangles than this.
const MOST_TRIANGLES: usize = 128;

/// The register may hold so many notes for each that is in force, and for each side.
const LITTER: usize = 4;

/// A corner in a shadow. Reading a list waits on memory, so four of these share a cache line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sighting {
    pub(super) length: f64,
    /// The direction, times [`HEADING_SCALE`] and cut to whole numbers.
    heading: [i16; 2],
    /// A map with lists has few enough slots.
    vertex: u16,
    /// Whether a path can go on from there to the right, and to the left.
    pub(super) turns: [bool; 2],
}

const HEADING_SCALE: f64 = i16::MAX as f64;
const _: () = assert!(MOST_VERTICES <= u16::MAX as usize);

impl Sighting {
    #[inline(always)]
    pub(super) fn vertex(&self) -> Vertex {
        Vertex(self.vertex.into())
    }

    /// False only if the corner is to the right of a direction.
    #[inline(always)]
    pub(super) fn may_be_left_of(&self, direction: Point) -> bool {
        let [x, y] = self.heading.both(f64::from);
        direction.x * y - direction.y * x >= -2.0 * (direction.x.abs() + direction.y.abs())
    }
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
    register: Mutex<Register>,
}

/// Which lists cover each triangle.
#[derive(Debug, Default)]
struct Register {
    /// For each side, the last of the notes on shadows that enter by it.
    last: Vec<u32>,
    notes: Vec<Note>,
    /// For each list, the range of its notes. Others are left from lists that have been dropped.
    current: Vec<[u32; 2]>,
    in_force: usize,
}

#[derive(Clone, Copy, Debug)]
struct Note {
    place: u32,
    earlier: u32,
}

impl Register {
    fn add(&mut self, place: usize, count: usize, sides: impl Iterator<Item = Side>) -> Result<()> {
        self.notes.try_reserve(count)?;
        self.current[place] = [0, count].map(|it| (self.notes.len() + it) as u32);
        self.in_force += count;
        for side in sides {
            let earlier = std::mem::replace(&mut self.last[side.index()], self.notes.len() as u32);
            self.notes.push(Note {
                place: place as u32,
                earlier,
            });
        }
        Ok(())
    }

    /// Forgets the lists that enter by a side, and tells their places.
    fn remove(&mut self, side: Side, mut drop: impl FnMut(usize)) {
        let mut index = std::mem::replace(&mut self.last[side.index()], NONE);
        while let Some(&Note { place, earlier }) = self.notes.get(index as usize) {
            let [from, to] = self.current[place as usize];
            if (from..to).contains(&index) {
                self.current[place as usize] = [0; 2];
                self.in_force -= (to - from) as usize;
                drop(place as usize);
            }
            index = earlier;
        }
    }
}

impl Shadows {
    /// Follows a mesh that is new, or in which the triangles of some sides have changed.
    pub(super) fn follow(&mut self, mesh: &Mesh, changed: &[Side]) -> Result<()> {
        let register = self
            .register
            .get_mut()
            .unwrap_or_else(|poison| poison.into_inner());
        // Starting afresh clears the old notes out, at a cost that making those lists has paid for.
        let is_littered = register.notes.len() > LITTER * (register.in_force + mesh.side_count());
        if is_littered || mesh.vertex_count() > MOST_VERTICES {
            *self = Shadows::default();
            return if is_littered {
                self.follow(mesh, &[])
            } else {
                Ok(())
            };
        }
        let len = 2 * mesh.vertex_count();
        grow(&mut register.last, mesh.side_count(), || NONE)?;
        grow(&mut register.current, len, || [0; 2])?;
        grow(&mut self.lists, len, OnceLock::new)?;
        for &side in changed {
            register.remove(side, |place| drop(self.lists[place].take()));
        }
        Ok(())
    }

    /// None if the map is too large, or its mesh, which has other slots after a rollback or where it has
    /// not caught up with isolated vertices.
    pub(super) fn if_kept(&self, topology: &Topology) -> Option<&Shadows> {
        (topology.vertices.slot_count() <= MOST_VERTICES && !self.lists.is_empty()).then_some(self)
    }

    pub(super) fn bytes(&self) -> usize {
        let shadows = self.lists.iter().flat_map(OnceLock::get).flatten();
        let register = self
            .register
            .lock()
            .unwrap_or_else(|poison| poison.into_inner());
        size_of_val(&register.last[..])
            + size_of_val(&register.notes[..])
            + size_of_val(&register.current[..])
            + size_of_val(&self.lists[..])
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
            entered: [Side::NONE; _],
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
            entered,
            triangles,
            mut seen,
            count,
            ..
        } = sight.viewer;
        let seen = &mut seen[..count];
        seen.sort_unstable();
        let sighting = |same: &[Vertex]| {
            let (vertex, offset) = (same[0], mesh.point(same[0]).minus(eye.point));
            let length = offset.norm();
            Sighting {
                length,
                heading: [offset.x, offset.y].both(|it| (it * (HEADING_SCALE / length)) as i16),
                vertex: vertex.0 as u16,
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
        let mut register = self
            .register
            .lock()
            .unwrap_or_else(|poison| poison.into_inner());
        // Another thread may have been quicker, with the same list.
        if self.lists[place].get().is_none() {
            // It also rests on the triangles at its corner that it has not entered.
            let sides = entered[..triangles]
                .iter()
                .copied()
                .chain(mesh.corner_fan(corner));
            register.add(place, triangles + mesh.corner_fan(corner).count(), sides)?;
        }
        Ok(self.lists[place].get_or_init(|| shadow).as_ref())
    }
}

struct Survey<'a> {
    mesh: &'a Mesh,
    vertices: VertexSet,
    triangles: usize,
    entered: [Side; MOST_TRIANGLES + 1],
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
        self.entered[self.triangles] = triangle;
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
