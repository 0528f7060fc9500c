//! The C ABI: checks arguments and translates, with no geometry of its own.
//!
//! cbindgen turns this folder into `include/taut.h`, so the doc comment of a `pub` item is read by
//! C programmers. After a change, run `TAUT_WRITE_HEADER=1 cargo test --test header`.
//!
//! A pointer to one value arrives as an `Option` of a reference. Only arrays arrive as raw
//! pointers, and they are sound if the caller keeps to the conventions at the top of the header.

#![allow(unsafe_code)]
#![allow(non_camel_case_types, reason = "types are spelled as in C")]

mod args;
mod guard;
mod handle;
mod options;
mod route_options;
mod types;

// The header lists the calls in this order. Blank lines keep rustfmt from sorting them.
mod status;

mod version;

mod interrupt;

mod map;

mod edit;

mod reshape;

mod versions;

mod query;

mod links;

mod inspect;

mod shapes;

mod grids;

mod labels;

mod layers;

mod drawing;

mod overlay;

mod route;

mod batch;

mod sight;

mod sight_on;

mod hulls;

#[cfg(feature = "readers")]
mod read;

mod properties;

mod write;

mod snapshot;

mod svg;

mod monotone;

mod complex;

mod proximity;

mod external;
