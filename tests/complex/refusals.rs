//! Bad input, the ends of the range, and progress.

use std::cell::RefCell;

use taut::complex::{Complex, ComplexOptions};
use taut::{Error, MAX_COORDINATE, MIN_COORDINATE};

use crate::meshes::{STEP, lattice, voxels};
use crate::oracle::{Spot, build, place};
use crate::polyhedra::{self, Polyhedron, cube};
use crate::support::frame::Frame;
use crate::support::guaranteed;

const CORNERS: [[f64; 3]; 4] = [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

fn tetrahedra(points: &[[f64; 3]], cells: &[[u32; 4]]) -> taut::Result<Complex> {
    Complex::from_tetrahedra(points, cells, &ComplexOptions::default())
}

#[track_caller]
fn assert_bad(built: taut::Result<Complex>, start: &str) {
    let error = built.unwrap_err();
    assert!(matches!(error, Error::BadCell { .. }), "{error}");
    assert!(error.to_string().starts_with(start), "{error}");
}

#[test]
fn a_bad_tetrahedron_is_named() {
    let with = |cell| tetrahedra(&CORNERS, &[[0, 1, 2, 3], cell]);
    assert_bad(with([0, 1, 2, 4]), "cell 1 has the corner 4");
    assert_bad(with([0, 1, 2, 2]), "cell 1 is flat");
    assert_bad(with([3, 1, 2, 0]), "cell 1 overlaps cell 0");

    let mut cells = voxels(lattice([5, 5, 5]));
    let speck = [[9, 5, 1], [10, 5, 1], [9, 6, 1], [9, 5, 2]];
    cells.push(speck.map(|corner| corner.map(|coordinate| coordinate + 2 * STEP)));
    assert_bad(build(&cells, Frame::Plain), "cell 750 overlaps cell 372");
}

#[test]
fn a_bad_polyhedron_is_named() {
    let placed = |at: Spot| -> Polyhedron {
        let ring = |ring: Vec<Spot>| ring.iter().map(|&it| place(Frame::Plain, it)).collect();
        cube(at, |_| false).into_iter().map(ring).collect()
    };
    let with = |change: fn(&mut Polyhedron)| {
        let mut cell = placed([0; 3]);
        change(&mut cell);
        polyhedra::build(&[placed([0, 0, -1]), cell])
    };
    with(|_| {}).unwrap();
    assert_bad(with(|it| it.clear()), "cell 1 is flat");
    assert_bad(with(|it| it.truncate(1)), "cell 1 is flat");
    assert_bad(with(|it| it.truncate(5)), "cell 1 is not closed");
    assert_bad(with(|it| it.push(it[0].clone())), "cell 1 is not closed");
    assert_bad(with(|it| it[0].swap(0, 1)), "cell 1 is not closed");
    assert_bad(with(|it| it[2].truncate(2)), "cell 1 has a facet of 2");
    let line = |it: &mut Polyhedron| it[0] = vec![[0.0; 3], [1.0; 3], [2.0; 3]];
    assert_bad(with(line), "cell 1 has a facet that is flat");
    let dent = |it: &mut Polyhedron| {
        let tips = it.iter_mut().flatten().filter(|at| **at == [12.0; 3]);
        tips.for_each(|at| *at = [1.0, 2.0, 3.0]);
    };
    assert_bad(with(dent), "cell 1 is not closed and convex");
    let sink = |it: &mut Polyhedron| it.iter_mut().flatten().for_each(|at| at[2] -= 1.0);
    assert_bad(with(sink), "cell 1 overlaps cell 0");

    let options = ComplexOptions::default();
    for (facet_sizes, cell_sizes) in [(&[3][..], &[2][..]), (&[usize::MAX, 4], &[2])] {
        let built =
            Complex::from_polyhedra(&CORNERS, &[0, 1, 2], facet_sizes, cell_sizes, &options);
        assert!(matches!(built, Err(Error::InvalidArgument(_))));
    }
}

#[test]
fn points_out_of_range_are_refused() {
    let complex = tetrahedra(&CORNERS, &[[0, 1, 2, 3]]).unwrap();
    for (axis, bad) in [f64::NAN, 1e46, f64::INFINITY, 1e-46]
        .into_iter()
        .enumerate()
    {
        let mut points = CORNERS;
        points[2][axis % 3] = bad;
        let errors = [
            tetrahedra(&points, &[[0, 1, 2, 3]]).unwrap_err(),
            complex.locate_batch(&points, 1).unwrap_err(),
            complex.locate(points[2]).unwrap_err(),
        ];
        for (error, start) in errors.iter().zip(["point 2", "query 2", "the point"]) {
            assert!(error.to_string().starts_with(start), "{error}");
            match error.cause() {
                Error::OutOfRange { .. } => assert!(bad.is_finite()),
                cause => assert!(matches!(cause, Error::NotFinite { .. }) && !bad.is_finite()),
            }
        }
    }
}

#[test]
fn the_smallest_and_the_largest_cell_can_share_a_vertex() {
    let scaled = |by: f64| CORNERS.map(|corner| corner.map(|coordinate| coordinate * by));
    let (small, large) = (8.0 * MIN_COORDINATE, -MAX_COORDINATE);
    let points = [scaled(small), scaled(large)].concat();
    let complex = tetrahedra(&points, &[[4, 5, 6, 7], [0, 1, 2, 3]]).unwrap();
    let queries = [-0.0, small / 4.0, small / 2.0, -small, large / 4.0, large].map(|at| [at; 3]);
    let expected = [Some(0), Some(1), None, Some(0), Some(0), None];
    let locate = || complex.locate_batch(&queries, 1).unwrap();
    assert_eq!([locate(), guaranteed(locate)], [expected; 2]);
}

#[test]
fn a_complex_may_be_empty() {
    for points in [&CORNERS[..], &[]] {
        let complex = tetrahedra(points, &[]).unwrap();
        assert_eq!(complex.locate_batch(&CORNERS, 1).unwrap(), [None; 4]);
        assert_eq!(guaranteed(|| complex.locate([0.0; 3])), Ok(None));
    }
}

#[test]
fn progress_rises_to_one_and_any_report_can_cancel() {
    let cells = voxels(lattice([12, 12, 12]).filter(|&cube| cube != [5; 3]));
    let points: Vec<_> = (cells.iter().flatten().map(|&it| place(Frame::Plain, it))).collect();
    let cells: Vec<_> = (0..points.len() as u32 / 4)
        .map(|cell| [0, 1, 2, 3].map(|corner| 4 * cell + corner))
        .collect();
    let build = |stop_at: usize| {
        let reports = RefCell::new(Vec::new());
        let progress = |done| {
            reports.borrow_mut().push(done);
            reports.borrow().len() != stop_at
        };
        let mut options = ComplexOptions::default();
        options.progress = Some(&progress);
        let built = Complex::from_tetrahedra(&points, &cells, &options);
        (built.err(), reports.take())
    };
    let (error, reports) = build(0);
    assert!(error.is_none() && reports.is_sorted() && reports.len() > 6);
    assert_eq!((reports[0], reports[reports.len() - 1]), (0.0, 1.0));
    for count in 1..=reports.len() {
        assert_eq!(
            build(count),
            (Some(Error::Cancelled), reports[..count].to_vec())
        );
    }
}
