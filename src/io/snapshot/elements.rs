//! The vertices, edges and faces of a snapshot.

use super::input::{Input, damaged};
use crate::error::Result;
use crate::geom::{FRAME, Point};
use crate::io::output::Output;
use crate::map::{FRAME_EDGES, Layout, Subdivision};
use crate::topology::{FRAME_SIZE, Kind, OUTER_FACE, Registry, edge_of};
use crate::tree::{NONE, collected, filled};

pub(super) fn write_point(point: Point, out: &mut Output) -> Result<()> {
    out.put([point.x.to_le_bytes(), point.y.to_le_bytes()].as_flattened())
}

pub(super) fn write_list(
    mut numbers: impl ExactSizeIterator<Item = u32>,
    out: &mut Output,
) -> Result<()> {
    out.put((numbers.len() as u32).to_le_bytes())?;
    numbers.try_for_each(|n| out.put(n.to_le_bytes()))
}

pub(super) fn write(map: &Subdivision, out: &mut Output) -> Result<()> {
    let topology = map.topology();
    write_list(topology.vertices.stamps(), out)?;
    for vertex in topology.vertices.visible_slots() {
        write_point(topology.point(vertex), out)?;
        out.put(topology.vertices.value(vertex).to_le_bytes())?;
    }

    // Slots at the end that only bridges have had are no part of the content.
    let named = (1..).zip(topology.edges.stamps()).filter(|it| it.1 != 0);
    let slots = named.last().map_or(FRAME_SIZE as usize, |it| it.0);
    write_list(topology.edges.stamps().take(slots), out)?;
    for edge in topology.edges.visible_slots() {
        let forward = topology.forward_half(edge);
        out.put(topology.ends(forward).map(u32::to_le_bytes).as_flattened())?;
        out.put(topology.edges.value(edge).to_le_bytes())?;
    }

    write_list(topology.faces.stamps(), out)?;
    for face in bounded(&topology.faces) {
        // The lowest side, so that the bytes depend on the content alone.
        let as_side =
            |half| 2 * edge_of(half) + u32::from(half != topology.forward_half(edge_of(half)));
        let side = map.face_walls(face).map(as_side).min();
        out.put(side.expect("a bounded face has a wall").to_le_bytes())?;
    }
    Ok(())
}

fn bounded(faces: &Registry) -> impl Iterator<Item = u32> {
    faces.visible_slots().filter(|&face| face != OUTER_FACE)
}

/// The registry of vertices or edges, whose first slots are the frame's.
fn read_framed(kind: Kind, input: &mut Input) -> Result<Registry> {
    let stamps = input.list(Input::u32)?;
    if !stamps.starts_with(&[0; FRAME_SIZE as usize]) {
        return Err(damaged("it uses a reserved slot"));
    }
    Registry::restored(kind, stamps, |slot| slot < FRAME_SIZE)
}

pub(super) fn read(input: &mut Input) -> Result<Subdivision> {
    let mut vertices = read_framed(Kind::Vertex, input)?;
    let mut points = filled(vertices.slot_count(), Point::default())?;
    points[..FRAME.len()].copy_from_slice(&FRAME);
    for vertex in collected(vertices.visible_slots())? {
        points[vertex as usize] = input.point()?;
        vertices.set_value(vertex, input.u64()?);
    }
    let keys = vertices.visible_slots().map(|it| points[it as usize].key());
    all_distinct(keys, "two vertices lie at one point")?;

    let mut edges = read_framed(Kind::Edge, input)?;
    let mut ends = filled(edges.slot_count(), [NONE; 2])?;
    ends[..FRAME_EDGES.len()].copy_from_slice(&FRAME_EDGES);
    for edge in collected(edges.visible_slots())? {
        let [from, to] = [input.u32()?, input.u32()?];
        if from == to || !vertices.has(from) || !vertices.has(to) {
            return Err(damaged(format_args!(
                "edge {edge} does not join two vertices"
            )));
        }
        ends[edge as usize] = [from, to];
        edges.set_value(edge, input.u64()?);
    }
    let pairs = edges.visible_slots().map(|edge| ends[edge as usize]);
    all_distinct(
        pairs.map(|[a, b]| (a.min(b), a.max(b))),
        "an edge is repeated",
    )?;

    let faces = Registry::restored(Kind::Face, input.list(Input::u32)?, |_| false)?;
    let mut sides = filled(faces.slot_count(), 0)?;
    for face in bounded(&faces) {
        sides[face as usize] = input.u32()?;
        if !edges.has(edge_of(sides[face as usize])) {
            return Err(damaged(format_args!("face {face} lies beside no edge")));
        }
    }
    Subdivision::assemble(Layout {
        vertices,
        edges,
        points,
        ends,
        faces: Some((faces, sides)),
    })
}

fn all_distinct<T: Ord>(items: impl Iterator<Item = T>, otherwise: &str) -> Result<()> {
    let mut items = collected(items)?;
    items.sort_unstable();
    match items.is_sorted_by(|a, b| a < b) {
        true => Ok(()),
        false => Err(damaged(otherwise)),
    }
}
