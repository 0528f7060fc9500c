//! The properties of features, and the CRS of their layer.

#[derive(Clone, Debug, Default)]
pub(crate) struct Features {}
