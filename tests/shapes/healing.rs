//! Loading with a tolerance.

use std::f64::consts::TAU;

use fastrand::Rng;
use taut::work::measure;
use taut::{Crossings, Error, Location, Map, Point, RepairKind, Shape};

use crate::examples::rectangle;
use crate::figure::for_seeds;
use crate::support::data;
use crate::support::rooms::{corners, sides, wall};

pub type Line = [Point; 2];

pub fn heal(lines: &[Line], tolerance: f64) -> Map {
    let map = Map::from_segments_healed(lines, Crossings::Split, tolerance).unwrap();
    map.check().unwrap();
    map
}

fn heal_shapes(shapes: impl IntoIterator<Item = Shape>, tolerance: f64) -> Map {
    let map = Map::from_shapes_healed(shapes, Crossings::Split, tolerance).unwrap();
    map.check().unwrap();
    map
}

pub fn lines_of(map: &Map) -> Vec<Line> {
    let ends = map.edges().map(|edge| map.edge_ends(edge).unwrap());
    (ends.map(|ends| ends.map(|end| map.vertex_point(end).unwrap()))).collect()
}

/// The areas of the bounded faces, rising.
pub fn areas(map: &Map) -> Vec<f64> {
    let mut areas: Vec<f64> = map.faces().map(|it| map.face_area(it).unwrap()).collect();
    areas.sort_by(f64::total_cmp);
    areas.pop();
    areas
}

pub fn between([a, b]: Line, share: f64) -> Point {
    Point::new(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y))
}

pub fn distance(at: Point, line @ [a, b]: Line) -> f64 {
    let (dx, dy) = (b.x - a.x, b.y - a.y);
    let share = ((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy);
    let foot = between(line, if a == b { 0.0 } else { share.clamp(0.0, 1.0) });
    (at.x - foot.x).hypot(at.y - foot.y)
}

/// How far some point of `lines` is from `others`, by samples.
pub fn stray(lines: &[Line], others: &[Line]) -> f64 {
    let samples = |&line| (0..=16).map(move |step| between(line, f64::from(step) / 16.0));
    let gap = |at| (others.iter()).fold(f64::INFINITY, |least, &it| least.min(distance(at, it)));
    lines.iter().flat_map(samples).map(gap).fold(0.0, f64::max)
}

/// The error of [`distance`], on coordinates under 100.
pub const ROUNDING: f64 = 1e-12;

pub fn changes(map: &Map) -> Vec<(RepairKind, Line)> {
    let repairs = map.repairs().iter();
    repairs.map(|it| (it.kind, [it.given, it.healed])).collect()
}

#[test]
fn gaps_and_overshoots_go_and_walls_stay_straight() {
    let lines = [
        wall(0.0, 0.0, 12.0, 0.0),
        wall(12.0, 0.0, 12.0, 6.0),
        wall(12.0, 6.0, 0.0, 6.0),
        wall(0.0, 6.0, 0.0, 0.0),
        wall(3.0, 0.125, 3.0, 6.125),
        wall(8.0, 0.0, 8.0, 3.0),
        wall(8.0, 6.0, 8.0, 3.125),
    ];
    let map = heal(&lines, 0.25);
    assert_eq!(areas(&map), [18.0, 24.0, 30.0]);
    assert_eq!((map.vertex_count(), map.edge_count()), (9, 11));
    let expected = [
        (RepairKind::Joined, wall(3.0, 0.125, 3.0, 0.0)),
        (RepairKind::Trimmed, wall(3.0, 6.125, 3.0, 6.0)),
        (RepairKind::Merged, wall(8.0, 3.125, 8.0, 3.0)),
    ];
    assert_eq!(changes(&map), expected);
    assert_eq!(areas(&heal(&lines, 0.12)), [72.0]);
}

#[test]
fn a_corner_that_both_walls_overshoot_is_where_they_cross() {
    let map = heal(
        &[wall(0.0, 0.0, 10.9, 0.0), wall(10.0, 9.0, 10.0, -0.9)],
        1.0,
    );
    let corner = map.locate(Point::new(10.0, 0.0)).unwrap();
    assert!(matches!(corner, Location::Vertex(_)));
    assert_eq!((map.vertex_count(), map.edge_count()), (3, 2));
}

#[test]
fn a_wall_bends_to_a_corner_and_an_end_moves_to_one() {
    let lines = [
        wall(0.0, 0.0, 10.0, 0.0),
        wall(2.0, 5.0, 5.0, 0.5),
        wall(8.0, 5.0, 5.0, 0.5),
        wall(5.0, 9.0, 5.0, 1.25),
    ];
    let expected = [
        (RepairKind::Bent, wall(5.0, 0.0, 5.0, 0.5)),
        (RepairKind::Merged, wall(5.0, 1.25, 5.0, 0.5)),
    ];
    assert_eq!(changes(&heal(&lines, 1.0)), expected);
}

#[test]
fn a_finely_drawn_curve_reaches_its_walls() {
    for_seeds(40, |rng| {
        let (step, gap) = (0.02 + 0.1 * rng.f64(), 0.099 * rng.f64());
        let count = ((10.0 - 2.0 * gap) / step) as u32;
        let at = |i: u32| {
            let y = gap + (10.0 - 2.0 * gap) * f64::from(i) / f64::from(count);
            Point::new(5.0 + y.sin(), y)
        };
        let mut lines = sides(corners(0.0, 0.0, 10.0, 10.0)).to_vec();
        lines.extend((0..count).map(|i| [at(i), at(i + 1)]));
        assert_eq!(areas(&heal(&lines, 0.1)).len(), 2);
    });
}

#[test]
fn a_row_of_tiles_has_no_crack() {
    let tile = |i| rectangle([0.1 * i, 0.4, 0.1 * i + 0.1, 0.5], 2);
    let tiles = (0..10).map(f64::from).map(tile);
    let shapes = || tiles.clone().chain([rectangle([0.0, 0.0, 1.0, 1.0], 1)]);
    let way = |map: Map| map.distance(None, Point::new(0.5, 0.1), Point::new(0.5, 0.9));
    assert!(way(heal_shapes(shapes(), 0.0)).unwrap().is_finite());
    assert_eq!(way(heal_shapes(shapes(), 1e-9)).unwrap(), f64::INFINITY);
    assert_eq!(heal_shapes(shapes(), 1e-9).face_count(), 13);
}

/// The walls of `size` by `size` unit rooms, each drawn as pieces that may overlap and repeat.
fn grid_walls(rng: &mut Rng, size: u32) -> Vec<Line> {
    let (mut lines, longest, repeats) = (Vec::new(), rng.u32(1..=size), rng.u32(1..=3));
    for (row, is_upright) in (0..=size).flat_map(|row| [(row, false), (row, true)]) {
        for _ in 0..repeats {
            let mut start = 0;
            while start < size {
                let end = size.min(start + rng.u32(1..=longest));
                let [row, from, to] = [row, start, end].map(f64::from);
                lines.push(match is_upright {
                    true => wall(row, from, row, to),
                    false => wall(from, row, to, row),
                });
                start = end;
            }
        }
    }
    lines
}

/// Turns a point, and moves each coordinate by up to a third of the tolerance, often by all of that.
pub fn disturbed(rng: &mut Rng, Point { x, y }: Point, angle: f64, tolerance: f64) -> Point {
    let (sin, cos) = angle.sin_cos();
    let mut noise = || (rng.f64() * 3.0 - 1.5).clamp(-1.0, 1.0) * tolerance / 3.0;
    Point::new(x * cos - y * sin + noise(), x * sin + y * cos + noise())
}

pub fn assert_rooms(map: &Map, count: u32, area: f64, tolerance: f64) {
    let areas = areas(map);
    assert_eq!(areas.len(), count as usize, "{areas:?}");
    assert!(areas.iter().all(|it| (it - area).abs() < 4.0 * tolerance));
    let mut degrees = map
        .vertices()
        .map(|it| map.vertex_edges(it).unwrap().count());
    assert!(degrees.all(|degree| degree > 1));
}

#[test]
fn disturbed_grids_keep_their_rooms_and_gain_no_slivers() {
    for_seeds(300, |rng| {
        let (size, tolerance) = (rng.u32(1..7), [1e-9, 1e-3, 0.05][rng.usize(..3)]);
        let angle = [0.0, TAU / 8.0, rng.f64() * TAU, rng.f64() * TAU][rng.usize(..4)];
        let noise = tolerance * f64::from(rng.u8(..4).min(1));
        let mut lines = grid_walls(rng, size);
        for end in lines.as_flattened_mut() {
            *end = disturbed(rng, *end, angle, noise);
        }
        assert_rooms(&heal(&lines, tolerance), size * size, 1.0, tolerance);

        let cells = (0..size * size).map(|cell| [cell % size, cell / size].map(f64::from));
        let rooms = cells.zip(1..).map(|([x, y], label)| {
            let ring = corners(x, y, x + 1.0, y + 1.0).map(|it| disturbed(rng, it, angle, noise));
            Shape::polygon([ring], label).unwrap()
        });
        let map = heal_shapes(rooms, tolerance);
        assert_rooms(&map, size * size, 1.0, tolerance);
        let mut labels: Vec<_> = map.faces().map(|it| map.face_label(it).unwrap()).collect();
        labels.sort_unstable();
        assert!(labels.into_iter().eq(0..=u64::from(size * size)));
    });
}

#[test]
fn three_walls_that_nearly_cross_in_one_point_leave_no_triangle() {
    for_seeds(100, |rng| {
        let (angle, straight) = (rng.f64() * TAU, (0..=5).map(f64::from));
        let lines = straight.flat_map(|k| {
            let diagonals = [wall(k, 0.0, 5.0, 5.0 - k), wall(0.0, k, 5.0 - k, 5.0)];
            [[wall(k, 0.0, k, 5.0), wall(0.0, k, 5.0, k)], diagonals].concat()
        });
        let lines = lines.map(|ends| ends.map(|end| disturbed(rng, end, angle, 7e-4)));
        assert_rooms(&heal(&lines.collect::<Vec<_>>(), 1e-3), 50, 0.5, 1e-3);
    });
}

#[test]
fn neighbours_that_were_digitised_apart_share_their_border() {
    for_seeds(60, |rng| {
        let (tolerance, count) = (0.01, [60, 300, 3000][rng.usize(..3)]);
        let shapes = [-9.0, 9.0].into_iter().zip(1..).map(|(far, label)| {
            let mut ring = vec![Point::new(far, 6.0), Point::new(far, 0.0)];
            ring.extend((0..=count).map(|i| {
                let shift = if i % count == 0 { 0.0 } else { rng.f64() - 0.5 };
                let y = 6.0 * (f64::from(i) + shift) / f64::from(count);
                disturbed(rng, Point::new(0.3 * y.sin(), y), 0.0, 0.7 * tolerance)
            }));
            Shape::polygon([ring], label).unwrap()
        });
        let shapes: Vec<_> = shapes.collect();
        assert!(heal_shapes(shapes.clone(), 0.0).face_count() > 5);
        let map = heal_shapes(shapes, tolerance);
        assert_eq!(map.face_count(), 3, "{count} points: {:?}", areas(&map));
        let mut covers = map.faces().map(|it| map.face_shapes(it).unwrap().len());
        assert!(covers.all(|count| count < 2));
    });
}

/// Lines whose ends are on a grid of quarters, or anywhere.
pub fn scribble(rng: &mut Rng) -> Vec<Line> {
    let (size, is_tied) = (rng.u32(4..60), rng.bool());
    let point = |rng: &mut Rng| {
        let [x, y] = [(); 2].map(|()| f64::from(size) * rng.f64());
        match is_tied {
            true => Point::new(x.round() / 4.0, y.round() / 4.0),
            false => Point::new(x / 4.0, y / 4.0),
        }
    };
    let mut lines: Vec<Line> = Vec::new();
    for _ in 0..rng.usize(1..14) {
        let last = lines.last().filter(|_| rng.bool());
        let from = last.map_or_else(|| point(rng), |line| line[1]);
        lines.push([from, if rng.u8(..12) == 0 { from } else { point(rng) }]);
    }
    lines
}

#[test]
fn nothing_moves_by_more_than_the_tolerance_and_order_does_not_matter() {
    for_seeds(600, |rng| {
        let (mut lines, tolerance) = (scribble(rng), [0.25, 0.5, 1.0, 3.0][rng.usize(..4)]);
        let map = heal(&lines, tolerance);
        let mut healed = lines_of(&map);
        healed.extend(map.vertices().map(|it| [map.vertex_point(it).unwrap(); 2]));
        assert!(stray(&lines, &healed).max(stray(&healed, &lines)) <= tolerance + ROUNDING);
        for repair in map.repairs() {
            assert!(distance(repair.given, [repair.healed; 2]) <= tolerance + ROUNDING);
            assert!(stray(&[[repair.given; 2]], &lines) <= ROUNDING);
            assert!(matches!(map.locate(repair.healed), Ok(Location::Vertex(_))));
        }
        for &end in lines.as_flattened() {
            let is_listed = map.repairs().iter().any(|repair| repair.given == end);
            assert!(is_listed || matches!(map.locate(end), Ok(Location::Vertex(_))));
        }

        let polyline = |line: &Line| Shape::polyline([line], 1).unwrap();
        let shaped = heal_shapes(lines.iter().map(polyline), tolerance);
        assert_eq!(lines_of(&shaped), lines_of(&map));
        for (id, &line) in shaped.shapes().zip(&lines) {
            let path = shaped.shape(id).unwrap().parts().next().unwrap();
            let steps: Vec<Line> = (0..path.len())
                .map(|i| [path[i.saturating_sub(1)], path[i]])
                .collect();
            assert!(stray(&[line], &steps).max(stray(&steps, &[line])) <= tolerance + ROUNDING);
        }

        lines.push(lines[0]);
        rng.shuffle(&mut lines);
        (lines.iter_mut().filter(|_| rng.bool())).for_each(|line| line.reverse());
        let other = heal(&lines, tolerance);
        assert_eq!(lines_of(&other), lines_of(&map));
        assert_eq!(other.repairs(), map.repairs());
    });
}

#[test]
fn an_end_near_a_segment_joins_it() {
    for_seeds(600, |rng| {
        let (lines, tolerance) = (scribble(rng), [0.25, 0.5][rng.usize(..2)]);
        let polyline = |line: &Line| Shape::polyline([line], 1).unwrap();
        let map = heal_shapes(lines.iter().map(polyline), tolerance);
        let ids: Vec<_> = map.shapes().collect();
        let shapes_at = |vertex| map.vertex_shapes(vertex).unwrap();
        let meet =
            |a, b| (map.vertices().map(shapes_at)).any(|it| it.contains(a) && it.contains(b));
        for (&end, own) in lines
            .as_flattened()
            .iter()
            .zip(ids.iter().flat_map(|id| [id; 2]))
        {
            // A point that merges with others may be drawn away.
            let ends = lines.as_flattened().iter();
            if (ends.filter(|&&it| it != end)).any(|&it| distance(it, [end; 2]) <= tolerance) {
                continue;
            }
            for (&line, other) in lines.iter().zip(&ids) {
                let is_near = distance(end, line) < tolerance - ROUNDING;
                assert!(!is_near || meet(own, other), "{end} and {line:?}");
            }
        }
    });
}

#[test]
fn no_tolerance_changes_nothing_and_a_bad_one_is_refused() {
    let lines = [wall(0.0, 0.0, 4.0, 0.0), wall(2.0, 1e-30, 2.0, 3.0)];
    assert_eq!(lines_of(&heal(&lines, 0.0)), lines);
    assert_eq!(heal(&lines, 0.0).repairs(), []);
    for tolerance in [-1e-300, f64::NAN, f64::INFINITY] {
        let segments = Map::from_segments_healed(&lines, Crossings::Split, tolerance);
        for refused in [
            segments,
            Map::from_shapes_healed([], Crossings::Split, tolerance),
        ] {
            assert!(matches!(refused, Err(Error::InvalidArgument(it)) if it.contains("tolerance")));
        }
    }
    let strict = |lines: &[Line]| Map::from_segments_healed(lines, Crossings::Refuse, 0.1);
    assert_eq!(strict(&lines).unwrap().edge_count(), 3);
    let crossed = strict(&[lines[0], wall(2.0, -1.0, 2.0, 3.0)]);
    assert!(matches!(crossed, Err(Error::Crossing { .. })));
}

#[test]
fn tolerances_and_coordinates_may_be_extreme() {
    for_seeds(200, |rng| {
        let values = [0.0, 1e-45, 2e-45, 1e-20, 1.0, 1f64.next_up(), 1e20, 1e45];
        let mut value = || values[rng.usize(..8)] * [1.0, -1.0][rng.usize(..2)];
        let lines = [(); 6].map(|()| wall(value(), value(), value(), value()));
        for tolerance in [5e-324, 1e-45, 1e-16, 1.0, 1e30, 1e45] {
            heal(&lines, tolerance);
        }
        let collapsed = heal(&lines, f64::MAX);
        assert_eq!((collapsed.vertex_count(), collapsed.edge_count()), (1, 0));
    });
    assert_eq!(heal(&[], 1.0).vertex_count(), 0);
}

#[test]
fn healing_takes_n_log_n() {
    type Scene = fn(&mut Rng, f64, f64) -> Line;
    let scenes: [(&str, Scene); 5] = [
        ("one cluster", |rng, _, _| {
            wall(rng.f64(), rng.f64(), rng.f64(), rng.f64())
        }),
        ("a star with a crowded middle", |rng, i, n| {
            let (sin, cos) = (TAU * i / n).sin_cos();
            wall(rng.f64() / 2.0, rng.f64() / 2.0, n * cos, n * sin)
        }),
        ("a fine chain", |_, i, _| {
            wall(i / 50.0, 0.0, (i + 1.0) / 50.0, 0.0)
        }),
        ("a bundle", |rng, _, n| wall(0.0, rng.f64(), n, rng.f64())),
        ("hatching", |rng, i, n| {
            let [from, to] = [(); 2].map(|()| 4.0 * n * rng.f64());
            wall(4.0 * i + from, from, 4.0 * i + to, to)
        }),
    ];
    for (name, scene) in scenes {
        let [small, large] = [1 << 8, 1 << 13].map(|count| {
            let mut rng = Rng::with_seed(1);
            let line = |i| scene(&mut rng, f64::from(i), f64::from(count));
            let lines: Vec<_> = (0..count).map(line).collect();
            measure(|| Map::from_segments_healed(&lines, Crossings::Split, 1.0).unwrap()).1
        });
        assert!(large < 32 * 3 * small, "{name}: {small} grows to {large}");
    }
}

/// The segments of a line string, or of a circular string of three points in 64 steps.
fn flattened(wkt: &str) -> Vec<Line> {
    let mut points: Vec<_> = (data::rows(wkt).iter().map(|&[x, y]| Point::new(x, y))).collect();
    if let (true, &[a, b, c]) = (wkt.starts_with("CIRCULARSTRING"), &points[..]) {
        let [(ux, uy), (vx, vy)] = [b, c].map(|it| (it.x - a.x, it.y - a.y));
        let (u, v, turn) = (
            ux * ux + uy * uy,
            vx * vx + vy * vy,
            2.0 * (ux * vy - uy * vx),
        );
        let (x, y) = (
            a.x + (vy * u - uy * v) / turn,
            a.y + (ux * v - vx * u) / turn,
        );
        let [first, last] = [a, c].map(|it| (it.y - y).atan2(it.x - x));
        let sweep = ((last - first) * turn.signum()).rem_euclid(TAU) * turn.signum();
        let radius = (a.x - x).hypot(a.y - y);
        let angles = (1..64).map(|i| (first + sweep * f64::from(i) / 64.0).sin_cos());
        points.splice(
            1..2,
            angles.map(|(sin, cos)| Point::new(x + radius * cos, y + radius * sin)),
        );
    }
    points.windows(2).map(|ends| [ends[0], ends[1]]).collect()
}

#[test]
#[ignore = "needs TAUT_TEST_DATA"]
fn a_real_floor_plan_has_its_eleven_rooms_at_any_angle() {
    let text = data::need("floor-plan-walls.wkt") + &data::need("floor-plan-openings.wkt");
    let lines: Vec<_> = text.lines().flat_map(flattened).collect();
    let rooms: Vec<[f64; 3]> = data::rows(&data::need("floor-plan-rooms.csv"));
    let right_rooms = |angle: f64, tolerance: f64| {
        let turned = |point| disturbed(&mut Rng::with_seed(0), point, angle, 0.0);
        let lines: Vec<_> = lines.iter().map(|line| line.map(turned)).collect();
        let map = heal(&lines, tolerance);
        let is_right = |&&[x, y, area]: &&[f64; 3]| match map.locate(turned(Point::new(x, y))) {
            Ok(Location::Face(face)) => (map.face_area(face).unwrap() / area - 1.0).abs() < 0.01,
            _ => false,
        };
        rooms.iter().filter(is_right).count()
    };
    assert!(right_rooms(0.0, 0.0) < 11);
    for angle in 0..20 {
        assert_eq!(right_rooms(f64::from(angle), 0.001), 11, "at {angle}");
    }
}
