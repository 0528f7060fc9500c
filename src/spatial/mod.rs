//! Point location among convex cells in space.
