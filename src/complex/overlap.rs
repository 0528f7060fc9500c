//! Looks for cells that overlap.
//!
//! No facet has two cells on one side, so the number of cells at a point changes only across a
//! facet that has just one. If any cells overlap, then some do at such a facet.

use std::array::from_fn;
use std::cell::LazyCell;

use super::boxes::{Block, BoxTree, Searched};
use super::frame::{Frame, bounds, dot, normal};
use super::mesh::{INWARDS, Mesh};
use crate::error::Result;
use crate::geom::{Xyz, orient_in_space};
use crate::tree::{NONE, collected};
use crate::work;

/// The boxes that the search may look at: in all, and besides for each cell. Only where long cells
/// of many directions line a cavity do so many boxes meet.
const BUDGET: (isize, isize) = (1 << 24, 1 << 10);
const REPORT_EVERY: u32 = 1 << 13;
const EDGES: [[usize; 2]; 6] = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];

/// Tries each cell against the cells of the outer facets near it.
pub(super) fn refuse(mesh: &Mesh, frame: &Frame, report: impl Fn(f64) -> Result<()>) -> Result<()> {
    let outer = mesh.facets.iter().filter(|it| it.cells.contains(&NONE));
    let mut outer = collected(outer.map(|facet| {
        let block = Block::round(facet.corners.map(|corner| frame.place(mesh.point(corner))));
        (block.key(), block, facet.cells[0].min(facet.cells[1]))
    }))?;
    work::sort_by_key(&mut outer, |facet| facet.0)?;
    let keys = collected(outer.iter().map(|facet| facet.0))?;
    let tree = BoxTree::new(&keys, &|facet| outer[facet].1)?;

    let mut budget = BUDGET
        .0
        .saturating_add(BUDGET.1.saturating_mul(mesh.cells.len() as isize));
    let corners_of = |cell: u32| mesh.cell(cell).corners.map(|corner| mesh.point(corner));
    for cell in 0..mesh.cells.len() as u32 {
        if cell % REPORT_EVERY == 0 {
            report(f64::from(cell) / mesh.cells.len() as f64)?;
        }
        let own = corners_of(cell);
        let ([low, high], meets) = (bounds(own), nearness(frame, own));
        let overlapping = |facet: u32| {
            let (_, block, other) = &outer[facet as usize];
            let theirs = (*other != cell && meets(block)).then(|| corners_of(*other))?;
            let [from, to] = bounds(theirs);
            let is_near = (0..3).all(|axis| from[axis] < high[axis] && low[axis] < to[axis]);
            (is_near && !are_apart(&own, &theirs)).then_some(*other)
        };
        match tree.search(&meets, &mut budget, overlapping) {
            Searched::Found(other) => return Err(mesh.overlap(cell, other)),
            Searched::Nothing => {}
            Searched::OverBudget => break,
        }
    }
    Ok(())
}

/// A test that fails for a block only if it misses the cell. It is tight round a slanted sliver.
fn nearness(frame: &Frame, cell: [Xyz; 4]) -> impl Fn(&Block) -> bool {
    let own = Block::round(cell.iter().filter_map(|&corner| frame.surroundings(corner)));
    let slabs = LazyCell::new(move || {
        let places = cell.map(|corner| frame.coordinates(corner));
        INWARDS.map(|facet| {
            let across = normal(facet.map(|corner| places[corner]));
            let slack = dot(across.map(f64::abs), [f64::from(frame.margin); 3]);
            let [low, high] = bounds(places.map(|place| [dot(across, place); 3]));
            (across, low[0] - slack, high[0] + slack)
        })
    });
    move |block| {
        let reaches = |&(across, low, high): &(Xyz, f64, f64)| {
            let corner = |way: bool| {
                let ends = |axis: usize| [block.low[axis], block.high[axis]];
                from_fn(|axis| f64::from(ends(axis)[usize::from((across[axis] > 0.0) == way)]))
            };
            dot(across, corner(false)) <= high && low <= dot(across, corner(true))
        };
        block.meets(&own) && slabs.iter().all(reaches)
    }
}

/// Whether two tetrahedra of positive volume have no inner point in common. If so, a plane through
/// three of their corners lies between them.
fn are_apart(one: &[Xyz; 4], other: &[Xyz; 4]) -> bool {
    let pairs = [(one, other), (other, one)];
    let by_facet = |(own, theirs): (&[Xyz; 4], &[Xyz; 4])| {
        INWARDS.iter().any(|inwards| {
            let plane = inwards.map(|corner| own[corner]);
            theirs.iter().all(|&point| side(plane, point) <= 0)
        })
    };
    let by_edge = |(own, theirs): (&[Xyz; 4], &[Xyz; 4])| {
        let parts = |plane: [Xyz; 3]| {
            let own_sides = own.iter().map(|&point| side(plane, point));
            let their_sides = theirs.iter().map(|&point| -side(plane, point));
            let mut sides = own_sides.chain(their_sides).filter(|&side| side != 0);
            (sides.next()).is_some_and(|first| sides.all(|side| side == first))
        };
        (EDGES.iter()).any(|&[a, b]| theirs.iter().any(|&c| parts([own[a], own[b], c])))
    };
    pairs.into_iter().any(by_facet) || pairs.into_iter().any(by_edge)
}

#[inline]
fn side(plane: [Xyz; 3], point: Xyz) -> i32 {
    // A zero is slow to prove by arithmetic, and neighbours share corners.
    match plane.contains(&point) {
        true => 0,
        false => orient_in_space(plane[0], plane[1], plane[2], point),
    }
}
