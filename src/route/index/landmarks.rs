//! Landmarks (Goldberg and Harrelson 2005): with the distances from a few far corners to all others,
//! the triangle inequality bounds any distance from below.
//!
//! New walls only lengthen paths, and so does a radius, so the bounds hold for both.

use super::corners::{Corner, Corners, Lookout};
use super::graph::MOST_CORNERS;
use super::{Index, Prepared};
use crate::error::Result;
use crate::geom::Point;
use crate::route::drive::{Progress, Stop};
use crate::route::ends::{Foothold, each_foothold};
use crate::route::mesh::{Mesh, Side, Vertex};
use crate::route::opening::larger;
use crate::route::wave::{Guide, Search, TIE, Unguided, Wave};
use crate::tree::{NONE, push};
use crate::work;

const MOST_LANDMARKS: usize = 32;
/// Enough where labels may answer, and landmarks only choose among an end's tangents.
const FEW_LANDMARKS: usize = 16;
/// Landmarks guide a search if they show that its path is longer than the straight line by this factor.
const LEAST_DETOUR: f64 = 1.01;

#[derive(Debug)]
pub(super) struct Landmarks {
    count: usize,
    /// A row for each corner. A region that has no landmark has NaN.
    distances: Vec<f64>,
}

impl Landmarks {
    pub(super) fn bytes_each(corners: &Corners) -> usize {
        size_of::<f64>() * corners.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.distances[..])
    }

    /// Each landmark is the corner farthest from those before it. Regions that walls part from one
    /// another each get their own, and share the rows.
    pub(super) fn new(
        (mesh, wave): (&Mesh, &mut Wave),
        corners: &Corners,
        memory: usize,
        progress: Progress,
    ) -> Result<Landmarks> {
        let wanted = if corners.len() > MOST_CORNERS {
            MOST_LANDMARKS
        } else {
            FEW_LANDMARKS
        };
        let count = wanted.min(memory / Landmarks::bytes_each(corners).max(1));
        let mut distances = work::filled(count * corners.len(), f64::NAN)?;
        let mut candidates = live_corners(mesh, corners)?;
        // The first round only finds where the second starts.
        for round in 0..=count {
            let mut starts = Vec::new();
            for region in candidates.chunk_by(|a, b| a.region == b.region) {
                let farthest = region
                    .iter()
                    .max_by(|a, b| a.distance.total_cmp(&b.distance));
                let vertex = farthest.expect("a chunk is not empty").vertex;
                for triangle in mesh.corner_fan(vertex) {
                    push(
                        &mut starts,
                        Foothold {
                            point: mesh.point(vertex),
                            triangle,
                            face: NONE,
                        },
                    )?;
                }
            }
            wave.goals.reset(mesh)?;
            wave.goals.is_all_open = round > 0;
            // No lists of shadows: they leave out the dead ends, whose corners need their distances too.
            let mut search = Search::new((mesh, None, wave), &starts, (None, Unguided))?;
            Stop::exhaustive(mesh, progress.part(round, count + 1)).run(&mut search)?;
            for candidate in &mut candidates {
                work::checkpoint()?;
                let distance = wave.distance(candidate.vertex);
                candidate.distance = if round <= 1 {
                    distance
                } else {
                    distance.min(candidate.distance)
                };
            }
            if round > 0 {
                for (row, &vertex) in distances.chunks_mut(count).zip(&corners.vertices) {
                    row[round - 1] = Some(wave.distance(vertex))
                        .filter(|it| it.is_finite())
                        .unwrap_or(f64::NAN);
                }
            }
        }
        Ok(Landmarks { count, distances })
    }

    #[inline(always)]
    pub(super) fn row(&self, corner: Corner) -> &[f64] {
        &self.distances[corner.index() * self.count..][..self.count]
    }
}

/// A corner that may become a landmark.
#[derive(Clone, Copy)]
struct Candidate {
    region: u32,
    vertex: Vertex,
    /// To the nearest landmark so far.
    distance: f64,
}

/// The corners outside dead ends, region by region. A point can then find its own distance from a
/// landmark without looking into other dead ends than its own.
fn live_corners(mesh: &Mesh, corners: &Corners) -> Result<Vec<Candidate>> {
    let (mut regions, mut flood) = (work::filled(mesh.side_count(), NONE)?, Vec::new());
    for seed in mesh.sides().filter(|&side| !mesh[side].is_dead_end()) {
        push(&mut flood, seed)?;
        while let Some(triangle) = flood.pop() {
            work::checkpoint()?;
            if regions[triangle.index()] == NONE {
                for side in mesh.triangle(triangle) {
                    regions[side.index()] = seed.index() as u32;
                }
                flood.try_reserve(3)?;
                flood.extend(mesh.live_sides(triangle).map(|side| side.twin()));
            }
        }
    }
    let mut candidates = work::collected(corners.vertices.iter().filter_map(|&vertex| {
        let has_company =
            |&side: &Side| !mesh[side].is_dead_end() && mesh.live_sides(side).next().is_some();
        let region = regions[mesh.corner_fan(vertex).find(has_company)?.index()];
        Some(Candidate {
            region,
            vertex,
            distance: 0.0,
        })
    }))?;
    work::sort_by_key(&mut candidates, |it| (it.region, it.vertex))?;
    Ok(candidates)
}

/// What each landmark says of the way to some places, and on from them to a goal.
pub(super) struct Ranges {
    /// The least of a place's distance plus the rest, and the greatest of its distance less the rest.
    least: [f64; MOST_LANDMARKS],
    most: [f64; MOST_LANDMARKS],
}

/// Applies a step to each landmark of a row. Rows of the usual lengths have loops of their own, which
/// are vectorised.
#[inline(always)]
fn each_landmark(row: &[f64], mut step: impl FnMut(usize, f64)) {
    match row.len() {
        FEW_LANDMARKS => (0..FEW_LANDMARKS).for_each(|it| step(it, row[it])),
        MOST_LANDMARKS => (0..MOST_LANDMARKS).for_each(|it| step(it, row[it])),
        len => (0..len).for_each(|it| step(it, row[it])),
    }
}

/// Every comparison here is one that NaN loses.
impl Ranges {
    pub(super) const EMPTY: Ranges = Ranges {
        least: [f64::INFINITY; _],
        most: [f64::NEG_INFINITY; _],
    };

    /// Adds a place, with room for the rounding of its row.
    #[inline(always)]
    pub(super) fn include(&mut self, row: &[f64], rest: f64) {
        each_landmark(row, |landmark, distance| {
            let (low, least) = (
                distance * (1.0 / (TIE * TIE)) + rest,
                &mut self.least[landmark],
            );
            *least = if low < *least { low } else { *least };
            self.most[landmark] = larger(distance * (TIE * TIE) - rest, self.most[landmark]);
        });
    }

    /// A lower bound on the way from the corner with this row, by any of the places, to the goal.
    #[inline(always)]
    pub(super) fn bound(&self, row: &[f64]) -> f64 {
        let mut lanes = [0.0; 4];
        each_landmark(row, |landmark, distance| {
            let by = larger(
                self.least[landmark] - distance,
                distance - self.most[landmark],
            );
            lanes[landmark % 4] = larger(by, lanes[landmark % 4]);
        });
        larger(larger(lanes[0], lanes[1]), larger(lanes[2], lanes[3]))
    }
}

/// The landmarks as a guide to one goal.
pub(in crate::route) struct Bearings<'a> {
    prepared: &'a Prepared,
    goal: Point,
    ranges: Ranges,
    has_drifted: bool,
}

impl Prepared {
    /// `None` if too many walls are missing, or the landmarks know too little more of the way from
    /// `start` than the straight line does to be worth asking.
    pub(in crate::route) fn bearings(
        &self,
        now: &Mesh,
        (start, goal): (&Foothold, &[Foothold]),
        lookout: &mut Lookout,
    ) -> Result<Option<Bearings<'_>>> {
        let Index {
            mesh,
            corners,
            landmarks,
            ..
        } = &*self.index;
        if !self.drift.bounds_missing_walls() || !self.knows_detour(now, [start, &goal[0]]) {
            return Ok(None);
        }
        // A goal on a wall has a distance for each of its sides.
        let mut ranges = Ranges::EMPTY;
        let mut widen = |distances: &mut [f64; MOST_LANDMARKS]| {
            let found = std::mem::replace(distances, [f64::INFINITY; _]);
            ranges.include(
                &found.map(|it| if it.is_finite() { it } else { f64::NAN }),
                0.0,
            );
        };
        let mut distances = [f64::INFINITY; MOST_LANDMARKS];
        lookout.goals.reset(mesh)?;
        for point in goal
            .chunk_by(|a, b| a.point == b.point)
            .map(|same| same[0].point)
        {
            each_foothold(mesh, mesh.locate(point), |triangle, is_past_wall| {
                if is_past_wall {
                    widen(&mut distances);
                }
                let foothold = [Foothold {
                    point,
                    triangle,
                    face: NONE,
                }];
                lookout.goals.open(mesh, &foothold)?;
                lookout.look(mesh, foothold[0], point)?;
                for &vertex in &lookout.seen {
                    let leg = point.distance(mesh.point(vertex));
                    for (least, known) in
                        distances.iter_mut().zip(landmarks.row(corners.at(vertex)))
                    {
                        *least = if known + leg < *least {
                            known + leg
                        } else {
                            *least
                        };
                    }
                }
                Ok(())
            })?;
            widen(&mut distances);
        }
        // A region has all its landmarks or none.
        Ok(ranges.least[0].is_finite().then(|| Bearings {
            prepared: self,
            goal: goal[0].point,
            ranges,
            has_drifted: !self.drift.is_none(),
        }))
    }

    /// Whether the landmarks show a detour between corners near two ends.
    fn knows_detour(&self, now: &Mesh, ends: [&Foothold; 2]) -> bool {
        let Index {
            mesh,
            corners,
            landmarks,
            ..
        } = &*self.index;
        let near = ends.map(|end| {
            let sides = now
                .way_out(end.triangle)
                .flat_map(|triangle| now.triangle(triangle));
            let vertices = sides
                .filter(|&side| now[side].apex_is_corner())
                .map(|side| now[side].apex());
            let known = vertices
                .take(6)
                .filter(|&it| corners.at(it) != Corner::NONE && mesh.point(it) == now.point(it));
            known.min_by_key(|&it| (mesh.point(it).distance(end.point).to_bits(), it))
        });
        let [Some(from), Some(to)] = near else {
            return true;
        };
        // On a large map a search is long enough for any detour to pay.
        let factor = if landmarks.count > FEW_LANDMARKS {
            1.0
        } else {
            LEAST_DETOUR
        };
        let least = factor * mesh.point(from).distance(mesh.point(to));
        let [from, to] = [from, to].map(|it| landmarks.row(corners.at(it)));
        from.iter().zip(to).any(|(a, b)| (a - b).abs() > least)
    }
}

impl Bearings<'_> {
    /// Whether two corners' bounds differ by no more than the way between them. Across a missing wall
    /// they may.
    pub(in crate::route) fn is_consistent(&self) -> bool {
        self.prepared.drift.counts()[1] == 0
    }
}

impl Guide for Bearings<'_> {
    const KNOWS_MORE: bool = true;

    #[inline(always)]
    fn bound(&self, mesh: &Mesh, vertex: Vertex) -> f64 {
        let Prepared { index, drift } = self.prepared;
        let corner = index.corners.at(vertex);
        if corner == Corner::NONE
            || (self.has_drifted && index.mesh.point(vertex) != mesh.point(vertex))
        {
            return f64::NEG_INFINITY;
        }
        let bound = self.ranges.bound(index.landmarks.row(corner));
        match self.has_drifted {
            true => bound.min(drift.shortcut(mesh.point(vertex), self.goal)),
            false => bound,
        }
    }
}
