//! Files larger than memory.
