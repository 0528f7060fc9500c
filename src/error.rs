//! Why a call was refused.

use std::collections::TryReserveError;

use crate::geom::{MAX_COORDINATE, MIN_COORDINATE, Point};

/// The result of a call that can be refused.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call was refused. A refused call has changed nothing.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant's fields")]
pub enum Error {
    #[error("{argument} {point} has a coordinate that is NaN or infinite")]
    NotFinite {
        argument: &'static str,
        point: Point,
    },
    #[error(
        "{argument} {point} is out of range: a coordinate is 0 or has a magnitude from \
         {MIN_COORDINATE:e} to {MAX_COORDINATE:e}"
    )]
    OutOfRange {
        argument: &'static str,
        point: Point,
    },
    #[error("the ray from {origin} has the direction (0, 0)")]
    ZeroDirection { origin: Point },
    #[error("{kind} {id} was removed, or never belonged to this handle")]
    StaleId { kind: &'static str, id: u64 },
    #[error("{id} is not a {kind} id")]
    WrongKindOfId { kind: &'static str, id: u64 },
    #[error("the segment {}-{} crosses the edge {}-{}", .segment[0], .segment[1], .edge[0], .edge[1])]
    Crossing {
        segment: [Point; 2],
        edge: [Point; 2],
    },
    #[error("the segment {}-{} passes through the vertex {vertex}", .segment[0], .segment[1])]
    ThroughVertex { segment: [Point; 2], vertex: Point },
    #[error("the edge {}-{} exists already", .edge[0], .edge[1])]
    EdgeExists { edge: [Point; 2] },
    #[error("an edge cannot join the vertex {vertex} to itself")]
    Loop { vertex: Point },
    #[error("there is already a vertex or an edge at {point}")]
    Occupied { point: Point },
    #[error("the vertex {vertex} has {degree} edges, but this call needs {needed}")]
    WrongDegree {
        vertex: Point,
        degree: usize,
        needed: &'static str,
    },
    #[error("{0}")]
    InvalidArgument(String),
    #[error("the edge {}-{} belongs to the shape {shape}; move or remove that instead", .edge[0], .edge[1])]
    EdgeOwned { edge: [Point; 2], shape: u64 },
    #[error("a shape or a crossing needs the vertex {vertex}")]
    VertexOwned { vertex: Point },
    #[error("the face at {point} has holes, and this call needs one without")]
    FaceHasHoles { point: Point },
    #[error("{argument} is not convex at {point}")]
    NotConvex {
        argument: &'static str,
        point: Point,
    },
    #[error("{argument} is not inside one face: an edge cuts its side {}-{}", .side[0], .side[1])]
    NotInOneFace {
        argument: &'static str,
        side: [Point; 2],
    },
    #[error("no face holds all of {}, {} and {}", .corners[0], .corners[1], .corners[2])]
    NoCommonFace { corners: [Point; 3] },
    #[error("the view from {eye} is unbounded: walls do not close it, so it needs a range")]
    UnboundedView { eye: Point },
    #[error("{0}")]
    NotMonotone(String),
    #[error("cell {cell} {fault}")]
    BadCell { cell: usize, fault: String },
    #[error("point {index}, {point}, is not in convex position: {fault}")]
    NotInConvexPosition {
        index: usize,
        point: Point,
        fault: &'static str,
    },
    #[error("{0}")]
    Io(String),
    #[error("{0}")]
    DiskFull(String),
    #[error("{0}")]
    Truncated(String),
    #[error("the segment {}-{} is neither horizontal nor vertical", .segment[0], .segment[1])]
    Slanted { segment: [Point; 2] },
    #[error("{0}")]
    BadGraph(String),
    #[error("query {index} of the batch: {cause}")]
    InBatch { index: usize, cause: Box<Error> },
    #[error("{0}")]
    Syntax(String),
    #[error("{0}")]
    Unsupported(String),
    #[error("{0}")]
    BeyondLimit(String),
    #[error("{0}")]
    BadLabel(String),
    #[error("{0}")]
    BadSnapshot(String),
    #[error("{place}: {cause}")]
    InFile { place: String, cause: Box<Error> },
    #[error("a callback cancelled the call")]
    Cancelled,
    #[error("out of memory")]
    OutOfMemory,
    #[error("a map holds at most {limit} {what}")]
    TooLarge { limit: usize, what: &'static str },
    #[error("an invariant is broken: {0}")]
    Corrupt(String),
}

impl Error {
    /// The error without the place in a file or a batch where it arose.
    pub fn cause(&self) -> &Error {
        match self {
            Error::InBatch { cause, .. } | Error::InFile { cause, .. } => cause.cause(),
            cause => cause,
        }
    }

    pub(crate) fn at(self, place: String) -> Error {
        match self {
            Error::OutOfMemory | Error::Cancelled => self,
            _ => Error::InFile {
                place,
                cause: Box::new(self),
            },
        }
    }
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Error::OutOfMemory
    }
}

/// Returns [`Error::Corrupt`] with a formatted message unless the invariant holds.
macro_rules! ensure {
    ($invariant:expr, $($message:tt)+) => {
        let holds: bool = $invariant;
        if !holds {
            return Err($crate::error::Error::Corrupt(format!($($message)+)));
        }
    };
}
pub(crate) use ensure;
