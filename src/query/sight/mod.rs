//! What can be seen from a point.

#[allow(dead_code, reason = "its callers are about to land")]
pub(crate) mod line;
