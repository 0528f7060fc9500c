//! A grid that changes: one patch, and a robot's whole cycle.

use std::f64::consts::TAU;

use fastrand::Rng;

use super::{Outcome, Row, row};
use crate::levels::willow_cells;
use crate::measure::clock;
use crate::peers::costmap::Costmap;
use crate::report::{Agreement, Goal, Tolerance, duration};
use crate::scenes::Xy;
use crate::session::Session;
use crate::taut::{Hit, Map};

const PATCH: usize = 64;
const CHANGED: usize = 20;

pub fn rows() -> Vec<Row> {
    vec![
        row("grid-patch", patch),
        row("grid-cycle", |s| cycle(s, false)),
        row("grid-cycle-prepared", |s| cycle(s, true)),
    ]
}

/// Sets some cells, and gives the patch at `corner` that holds them.
fn patched(
    cells: &mut [i8],
    width: usize,
    corner: [usize; 2],
    changes: &[([usize; 2], i8)],
) -> Vec<i8> {
    changes
        .iter()
        .for_each(|&([x, y], value)| cells[y * width + x] = value);
    let rows = cells.chunks(width).skip(corner[1]).take(PATCH);
    rows.flat_map(|row| &row[corner[0]..][..PATCH])
        .copied()
        .collect()
}

/// Willow's floor, repeated to fill 2,000 by 2,000 cells. The cells that flip lie anywhere in the patch.
fn patch(session: &Session) -> Outcome {
    const SIDE: usize = 2000;
    const COUNT: usize = 300;
    let ((floor, width), rng) = (willow_cells()?, &mut Rng::with_seed(1));
    let tiled = |index: usize| {
        100 * floor[index / SIDE % (floor.len() / width) * width + index % SIDE % width] as i8
    };
    let mut cells: Vec<_> = (0..SIDE * SIDE).map(tiled).collect();
    let (map, grid) = Map::of_live_grid(&cells, SIDE, 0.05);
    let mut seconds = 0.0;
    for _ in 0..COUNT {
        let corner = [(); 2].map(|()| rng.usize(..SIDE - PATCH));
        let places = rng.choose_multiple(0..PATCH * PATCH, CHANGED);
        let flip = |&it: &usize| {
            let [x, y] = [corner[0] + it % PATCH, corner[1] + it / PATCH];
            ([x, y], 100 - cells[y * SIDE + x])
        };
        let changes: Vec<_> = places.iter().map(flip).collect();
        let patch = patched(&mut cells, SIDE, corner, &changes);
        seconds += clock(|| map.update_grid(grid, corner, &patch, PATCH)).1;
    }
    let bytes: Vec<_> = cells.iter().map(|&it| it as u8).collect();
    let reload = || Map::from_grid(&bytes, SIDE, [0.0; 2], 0.05);
    let [ours, theirs] = [&map, &reload()].map(|map| {
        let key = |ends: &[Xy; 2]| ends.map(|end| end.map(f64::to_bits));
        let mut edges: Vec<_> = map
            .segments()
            .iter()
            .map(key)
            .map(|[a, b]| (a.min(b), a.max(b)))
            .collect();
        edges.sort_unstable();
        edges
    });
    let (agreement, goal) = (Agreement::of(&ours, &theirs), Goal::new(50.0, 1000.0));
    session.report.ratio(
        seconds / COUNT as f64,
        "a reload",
        session.fastest(reload),
        goal,
        Some(agreement),
    );
    Ok(())
}

/// Each cycle has a new place and goal. The patch round the robot gets someone of 10 cells who stands
/// near it, and a second patch clears them again after the cycle, for which both sides are charged.
fn cycle(session: &Session, is_prepared: bool) -> Outcome {
    const CELL: f64 = 0.1;
    const RADIUS: f64 = 0.25;
    const RANGE: f64 = 30.0;
    const COUNT: usize = 300;
    let ((floor, width), rng) = (willow_cells()?, &mut Rng::with_seed(1));
    let size = [width, floor.len() / width];
    let is_rim = |index: usize| {
        [index % width, index / width]
            .iter()
            .zip(size)
            .any(|(&at, size)| at == 0 || at == size - 1)
    };
    let cells: Vec<_> = (0..floor.len())
        .map(|it| 100 * i8::from(floor[it] != 0 || is_rim(it)))
        .collect();
    let (map, grid) = Map::of_live_grid(&cells, width, CELL);
    if is_prepared {
        map.prepare_for(RADIUS).unwrap();
    }
    let mut costmap = Costmap::new(cells, width, RADIUS / CELL);
    let turns = (0..1080).map(|beam| ((f64::from(beam) + 0.5) / 1080.0 * TAU).sin_cos());
    let beams: Vec<_> = turns.map(|(sin, cos)| [cos, sin]).collect();
    let (mut hits, mut points) = (vec![Hit::default(); beams.len()], vec![[0.0; 2]; 1 << 14]);
    let (mut times, mut scans, mut arrivals) = (Vec::new(), [Vec::new(), Vec::new()], 0);
    costmap.inflate();
    while times.len() < COUNT {
        // Off the middles of cells, so that no beam passes exactly through a corner.
        let ends = [(); 2]
            .map(|()| size.map(|size| rng.usize(..size) as f64 + 0.4999 + 0.0002 * rng.f64()));
        let corner = [0, 1].map(|axis| {
            (ends[0][axis] as usize)
                .saturating_sub(PATCH / 2)
                .min(size[axis] - PATCH)
        });
        let [x, y] = corner.map(|it| it + rng.usize(..PATCH - 4));
        let body: Vec<_> = (0..10).map(|it| [x + it % 4, y + it / 4]).collect();
        let is_apart = |end: &Xy| (end[0] - x as f64).hypot(end[1] - y as f64) > 10.0;
        if body.iter().any(|[x, y]| costmap.cells[y * width + x] != 0)
            || !ends
                .iter()
                .all(|end| costmap.is_open(*end) && is_apart(end))
            || costmap.path(ends).is_infinite()
        {
            continue;
        }
        let [came, went] =
            [100, 0].map(|value| body.iter().map(|&cell| (cell, value)).collect::<Vec<_>>());
        let (patch, metres) = (
            patched(&mut costmap.cells, width, corner, &came),
            ends.map(|end| end.map(|it| it * CELL)),
        );
        let mut update = clock(|| map.update_grid(grid, corner, &patch, PATCH)).1;
        let scan = clock(|| map.scan(metres[0], RANGE, &beams, &mut hits)).1;
        let (length, route) = clock(|| map.route(metres, RADIUS, &mut points));
        let inflate = clock(|| costmap.inflate()).1;
        let (seen, step) = clock(|| {
            beams
                .iter()
                .map(|&beam| costmap.shoot(ends[0], beam, RANGE / CELL))
                .sum::<f64>()
        });
        let (theirs, search) = clock(|| costmap.path(ends));
        let patch = patched(&mut costmap.cells, width, corner, &went);
        update += clock(|| map.update_grid(grid, corner, &patch, PATCH)).1;
        costmap.inflate();
        times.push([[update, scan, route], [inflate, step, search]]);
        scans[0].push(hits.iter().map(|hit| hit.length().min(RANGE)).sum());
        scans[1].push(seen * CELL);
        arrivals += usize::from(length <= theirs * CELL + CELL);
    }
    let sorted = |of: &dyn Fn(&[[f64; 3]; 2]) -> f64| {
        let mut seconds: Vec<_> = times.iter().map(of).collect();
        seconds.sort_by(f64::total_cmp);
        seconds
    };
    let (report, [ours, theirs]) = (
        &session.report,
        [0, 1].map(|side| sorted(&|it| it[side].iter().sum())),
    );
    let agreement = Tolerance::LENGTHS.compare(&scans[0], &scans[1]);
    report.ratio(
        ours[COUNT / 2],
        "inflating and A*, median",
        theirs[COUNT / 2],
        Goal::new(5.0, 50.0),
        Some(agreement),
    );
    report.ratio(
        ours[COUNT - 1],
        "inflating and A*, worst",
        theirs[COUNT - 1],
        Goal::NONE,
        None,
    );
    let medians =
        [0, 1].map(|side| [0, 1, 2].map(|part| duration(sorted(&|it| it[side][part])[COUNT / 2])));
    report.note(&format!(
        "patch, scan and plan take {:?} against {:?}",
        medians[0], medians[1]
    ));
    report.note(&format!(
        "{arrivals} of {COUNT} routes are at most a cell longer than A*'s"
    ));
    Ok(())
}
