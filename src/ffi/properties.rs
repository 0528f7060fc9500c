//! The properties of features, and the CRS.
