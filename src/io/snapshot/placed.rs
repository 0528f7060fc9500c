//! The poses of a snapshot: where moved shapes were inserted, and then the grids.
//!
//! A grid's outline is saved as a polygon like any other, and its cells here.

use super::elements::write_point;
use super::input::{Input, damaged};
use super::shapes::{read_parts, write_parts};
use crate::error::{Result, ensure};
use crate::io::output::Output;
use crate::shape::{Bitmap, Frame};
use crate::tree::collected;
use crate::{GridOptions, Map, Shape};

pub(super) fn write(map: &Map, out: &mut Output) -> Result<()> {
    let (shapes, slots) = (&map.shapes, || map.shapes.registry.visible_slots());
    let moved = collected(slots().filter_map(|slot| Some((slot, shapes.home(slot)?))))?;
    let grids = collected(slots().filter_map(|slot| Some((slot, shapes.grid(slot)?))))?;
    if moved.is_empty() && grids.is_empty() {
        return Ok(());
    }
    out.put((moved.len() as u32).to_le_bytes())?;
    for (slot, home) in moved {
        out.put(slot.to_le_bytes())?;
        write_parts(home, out)?;
    }
    out.put((grids.len() as u32).to_le_bytes())?;
    for (slot, grid) in grids {
        let Frame {
            size: [width, height],
            options,
            way,
            ..
        } = grid.frame;
        let numbers = [
            slot,
            width,
            height,
            options.threshold.into(),
            options.unknown_blocks.into(),
        ];
        out.put(numbers.map(u32::to_le_bytes).as_flattened())?;
        out.put(options.cell_size.to_le_bytes())?;
        for (origin, yaw) in [(options.origin, options.yaw), grid.home] {
            write_point(origin, out)?;
            out.put(yaw.to_le_bytes())?;
        }
        write_point(way, out)?;
        let words = shapes.bitmap(slot)?.words;
        out.put((words.len() as u32).to_le_bytes())?;
        words
            .iter()
            .try_for_each(|word| out.put(word.to_le_bytes()))?;
    }
    Ok(())
}

pub(super) fn read(input: &mut Input, map: &mut Map) -> Result<()> {
    input.list(|input| {
        let (slot, shape) = unplaced(input, map)?;
        let home = Shape::new(shape.kind(), read_parts(input)?, shape.label())?;
        map.shapes.set_home(slot, home);
        Ok(())
    })?;
    input.list(|input| read_grid(input, map)).map(drop)
}

/// A slot that has not been listed before, and its shape.
fn unplaced<'a>(input: &mut Input, Map { shapes, .. }: &'a Map) -> Result<(u32, &'a Shape)> {
    let slot = input.u32()?;
    match shapes.registry.has(slot) && shapes.home(slot).is_none() && shapes.grid(slot).is_none() {
        true => Ok((slot, shapes.shape(slot))),
        false => Err(damaged(format_args!("shape {slot} cannot have a pose"))),
    }
}

fn read_grid(input: &mut Input, map: &mut Map) -> Result<()> {
    let (slot, outline) = unplaced(input, map)?;
    let size = [input.u32()? as usize, input.u32()? as usize];
    let options = GridOptions {
        threshold: input.u32()?.try_into().unwrap_or(0),
        unknown_blocks: input.u32()? != 0,
        cell_size: f64::from_bits(input.u64()?),
        origin: input.point()?,
        yaw: f64::from_bits(input.u64()?),
        label: outline.label(),
    };
    let home = (input.point()?, f64::from_bits(input.u64()?));
    let way = input.point()?;
    // The sine and cosine of a yaw make a vector that is 1 long to within rounding.
    ensure!(
        (0.5..2.0).contains(&way.dot(way)),
        "grid {slot} has no direction"
    );
    let (frame, words) = (
        Frame::with_heading(size, &options, way)?,
        input.list(Input::u64)?,
    );
    let bitmap = Bitmap { frame, words };
    if bitmap.words.len() != frame.word_count() as usize || bitmap.outline()? != *outline {
        return Err(damaged(format_args!(
            "the cells of grid {slot} do not have its outline"
        )));
    }
    map.shapes
        .make_grid(&map.engine, slot, &bitmap, home)
        .map(drop)
}
