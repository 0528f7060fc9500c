//! Random mazes against the oracle.

use fastrand::Rng;
use taut::{Error, Map, Point};

use crate::exact::{Exact, Line, contains};
use crate::maze::{Maze, point, sides};
use crate::oracle::Placed;
use crate::support::oracle::{Spot, is_within, side};

/// Counter-clockwise, without points inside a side.
fn hull(mut spots: Vec<Spot>) -> Vec<Spot> {
    spots.sort_unstable();
    spots.dedup();
    let mut ring = vec![spots[0]];
    loop {
        let last = ring[ring.len() - 1];
        let bounds = |&&next: &&Spot| {
            let is_inside = |s: Spot| side(last, next, s) > 0 || is_within((last, next), s);
            next != last
                && spots
                    .iter()
                    .all(|&s| s == last || s == next || is_inside(s))
        };
        match spots.iter().find(bounds) {
            Some(&next) if next != ring[0] => ring.push(next),
            _ => return ring,
        }
    }
}

/// The hull of up to `most` points round a corner, the middle of a side or the inside of a cell.
fn random_ring(maze: &Maze, cell: usize, most: usize, rng: &mut Rng) -> Vec<Spot> {
    let cell = &maze.cells[cell].spots;
    let mix = |rng: &mut Rng| {
        let parts = [1, 2, 4, 4][rng.usize(..4)];
        let picks = (0..parts).map(|_| cell[rng.usize(..3)]);
        let (x, y) = picks.fold((0, 0), |sum, spot| (sum.0 + spot.0, sum.1 + spot.1));
        (x / parts, y / parts)
    };
    let (centre, other) = (mix(rng), mix(rng));
    let radius = (centre.0 - other.0).abs().max((centre.1 - other.1).abs()) as f64 * rng.f64();
    let (count, is_round) = (rng.usize(1..=most), rng.bool());
    let mut draw = || {
        if !is_round {
            return mix(rng);
        }
        let (sin, cos) = (rng.f64() * std::f64::consts::TAU).sin_cos();
        (
            centre.0 + (radius * cos) as i64,
            centre.1 + (radius * sin) as i64,
        )
    };
    hull((0..count).map(|_| draw()).collect())
}

/// The same polygon from any corner, either way round.
fn shuffled(ring: &[Spot], rng: &mut Rng) -> Vec<Point> {
    let mut points: Vec<_> = ring.iter().copied().map(point).collect();
    points.rotate_left(rng.usize(..ring.len()));
    if rng.bool() {
        points.reverse();
    }
    points
}

fn exact(ring: &[Spot]) -> Vec<Exact> {
    ring.iter().copied().map(Exact::of_spot).collect()
}

fn placed(maze: &Maze, spots: &[Spot]) -> Vec<Placed> {
    let place = |cells| Placed {
        ring: exact(spots),
        cells,
    };
    maze.placements(spots).into_iter().map(place).collect()
}

/// Whether a path's end is in a ring, or beside one of its sides by no more than rounding.
fn is_at(ring: &[Spot], end: Point, scale: f64) -> bool {
    let end = Exact::of_point(end);
    let is_beside = |(a, b): (Exact, Exact)| {
        let foot = Line::through(&a, &b).perpendicular(&end).clip(&[a, b]);
        foot.is_some_and(|[foot, _]| foot.distance(&end) <= 1024.0 * f64::EPSILON * scale)
    };
    contains(&exact(ring), &end) || (ring.len() > 1 && sides(&exact(ring)).any(is_beside))
}

fn is_on_wall(maze: &Maze, &spot: &Spot) -> bool {
    maze.walls
        .iter()
        .any(|&wall| is_within(wall, spot) || wall.0 == spot || wall.1 == spot)
}

#[derive(Debug, Default)]
struct Tally {
    queries: usize,
    links: usize,
    met: usize,
    refused: usize,
    /// Paths with more links than the exact one, whose turns doubles cannot hold.
    longer: usize,
}

/// Draws until a ring lies in the face. Those that a wall cuts must be refused.
fn fitting_ring(
    maze: &Maze,
    map: &Map,
    cell: usize,
    most: usize,
    tally: &mut Tally,
    rng: &mut Rng,
) -> Vec<Spot> {
    loop {
        let ring = random_ring(maze, cell, most, rng);
        if !maze.placements(&ring).is_empty() {
            return ring;
        }
        if ring.len() > 2 && maze.cuts(&ring) {
            let points = shuffled(&ring, rng);
            let refusal = map.separation(&points, &points, &mut Vec::new());
            assert!(
                matches!(refusal, Err(Error::NotInOneFace { .. })),
                "{ring:?} in {:?}",
                maze.walls
            );
            tally.refused += 1;
        }
    }
}

/// Compares every query on `mazes` grids of `size` steps, with rings of up to `most` corners.
fn compare(mazes: u64, size: i64, step: i64, most: usize) -> Tally {
    let mut tally = Tally::default();
    let scale = (size * step) as f64;
    for seed in 0..mazes {
        let rng = &mut Rng::with_seed(seed);
        let maze = Maze::random(rng.usize(10..28), size, step, rng);
        let (map, face) = maze.load();
        let farthest = |from: usize| {
            let depths = maze.depths(&[from]);
            (0..depths.len()).max_by_key(|&cell| depths[cell]).unwrap()
        };
        for round in 0..4 {
            let any = rng.usize(..maze.cells.len());
            let cells = match round {
                0 => [
                    any,
                    maze.cells[any].doors.first().map_or(any, |door| door.0),
                ],
                1 => [any, farthest(any)],
                _ => [farthest(any), farthest(farthest(any))],
            };
            let [a, b] = cells.map(|cell| fitting_ring(&maze, &map, cell, most, &mut tally, rng));
            if most > 1
                && a.len() < 3
                && b.len() < 3
                && a.iter().chain(&b).all(|spot| is_on_wall(&maze, spot))
            {
                // They may share another face too.
                continue;
            }
            let case = format!("seed {seed}: {a:?} to {b:?} in {:?}", maze.walls);
            let (froms, tos) = (placed(&maze, &a), placed(&maze, &b));
            let pairs = || {
                froms
                    .iter()
                    .flat_map(|from| tos.iter().map(move |to| (from, to)))
            };
            let gap = pairs()
                .map(|(from, to)| maze.separation(from, to))
                .fold(f64::INFINITY, f64::min);
            let fewest = match gap {
                0.0 => 0,
                _ => pairs()
                    .map(|(from, to)| maze.link_distance(from, to, false))
                    .min()
                    .unwrap(),
            };
            let check = |path: &[Point], [from, to]: [&[Spot]; 2]| {
                assert!(
                    maze.is_walkable(path) || gap == 0.0,
                    "{path:?} crosses a wall; {case}"
                );
                let joins = is_at(from, path[0], scale) && is_at(to, path[path.len() - 1], scale);
                assert!(joins, "{path:?} ends elsewhere; {case}");
            };

            let (mut path, mut counts) = (Vec::new(), Vec::new());
            for rings in [[&a[..], &b], [&b, &a]] {
                let [from, to] = rings.map(|ring| shuffled(ring, rng));
                if most == 1 {
                    map.min_link_path(Some(face), from[0], to[0], &mut path)
                        .unwrap();
                } else {
                    let length = map.separation(&from, &to, &mut path).unwrap();
                    check(&path, rings);
                    let legs = path
                        .windows(2)
                        .map(|leg| (leg[0].x - leg[1].x).hypot(leg[0].y - leg[1].y));
                    for found in [length, legs.sum()] {
                        let is_right =
                            (found - gap).abs() <= 1e-13 * scale && (found == 0.0) == (gap == 0.0);
                        assert!(is_right, "{found} by {path:?}, not {gap}; {case}");
                    }
                    map.min_link_path_between(&from, &to, &mut path).unwrap();
                    let witness = map.mutual_visibility(&from, &to).unwrap();
                    assert_eq!(witness.is_some(), path.len() <= 2, "{case}");
                    witness.inspect(|witness| check(witness, rings));
                }
                check(&path, rings);
                counts.push(path.len() - 1);
            }
            assert!(
                counts[0] == counts[1] && counts[0] >= fewest,
                "{counts:?}, not {fewest}; {case}"
            );
            if counts[0] > fewest {
                let shy = pairs()
                    .map(|(from, to)| maze.link_distance(from, to, true))
                    .min()
                    .unwrap();
                assert!(counts[0] <= shy, "{path:?} has over {shy} links; {case}");
                tally.longer += 1;
            }
            tally.queries += 1;
            tally.links += fewest;
            tally.met += usize::from(fewest == 0);
        }
    }
    println!("{tally:?}");
    assert!(2 * tally.links > 3 * tally.queries && (most == 1 || tally.met * tally.refused > 0));
    tally
}

#[test]
fn points_on_a_small_grid() {
    compare(15, 6, 4, 1);
}

#[test]
fn points_in_general_position() {
    assert_eq!(compare(5, 100_000, 4, 1).longer, 0);
}

#[test]
fn polygons_on_a_small_grid() {
    compare(15, 6, 4, 6);
}

#[test]
fn polygons_with_many_corners() {
    compare(8, 12, 400, 24);
}

/// Far from the origin the doubles are the integers, so most gaps are narrower than rounding. At the
/// ends of the range, a turn could leave it.
#[test]
fn paths_stay_legal_however_coarse_the_rounding() {
    let frames = [
        (1.0, 0.0),
        (1.0, (3u64 << 51) as f64),
        (2f64.powi(-149), 0.0),
        (2f64.powi(143), 0.0),
    ];
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let maze = Maze::random(60, 12, 4, rng);
        let (plain, _) = maze.load();
        let (unit, shift) = frames[seed as usize % frames.len()];
        let place = |(x, y): Spot| Point::new(x as f64 * unit + shift, y as f64 * unit + shift);
        let walls: Vec<_> = maze.walls.iter().map(|&(a, b)| [a, b].map(place)).collect();
        let map = Map::from_segments(&walls).unwrap();
        for _ in 0..10 {
            let [a, b] = [(); 2].map(|()| {
                let cell = rng.usize(..maze.cells.len());
                fitting_ring(&maze, &plain, cell, 5, &mut Tally::default(), rng)
            });
            if a.len() < 3 && b.len() < 3 && a.iter().chain(&b).all(|spot| is_on_wall(&maze, spot))
            {
                continue;
            }
            let [from, to] = [&a, &b].map(|ring| Vec::from_iter(ring.iter().copied().map(place)));
            let mut paths = [(); 3].map(|()| Vec::new());
            let length = map.separation(&from, &to, &mut paths[0]).unwrap();
            map.min_link_path_between(&from, &to, &mut paths[1])
                .unwrap();
            map.min_link_path_between(&to, &from, &mut paths[2])
                .unwrap();
            let case = format!("seed {seed}: {a:?} to {b:?} in {:?}", maze.walls);
            assert_eq!(paths[1].len(), paths[2].len(), "{case}");
            for path in paths.iter().filter(|_| length > 0.0) {
                let back = |p: &Point| Point::new((p.x - shift) / unit, (p.y - shift) / unit);
                let path: Vec<_> = path.iter().map(back).collect();
                assert!(maze.is_walkable(&path), "{path:?} crosses a wall; {case}");
            }
        }
    }
}
