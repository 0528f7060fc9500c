//! Overlay queries.
