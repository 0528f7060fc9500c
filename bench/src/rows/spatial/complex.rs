//! Random points in meshes of tetrahedra.

use std::array::from_fn;

use fastrand::Rng;

use super::super::Outcome;
use crate::data::draw;
use crate::measure::{Timing, clock, weigh};
use crate::peers::rstar::{self, RSTAR};
use crate::peers::scipy::{self, FIND_SIMPLEX};
use crate::report::{Agreement, Goal, duration};
use crate::session::Session;
use crate::taut::spatial::{Complex, Xyz};

const COUNT: usize = 200_000;
/// SciPy takes far longer for each.
const SCIPY_COUNT: usize = 50_000;
const SLIVERS: Goal = Goal::floor(10.0);

type Mesh<'a> = (&'a [Xyz], &'a [[u32; 4]]);

fn contest(
    session: &Session,
    (points, cells): Mesh,
    queries: &[Xyz],
    goal: Goal,
    scipy: Option<Timing>,
) -> Outcome {
    let ((complex, seconds), bytes) = weigh(|| clock(|| Complex::new(points, cells)));
    let (complex, report) = (complex?, &session.report);
    let what = format!(
        "GiB for {} cells, built in {}",
        cells.len(),
        duration(seconds)
    );
    report.limit(&what, bytes / f64::from(1 << 30), Goal::floor(4.0));
    let ours = |index: usize| complex.locate(&queries[index]) as f64;
    let prepare = || {
        let ((tree, seconds), bytes) = weigh(|| clock(|| rstar::Cells::new(points, cells)));
        let what = format!("GiB in {}, built in {}", RSTAR.name, duration(seconds));
        report.limit(&what, bytes / f64::from(1 << 30), Goal::NONE);
        Ok(move |index: usize| tree.locate(queries[index]))
    };
    let contest = session.contest(queries.len(), ours);
    contest.against(RSTAR, goal, prepare).finish();

    // SciPy answers an array in one call, and so does a batch.
    if let Some(theirs) = scipy.filter(|_| !session.options.alone) {
        let mut cells = vec![0; queries.len()];
        let ours = session.fastest(|| complex.locate_batch(queries, &mut cells)) / COUNT as f64;
        let cells: Vec<_> = cells[..SCIPY_COUNT].iter().map(|&it| it as f64).collect();
        let agreement = Some(Agreement::of(&cells, &theirs.answers));
        report.ratio(ours, FIND_SIMPLEX, theirs.seconds, goal, agreement);
    }
    Ok(())
}

fn delaunay_contest(session: &Session, points: &[Xyz], queries: &[Xyz], goal: Goal) -> Outcome {
    let (cells, theirs) = scipy::delaunay(points, &queries[..SCIPY_COUNT], session.options.passes)?;
    contest(session, (points, &cells), queries, goal, Some(theirs))
}

fn in_cube(rng: &mut Rng) -> Xyz {
    from_fn(|_| rng.f64())
}

/// A million cells between random points of a cube.
pub fn delaunay(session: &Session) -> Outcome {
    let all = draw(150_000 + COUNT, in_cube);
    let (queries, points) = all.split_at(COUNT);
    delaunay_contest(session, points, queries, Goal::new(1.0, 3.0))
}

/// The Delaunay mesh of points on two skew lines, in which every cell reaches from one to the other.
pub fn skew_slivers(session: &Session) -> Outcome {
    const EDGES: u32 = 400;
    let side = f64::from(EDGES);
    // A rotation times three, which keeps whole numbers whole.
    let slant = |[x, y, z]: Xyz| [x + 2.0 * (y + z), 2.0 * (x - z) + y, 2.0 * (x - y) + z];
    let ends = |along: f64| [[along, side / 2.0, 0.0], [side / 2.0, along, side]];
    let points: Vec<_> = (0..=EDGES)
        .map(f64::from)
        .flat_map(ends)
        .map(slant)
        .collect();
    let queries = draw(COUNT, |rng| {
        let [from, to, share] = in_cube(rng);
        let (from, to) = (ends(from * side)[0], ends(to * side)[1]);
        slant(from_fn(|axis| from[axis] + share * (to[axis] - from[axis])))
    });
    delaunay_contest(session, &points, &queries, SLIVERS)
}

/// Six cells in each of the kept cubes of a block, which `place` takes from the unit cube to space.
fn block(
    session: &Session,
    size: [u32; 3],
    kept: f64,
    place: fn(Xyz) -> Xyz,
    goal: Goal,
) -> Outcome {
    let strides = [1, size[0] + 1, (size[0] + 1) * (size[1] + 1)];
    let (mut points, mut cells, mut rng) = (Vec::new(), Vec::new(), Rng::with_seed(2));
    for point in 0..strides[2] * (size[2] + 1) {
        let at: [u32; 3] = from_fn(|axis| point / strides[axis] % (size[axis] + 1));
        points.push(place(from_fn(|it| f64::from(at[it]) / f64::from(size[it]))));
        if (0..3).all(|axis| at[axis] < size[axis]) && rng.f64() < kept {
            let far = point + strides.iter().sum::<u32>();
            for [first, last] in [[0, 1], [0, 2], [1, 0], [1, 2], [2, 0], [2, 1]] {
                cells.push([point, point + strides[first], far - strides[last], far]);
            }
        }
    }
    let queries = draw(COUNT, |rng| place(in_cube(rng)));
    contest(session, (&points, &cells), &queries, goal, None)
}

/// One layer of long cells that flare out, bent round half a ring. No shear makes them all short.
pub fn bent_slivers(session: &Session) -> Outcome {
    let place = |[x, y, z]: Xyz| {
        let (radius, (sin, cos)) = ((1.0 + 4.0 * x) * (1.0 + 3.0 * z), (3.0 * y).sin_cos());
        [radius * cos, radius * sin, 8.0 * z]
    };
    block(session, [200, 200, 1], 1.0, place, SLIVERS)
}

/// Voxels, a quarter of them missing.
pub fn porous(session: &Session) -> Outcome {
    block(session, [60; 3], 0.75, |point| point, Goal::NONE)
}
