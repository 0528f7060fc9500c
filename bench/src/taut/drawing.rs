//! The calls that heal.

use super::{Handle, Map, SPLIT_CROSSINGS, message};
use crate::scenes::Xy;

functions! {
    taut_map_from_segments_healed(*const [Xy; 2], usize, u32, f64, *mut Handle) -> i32;
    taut_map_face_count(Handle, *mut usize) -> i32;
}

impl Map {
    pub fn healed(segments: &[[Xy; 2]], tolerance: f64) -> Map {
        let (ends, count) = (segments.as_ptr(), segments.len());
        Map(get!(taut_map_from_segments_healed(
            ends,
            count,
            SPLIT_CROSSINGS,
            tolerance
        ))
        .unwrap())
    }

    pub fn bounded_faces(&self) -> usize {
        get!(taut_map_face_count(self.0))
            .map(|all: usize| all - 1)
            .unwrap()
    }
}
