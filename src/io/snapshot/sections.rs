//! The optional parts of a snapshot, each with a tag and a size. To add one, append it to [`SECTIONS`].

#[path = "face_values.rs"]
mod face_values;

use super::input::{Input, damaged};
use super::{features, layers, placed, spent};
use crate::Map;
use crate::error::{Error, Result};
use crate::io::output::Output;

struct Section {
    tag: [u8; 4],
    /// Writes nothing for a map that has nothing of the kind.
    write: fn(&Map, &mut Output) -> Result<()>,
    read: fn(&mut Input, &mut Map) -> Result<()>,
}

/// In the order of the file.
const SECTIONS: &[Section] = &[
    Section {
        tag: *b"LAYR",
        write: layers::write,
        read: layers::read,
    },
    Section {
        tag: *b"POSE",
        write: placed::write,
        read: placed::read,
    },
    Section {
        tag: *b"PROP",
        write: features::write,
        read: features::read,
    },
    Section {
        tag: *b"SPNT",
        write: spent::write,
        read: spent::read,
    },
    Section {
        tag: *b"FVAL",
        write: face_values::write,
        read: face_values::read,
    },
];

pub(super) fn write(map: &Map, out: &mut Output) -> Result<()> {
    for section in SECTIONS {
        let mut content = Output::default();
        (section.write)(map, &mut content)?;
        if !content.0.is_empty() {
            out.put(section.tag)?;
            out.put((content.0.len() as u64).to_le_bytes())?;
            out.put(&content.0)?;
        }
    }
    Ok(())
}

/// Reads to the end of the input. To skip an unknown section would lose content, so it is refused.
pub(super) fn read(input: &mut Input, map: &mut Map) -> Result<()> {
    let mut next = 0;
    while !input.is_empty() {
        let (tag, mut content) = (input.u32()?.to_le_bytes(), input.sized()?);
        let name = tag.escape_ascii();
        let Some(place) = SECTIONS.iter().position(|section| section.tag == tag) else {
            return Err(Error::Unsupported(format!(
                "the snapshot has a section \"{name}\", which needs a later taut"
            )));
        };
        if place < next {
            return Err(damaged(format_args!("the section {name} is out of order")));
        }
        next = place + 1;
        (SECTIONS[place].read)(&mut content, map)?;
        if !content.is_empty() {
            return Err(damaged(format_args!("the section {name} is too long")));
        }
    }
    Ok(())
}
