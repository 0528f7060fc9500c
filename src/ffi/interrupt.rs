//! Stopping a long call.
