//! The version, for the header and at run time.

use libc::c_char;

/// The version of this header. A call that has been released never changes.
pub const TAUT_VERSION_MAJOR: u32 = 0;
pub const TAUT_VERSION_MINOR: u32 = 1;
pub const TAUT_VERSION_PATCH: u32 = 0;
pub const TAUT_VERSION: u32 =
    TAUT_VERSION_MAJOR * 1_000_000 + TAUT_VERSION_MINOR * 1_000 + TAUT_VERSION_PATCH;

/// The TAUT_VERSION of the library that is running.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_version() -> u32 {
    TAUT_VERSION
}

/// The same as "major.minor.patch". The string is static.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_version_string() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
