//! Overlay queries, against trying every vertex, edge and face.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use taut::{Border, FaceId, Region};

use crate::examples::at;
use crate::lines::met;
use crate::support::frame::assert_close;
use crate::support::oracle::{
    Element, Segment, Spot, UNBOUNDED, cross, crosses, dot, is_within, minus, norm,
};
use crate::support::twin::Twin;
use crate::{either_way, is_near};

/// The faces left and right of a segment, at a fraction of the way where it meets no vertex and
/// crosses no edge.
fn faces_beside(twin: &Twin, (from, to): Segment, [part, whole]: [i128; 2]) -> [usize; 2] {
    let way = minus(to, from);
    // From a spot to that place, times `whole`.
    let seen_from = |at: Spot| {
        let offset = minus(from, at);
        [(offset.0, way.0), (offset.1, way.1)]
            .map(|(start, step)| i128::from(start) * whole + i128::from(step) * part)
    };
    let side = |(a, b): Segment| {
        let ([x, y], (dx, dy)) = (seen_from(a), minus(b, a));
        (i128::from(dx) * y - i128::from(dy) * x).signum()
    };
    let holds = |&&(a, b): &&Segment| {
        side((a, b)) == 0 && (seen_from(a) < [0, 0]) != (seen_from(b) < [0, 0])
    };
    if let Some(&(a, b)) = twin.plane.edges().iter().find(holds) {
        let forwards = dot(minus(b, a), way) > 0;
        return twin.faces.beside(if forwards { (a, b) } else { (b, a) });
    }
    let is_to_the_right = |&(a, b): &Segment| {
        let (low, high) = if a.1 < b.1 { (a, b) } else { (b, a) };
        seen_from(low)[1] >= 0 && seen_from(high)[1] < 0 && side((low, high)) > 0
    };
    let encloses = |&face: &usize| twin.faces.sides(face).filter(is_to_the_right).count() % 2 == 1;
    [(1..twin.faces.count()).find(encloses).unwrap_or(UNBOUNDED); 2]
}

/// Returns whether the line runs along a border.
pub fn along(twin: &Twin, line: &[Spot]) -> bool {
    // The faces, the start and the length of each stretch.
    let mut expected: Vec<([usize; 2], [f64; 2], f64)> = Vec::new();
    for (from, to) in line.windows(2).map(|it| (it[0], it[1])) {
        let inner = met(twin, from, to).into_iter().map(|met| met.1);
        let cuts = Vec::from_iter([[0, 1]].into_iter().chain(inner).chain([[1, 1]]));
        for pair in cuts.windows(2).filter(|_| from != to) {
            let [[a, b], [c, d]] = [pair[0], pair[1]].map(|cut| cut.map(i128::from));
            if a * d == c * b {
                continue;
            }
            let faces = faces_beside(twin, (from, to), [a * d + c * b, 2 * b * d]);
            let (way, share) = (minus(to, from), a as f64 / b as f64);
            let length = norm(way) * (c * b - a * d) as f64 / (b * d) as f64;
            let start =
                [(from.0, way.0), (from.1, way.1)].map(|(c, step)| c as f64 + share * step as f64);
            match expected.last_mut() {
                Some(last) if last.0 == faces => last.2 += length,
                _ => expected.push((faces, start, length)),
            }
        }
    }
    let points = Vec::from_iter(line.iter().map(|&at| twin.frame.point(at)));
    let found = either_way(|| twin.map.along(&points).unwrap());
    let faces = expected
        .iter()
        .map(|it| it.0.map(|face| twin.face_id(face)));
    assert!(
        faces.eq(found.iter().map(|it| it.faces)),
        "{line:?}: {expected:?}, not {found:?}"
    );
    let (mut travelled, mut at, unit) = (0.0, points[0], twin.frame.unit());
    for (stretch, &(_, start, length)) in found.iter().zip(&expected) {
        assert_close(stretch.offset / unit, travelled, "the offset");
        travelled += length;
        assert_close(
            (stretch.offset + stretch.length) / unit,
            travelled,
            "the end",
        );
        assert!(stretch.ends[0] == at && is_near(twin.frame, at, start));
        at = stretch.ends[1];
    }
    assert_eq!(at, points[points.len() - 1]);
    expected.iter().any(|it| it.0[0] != it.0[1])
}

/// Compares a region with the test of whether a segment, whose ends may be equal, meets it.
/// `inside` is one of its points.
fn check_region(twin: &Twin, region: Region, inside: Spot, meets: impl Fn(Segment) -> bool) {
    let (map, plane) = (&twin.map, &twin.plane);
    let vertices = plane.vertices().filter(|&at| meets((at, at)));
    let edges = plane.edges().iter().filter(|&&edge| meets(edge));
    let is_on_edge = |element| match element {
        Element::Vertex(at) => !plane.neighbours(at).is_empty(),
        Element::Edge(_) => true,
    };
    let own =
        (!plane.element_at(inside).is_some_and(is_on_edge)).then(|| twin.faces.around(inside));
    let faces = (0..twin.faces.count())
        .filter(|&face| own == Some(face) || twin.faces.sides(face).any(&meets));
    fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
        Vec::from_iter(BTreeSet::from_iter(items))
    }
    let expected = (
        Ok(sorted(vertices.map(|at| twin.vertex_id(at)))),
        Ok(sorted(edges.map(|&edge| twin.edge_id(edge)))),
        Ok(sorted(faces.map(|face| twin.face_id(face)))),
    );
    let found = either_way(|| {
        (
            map.vertices_in(region),
            map.edges_in(region),
            map.faces_in(region),
        )
    });
    assert_eq!(found, expected, "{region:?}");
    // A batch that has read the whole map a few times builds an index.
    let mut batch = [Region::Box {
        low: at(-1e45, -1e45),
        high: at(1e45, 1e45),
    }; 5];
    batch[4] = region;
    let matches = map.faces_in_batch(&batch).unwrap();
    let last = matches.iter().filter(|it| it.0 == 4).map(|it| it.1);
    assert_eq!(
        Ok(Vec::from_iter(last)),
        expected.2,
        "{region:?} in a batch"
    );
}

/// Returns whether an edge passes through the box with both ends outside.
pub fn in_box(twin: &Twin, a: Spot, b: Spot) -> bool {
    let (low, high) = ((a.0.min(b.0), a.1.min(b.1)), (a.0.max(b.0), a.1.max(b.1)));
    let holds = |(x, y): Spot| low.0 <= x && x <= high.0 && low.1 <= y && y <= high.1;
    let corners = [low, (high.0, low.1), high, (low.0, high.1), low];
    let passes = |edge: Segment| {
        (corners.windows(2)).any(|it| is_within(edge, it[0]) || crosses(edge, (it[0], it[1])))
    };
    let region = Region::Box {
        low: twin.frame.point(low),
        high: twin.frame.point(high),
    };
    check_region(twin, region, a, |edge| {
        holds(edge.0) || holds(edge.1) || passes(edge)
    });
    (twin.plane.edges().iter()).any(|&edge| !holds(edge.0) && !holds(edge.1) && passes(edge))
}

/// Returns whether an edge is at exactly that distance.
pub fn in_disc(twin: &Twin, centre: Spot, radius: i64) -> bool {
    let squared = |value: i64| i128::from(value).pow(2);
    let excess = |(a, b): Segment| {
        let ([u, v], way) = ([a, b].map(|end| minus(end, centre)), minus(b, a));
        match dot(u, way) < 0 && dot(v, way) > 0 {
            true => squared(cross(u, v)) - squared(radius) * i128::from(dot(way, way)),
            false => i128::from(dot(u, u).min(dot(v, v))) - squared(radius),
        }
    };
    let disc = |radius| Region::Disc {
        centre: twin.frame.point(centre),
        radius,
    };
    let length = radius as f64 * twin.frame.unit();
    check_region(twin, disc(length), centre, |edge| excess(edge) <= 0);
    if radius > 0 {
        check_region(twin, disc(length.next_down()), centre, |it| excess(it) < 0);
    }
    twin.plane.edges().iter().any(|&edge| excess(edge) == 0)
}

/// Returns whether the face has a neighbour.
pub fn borders(twin: &Twin, face: usize) -> bool {
    let mut lengths = BTreeMap::<[FaceId; 2], f64>::new();
    for &(a, b) in twin.plane.edges() {
        let [left, right] = twin.faces.beside((a, b)).map(|face| twin.face_id(face));
        for sides in [[left, right], [right, left]] {
            *lengths.entry(sides).or_default() += norm(minus(a, b)) * twin.frame.unit();
        }
    }
    let check = |found: &[Border<FaceId>], is_listed: &dyn Fn([FaceId; 2]) -> bool| {
        let expected = lengths.keys().copied().filter(|&sides| is_listed(sides));
        assert!(expected.eq(found.iter().map(|it| it.sides)), "{found:?}");
        for border in found {
            assert_close(border.length, lengths[&border.sides], "a border");
        }
    };
    let (map, id) = (&twin.map, twin.face_id(face));
    check(&map.face_borders().unwrap(), &|[a, b]| a < b);
    let neighbours = map.face_neighbours(id).unwrap();
    check(&neighbours, &|[a, b]| a == id && b != id);
    !neighbours.is_empty()
}

/// Returns whether two rings of the outline of some random faces touch.
pub fn outline(twin: &Twin, rng: &mut Rng) -> bool {
    let (faces, count) = (&twin.faces, twin.faces.count());
    let chosen = Vec::from_iter((0..rng.usize(..2 * count)).map(|_| rng.usize(..count)));
    let is_in = |face: usize| face != UNBOUNDED && chosen.contains(&face);
    // Faces that share an edge get one number.
    let (mut polygons, mut sides) = (Vec::from_iter(0..count), BTreeSet::new());
    for side in (0..count)
        .filter(|&it| is_in(it))
        .flat_map(|it| faces.sides(it))
    {
        let [own, other] = faces.beside(side);
        let [kept, gone] = [polygons[own], polygons[other]];
        match is_in(other) {
            true => (polygons.iter_mut().filter(|it| **it == gone)).for_each(|it| *it = kept),
            false => _ = sides.insert(side),
        }
    }
    let ids = Vec::from_iter(chosen.iter().map(|&face| twin.face_id(face)));
    let outline = twin.map.outline(&ids).unwrap();
    let spots = Vec::from_iter(outline.points.iter().map(|&at| twin.frame.spot(at)));
    let mut shells = Vec::new();
    for ring in &outline.rings {
        let spots = &spots[ring.points.clone()];
        assert_eq!(BTreeSet::from_iter(spots).len(), spots.len(), "{spots:?}");
        let walked = (0..spots.len()).map(|i| (spots[i], spots[(i + 1) % spots.len()]));
        let area: i64 = walked.clone().map(|(a, b)| cross(a, b)).sum();
        assert_eq!(ring.is_hole, area < 0, "{spots:?}");
        if !ring.is_hole {
            let polygon = polygons[faces.beside((spots[0], spots[1]))[0]];
            assert!(!shells.contains(&polygon), "a polygon has two shells");
            shells.push(polygon);
        }
        for side in walked {
            assert!(sides.remove(&side), "{side:?} is not on the outline");
            assert_eq!(shells.last(), Some(&polygons[faces.beside(side)[0]]));
        }
    }
    assert!(sides.is_empty(), "the outline lacks {sides:?}");
    BTreeSet::from_iter(&spots).len() < spots.len()
}
