//! Cell complexes in space.
