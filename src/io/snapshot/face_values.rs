//! The values of faces in a snapshot: the slot and the value of each that is not 0, by rising slot.

use crate::Map;
use crate::error::Result;
use crate::io::output::Output;
use crate::io::snapshot::input::{Input, damaged};

pub(super) fn write(map: &Map, out: &mut Output) -> Result<()> {
    let faces = &map.engine.topology().faces;
    for face in faces.visible_slots().filter(|&face| faces.value(face) != 0) {
        out.put(face.to_le_bytes())?;
        out.put(faces.value(face).to_le_bytes())?;
    }
    Ok(())
}

pub(super) fn read(input: &mut Input, map: &mut Map) -> Result<()> {
    let mut last = None;
    while !input.is_empty() {
        let (face, value) = (input.u32()?, input.u64()?);
        if !map.engine.topology().faces.has(face) || last.replace(face) >= Some(face) {
            return Err(damaged(format_args!(
                "the value of face {face} is misplaced"
            )));
        }
        map.engine.set_face_value(face, value);
    }
    Ok(())
}
