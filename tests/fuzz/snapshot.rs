//! Any bytes as the content of a snapshot, under a good size and checksum.

use taut::{Error, Map};

use crate::noding::work_on;
use crate::support::any_call::any_edit;
use crate::support::tape::Tape;

/// The magic, the version and the size.
const ENVELOPE: usize = 20;
/// The bytes at the end of an input that choose the edits of a map that opens.
const SCRIPT: usize = 48;

pub fn run(bytes: &[u8]) -> bool {
    let (content, script) = bytes.split_at(bytes.len().saturating_sub(SCRIPT));
    let mut sealed = b"\x89taut\r\n\x1a\x02\0\0\0".to_vec();
    sealed.extend(((ENVELOPE + content.len() + 4) as u64).to_le_bytes());
    sealed.extend(content);
    sealed.extend(crc32fast::hash(&sealed).to_le_bytes());
    match Map::load(&sealed) {
        Ok(map) => work_on(map, &mut Tape::new(script), 4),
        Err(Error::BadSnapshot(_) | Error::Unsupported(_)) => return false,
        Err(error) => panic!("{error:?}"),
    }
    true
}

pub fn samples() -> Vec<Vec<u8>> {
    let sample = |noise: Vec<u8>| {
        let (mut map, tape) = (Map::new().unwrap(), &mut Tape::new(&noise));
        for _ in 0..noise.len() / 20 {
            _ = any_edit(tape, &mut map, Tape::grid_point);
        }
        let saved = map.save().unwrap();
        [&saved[ENVELOPE..saved.len() - 4], &noise[..SCRIPT]].concat()
    };
    crate::noise().into_iter().map(sample).collect()
}
