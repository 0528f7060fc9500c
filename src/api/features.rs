//! What a map keeps of the features that it was read from. `io` fills it and answers from it.

use std::ops::Range;
use std::sync::Arc;

/// Never changed in place, so the copies of a map share it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Features {
    pub(crate) crs: Option<Arc<String>>,
    pub(crate) table: Option<Arc<PropertyTable>>,
}

/// A JSON object for each feature. Once it is in a map, its rows rise by label, and then by shapes.
#[derive(Debug, Default)]
pub(crate) struct PropertyTable {
    pub(crate) text: String,
    pub(crate) rows: Vec<Row>,
}

#[derive(Debug)]
pub(crate) struct Row {
    pub(crate) label: u64,
    /// The ids of the feature's shapes, which tell apart the rows that share a label.
    pub(crate) shapes: Range<u64>,
    pub(crate) text: Range<usize>,
}
