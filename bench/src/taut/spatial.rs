//! The calls on a complex and on a monotone subdivision, and a map's calls of the same names.

use std::ptr::null;

use super::{BatchOptions, Handle, Location, Point, Result, message};
use crate::scenes::Xy;

pub type Xyz = [f64; 3];

functions! {
    taut_complex_from_tetrahedra(*const Xyz, usize, *const [u32; 4], usize, *mut Handle) -> i32;
    taut_complex_free(Handle) -> ();
    taut_complex_locate(Handle, *const Xyz, *mut i64) -> i32;
    taut_complex_locate_batch(Handle, *const Xyz, usize, *const BatchOptions, *mut i64) -> i32;
    taut_monotone_from_segments(*const [Xy; 2], usize, *mut Handle) -> i32;
    taut_monotone_free(Handle) -> ();
    taut_monotone_check(Handle) -> i32;
    taut_monotone_locate(Handle, Point, *mut Location) -> i32;
    taut_monotone_insert_edge(Handle, u64, u64, u64, *mut u64) -> i32;
    taut_monotone_remove_edge(Handle, u64) -> i32;
    taut_monotone_insert_chain(Handle, u64, u64, u64, *const Xy, usize, *mut u64) -> i32;
    taut_monotone_remove_chain(Handle, *const u64, usize) -> i32;
    taut_monotone_expand_vertex(Handle, u64, Point, u64, u64, *mut u64, *mut u64) -> i32;
    taut_monotone_contract_edge(Handle, u64, u64, Point) -> i32;
    taut_monotone_move_vertex(Handle, u64, Point) -> i32;
    taut_map_from_segments(*const [Xy; 2], usize, u32, *mut Handle) -> i32;
    taut_map_free(Handle) -> ();
    taut_map_check(Handle) -> i32;
    taut_map_locate(Handle, Point, *mut Location) -> i32;
    taut_map_insert_edge(Handle, u64, u64, *mut u64) -> i32;
    taut_map_remove_edge(Handle, u64) -> i32;
    taut_map_insert_chain(Handle, *const Xy, usize, *mut u64) -> i32;
    taut_map_remove_chain(Handle, *const u64, usize) -> i32;
    taut_map_expand_vertex(Handle, u64, Point, *const u64, usize, *mut u64, *mut u64) -> i32;
    taut_map_contract_edge(Handle, u64, u64, Point) -> i32;
    taut_map_move_vertex(Handle, u64, Point) -> i32;
}

pub struct Complex(Handle);

impl Drop for Complex {
    fn drop(&mut self) {
        // SAFETY: the handle is live and owned.
        unsafe { (functions().taut_complex_free)(self.0) }
    }
}

impl Complex {
    pub fn new(points: &[Xyz], cells: &[[u32; 4]]) -> Result<Complex> {
        let (xyz, corners) = (points.as_ptr(), cells.as_ptr());
        get!(taut_complex_from_tetrahedra(
            xyz,
            points.len(),
            corners,
            cells.len()
        ))
        .map(Complex)
    }

    pub fn locate(&self, at: &Xyz) -> i64 {
        get!(taut_complex_locate(self.0, at)).unwrap()
    }

    pub fn locate_batch(&self, points: &[Xyz], out: &mut [i64]) {
        let (points, count, out) = (points[..out.len()].as_ptr(), out.len(), out.as_mut_ptr());
        call!(taut_complex_locate_batch(
            self.0,
            points,
            count,
            null(),
            out
        ))
        .unwrap();
    }
}

/// A subdivision in either kind of handle. Queries panic on an error; edits return it.
pub enum Plane {
    Monotone(Handle),
    Map(Handle),
}

impl Drop for Plane {
    fn drop(&mut self) {
        // SAFETY: the handle is live and owned.
        match *self {
            Plane::Monotone(it) => unsafe { (functions().taut_monotone_free)(it) },
            Plane::Map(it) => unsafe { (functions().taut_map_free)(it) },
        }
    }
}

impl Plane {
    pub fn monotone(segments: &[[Xy; 2]]) -> Plane {
        let (ends, count) = (segments.as_ptr(), segments.len());
        Plane::Monotone(get!(taut_monotone_from_segments(ends, count)).unwrap())
    }

    pub fn map(segments: &[[Xy; 2]]) -> Plane {
        let (ends, count) = (segments.as_ptr(), segments.len());
        Plane::Map(get!(taut_map_from_segments(ends, count, 0)).unwrap())
    }

    pub fn check(&self) {
        match *self {
            Plane::Monotone(it) => call!(taut_monotone_check(it)).unwrap(),
            Plane::Map(it) => call!(taut_map_check(it)).unwrap(),
        }
    }

    pub fn locate(&self, at: Xy) -> Location {
        match *self {
            Plane::Monotone(it) => get!(taut_monotone_locate(it, at.into())).unwrap(),
            Plane::Map(it) => get!(taut_map_locate(it, at.into())).unwrap(),
        }
    }

    /// Inserts an edge, and removes it.
    pub fn edge(&self, [from, to]: [u64; 2]) -> Result<()> {
        match *self {
            Plane::Monotone(it) => {
                let edge = get!(taut_monotone_insert_edge(it, 0, from, to))?;
                call!(taut_monotone_remove_edge(it, edge))
            }
            Plane::Map(it) => {
                let edge = get!(taut_map_insert_edge(it, from, to))?;
                call!(taut_map_remove_edge(it, edge))
            }
        }
    }

    /// Inserts a chain, whose points include its ends, and removes it.
    pub fn chain(&self, [from, to]: [u64; 2], points: &[Xy]) -> Result<()> {
        let mut edges = vec![0; points.len() - 1];
        let (count, edges) = (edges.len(), edges.as_mut_ptr());
        match *self {
            Plane::Monotone(it) => {
                let through = points[1..].as_ptr();
                call!(taut_monotone_insert_chain(
                    it,
                    0,
                    from,
                    to,
                    through,
                    count - 1,
                    edges
                ))?;
                call!(taut_monotone_remove_chain(it, edges, count))
            }
            Plane::Map(it) => {
                call!(taut_map_insert_chain(it, points.as_ptr(), count + 1, edges))?;
                call!(taut_map_remove_chain(it, edges, count))
            }
        }
    }

    /// Expands a vertex with edges that follow one another counter-clockwise, and contracts it.
    pub fn expansion(&self, vertex: u64, [from, to]: [Xy; 2], moved: &[u64]) -> Result<()> {
        let (from, to, new) = (from.into(), to.into(), &mut 0);
        match *self {
            Plane::Monotone(it) => {
                let (first, last) = (moved[0], moved[moved.len() - 1]);
                let edge = get!(taut_monotone_expand_vertex(
                    it, vertex, to, first, last, new
                ))?;
                call!(taut_monotone_contract_edge(it, edge, vertex, from))
            }
            Plane::Map(it) => {
                let (count, moved) = (moved.len(), moved.as_ptr());
                let edge = get!(taut_map_expand_vertex(it, vertex, to, moved, count, new))?;
                call!(taut_map_contract_edge(it, edge, vertex, from))
            }
        }
    }

    /// Moves a vertex, and moves it back.
    pub fn trip(&self, vertex: u64, [from, to]: [Xy; 2]) -> Result<()> {
        [to, from].into_iter().try_for_each(|at| match *self {
            Plane::Monotone(it) => call!(taut_monotone_move_vertex(it, vertex, at.into())),
            Plane::Map(it) => call!(taut_map_move_vertex(it, vertex, at.into())),
        })
    }
}
