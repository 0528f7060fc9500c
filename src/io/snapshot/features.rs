//! The properties and the CRS of a snapshot.

use super::input::Input;
use crate::Map;
use crate::error::Result;
use crate::io::features::PropertyTable;
use crate::io::json::Object;
use crate::io::output::Output;

pub(super) fn write(map: &Map, out: &mut Output) -> Result<()> {
    if map.crs().is_none() && !map.features.has_properties() {
        return Ok(());
    }
    write_text(map.crs().unwrap_or_default(), out)?;
    for (row, object) in map.features.rows() {
        let numbers = [row.label, row.shapes.start, row.shapes.end];
        out.put(numbers.map(u64::to_le_bytes).as_flattened())?;
        write_text(object, out)?;
    }
    Ok(())
}

fn write_text(text: &str, out: &mut Output) -> Result<()> {
    out.put((text.len() as u64).to_le_bytes())?;
    out.put(text)
}

pub(super) fn read(input: &mut Input, map: &mut Map) -> Result<()> {
    map.set_crs(Some(input.text()?))?;
    let mut table = PropertyTable::default();
    while !input.is_empty() {
        let (label, shapes, object) = (input.u64()?, input.u64()?..input.u64()?, input.text()?);
        // It will be written into GeoJSON as it is.
        Object::parse(object, "an object of properties")?;
        table.push(label, shapes, object)?;
    }
    map.features.set_table(table);
    Ok(())
}
