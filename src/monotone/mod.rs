//! Monotone subdivisions.
