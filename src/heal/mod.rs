//! Closes the gaps of a drawing, within a tolerance.
