//! Status codes, their names, and the code of each [`Error`].

use std::ffi::CStr;

use libc::c_char;

use super::guard::last_message;
use crate::Error;
use taut_code::*;

/// TAUT_OK, or the `taut_code` of the cause of a failure. Later versions may add codes.
pub type taut_status = i32;

/// The values of a `taut_status`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub enum taut_code {
    TAUT_OK = 0,
    /// A pointer that must not be NULL was.
    TAUT_ERR_NULL_POINTER = 1,
    /// A flag or an enum value that this version does not know.
    TAUT_ERR_UNKNOWN_VALUE = 2,
    /// The answer does not fit the buffer. `*count` has the size needed.
    TAUT_ERR_BUFFER_TOO_SMALL = 3,
    /// A count or an input is beyond a documented limit.
    TAUT_ERR_TOO_LARGE = 4,
    /// An allocation failed.
    TAUT_ERR_OUT_OF_MEMORY = 5,
    /// A bug in taut stopped the call.
    TAUT_ERR_INTERNAL = 6,
    /// An earlier edit ended in TAUT_ERR_INTERNAL. The handle can only be freed.
    TAUT_ERR_POISONED = 7,
    /// A check found a broken invariant.
    TAUT_ERR_CORRUPT = 8,
    /// A coordinate is NaN or infinite.
    TAUT_ERR_NOT_FINITE = 9,
    /// A coordinate is not 0 and not between TAUT_MIN_COORDINATE and TAUT_MAX_COORDINATE in size.
    TAUT_ERR_OUT_OF_RANGE = 10,
    /// A ray has the direction (0, 0).
    TAUT_ERR_ZERO_DIRECTION = 11,
    /// The element was removed, or never existed.
    TAUT_ERR_STALE_ID = 12,
    /// The id is 0, or names another kind of element.
    TAUT_ERR_WRONG_KIND_OF_ID = 13,
    /// A segment would cross an edge.
    TAUT_ERR_CROSSING = 14,
    /// A segment would pass through a vertex.
    TAUT_ERR_THROUGH_VERTEX = 15,
    /// The two vertices are joined already.
    TAUT_ERR_EDGE_EXISTS = 16,
    /// An edge would join a vertex to itself.
    TAUT_ERR_LOOP = 17,
    /// A new vertex would lie on a vertex or an edge.
    TAUT_ERR_OCCUPIED = 18,
    /// The vertex has too many or too few edges for this call.
    TAUT_ERR_WRONG_DEGREE = 19,
    /// An option or argument is not allowed, for the reason in the message.
    TAUT_ERR_INVALID_ARGUMENT = 20,
    /// The edit would change a shape. Move or remove the shape instead.
    TAUT_ERR_OWNED = 21,
    /// The input is not valid GeoJSON, WKT, WKB or CSV.
    TAUT_ERR_SYNTAX = 22,
    /// The input has curves and no tolerance for them, mixes reference systems, or is in another
    /// format, a code page or a later version.
    TAUT_ERR_UNSUPPORTED = 23,
    /// The property that should hold a label is missing, or is not a whole number; or features
    /// with different properties share the label asked for.
    TAUT_ERR_BAD_LABEL = 24,
    /// The bytes are not a snapshot, or it is cut short or damaged.
    TAUT_ERR_BAD_SNAPSHOT = 25,
    /// The progress callback or the interrupt callback cancelled the call.
    TAUT_ERR_CANCELLED = 26,
    /// The call needs a face without holes. An isolated vertex counts as one.
    TAUT_ERR_FACE_HAS_HOLES = 27,
    /// A polygon is not convex, or points are not in convex position.
    TAUT_ERR_NOT_CONVEX = 28,
    /// An edge cuts a polygon or reaches into it, or no face holds all corners of a triangle.
    TAUT_ERR_NOT_IN_ONE_FACE = 29,
    /// Walls do not close the view, so it needs a range.
    TAUT_ERR_UNBOUNDED_VIEW = 30,
    /// A region of a monotone subdivision would not be monotone.
    TAUT_ERR_NOT_MONOTONE = 31,
    /// A cell of a complex is flat or not convex, or does not fit its neighbours.
    TAUT_ERR_BAD_CELL = 32,
    /// A file cannot be opened, read or written.
    TAUT_ERR_IO = 33,
    /// There is no room on the disk for a scratch file or the output.
    TAUT_ERR_DISK_FULL = 34,
    /// A file ends in the middle of a record.
    TAUT_ERR_TRUNCATED = 35,
    /// A segment is neither horizontal nor vertical.
    TAUT_ERR_SLANTED = 36,
    /// The records of a file are not the list, tree or graph that the call needs.
    TAUT_ERR_BAD_GRAPH = 37,
}

impl From<&Error> for taut_code {
    fn from(error: &Error) -> Self {
        match error {
            Error::TooLarge { .. } | Error::BeyondLimit(_) => TAUT_ERR_TOO_LARGE,
            Error::OutOfMemory => TAUT_ERR_OUT_OF_MEMORY,
            Error::Corrupt(_) => TAUT_ERR_CORRUPT,
            Error::NotFinite { .. } => TAUT_ERR_NOT_FINITE,
            Error::OutOfRange { .. } => TAUT_ERR_OUT_OF_RANGE,
            Error::ZeroDirection { .. } => TAUT_ERR_ZERO_DIRECTION,
            Error::StaleId { .. } => TAUT_ERR_STALE_ID,
            Error::WrongKindOfId { .. } => TAUT_ERR_WRONG_KIND_OF_ID,
            Error::Crossing { .. } => TAUT_ERR_CROSSING,
            Error::ThroughVertex { .. } => TAUT_ERR_THROUGH_VERTEX,
            Error::EdgeExists { .. } => TAUT_ERR_EDGE_EXISTS,
            Error::Loop { .. } => TAUT_ERR_LOOP,
            Error::Occupied { .. } => TAUT_ERR_OCCUPIED,
            Error::WrongDegree { .. } => TAUT_ERR_WRONG_DEGREE,
            Error::InvalidArgument(_) => TAUT_ERR_INVALID_ARGUMENT,
            Error::EdgeOwned { .. } | Error::VertexOwned { .. } => TAUT_ERR_OWNED,
            Error::Syntax(_) => TAUT_ERR_SYNTAX,
            Error::Unsupported(_) => TAUT_ERR_UNSUPPORTED,
            Error::BadLabel(_) => TAUT_ERR_BAD_LABEL,
            Error::BadSnapshot(_) => TAUT_ERR_BAD_SNAPSHOT,
            Error::UnboundedView { .. } => TAUT_ERR_UNBOUNDED_VIEW,
            Error::Cancelled => TAUT_ERR_CANCELLED,
            Error::FaceHasHoles { .. } => TAUT_ERR_FACE_HAS_HOLES,
            Error::NotConvex { .. } | Error::NotInConvexPosition { .. } => TAUT_ERR_NOT_CONVEX,
            Error::NotInOneFace { .. } | Error::NoCommonFace { .. } => TAUT_ERR_NOT_IN_ONE_FACE,
            Error::NotMonotone(_) => TAUT_ERR_NOT_MONOTONE,
            Error::BadCell { .. } => TAUT_ERR_BAD_CELL,
            Error::Io(_) => TAUT_ERR_IO,
            Error::DiskFull(_) => TAUT_ERR_DISK_FULL,
            Error::Truncated(_) => TAUT_ERR_TRUNCATED,
            Error::Slanted { .. } => TAUT_ERR_SLANTED,
            Error::BadGraph(_) => TAUT_ERR_BAD_GRAPH,
            Error::InBatch { cause, .. } | Error::InFile { cause, .. } => cause.as_ref().into(),
        }
    }
}

/// Defines `name`, and fails to compile if a code is left out.
macro_rules! names {
    ($($code:ident)+) => {
        fn name(status: taut_status) -> Option<&'static CStr> {
            let _ = |code: taut_code| match code { $($code => ()),+ };
            $(if status == $code as taut_status {
                return CStr::from_bytes_with_nul(concat!(stringify!($code), "\0").as_bytes()).ok();
            })+
            None
        }
    };
}

names! {
    TAUT_OK
    TAUT_ERR_NULL_POINTER
    TAUT_ERR_UNKNOWN_VALUE
    TAUT_ERR_BUFFER_TOO_SMALL
    TAUT_ERR_TOO_LARGE
    TAUT_ERR_OUT_OF_MEMORY
    TAUT_ERR_INTERNAL
    TAUT_ERR_POISONED
    TAUT_ERR_CORRUPT
    TAUT_ERR_NOT_FINITE
    TAUT_ERR_OUT_OF_RANGE
    TAUT_ERR_ZERO_DIRECTION
    TAUT_ERR_STALE_ID
    TAUT_ERR_WRONG_KIND_OF_ID
    TAUT_ERR_CROSSING
    TAUT_ERR_THROUGH_VERTEX
    TAUT_ERR_EDGE_EXISTS
    TAUT_ERR_LOOP
    TAUT_ERR_OCCUPIED
    TAUT_ERR_WRONG_DEGREE
    TAUT_ERR_INVALID_ARGUMENT
    TAUT_ERR_OWNED
    TAUT_ERR_SYNTAX
    TAUT_ERR_UNSUPPORTED
    TAUT_ERR_BAD_LABEL
    TAUT_ERR_BAD_SNAPSHOT
    TAUT_ERR_CANCELLED
    TAUT_ERR_FACE_HAS_HOLES
    TAUT_ERR_NOT_CONVEX
    TAUT_ERR_NOT_IN_ONE_FACE
    TAUT_ERR_UNBOUNDED_VIEW
    TAUT_ERR_NOT_MONOTONE
    TAUT_ERR_BAD_CELL
    TAUT_ERR_IO
    TAUT_ERR_DISK_FULL
    TAUT_ERR_TRUNCATED
    TAUT_ERR_SLANTED
    TAUT_ERR_BAD_GRAPH
}

/// ---- Errors and versions ----
///
/// The name of a status as spelled above, or "unknown status". The string is static.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_status_name(status: taut_status) -> *const c_char {
    name(status).unwrap_or(c"unknown status").as_ptr()
}

/// What went wrong in the last call that failed on this thread, in UTF-8; empty before the first.
/// The next failure on this thread overwrites the string, and it ends with the thread.
/// Cost: O(1).
#[unsafe(no_mangle)]
pub extern "C" fn taut_error_message() -> *const c_char {
    last_message()
}
