//! Locating in meshes of tetrahedra, and the monotone subdivision beside the general map.

mod complex;
mod monotone;

use super::{Row, row};

pub fn rows() -> Vec<Row> {
    vec![
        row("complex-delaunay", complex::delaunay),
        row("complex-slivers-skew", complex::skew_slivers),
        row("complex-slivers-bent", complex::bent_slivers),
        row("complex-porous", complex::porous),
        row("monotone-grid", monotone::grid),
        row("monotone-shaft", monotone::shaft),
    ]
}
