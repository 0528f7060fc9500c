//! The state of the shapes as a snapshot holds it, and back.

use super::covers::Covers;
use super::{Owner, Record, Shape, ShapeKind, Shapes};
use crate::error::{Result, ensure};
use crate::locate::Whereabouts;
use crate::map::Subdivision;
use crate::noding::{ordered, rank};
use crate::topology::{Kind, Registry, Topology, edge_of, twin};
use crate::tree::{NONE, Table, collected, filled, push};
use crate::work;

/// A shape, or an adopted edge if its slot has no id.
pub(crate) struct SavedShape {
    pub(crate) slot: u32,
    pub(crate) shape: Shape,
    /// For each segment, [`NONE`] and then the edges of its path.
    pub(crate) course: Vec<u32>,
}

/// The part of [`Shapes::courses`] that is one owner's.
pub(super) fn course_of(courses: &[(Owner, u32)], owner: Owner) -> &[(Owner, u32)] {
    let rest = &courses[courses.partition_point(|step| step.0 < owner)..];
    &rest[..rest.iter().take_while(|step| step.0 == owner).count()]
}

impl Shapes {
    /// The slots of the shapes and the adopted edges.
    pub(crate) fn oldest_first(&self) -> Result<Vec<u32>> {
        let in_use = |&slot: &u32| self.is_in_use(slot);
        let mut slots = collected((0..self.records.table.len() as u32).filter(in_use))?;
        slots.sort_unstable_by_key(|&slot| self.records[slot].age);
        Ok(slots)
    }

    /// Each owner with the half-edges of its path, in order. A walk along each path would pay the
    /// degree of a vertex for every path through it.
    pub(super) fn courses(&self, topology: &Topology) -> Result<Vec<(Owner, u32)>> {
        let lists = self.edge_owners.iter();
        let steps = lists.flat_map(|(edge, owners)| owners.iter().map(move |&it| (it, 2 * edge)));
        let mut courses = collected(steps)?;
        work::sort_by(&mut courses, Ord::cmp)?;
        for path in courses.chunk_by_mut(|a, b| a.0 == b.0) {
            work::checkpoint()?;
            let segment = self.segment(path[0].0);
            let backwards = if ordered(segment) == segment {
                0
            } else {
                u128::MAX
            };
            let place =
                |half| rank(ordered(segment), topology.point(topology.origin(half))) ^ backwards;
            for (_, half) in path.iter_mut() {
                work::tick();
                *half ^= u32::from(place(twin(*half)) < place(*half));
            }
            path.sort_unstable_by_key(|&(_, half)| place(half));
        }
        Ok(courses)
    }

    /// Gives the [course](SavedShape::course) of any slot.
    pub(crate) fn saved_courses(
        &self,
        topology: &Topology,
    ) -> Result<impl Fn(u32) -> Result<Vec<u32>>> {
        let courses = self.courses(topology)?;
        Ok(move |shape| {
            let mut course = Vec::new();
            for (index, _) in self.segments(shape)? {
                work::checkpoint()?;
                push(&mut course, NONE)?;
                for step in course_of(&courses, Owner { shape, index }) {
                    push(&mut course, edge_of(step.1))?;
                }
            }
            Ok(course)
        })
    }

    /// The vertices that outlast the shapes.
    pub(crate) fn users_vertices(&self, map: &Subdivision) -> Result<Vec<u32>> {
        let vertices = map.topology().vertices.visible_slots();
        collected(vertices.filter(|&vertex| !self.made.contains(vertex)))
    }

    /// Refuses a state that no edits could have led to. `saved` has the oldest first.
    pub(crate) fn restore(
        map: &Subdivision,
        stamps: Vec<u32>,
        saved: Vec<SavedShape>,
        users_vertices: &[u32],
    ) -> Result<Self> {
        let mut shapes = Shapes::new()?;
        let mut in_use = filled(stamps.len(), false)?;
        shapes.records.table = Table::filled(stamps.len(), Record::default())?;
        for SavedShape {
            slot,
            shape,
            course,
        } in saved
        {
            ensure!(
                in_use.get(slot as usize) == Some(&false),
                "shape {slot} has no slot of its own"
            );
            in_use[slot as usize] = true;
            shapes.add_owners(map, slot, &shape, &course)?;
            let age = shapes.next_age;
            shapes.records[slot] = Record::new(shape, age);
            shapes.next_age += 1;
        }
        shapes.next_age += 1;
        shapes.registry = Registry::restored(Kind::Shape, stamps, |slot| in_use[slot as usize])?;
        for (slot, in_use) in (0..).zip(in_use) {
            let shape = shapes.shape(slot);
            let is_edge =
                shape.kind() == ShapeKind::Polyline && shape.parts().map(<[_]>::len).eq([2]);
            let is_sound = if shapes.registry.is_visible(slot) {
                in_use
            } else {
                in_use == is_edge
            };
            ensure!(is_sound, "slot {slot} holds neither a shape nor an edge");
        }
        for lists in [&mut shapes.edge_owners, &mut shapes.vertex_owners] {
            lists.for_each_value(|owners| owners.sort_unstable());
        }

        let vertices = &map.topology().vertices;
        ensure!(
            users_vertices.is_sorted(),
            "the user's vertices are out of order"
        );
        let is_made = |vertex: &u32| users_vertices.binary_search(vertex).is_err();
        shapes
            .made
            .reserve(vertices.visible_slots().filter(is_made).count())?;
        for vertex in vertices.visible_slots().filter(is_made) {
            work::checkpoint()?;
            shapes.made.insert(vertex, ());
        }

        // Covers can be derived only from outlines that are whole.
        for (slot, runs) in shapes.check_owners(map)? {
            shapes.records.runs.reserve(1)?;
            shapes.records.runs.insert(slot, runs);
        }
        shapes.covers = Covers::derive(map, &shapes)?;
        Ok(shapes)
    }

    /// The slots and layers of the records, and of the edges without owners, that have been given any.
    pub(crate) fn saved_layers(&self) -> Result<[Vec<[u32; 2]>; 2]> {
        Ok([self.records.layers.listed()?, self.plain_layers.listed()?])
    }

    pub(crate) fn restore_layers(
        &mut self,
        map: &Subdivision,
        lists: [Vec<[u32; 2]>; 2],
    ) -> Result<()> {
        for (masks, list) in [&mut self.records.layers, &mut self.plain_layers]
            .into_iter()
            .zip(lists)
        {
            ensure!(
                list.is_sorted_by(|a, b| a[0] < b[0]),
                "the layers are out of order"
            );
            masks.reserve(list.len())?;
            list.into_iter()
                .for_each(|[slot, layers]| masks.set(slot, layers));
        }
        self.check_layers(map.topology())?;
        self.covers = Covers::derive(map, self)?;
        Ok(())
    }

    fn add_owners(
        &mut self,
        map: &Subdivision,
        slot: u32,
        shape: &Shape,
        course: &[u32],
    ) -> Result<()> {
        let mut paths = course.split(|&edge| edge == NONE);
        let fits = paths.next() == Some(&[]) && paths.clone().count() == shape.segments().count();
        ensure!(fits, "shape {slot} does not have a path for each segment");
        for ((index, segment), path) in shape.segments().zip(paths) {
            work::checkpoint()?;
            let owner = Owner { shape: slot, index };
            if segment[0] == segment[1]
                && let Whereabouts::Vertex(vertex) = map.whereabouts(segment[0])
            {
                self.vertex_owners.reserve(1)?;
                self.vertex_owners.entry(vertex).append(owner)?;
            }
            self.edge_owners.reserve(path.len())?;
            for &edge in path {
                ensure!(
                    segment[0] != segment[1] && map.topology().edges.has(edge),
                    "shape {slot} runs along no edge"
                );
                self.edge_owners.entry(edge).append(owner)?;
                self.bends.note(segment, map.topology().segment(2 * edge));
            }
        }
        Ok(())
    }
}
