//! What answers most queries: a short walk from a near cell, and then a short search of boxes.
//! Both give up after a fixed amount of work.

use std::slice::from_ref;

use super::boxes::{Block, BoxTree, Searched, key};
use super::frame::{Frame, minus};
use super::mesh::{Cell, Mesh, Tetrahedra};
use super::starts::{Starts, blend};
use crate::error::Result;
use crate::geom::{Xyz, orient_in_space};
use crate::tree::{NONE, collected, prefetch};
use crate::work;

/// A step takes about a thousandth of the time of a search of the history.
const WALK_BUDGET: usize = 256;
const SEARCH_BUDGET: isize = 400;
/// How many walks of a batch take turns.
const TOGETHER: usize = 32;

pub(super) struct Front {
    pub(super) frame: Frame,
    boxes: BoxTree,
    starts: Starts,
}

impl Front {
    /// Sorts the cells along a curve, so that near ones are near in memory too.
    pub(super) fn arranging(tetrahedra: &mut Tetrahedra) -> Result<Self> {
        let frame = Frame::new(tetrahedra);
        let Tetrahedra { points, cells } = tetrahedra;
        let places = work::collected(points.iter().map(|&point| frame.place(point)))?;
        let corners_of = |cell: &([u32; 4], u32)| cell.0.map(|corner| places[corner as usize]);
        let keyed = cells
            .iter()
            .map(|it| (blend(corners_of(it), [0.25; 4]), *it));
        let mut keyed = work::collected(keyed)?;
        work::sort_by_key(&mut keyed, |cell| cell.0)?;
        let keys = collected(keyed.iter().map(|cell| cell.0))?;
        cells.clear();
        cells.extend(keyed.into_iter().map(|cell| cell.1));
        work::checkpoint_now()?;
        Ok(Front {
            boxes: BoxTree::new(&keys, &|cell| Block::round(corners_of(&cells[cell])))?,
            starts: Starts::new(keys, |cell| corners_of(&cells[cell]))?,
            frame,
        })
    }

    /// The number of the cell at a point, or [`NONE`], unless the walk leaves the mesh or gives up.
    #[inline]
    pub(super) fn walk(&self, mesh: &Mesh, point: Xyz) -> Option<u32> {
        if !self.frame.holds(point) {
            return Some(NONE);
        }
        let mut cell = self.starts.near(key(self.frame.coordinates(point)));
        for _ in 0..WALK_BUDGET {
            mesh.prefetch(cell);
            match mesh.probe(cell, point) {
                Ok(number) => return Some(number),
                Err(NONE) => break,
                Err(next) => cell = next,
            }
        }
        None
    }

    /// [`Front::walk`] for each point. The walks take turns, so that their waits for memory overlap.
    pub(super) fn walk_all(
        &self,
        mesh: &Mesh,
        points: &[Xyz],
        mut answer: impl FnMut(usize, Option<u32>),
    ) {
        for first in (0..points.len()).step_by(TOGETHER) {
            let (mut walks, mut keys, mut count) = ([(0, NONE); TOGETHER], [0; TOGETHER], 0);
            for (index, &point) in points.iter().enumerate().skip(first).take(TOGETHER) {
                if !self.frame.holds(point) {
                    answer(index, Some(NONE));
                    continue;
                }
                (walks[count].0, keys[count]) = (index, key(self.frame.coordinates(point)));
                self.starts.prefetch(keys[count]);
                count += 1;
            }
            for (walk, &key) in walks.iter_mut().zip(&keys[..count]) {
                walk.1 = self.starts.near(key);
                mesh.prefetch(walk.1);
            }
            for _ in 0..WALK_BUDGET {
                for &(_, cell) in &walks[..count] {
                    let corners = mesh.cell(cell).corners.into_iter();
                    corners.for_each(|corner| prefetch(from_ref(&mesh.points[corner as usize])));
                }
                for walk in 0..std::mem::take(&mut count) {
                    let (index, cell) = walks[walk];
                    match mesh.probe(cell, points[index]) {
                        Ok(number) => answer(index, Some(number)),
                        Err(NONE) => answer(index, None),
                        Err(next) => {
                            mesh.prefetch(next);
                            walks[count] = (index, next);
                            count += 1;
                        }
                    }
                }
                if count == 0 {
                    break;
                }
            }
            walks[..count].iter().for_each(|walk| answer(walk.0, None));
        }
    }

    /// The number of the cell at a point, or [`NONE`], unless too many boxes hold the point.
    #[inline(never)]
    pub(super) fn search(&self, mesh: &Mesh, point: Xyz) -> Option<u32> {
        let (place, mut budget) = (self.frame.surroundings(point)?, SEARCH_BUDGET);
        let test = |cell| mesh.probe(cell, point).ok();
        match self
            .boxes
            .search(|block| block.meets(&place), &mut budget, test)
        {
            Searched::Found(number) => Some(number),
            Searched::Nothing => Some(NONE),
            Searched::OverBudget => None,
        }
    }
}

impl Mesh {
    #[inline(always)]
    fn prefetch(&self, cell: u32) {
        prefetch(from_ref(self.cell(cell)));
        prefetch(from_ref(&self.numbers[cell as usize]));
    }

    /// The answer for a point in the closed cell, or else the neighbour across a facet that it is
    /// beyond, which may be [`NONE`].
    #[inline(always)]
    pub(super) fn probe(&self, cell: u32, point: Xyz) -> std::result::Result<u32, u32> {
        work::tick();
        let Cell {
            corners,
            neighbours,
        } = self.cell(cell);
        let from_point = |corner: usize| minus(self.point(corners[corner]), point);
        let (a, b, c, d) = (from_point(0), from_point(1), from_point(2), from_point(3));
        let cross = |p: Xyz, q: Xyz| p[0] * q[1] - p[1] * q[0];
        let (ab, ac, ad) = (cross(a, b), cross(a, c), cross(a, d));
        let (bc, bd, cd) = (cross(b, c), cross(b, d), cross(c, d));
        // Six times the volume with the point in the place of each corner.
        let volumes = [
            b[2] * cd - c[2] * bd + d[2] * bc,
            c[2] * ad - a[2] * cd - d[2] * ac,
            a[2] * bd - b[2] * ad + d[2] * ab,
            b[2] * ac - a[2] * bc - c[2] * ab,
        ];
        let less = |p: (f64, u32), q: (f64, u32)| if p.0 < q.0 { p } else { q };
        let exit = |facet: usize| (volumes[facet], neighbours[facet]);
        let (least, next) = less(less(exit(0), exit(1)), less(exit(2), exit(3)));
        // A volume is six products, each at most that of the reaches and off by eight roundings.
        let more = |p: f64, q: f64| if p > q { p } else { q };
        let reach = |axis: usize| {
            more(
                more(a[axis].abs(), b[axis].abs()),
                more(c[axis].abs(), d[axis].abs()),
            )
        };
        let error = 32.0 * f64::EPSILON * reach(0) * reach(1) * reach(2);
        if least < -error {
            Err(next)
        } else if least > error {
            Ok(self.numbers[cell as usize])
        } else {
            self.probe_exactly(cell, point)
        }
    }

    #[inline(never)]
    fn probe_exactly(&self, cell: u32, point: Xyz) -> std::result::Result<u32, u32> {
        let Cell {
            corners,
            neighbours,
        } = self.cell(cell);
        // The corners of the facet, edge or vertex that the point is inside, and a cell beyond it.
        let (mut spanning, mut count, mut beyond) = ([NONE; 4], 0, NONE);
        for facet in 0..4 {
            let mut at = corners.map(|corner| self.point(corner));
            at[facet] = point;
            match orient_in_space(at[0], at[1], at[2], at[3]) {
                -1 => return Err(neighbours[facet]),
                0 => beyond = neighbours[facet],
                _ => (spanning[count], count) = (corners[facet], count + 1),
            }
        }
        let number = |cell: u32| *self.numbers.get(cell as usize).unwrap_or(&NONE);
        Ok(match count {
            1 => self.first_at_vertex[spanning[0] as usize],
            2 => self.first_at_edge(spanning[0], spanning[1]),
            _ => number(cell).min(number(beyond)),
        })
    }
}
