//! The examples of the monotone subdivision and cell complexes.
