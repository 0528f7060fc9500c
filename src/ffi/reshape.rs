//! Edits of several edges at once.
