//! Snapshots: a map's content, from which its indexes are built again. docs/formats.md has the
//! layout. New content goes into a section; any other change needs a new version, and the old ones
//! must still be read.

mod elements;
mod features;
mod input;
mod layers;
mod placed;
mod sections;
mod shapes;
mod sites;
mod spent;

use super::output::Output;
use crate::Map;
use crate::error::{Error, Result};
use input::{Input, damaged};

/// As in PNG, the odd bytes show when a file was copied as text.
pub(super) const MAGIC: &[u8] = b"\x89taut\r\n\x1a";
const VERSION: u32 = 2;
/// After the magic and the version.
const SIZE_AT: usize = MAGIC.len() + 4;

impl Map {
    /// Saves the map with its ids, values, shapes, layers, sites, properties and CRS, for any
    /// machine and any later version.
    pub fn save(&self) -> Result<Vec<u8>> {
        let mut out = Output::default();
        out.put(MAGIC)?;
        out.put(VERSION.to_le_bytes())?;
        out.put([0; 8])?;
        elements::write(&self.engine, &mut out)?;
        shapes::write(&self.shapes, &self.engine, &mut out)?;
        sites::write(&self.engine, &mut out)?;
        sections::write(self, &mut out)?;
        let size = out.0.len() as u64 + 4;
        out.0[SIZE_AT..][..8].copy_from_slice(&size.to_le_bytes());
        out.put(crc32fast::hash(&out.0).to_le_bytes())?;
        Ok(out.0)
    }

    /// Opens a snapshot, in O(n log n). Ids name what they named when it was saved, and those that
    /// were stale stay stale. A cut or damaged snapshot is refused.
    pub fn load(bytes: &[u8]) -> Result<Map> {
        let (version, mut input) = content(bytes)?;
        let read = |input: &mut Input| {
            let mut engine = elements::read(input)?;
            let shapes = shapes::read(input, &engine)?;
            sites::read(input, &mut engine)?;
            let mut map = Map::loaded(engine, shapes)?;
            if version > 1 {
                sections::read(input, &mut map)?;
            }
            Ok(map)
        };
        match read(&mut input) {
            Ok(map) if input.is_empty() => Ok(map),
            Ok(_) => Err(damaged("bytes follow its content")),
            Err(
                error @ (Error::OutOfMemory
                | Error::Cancelled
                | Error::BadSnapshot(_)
                | Error::Unsupported(_)),
            ) => Err(error),
            // The checksum matches, so this is not something that `save` wrote.
            Err(error) => Err(damaged(error)),
        }
    }
}

/// Checks the envelope, which is the same in every version, and returns the version and the content.
fn content(bytes: &[u8]) -> Result<(u32, Input<'_>)> {
    let refuse = |cause: String| Err(Error::BadSnapshot(cause));
    let Some(rest) = bytes.strip_prefix(MAGIC) else {
        return refuse("this does not start like a snapshot; `read` opens other files".into());
    };
    let (rest, checksum) = rest.split_last_chunk().unwrap_or((&[], &[0; 4]));
    let mut input = Input::new(rest);
    let (Ok(version), Ok(size)) = (input.u32(), input.u64()) else {
        return refuse(format!(
            "the snapshot is cut short at {} bytes",
            bytes.len()
        ));
    };
    if size != bytes.len() as u64 {
        let actual = bytes.len();
        return refuse(format!(
            "the snapshot has {actual} bytes, but was saved with {size}"
        ));
    }
    if crc32fast::hash(&bytes[..bytes.len() - 4]) != u32::from_le_bytes(*checksum) {
        return Err(damaged("its checksum does not match"));
    }
    if !(1..=VERSION).contains(&version) {
        return Err(Error::Unsupported(format!(
            "the snapshot has version {version}, and this taut reads up to version {VERSION}"
        )));
    }
    Ok((version, input))
}
