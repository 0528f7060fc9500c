//! Overlay queries.

use rustc_hash::FxHashMap;

use super::{EdgeId, FaceId, Map, ShapeId, VertexId};
use crate::batch::in_batch;
use crate::error::Result;
use crate::geom::Point;
use crate::overlay::{Batch, Contents, Passage, Tally, Tracer, passages, with_contents};
pub use crate::overlay::{Outline, Region, Ring};
use crate::tree::{collected, push, reserve};
use crate::work;

/// A longest part of a polyline that has the same faces beside it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stretch {
    /// The faces to its left and right. They differ only where it runs along an edge.
    pub faces: [FaceId; 2],
    /// Their labels.
    pub labels: [u64; 2],
    /// Where it starts and ends; rounded where that is a crossing.
    pub ends: [Point; 2],
    /// The length of the polyline before it.
    pub offset: f64,
    /// Its own length, along the polyline.
    pub length: f64,
}

/// The edges between two faces, or between two labels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Border<T> {
    /// The faces or labels.
    pub sides: [T; 2],
    /// The length of those edges together.
    pub length: f64,
}

/// What a query of a region lists.
#[derive(Clone, Copy)]
pub(crate) enum Sought {
    Vertices,
    Edges,
    Faces,
    Shapes,
    Labels,
}

impl Map {
    /// Cuts a polyline where the faces beside it change, and lists the stretches in order. A face
    /// that it touches at a single point has none.
    ///
    /// O(log² n) for each of its points, and for each vertex, edge and hole that it meets.
    pub fn along(&self, line: &[Point]) -> Result<Vec<Stretch>> {
        let mut stretches = Vec::new();
        self.visit_along(line, |stretch| push(&mut stretches, stretch))?;
        Ok(stretches)
    }

    pub(crate) fn visit_along(
        &self,
        line: &[Point],
        mut visit: impl FnMut(Stretch) -> Result<()>,
    ) -> Result<()> {
        (line.iter()).try_for_each(|point| point.validated("a point of the line").map(drop))?;
        let line = line.iter().map(|point| point.normalised());
        passages(&self.engine, line, |passage: Passage| {
            visit(Stretch {
                faces: passage.faces.map(|face| self.face_id(face)),
                labels: passage.faces.map(|face| self.shapes.face_label(face)),
                ends: passage.ends,
                offset: passage.start,
                length: passage.length,
            })
        })
    }

    /// The borders of a face with each face that shares an edge with it, by rising id. Its own id
    /// comes first in each. O(k log k) for the k edges round it.
    pub fn face_neighbours(&self, face: FaceId) -> Result<Vec<Border<FaceId>>> {
        let mut tally = Tally::new(&self.engine, |face| self.face_id(face).0);
        tally.add_face(self.face_slot(face)?)?;
        borders(tally, FaceId)
    }

    /// The same for all the faces with a label, and the labels beside them. Label 0 is one like
    /// any other. It also reads the label of every face, in O(1) each.
    pub fn label_neighbours(&self, label: u64) -> Result<Vec<Border<u64>>> {
        let mut tally = Tally::new(&self.engine, |face| self.shapes.face_label(face));
        let faces = self.engine.topology().faces.visible_slots();
        let mut own = faces.filter(|&face| self.shapes.face_label(face) == label);
        own.try_for_each(|face| tally.add_face(face))?;
        borders(tally, |label| label)
    }

    /// Every border between two faces, once and with the lower id first, sorted. O(n log n).
    pub fn face_borders(&self) -> Result<Vec<Border<FaceId>>> {
        let mut tally = Tally::new(&self.engine, |face| self.face_id(face).0);
        tally.add_all()?;
        borders(tally, FaceId)
    }

    /// The same between labels. A border with label 0 is a coast.
    pub fn label_borders(&self) -> Result<Vec<Border<u64>>> {
        let mut tally = Tally::new(&self.engine, |face| self.shapes.face_label(face));
        tally.add_all()?;
        borders(tally, |label| label)
    }

    /// The vertices in a region, by rising id.
    ///
    /// O(log² n), as much again for each edge and hole that meets the outline of the region's box,
    /// and O(log n) for each vertex and edge in that box.
    pub fn vertices_in(&self, region: Region) -> Result<Vec<VertexId>> {
        self.listed(region, Sought::Vertices, VertexId)
    }

    /// The edges that meet a region, if only with an end. As [`Map::vertices_in`].
    pub fn edges_in(&self, region: Region) -> Result<Vec<EdgeId>> {
        self.listed(region, Sought::Edges, EdgeId)
    }

    /// The faces that meet a region, if only with their boundary. As [`Map::vertices_in`].
    pub fn faces_in(&self, region: Region) -> Result<Vec<FaceId>> {
        self.listed(region, Sought::Faces, FaceId)
    }

    /// The distinct labels of those faces, rising and without 0.
    pub fn labels_in(&self, region: Region) -> Result<Vec<u64>> {
        self.listed(region, Sought::Labels, |label| label)
    }

    /// The shapes of any kind that meet a region, also those under newer ones. As
    /// [`Map::vertices_in`], and O(log n) for each shape at each face, edge and vertex there.
    pub fn shapes_in(&self, region: Region) -> Result<Vec<ShapeId>> {
        self.listed(region, Sought::Shapes, ShapeId)
    }

    /// [`Map::faces_in`] for each region, each face with the region's index. Many large regions
    /// share an index of the faces, and are faster so. One that is refused is an [`InBatch`](crate::Error::InBatch).
    pub fn faces_in_batch(&self, regions: &[Region]) -> Result<Vec<(usize, FaceId)>> {
        let regions = regions.iter().copied();
        self.matches(regions, Sought::Faces, |index, id| (index, FaceId(id)))
    }

    /// The same for [`Map::labels_in`].
    pub fn labels_in_batch(&self, regions: &[Region]) -> Result<Vec<(usize, u64)>> {
        self.matches(regions.iter().copied(), Sought::Labels, |index, id| {
            (index, id)
        })
    }

    pub(crate) fn matches<T>(
        &self,
        regions: impl Iterator<Item = Region>,
        sought: Sought,
        paired: impl Fn(usize, u64) -> T,
    ) -> Result<Vec<T>> {
        let (mut batch, mut ids, mut matches) = (Batch::default(), Vec::new(), Vec::new());
        for (index, region) in regions.enumerate() {
            let found = self.find_in(region, sought, &mut batch, &mut ids);
            found.map_err(in_batch(index))?;
            matches.try_reserve(ids.len())?;
            matches.extend(ids.iter().map(|&id| paired(index, id)));
        }
        Ok(matches)
    }

    fn listed<T>(&self, region: Region, sought: Sought, typed: fn(u64) -> T) -> Result<Vec<T>> {
        let mut ids = Vec::new();
        self.find_in(region, sought, &mut Batch::default(), &mut ids)?;
        collected(ids.into_iter().map(typed))
    }

    /// Replaces the contents of `ids`.
    fn find_in(
        &self,
        region: Region,
        sought: Sought,
        batch: &mut Batch,
        ids: &mut Vec<u64>,
    ) -> Result<()> {
        let region = region.validated()?;
        ids.clear();
        with_contents(&self.engine, region, batch, |contents| match sought {
            Sought::Vertices => append(ids, contents.vertices()?, |it| self.vertex_id(it).0),
            Sought::Edges => append(ids, contents.walls()?, |it| self.edge_id(it).0),
            Sought::Faces => append(ids, contents.faces()?, |it| self.face_id(it).0),
            Sought::Labels => append(ids, contents.faces()?, |it| self.shapes.face_label(it)),
            Sought::Shapes => self.append_shapes(ids, contents),
        })?;
        ids.retain(|&id| id != 0);
        work::sort_by(ids, Ord::cmp)?;
        ids.dedup();
        Ok(())
    }

    fn append_shapes(&self, ids: &mut Vec<u64>, contents: &mut Contents) -> Result<()> {
        let (shapes, topology) = (&self.shapes, self.engine.topology());
        let mut add = |slots: Vec<u32>| {
            work::checkpoint()?;
            append(ids, &slots, |shape| shapes.registry.id(shape))
        };
        (contents.faces()?.iter()).try_for_each(|&face| add(shapes.covering(face)?))?;
        (contents.walls()?.iter()).try_for_each(|&edge| add(shapes.along(edge)?))?;
        (contents.vertices()?.iter()).try_for_each(|&it| add(shapes.through(topology, it)?))
    }

    /// The union of some faces, as valid polygons. The unbounded face is left out. Linear in the
    /// boundaries of the faces.
    pub fn outline(&self, faces: &[FaceId]) -> Result<Outline> {
        self.outlines(std::iter::once(faces), |_| Ok(()))
    }

    /// The same for the faces that have one of some labels. It also reads the label of every face.
    pub fn label_outline(&self, labels: &[u64]) -> Result<Outline> {
        self.label_outlines(std::iter::once(labels), |_| Ok(()))
    }

    /// The outlines of one group after another. `ended` is told the number of rings after each.
    pub(crate) fn outlines<'a>(
        &self,
        groups: impl Iterator<Item = &'a [FaceId]>,
        ended: impl FnMut(usize) -> Result<()>,
    ) -> Result<Outline> {
        self.traced(groups, ended, |&face, slots| {
            push(slots, self.face_slot(face)?)
        })
    }

    pub(crate) fn label_outlines<'a>(
        &self,
        groups: impl Iterator<Item = &'a [u64]> + Clone,
        ended: impl FnMut(usize) -> Result<()>,
    ) -> Result<Outline> {
        let mut faces_of = FxHashMap::<u64, Vec<u32>>::default();
        faces_of.try_reserve(groups.clone().map(<[u64]>::len).sum())?;
        faces_of.extend(groups.clone().flatten().map(|&label| (label, Vec::new())));
        for face in self.engine.topology().faces.visible_slots() {
            if let Some(faces) = faces_of.get_mut(&self.shapes.face_label(face)) {
                work::checkpoint()?;
                push(faces, face)?;
            }
        }
        self.traced(groups, ended, |label, slots| {
            append(slots, &faces_of[label], |face| face)
        })
    }

    fn traced<'a, T: 'a>(
        &self,
        groups: impl Iterator<Item = &'a [T]>,
        mut ended: impl FnMut(usize) -> Result<()>,
        add_faces: impl Fn(&T, &mut Vec<u32>) -> Result<()>,
    ) -> Result<Outline> {
        let (mut tracer, mut outline) = (Tracer::default(), Outline::default());
        let mut faces = Vec::new();
        for group in groups {
            faces.clear();
            group.iter().try_for_each(|it| add_faces(it, &mut faces))?;
            tracer.trace(&self.engine, &faces, &mut outline)?;
            ended(outline.rings.len())?;
        }
        Ok(outline)
    }
}

fn borders<T>(tally: Tally<impl Fn(u32) -> u64>, typed: fn(u64) -> T) -> Result<Vec<Border<T>>> {
    collected(tally.sorted()?.into_iter().map(|(sides, length)| Border {
        sides: sides.map(typed),
        length,
    }))
}

fn append<T>(items: &mut Vec<T>, slots: &[u32], name: impl Fn(u32) -> T) -> Result<()> {
    reserve(items, slots.len())?;
    items.extend(slots.iter().map(|&slot| name(slot)));
    Ok(())
}
