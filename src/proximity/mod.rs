//! Nearest and farthest points of a set in convex position.
