//! Halfplane proximity and Voronoi diagrams, on points in convex position.

mod kd_tree;
mod prefixes;
mod rings;
mod scan;

use spade::{DelaunayTriangulation, HierarchyHintGenerator, Point2, Triangulation};

use super::{Row, row};
use crate::measure::{clock, weigh};
use crate::peers::Peer;
use crate::report::{Goal, Tolerance};
use crate::scenes::Xy;
use crate::session::Session;
use crate::taut::proximity::{Proximity, Voronoi};
use kd_tree::KdTree;
use prefixes::Prefixes;
use scan::Scan;

const POINTS: usize = 100_000;
const QUESTIONS: usize = 100_000;
const MEBIBYTE: f64 = (1 << 20) as f64;

/// A point, and two on a line.
type Question = [Xy; 3];

/// The peers round, so they are held to the distance of their answer and not to its index.
const fn peer(name: &'static str) -> Peer {
    let tolerance = Tolerance::LENGTHS;
    Peer { name, tolerance }
}

fn squared_distance(a: Xy, b: Xy) -> f64 {
    (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)
}

fn reach(points: &[Xy], at: Xy, answer: Option<usize>) -> f64 {
    answer.map_or(f64::INFINITY, |index| squared_distance(points[index], at))
}

pub fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    let mut add = |name: String, ring: fn(usize) -> Vec<Xy>, run: fn(&Session, &[Xy])| {
        rows.push(row(&name, move |session| {
            run(session, &ring(POINTS));
            Ok(())
        }));
    };
    for (family, ring) in rings::FAMILIES {
        add(format!("convex-build-{family}"), ring, build);
        add(format!("convex-near-{family}"), ring, halfplane::<false>);
        add(format!("convex-far-{family}"), ring, halfplane::<true>);
        add(format!("convex-voronoi-{family}"), ring, voronoi);
    }
    add("convex-structures".into(), rings::random, structures);
    rows
}

/// spade takes quadratic time on some rings, which a smaller sample shows in advance.
fn triangulated<T>(
    session: &Session,
    points: &[Xy],
    load: impl Fn(Vec<Point2<f64>>) -> T,
) -> Option<T> {
    if session.options.alone {
        return None;
    }
    let every = |step| {
        points
            .iter()
            .step_by(step)
            .map(|&point| point.into())
            .collect()
    };
    let [few, more] = [64, 16].map(|step| session.fastest(|| load(every(step))));
    if more > 12.0 * few && more > 0.05 {
        session
            .report
            .skip("spade would take minutes on these points");
        return None;
    }
    Some(load(every(1)))
}

fn build(session: &Session, points: &[Xy]) {
    let bytes = weigh(|| Proximity::new(points)).1;
    session
        .report
        .limit("MiB", bytes / MEBIBYTE, Goal::floor(1024.0));
    let ours = session.fastest(|| Proximity::new(points));
    let load =
        |points: Vec<_>| session.fastest(|| DelaunayTriangulation::<_>::bulk_load(points.clone()));
    match triangulated(session, points, load) {
        Some(theirs) => {
            session
                .report
                .ratio(ours, "spade", theirs, Goal::NONE, None);
            (session.report).limit("times as long as spade", ours / theirs, Goal::floor(30.0));
        }
        None => session.report.alone(ours),
    }
}

fn halfplane<const FARTHEST: bool>(session: &Session, points: &[Xy]) {
    let (set, questions) = (Proximity::new(points), &rings::questions(points, QUESTIONS));
    let reach = |i: usize, answer| reach(points, questions[i][0], answer);
    session
        .contest(QUESTIONS, |i| {
            reach(i, set.answer::<FARTHEST>(questions[i]))
        })
        .against(peer("vectorised scan"), Goal::new(10.0, 50.0), || {
            let scan = Scan::new(points);
            Ok(move |i: usize| reach(i, scan.answer::<FARTHEST>(questions[i])))
        })
        .against(peer("k-d tree"), Goal::NONE, || {
            let tree = KdTree::new(points);
            Ok(move |i: usize| reach(i, tree.answer::<FARTHEST>(questions[i])))
        })
        .finish();
}

/// Appends, and then nearest points in the whole diagram.
fn voronoi(session: &Session, points: &[Xy]) {
    let ((diagram, seconds), bytes) = weigh(|| clock(|| Voronoi::new(points)));
    let size = points.len() as f64;
    session
        .report
        .limit("µs an append", seconds * 1e6 / size, Goal::NONE);
    session
        .report
        .limit("bytes a point", bytes / size, Goal::NONE);
    let questions = &rings::questions(points, QUESTIONS);
    let reach = |i: usize, answer| reach(points, questions[i][0], answer);
    session
        .contest(QUESTIONS, |i| {
            reach(i, diagram.locate(questions[i][0], points.len()))
        })
        .against(peer("spade"), Goal::NONE, || {
            type Mesh = DelaunayTriangulation<Point2<f64>, (), (), (), HierarchyHintGenerator<f64>>;
            let mesh = triangulated(session, points, |points| {
                Mesh::bulk_load_stable(points).unwrap()
            });
            let mesh = mesh.ok_or("not built")?;
            let nearest = move |at: Xy| Some(mesh.nearest_neighbor(at.into())?.index());
            Ok(move |i: usize| reach(i, nearest(questions[i][0])))
        })
        .finish();
}

/// The structure in the library, against the paper's other one.
fn structures(session: &Session, points: &[Xy]) {
    let (set, questions) = (Proximity::new(points), &rings::questions(points, QUESTIONS));
    let rng = &mut fastrand::Rng::with_seed(3);
    let ends = (0..QUESTIONS).map(|_| [(); 2].map(|()| rng.usize(..points.len())));
    let ranges = &ends
        .map(|[a, b]| a.min(b)..a.max(b) + 1)
        .collect::<Vec<_>>();
    let reach = |i: usize, answer| reach(points, questions[i][0], answer);
    let ours = |i: usize| set.nearest_in_range(questions[i][0], ranges[i].start, ranges[i].len());
    session
        .contest(QUESTIONS, |i| reach(i, ours(i)))
        .against(peer("prefix diagrams"), Goal::NONE, || {
            let ((prefixes, seconds), bytes) = weigh(|| clock(|| Prefixes::new(points)));
            session
                .report
                .limit("seconds to build prefix diagrams", seconds, Goal::NONE);
            session
                .report
                .limit("MiB in prefix diagrams", bytes / MEBIBYTE, Goal::NONE);
            Ok(move |i: usize| reach(i, prefixes.nearest(questions[i][0], ranges[i].clone())))
        })
        .finish();
}
