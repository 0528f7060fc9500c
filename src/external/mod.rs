//! Algorithms from file to file, within a memory budget.
