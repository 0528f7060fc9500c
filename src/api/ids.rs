//! Ids, and their translation to and from the engine's slots.

use super::Map;
use crate::error::Result;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident, $registry:ident, $to_id:ident, $to_slot:ident) => {
        $(#[$doc])*
        /// It survives edits elsewhere, is never 0, and once removed is an error for good.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(transparent)]
        pub struct $name(pub u64);

        impl Map {
            #[inline]
            pub(crate) fn $to_id(&self, slot: u32) -> $name {
                $name(self.engine.topology().$registry.id(slot))
            }

            #[inline]
            pub(crate) fn $to_slot(&self, id: $name) -> Result<u32> {
                self.engine.topology().$registry.resolve(id.0)
            }
        }
    };
}

id!(
    /// Names a vertex.
    VertexId, vertices, vertex_id, vertex_slot
);
id!(
    /// Names an edge.
    EdgeId, edges, edge_id, edge_slot
);
id!(
    /// Names a face.
    FaceId, faces, face_id, face_slot
);

impl Map {
    pub(crate) fn forward_half(&self, edge: EdgeId) -> Result<u32> {
        Ok(self.engine.topology().forward_half(self.edge_slot(edge)?))
    }
}
