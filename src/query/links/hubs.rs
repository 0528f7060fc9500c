//! The pairs of corners to try between two vertices that each have many in one face.
//!
//! All corners of a vertex look from one point, so the areas that they see do not overlap. Take a
//! goal, and the corner `m` that is nearest to it. The goal is behind one of `m`'s windows. A path
//! from a corner that is not behind the same window has to cross what `m` sees, on its second link
//! at the earliest, and so is no better than one from `m`. That leaves `m` alone wherever the walls
//! at the vertex are straight. Walls that bend can put many corners behind the window.

use super::body::{Body, distinct};
use super::room::{Room, beside, reach};
use crate::error::Result;
use crate::geom::Ray;
use crate::query::path::{Nearest, Station, arrange, first_failing, nearest_columns};
use crate::tree::{push, with_capacity};

/// The columns to try for a row: its nearest, and so many of the first and of the last.
struct Choice {
    nearest: Nearest,
    outer: [usize; 2],
}

/// Visits a pair that sees each other if there is one. Otherwise visits the nearest pair, and then
/// those that may need fewer links, until `visit` says that no bent path could be better.
pub(super) fn visit_pairs(
    room: Room,
    [firsts, seconds]: [&mut [Body]; 2],
    visit: &mut impl FnMut([&Body; 2]) -> Result<bool>,
) -> Result<()> {
    if let Some(pair) = in_sight(room, [firsts, seconds]) {
        return visit(pair).map(drop);
    }
    let footing = |body: &Body| body.corner(0).footing;
    arrange(room.map.forest(), room.face, [firsts, seconds], footing);
    let mut ends = [&*firsts, &*seconds];
    let mut choices = choose(room, ends)?;
    let Nearest { row, column, .. } = choices[0].nearest;
    if visit([&firsts[row], &seconds[column]])? {
        return Ok(());
    }
    let outer = |choices: &[Choice]| choices.iter().flat_map(|it| it.outer).sum::<usize>();
    let mut is_swapped = false;
    if outer(&choices) > seconds.len() {
        let swapped = choose(room, [seconds, firsts])?;
        if outer(&swapped) < outer(&choices) {
            (choices, ends, is_swapped) = (swapped, [ends[1], ends[0]], true);
        }
    }
    let [rows, columns] = ends;
    for Choice { nearest, outer } in choices {
        let tried = (columns[..outer[0]].iter())
            .chain([&columns[nearest.column]])
            .chain(&columns[columns.len() - outer[1]..]);
        for column in tried {
            let row = &rows[nearest.row];
            if visit(if is_swapped {
                [column, row]
            } else {
                [row, column]
            })? {
                return Ok(());
            }
        }
    }
    Ok(())
}

/// Two placements that are one, or that a straight path joins.
fn in_sight<'a, 'b>(room: Room, ends: [&'a [Body<'b>]; 2]) -> Option<[&'a Body<'b>; 2]> {
    let find = |end: usize, station: Station| ends[end].iter().find(|it| it.corner(0) == station);
    let [from, to] = ends.map(|bodies| bodies[0].corner(0));
    if from.point == to.point {
        return Some([&ends[0][0], find(1, from)?]);
    }
    let starts = beside(room.map, Ray::through(from.point, to.point));
    distinct(starts.map(Some)).find_map(|start| {
        let first = find(0, start)?;
        let second = distinct(reach(room.map, start, to.point)).find_map(|end| find(1, end))?;
        Some([first, second])
    })
}

/// A choice for each row, the nearest first.
fn choose(room: Room, [rows, columns]: [&[Body]; 2]) -> Result<Vec<Choice>> {
    let mut choices = with_capacity(rows.len())?;
    let way = |from: &Body, to: &Body| room.geodesic(from.corner(0), to.corner(0));
    let length = |row: usize, column: usize| Ok(way(&rows[row], &columns[column])?.length);
    nearest_columns([rows.len(), columns.len()], length, |nearest| {
        // A window starts where the geodesics to all that is behind it first turn.
        let pivot =
            |to: &Body| way(&columns[nearest.column], to).map(|way| way.point(way.first_turn()));
        let window = pivot(&rows[nearest.row])?;
        // What is behind it is one stretch of the face's ring, so it holds the outermost columns.
        let behind = |count: usize, column: &dyn Fn(usize) -> usize| {
            let mut outcome = Ok(());
            let mut is_behind = |index: u32| {
                let found = pivot(&columns[column(index as usize)]);
                found.map_err(|error| outcome = Err(error)) == Ok(window)
            };
            let behind = match count > 0 && is_behind(0) {
                true => first_failing(1, count as u32, is_behind),
                false => 0,
            };
            outcome.map(|()| behind as usize)
        };
        let last = columns.len() - 1;
        let outer = [
            behind(nearest.column, &|index| index)?,
            behind(last - nearest.column, &|index| last - index)?,
        ];
        push(&mut choices, Choice { nearest, outer })
    })?;
    choices.sort_unstable_by(|a, b| a.nearest.length.total_cmp(&b.nearest.length));
    Ok(choices)
}
