//! The value that the user keeps on a face.

use crate::error::Result;
use crate::{FaceId, Map};

impl Map {
    /// The value that the user keeps on a face. It starts as 0.
    pub fn face_value(&self, face: FaceId) -> Result<u64> {
        Ok(self.engine.topology().faces.value(self.face_slot(face)?))
    }

    /// Sets the value that the user keeps on a face. It stays for as long as the face keeps its id.
    /// When a face splits, both parts have its value. When two merge, the one that keeps its id keeps
    /// its value.
    pub fn set_face_value(&mut self, face: FaceId, value: u64) -> Result<()> {
        let face = self.face_slot(face)?;
        self.edit(|map| {
            map.engine.set_face_value(face, value);
            Ok(())
        })
    }
}
