//! Points in convex position, full of ties, and queries that provoke them.

use std::f64::consts::TAU;

use fastrand::Rng;
use taut::{MIN_COORDINATE, Point};

fn at([x, y]: [i64; 2]) -> Point {
    Point::new(x as f64, y as f64)
}

fn valid(x: f64, y: f64) -> Point {
    let [x, y] = [x, y].map(|c| {
        if c.abs() >= MIN_COORDINATE {
            c.clamp(-1e45, 1e45)
        } else {
            0.0
        }
    });
    Point::new(x, y)
}

fn sort_by_angle(vectors: &mut [[i64; 2]]) {
    let is_lower = |[x, y]: [i64; 2]| (y, x) < (0, 0);
    vectors
        .sort_by(|&a, &b| (is_lower(a).cmp(&is_lower(b))).then((a[1] * b[0]).cmp(&(a[0] * b[1]))));
}

/// Regular, but for rounding, if `height` is 1.
pub fn ellipse(size: usize, height: f64) -> Vec<Point> {
    let turns = (0..size).map(|i| (i as f64 / size as f64 * TAU).sin_cos());
    turns.map(|(sin, cos)| valid(cos, height * sin)).collect()
}

/// In the nearest-point diagram of this order, each new cell borders all the others. In the
/// farthest-point diagram it does in the reverse order.
pub fn parabola(size: usize) -> Vec<Point> {
    (1..=size as i64).rev().map(|x| at([x, x * x])).collect()
}

/// A parabola with every second point moved inwards, so that the fan has an ear on each side.
pub fn eared_parabola(size: usize) -> Vec<Point> {
    let point = |x: i64| at([x, 4 * x * x + x % 2]);
    (1..=size as i64).rev().map(point).collect()
}

/// Up to 2,048 points exactly on a circle round the origin.
pub fn cocircular(size: usize, rng: &mut Rng) -> Vec<Point> {
    let mut points = vec![[1, 0], [0, 1], [-1, 0], [0, -1]];
    for [a, b] in [
        [2, 1],
        [3, 2],
        [4, 1],
        [5, 2],
        [6, 1],
        [5, 4],
        [7, 2],
        [6, 5],
        [8, 3],
    ] {
        if points.len() < size {
            let times = |&[x, y]: &[i64; 2]| [b, -b].map(|b| [a * x - b * y, a * y + b * x]);
            points = points.iter().flat_map(times).collect();
        }
    }
    rng.shuffle(&mut points);
    points.truncate(size);
    sort_by_angle(&mut points);
    points.into_iter().map(at).collect()
}

/// Integer points whose steps are at most `reach` long. A short reach puts many in line.
pub fn lattice(size: usize, reach: i64, rng: &mut Rng) -> Vec<Point> {
    let mut steps: Vec<_> = (1..size)
        .map(|_| [(); 2].map(|()| rng.i64(-reach..=reach)))
        .collect();
    steps.push([0, 1].map(|i| -steps.iter().map(|step| step[i]).sum::<i64>()));
    steps.retain(|&step| step != [0, 0]);
    if steps
        .iter()
        .all(|s| s[0] * steps[0][1] == s[1] * steps[0][0])
    {
        return line(size, rng);
    }
    sort_by_angle(&mut steps);
    let walk = steps.iter().scan([0, 0], |here, step| {
        *here = [here[0] + step[0], here[1] + step[1]];
        Some(at(*here))
    });
    walk.collect()
}

pub fn line(size: usize, rng: &mut Rng) -> Vec<Point> {
    let ([x, y], mut along) = ([[1, 0], [0, 1], [2, -1], [3, 3]][rng.usize(..4)], 0);
    let next = |_| {
        along += rng.i64(1..4);
        at([along * x, along * y])
    };
    (0..size).map(next).collect()
}

/// Integer points so near a circle that noise shapes the diagram.
pub fn noisy_circle(size: usize, rng: &mut Rng) -> Vec<Point> {
    let radius = (size * size) as f64 * [1.0, 16.0][rng.usize(..2)] + 64.0;
    let mut noisy = |c: f64| (c * radius).round() + f64::from(rng.i8(-1..=1));
    let circle = ellipse(size, 1.0).into_iter();
    circle.map(|p| valid(noisy(p.x), noisy(p.y))).collect()
}

/// A ring of any of these kinds and about this size. It starts anywhere, runs either way, may
/// repeat points, and may be tiny, huge or far from the origin.
pub fn any(size: usize, rng: &mut Rng) -> Vec<Point> {
    let kind = rng.usize(..10);
    let mut ring = match kind {
        0 => ellipse(size, 1.0),
        1 => ellipse(size, [0.5, 0.999, 1e-6][rng.usize(..3)]),
        2 => parabola(size),
        3 => eared_parabola(size),
        4 => cocircular(size, rng),
        5 => noisy_circle(size, rng),
        6 => line(size, rng),
        _ => lattice(size, [1, 2, 5, 1000][rng.usize(..4)], rng),
    };
    let is_flat = |p: &Point| {
        let (a, b) = (ring[0], ring[ring.len() - 1]);
        (b.x - a.x) * (p.y - a.y) == (b.y - a.y) * (p.x - a.x)
    };
    if !ring.iter().all(is_flat) && rng.bool() {
        let start = rng.usize(..ring.len());
        ring.rotate_left(start);
    }
    if rng.bool() {
        ring.reverse();
    }
    if kind > 1 {
        let shift = [0.0, 0.0, 1e15][rng.usize(..3)];
        let scale = 2f64.powi([0, 0, -140, 90][rng.usize(..4)]);
        (ring.iter_mut()).for_each(|p| *p = valid((p.x + shift) * scale, p.y * scale));
    }
    if rng.usize(..4) == 0 {
        ring.push(ring[0]);
        let repeated = |&point: &Point| vec![point; [1, 1, 2, 3][rng.usize(..4)]];
        ring = ring.iter().flat_map(repeated).collect();
    }
    ring
}

/// A point of the set, or one on a bisector, at a Voronoi vertex, at the origin, about or far away.
pub fn probe(points: &[Point], rng: &mut Rng) -> Point {
    let first = rng.usize(..points.len());
    let reach = [3, points.len()][rng.usize(..2)];
    let [a, b, c] = [(); 3].map(|()| points[(first + rng.usize(..reach)) % points.len()]);
    let ((ux, uy), (vx, vy)) = ((b.x - a.x, b.y - a.y), (c.x - a.x, c.y - a.y));
    let beside = |s: f64, t: f64| valid(a.x + s * ux - t * uy, a.y + s * uy + t * ux);
    match rng.usize(..8) {
        0 => a,
        1 => Point::default(),
        2 => beside(0.5, f64::from(rng.i8(-4..=4)) / 2.0),
        3 => beside(0.5, f64::from(rng.i8(-1..=1)) * 2f64.powi(rng.i32(10..60))),
        4 | 5 => beside(
            0.5,
            (vx * (vx - ux) + vy * (vy - uy)) / (2.0 * (ux * vy - uy * vx)),
        ),
        6 => valid(a.x + vx, a.y + uy),
        _ => beside(rng.f64() * 3.0 - 1.0, rng.f64() * 2.0 - 1.0),
    }
}

/// Two points that often span a side or a chord, or a line parallel to one.
pub fn pair(points: &[Point], rng: &mut Rng) -> [Point; 2] {
    let (first, from) = (rng.usize(..points.len()), probe(points, rng));
    let step = [1, 2, rng.usize(..points.len())][rng.usize(..3)];
    let (a, b) = (points[first], points[(first + step) % points.len()]);
    let mut ends = match rng.usize(..4) {
        0 => [a, b],
        1 => [from, valid(from.x + (b.x - a.x), from.y + (b.y - a.y))],
        2 => [from, a],
        _ => [from, probe(points, rng)],
    };
    rng.shuffle(&mut ends);
    ends
}
