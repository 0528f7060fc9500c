//! The monotone subdivision.
