use super::triangulate;
use crate::error::Error;
use crate::geom::{FRAME, Point, is_within, orient, segments_cross};

fn is_legal(points: &[Point], edges: &[[u32; 2]], edge: [u32; 2]) -> bool {
    let place = |ends: [u32; 2]| ends.map(|vertex| points[vertex as usize]);
    !points.iter().any(|&point| is_within(place(edge), point))
        && !edges.iter().any(|&e| segments_cross(place(e), place(edge)))
}

/// Positive triangles whose sides cancel, but for the rings, tile the faces.
fn assert_tiles(points: &[Point], edges: &[[u32; 2]]) {
    let found = triangulate(points, edges).unwrap();
    let origins = [edges, &found.bridges].concat().concat();
    assert_eq!(found.next.len(), origins.len());
    assert_eq!([1, 5, 3].map(|half| found.next[half]), [5, 3, 1]);
    assert_eq!(found.triangles.len(), 2 * points.len() - 5);
    let mut sides = std::collections::BTreeSet::new();
    for &[a, b, c] in &found.triangles {
        let [p, q, r] = [a, b, c].map(|corner| points[origins[corner as usize] as usize]);
        assert_eq!(orient(p, q, r), 1);
        assert!(sides.insert([a, b]) && sides.insert([b, c]) && sides.insert([c, a]));
    }
    for (half, &next) in found.next.iter().enumerate() {
        assert_eq!(origins[half ^ 1], origins[next as usize]);
        assert!([1, 3, 5].contains(&half) || sides.remove(&[half as u32, next]));
    }
    assert!(sides.iter().all(|&[a, b]| sides.contains(&[b, a])));

    let mut component: Vec<_> = (0..points.len()).collect();
    for (number, ends) in origins.chunks(2).enumerate() {
        let [a, b] = [ends[0], ends[1]].map(|vertex| component[vertex as usize]);
        assert!(number < edges.len() || a != b, "a needless bridge");
        for label in component.iter_mut().filter(|label| **label == a) {
            *label = b;
        }
    }
    assert!(component.iter().all(|&label| label == component[0]));
}

#[test]
fn random_grids_are_tiled_or_refused() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut refused = 0;
    for _ in 0..4000 {
        let size = random.u32(1..9);
        let mut points = FRAME.to_vec();
        for _ in 0..random.u32(0..40) {
            let point = Point::new(random.u32(..size).into(), random.u32(..size).into());
            if !points.contains(&point) {
                points.push(point);
            }
        }
        let mut edges = vec![[0, 1], [1, 2], [2, 0]];
        let (mut faults, allowed) = (0, random.u32(..6).saturating_sub(3));
        for _ in 0..random.usize(..=(points.len() - 3).pow(2) / 2) {
            let [a, b] = [(); 2].map(|()| random.u32(3..points.len() as u32));
            if a != b && !edges.contains(&[a, b]) && !edges.contains(&[b, a]) {
                let legal = is_legal(&points, &edges, [a, b]);
                if legal || faults < allowed {
                    faults += u32::from(!legal);
                    edges.push([a, b]);
                }
            }
        }
        if faults == 0 {
            assert_tiles(&points, &edges);
            continue;
        }
        refused += 1;
        match triangulate(&points, &edges).err() {
            Some(Error::Crossing { segment, edge }) => assert!(segments_cross(segment, edge)),
            Some(Error::ThroughVertex { segment, vertex }) => assert!(is_within(segment, vertex)),
            other => panic!("{other:?} for {points:?} {edges:?}"),
        }
    }
    assert!(refused > 500);
}

#[test]
fn bridges_join_nearest_neighbours() {
    let mut points = FRAME.to_vec();
    // Rows far apart, which the sweep alone joins to one another.
    points.extend((0..200).map(|i| Point::new(f64::from(i), f64::from(i % 2 * 1000))));
    let bridges = triangulate(&points, &[[0, 1], [1, 2], [2, 0]])
        .unwrap()
        .bridges;
    let length = |&[a, b]: &[u32; 2]| points[a as usize].distance(points[b as usize]);
    assert_eq!(bridges.iter().filter(|b| length(b) == 2.0).count(), 198);
}
