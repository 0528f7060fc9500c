//! What the test binaries share: the oracle, a map kept in step with it, scenes and real data.
#![allow(dead_code, reason = "each test binary uses its own part")]

pub mod any_call;
pub mod data;
pub mod frame;
pub mod oracle;
pub mod rooms;
pub mod scenes;
pub mod script;
pub mod tape;
pub mod twin;
pub mod workload;

/// Runs queries without the grid before the guaranteed searches, where the build allows that.
pub fn guaranteed<T>(queries: impl FnOnce() -> T) -> T {
    #[cfg(feature = "count-work")]
    return taut::work::without_grid(queries);
    #[cfg(not(feature = "count-work"))]
    queries()
}

/// Runs queries on the mesh that faces with many holes have, where the build allows that.
pub fn on_mesh<T>(queries: impl FnOnce() -> T) -> T {
    #[cfg(feature = "count-work")]
    return taut::work::without_funnels(queries);
    #[cfg(not(feature = "count-work"))]
    queries()
}
