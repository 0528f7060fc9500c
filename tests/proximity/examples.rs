//! Answers and refusals worked out by hand.

use taut::proximity::{EdgeShape, Extreme, Proximity, Voronoi};
use taut::{Error, Point};

use crate::diagrams::grown;
use crate::rings;

const ORIGIN: Point = Point::new(0.0, 0.0);

fn at(x: i32, y: i32) -> Point {
    Point::new(x.into(), y.into())
}

fn ring(corners: &[(i32, i32)]) -> Vec<Point> {
    corners.iter().map(|&(x, y)| at(x, y)).collect()
}

fn fault(points: &[Point]) -> (usize, &'static str) {
    match Proximity::new(points) {
        Err(Error::NotInConvexPosition {
            index,
            point,
            fault,
        }) if point == points[index] => (index, fault),
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_first_point_at_fault_is_named() {
    let dented = ring(&[(0, 0), (4, 1), (8, 0), (8, 8), (4, 7), (0, 8)]);
    assert_eq!(fault(&dented), (1, "the ring turns the other way there"));
    assert_eq!(fault(&dented[1..]).0, 3);
    let clockwise: Vec<_> = dented.into_iter().rev().collect();
    assert_eq!(fault(&clockwise).0, 1);
    let notched = ring(&[(0, 0), (4, 0), (4, 3), (0, 3), (1, 1)]);
    assert_eq!(fault(&notched).0, 4);
    let star = ring(&[(0, 0), (5, 3), (-1, 3), (4, 0), (2, 5)]);
    assert_eq!(fault(&star), (2, "the ring winds round a second time"));
    let spike = ring(&[(0, 0), (0, 0), (6, 0), (4, 0), (4, 4)]);
    assert_eq!(fault(&spike), (2, "the ring doubles back there"));
    assert_eq!(fault(&ring(&[(0, 0), (1, 1), (3, 3), (2, 2)])).0, 2);

    let mut almost = ring(&[(0, 0), (1, 1), (2, 2), (0, 2)]);
    almost[1].y = almost[1].y.next_up();
    assert_eq!(fault(&almost).0, 1);
}

#[test]
fn bad_numbers_and_ranges_are_refused() {
    let mut points = ring(&[(0, 0), (4, 0), (0, 3)]);
    let (set, mut diagram) = (
        Proximity::new(&points).unwrap(),
        grown(Extreme::Nearest, &points),
    );
    points[1].x = f64::NAN;
    for made in [Proximity::new(&points), Proximity::from_hull(&points)] {
        let error = made.unwrap_err();
        assert!(matches!(error.cause(), Error::NotFinite { .. }));
        assert!(error.to_string().starts_with("point 1: "), "{error}");
    }
    let (nan, huge) = (points[1], Point::new(1e46, 0.0));
    assert!(matches!(
        set.nearest(nan, ORIGIN, at(1, 0)),
        Err(Error::NotFinite { .. })
    ));
    assert!(matches!(
        set.farthest(ORIGIN, ORIGIN, huge),
        Err(Error::OutOfRange { .. })
    ));
    assert!(matches!(
        set.nearest(ORIGIN, ORIGIN, ORIGIN),
        Err(Error::ZeroDirection { .. })
    ));
    assert!(set.farthest_from_segment(ORIGIN, nan).is_err());
    assert!(set.nearest_in_range(nan, 0, 1).is_err() && diagram.locate(huge).is_err());
    for (first, count) in [(4, 0), (0, 4), (usize::MAX, usize::MAX)] {
        assert!(matches!(
            set.nearest_in_range(ORIGIN, first, count),
            Err(Error::InvalidArgument(_))
        ));
    }
    assert!(diagram.append(nan).is_err() && diagram.len() == 3);
    assert!(diagram.locate_in_prefix(ORIGIN, 4).is_err() && diagram.edges(4).is_err());
    let hull = Proximity::from_hull(&[ORIGIN]).unwrap();
    assert!(matches!(
        hull.farthest_in_range(ORIGIN, 0, 1),
        Err(Error::InvalidArgument(_))
    ));
}

#[test]
fn no_points_give_no_answers() {
    let set = Proximity::new(&[]).unwrap();
    assert_eq!(set.nearest(ORIGIN, ORIGIN, at(1, 0)), Ok(None));
    assert_eq!(set.farthest_in_range(ORIGIN, 0, 0), Ok(None));
    let hull = Proximity::from_hull(&[]).unwrap();
    assert_eq!(hull.farthest_from_segment(ORIGIN, ORIGIN), Ok(None));
    let diagram = Voronoi::new(Extreme::Farthest);
    assert!(diagram.is_empty());
    assert_eq!(
        (diagram.locate(ORIGIN), diagram.edges(0)),
        (Ok(None), Ok(vec![]))
    );
}

#[test]
fn a_square_has_four_rays_from_its_centre() {
    let square = ring(&[(0, 0), (2, 0), (2, 2), (0, 2)]);
    for (extreme, down) in [(Extreme::Nearest, -1), (Extreme::Farthest, 1)] {
        let edges = grown(extreme, &square).edges(4).unwrap();
        assert_eq!(edges.len(), 4);
        assert!(
            edges
                .iter()
                .all(|edge| (edge.start, edge.shape) == (at(1, 1), EdgeShape::Ray))
        );
        let edge = edges.iter().find(|edge| (edge.left, edge.right) == (1, 0));
        assert_eq!(edge.unwrap().direction, at(0, down));
    }
}

#[test]
fn a_point_within_a_side_can_be_the_first_of_those_farthest_from_a_segment() {
    let points = ring(&[(1, 1), (2, 3), (0, 3), (4, 3), (2, 0)]);
    let hull = Proximity::from_hull(&points).unwrap();
    assert_eq!(
        hull.farthest_from_segment(at(0, 0), at(4, 0)),
        Ok(Some((1, 3.0)))
    );
    assert_eq!(
        hull.farthest_from_segment(at(-1, 0), at(0, 0)),
        Ok(Some((3, 5.0)))
    );
}

#[test]
fn a_small_stack_is_enough_and_queries_allocate_nothing() {
    let work = || {
        let mut points = rings::parabola(10_000);
        for _ in 0..2 {
            points.reverse();
            let (set, diagram) = (
                Proximity::new(&points).unwrap(),
                grown(Extreme::Nearest, &points),
            );
            assert_eq!(diagram.edges(10_000).unwrap().len(), 2 * 10_000 - 3);
            let queries = allocation_counter::measure(|| {
                assert_eq!(diagram.locate(points[77]), Ok(Some(77)));
                assert_eq!(set.nearest(points[77], ORIGIN, at(1, 0)), Ok(Some(77)));
                assert!(set.farthest_from_segment(ORIGIN, at(1, 0)).is_ok());
            });
            assert_eq!(queries.count_total, 0);
        }
    };
    let thread = std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(work);
    thread.unwrap().join().unwrap();
}

#[test]
fn appends_seldom_allocate() {
    let points = rings::ellipse(10_000, 0.5);
    let appends = allocation_counter::measure(|| drop(grown(Extreme::Nearest, &points)));
    assert!(appends.count_total < 500, "{appends:?}");
}
