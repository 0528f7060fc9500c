//! The layers of a snapshot: those of records, and then those of edges without owners.

use super::input::Input;
use crate::Map;
use crate::error::Result;
use crate::io::output::Output;

pub(super) fn write(map: &Map, out: &mut Output) -> Result<()> {
    if !map.shapes.has_layers() {
        return Ok(());
    }
    for list in map.shapes.saved_layers()? {
        out.put((list.len() as u32).to_le_bytes())?;
        let mut numbers = list.as_flattened().iter();
        numbers.try_for_each(|number| out.put(number.to_le_bytes()))?;
    }
    Ok(())
}

pub(super) fn read(input: &mut Input, map: &mut Map) -> Result<()> {
    let mut list = || input.list(|input| Ok([input.u32()?, input.u32()?]));
    map.shapes.restore_layers(&map.engine, [list()?, list()?])
}
