//! The examples of files larger than memory.
