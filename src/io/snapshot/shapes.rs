//! The shapes of a snapshot, and the edges that they run along.

use super::elements::{write_list, write_point};
use super::input::{Input, damaged};
use crate::error::Result;
use crate::io::output::Output;
use crate::map::Subdivision;
use crate::shape::{SavedShape, Shapes};
use crate::{Point, Shape, ShapeKind};

fn code(kind: ShapeKind) -> u32 {
    match kind {
        ShapeKind::Polygon => 1,
        ShapeKind::Polyline => 2,
        ShapeKind::Points => 3,
    }
}

pub(super) fn write(shapes: &Shapes, map: &Subdivision, out: &mut Output) -> Result<()> {
    write_list(shapes.registry.stamps(), out)?;
    let slots = shapes.oldest_first()?;
    out.put((slots.len() as u32).to_le_bytes())?;
    let course = shapes.saved_courses(map.topology())?;
    for slot in slots {
        let shape = shapes.outline(slot)?;
        out.put(slot.to_le_bytes())?;
        out.put(code(shape.kind()).to_le_bytes())?;
        out.put(shape.label().to_le_bytes())?;
        write_parts(shape, out)?;
        write_list(course(slot)?.into_iter(), out)?;
    }
    write_list(shapes.users_vertices(map)?.into_iter(), out)
}

pub(super) fn read(input: &mut Input, map: &Subdivision) -> Result<Shapes> {
    let stamps = input.list(Input::u32)?;
    let saved = input.list(|input| {
        let (slot, given, label) = (input.u32()?, input.u32()?, input.u64()?);
        let kinds = [ShapeKind::Polygon, ShapeKind::Polyline, ShapeKind::Points];
        let kind = kinds.into_iter().find(|&kind| code(kind) == given);
        let kind = kind.ok_or_else(|| damaged(format_args!("{given} is no kind of shape")))?;
        let parts = read_parts(input)?;
        Ok(SavedShape {
            slot,
            shape: Shape::new(kind, parts, label)?,
            course: input.list(Input::u32)?,
        })
    })?;
    Shapes::restore(map, stamps, saved, &input.list(Input::u32)?)
}

pub(super) fn write_parts(shape: &Shape, out: &mut Output) -> Result<()> {
    out.put((shape.parts().len() as u32).to_le_bytes())?;
    for part in shape.parts() {
        out.put((part.len() as u32).to_le_bytes())?;
        part.iter().try_for_each(|&point| write_point(point, out))?;
    }
    Ok(())
}

pub(super) fn read_parts(input: &mut Input) -> Result<Vec<Vec<Point>>> {
    input.list(|input| input.list(Input::point))
}
