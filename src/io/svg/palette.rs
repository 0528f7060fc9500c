//! The colours of a picture.

use std::fmt;

use crate::error::Result;
use crate::{FaceId, Map};

/// As `0xRRGGBB`.
#[derive(Clone, Copy)]
pub(super) struct Color(pub u32);

impl fmt::Display for Color {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "#{:06x}", self.0)
    }
}

pub(super) const INK: Color = Color(0x46525c);
pub(super) const DELTOIDS: Color = Color(0xa9b9c6);
pub(super) const FILLS: [Color; 9] = [
    Color(0xe3eef6),
    Color(0xf7f4ea),
    Color(0xe9dfc0),
    Color(0xd3e2c3),
    Color(0xf0d9c4),
    Color(0xdcd6e6),
    Color(0xe6e6b8),
    Color(0xecd3d3),
    Color(0xcde3d9),
];
/// Places in [`FILLS`]. Labels take the others in turn.
pub(super) const BACKGROUND: usize = 0;
pub(super) const UNLABELLED: usize = 1;
const LABELLED: usize = 2;

/// The place of a face's colour in [`FILLS`].
pub(super) fn fill(map: &Map, face: FaceId) -> Result<usize> {
    Ok(match map.face_label(face)? {
        _ if face == map.outer_face() => BACKGROUND,
        0 => UNLABELLED,
        label => LABELLED + (label % (FILLS.len() - LABELLED) as u64) as usize,
    })
}
