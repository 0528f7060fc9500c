//! Builds a map from many shapes at once.

use super::covers::Covers;
use super::{Owner, Owners, Shape, Shapes};
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::locate::Whereabouts;
use crate::map::{Layout, Subdivision};
use crate::noding::{Noder, Pieces};
use crate::topology::edge_of;
use crate::tree::{NONE, collected, push, with_capacity};
use crate::work;

/// What to do about segments that meet away from their ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Crossings {
    /// Split them where they meet.
    #[default]
    Split,
    /// Refuse them, with [`Error::Crossing`] or [`Error::ThroughVertex`].
    Refuse,
}

/// A map of segments.
pub(crate) struct Loaded {
    pub(crate) map: Subdivision,
    /// The vertices of each segment, or of each piece if they were noded.
    vertices: Vec<[u32; 2]>,
    pieces: Option<Pieces>,
}

/// Loads validated segments. Those that need no splitting are not noded.
pub(crate) fn load_segments(mut segments: Vec<[Point; 2]>, crossings: Crossings) -> Result<Loaded> {
    let (layout, vertices) = Layout::of_segments(&segments)?;
    if crossings == Crossings::Refuse {
        segments = Vec::new();
    }
    match Subdivision::assemble(layout) {
        Err(Error::Crossing { .. } | Error::ThroughVertex { .. })
            if crossings == Crossings::Split => {}
        whole => {
            return whole.map(|map| Loaded {
                map,
                vertices,
                pieces: None,
            });
        }
    }
    let mut noder = Noder::default();
    segments
        .into_iter()
        .try_for_each(|ends| noder.add_segment(ends))?;
    let pieces = noder.node()?;
    let points = noder.points().iter().map(|&point| [point; 2]);
    let noded = collected(pieces.ends.iter().copied().chain(points))?;
    drop(noder);
    Ok(Loaded {
        pieces: Some(pieces),
        ..load_segments(noded, Crossings::Refuse)?
    })
}

impl Shapes {
    /// The shapes get the slots from 0 up, and each is newer than those before it.
    pub(crate) fn load(
        source: impl Iterator<Item = Shape>,
        crossings: Crossings,
    ) -> Result<(Subdivision, Shapes)> {
        let mut shapes = Shapes::new()?;
        let (mut count, mut lines) = (0, 0);
        for shape in source {
            shapes.reserve_records(1)?;
            lines += shape.segments().filter(|(_, [a, b])| a != b).count();
            count = shapes.add_shape(shape) + 1;
        }
        let (mut segments, mut strands) = (with_capacity(lines)?, with_capacity(lines)?);
        let mut dots = Vec::new();
        for shape in 0..count {
            for (index, ends) in shapes.shape(shape).segments() {
                work::checkpoint()?;
                let owner = Owner { shape, index };
                if ends[0] == ends[1] {
                    push(&mut dots, (ends[0], owner))?;
                } else {
                    push(&mut segments, ends)?;
                    push(&mut strands, owner)?;
                }
            }
        }
        segments.try_reserve_exact(dots.len())?;
        segments.extend(dots.iter().map(|&(point, _)| [point; 2]));
        let Loaded {
            map,
            vertices,
            pieces,
        } = load_segments(segments, crossings)?;

        let edge = |ends: [u32; 2]| map.wall_between(ends).map_or(NONE, edge_of);
        shapes
            .edge_owners
            .reserve(map.topology().edges.visible_count())?;
        if let Some(pieces) = pieces {
            for (piece, ends) in pieces.ends.iter().enumerate() {
                work::checkpoint()?;
                let mut owners = Owners::with_capacity(pieces.strands(piece).len())?;
                owners.extend(
                    pieces
                        .strands(piece)
                        .iter()
                        .map(|&strand| strands[strand as usize]),
                );
                for segment in owners
                    .iter()
                    .map(|&owner| shapes.records[owner.shape].shape.segment(owner.index))
                {
                    shapes.bends.note(segment, *ends);
                }
                shapes.edge_owners.insert(edge(vertices[piece]), owners);
            }
        } else {
            for (&owner, &ends) in strands.iter().zip(&vertices) {
                work::checkpoint()?;
                shapes.edge_owners.entry(edge(ends)).append(owner)?;
            }
        }
        // The map is near its full size here, so these would set the peak of a load.
        drop((strands, vertices));
        shapes.vertex_owners.reserve(dots.len())?;
        for (point, owner) in dots {
            work::checkpoint()?;
            if let Whereabouts::Vertex(vertex) = map.whereabouts(point) {
                shapes.vertex_owners.entry(vertex).append(owner)?;
            }
        }
        shapes
            .made
            .reserve(map.topology().vertices.visible_count())?;
        for vertex in map.topology().vertices.visible_slots() {
            work::checkpoint()?;
            shapes.made.insert(vertex, ());
        }
        shapes.covers = Covers::derive(&map, &shapes)?;
        Ok((map, shapes))
    }
}
