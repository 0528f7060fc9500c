//! The examples of halfplane proximity.
