//! What is written reads back as the same geometry. tests/python has GEOS read it too.

use taut::{Error, Format, Map, Point, Shape, write_path};

use crate::{random_edit, read, shapes};

const FORMATS: [Format; 3] = [Format::GeoJson, Format::Wkt, Format::Wkb];

#[test]
fn doubles_round_trip() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut double = || (rng.f64() - 0.5) * 10f64.powi(rng.i32(-35..45));
    let path: Vec<_> = (0..20_000)
        .map(|_| Point::new(double(), double()))
        .collect();
    for format in FORMATS {
        let back = Shape::read(&write_path(&path, format).unwrap(), 0).unwrap();
        assert!(back.parts().eq([&path[..]]), "{format:?}");
    }
}

#[test]
fn paths_of_no_point_and_of_one() {
    let text = |path: &[Point]| String::from_utf8(write_path(path, Format::Wkt).unwrap()).unwrap();
    assert_eq!(text(&[]), "LINESTRING EMPTY\n");
    assert_eq!(text(&[Point::new(0.1, -2.0)]), "POINT (0.1 -2.0)\n");
    let refused = write_path(&[Point::new(f64::NAN, 0.0)], Format::GeoJson);
    assert!(matches!(refused, Err(Error::NotFinite { .. })));
}

#[test]
fn edges_read_back_in_order_and_direction() {
    let map = read("POLYGON ((0 0, 3 1, 1 3)) LINESTRING (0 2, 5 1)");
    let edges: Vec<_> = map.edges().collect();
    for format in FORMATS {
        let back = shapes(&read(map.write_edges(&edges, format).unwrap()));
        assert_eq!(back.len(), edges.len());
        for (shape, &edge) in back.iter().zip(&edges) {
            let ends = map
                .edge_ends(edge)
                .unwrap()
                .map(|end| map.vertex_point(end).unwrap());
            assert!(shape.parts().eq([&ends[..]]));
        }
        assert_eq!(read(map.write_edges(&[], format).unwrap()).shape_count(), 0);
    }
}

#[test]
fn a_face_reads_back_as_a_polygon_that_covers_just_it() {
    for seed in 0..60 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut map = Map::new().unwrap();
        (0..40).for_each(|_| random_edit(&mut rng, &mut map));
        let faces: Vec<_> = map.faces().collect();
        let back = read(map.write_faces(&faces, Format::GeoJson).unwrap());
        for _ in 0..200 {
            let at = Point::new(6.0 * rng.f64(), 6.0 * rng.f64());
            let found = map.locate(at).unwrap();
            let number = faces
                .iter()
                .position(|&face| found == taut::Location::Face(face))
                .unwrap();
            let label = if faces[number] == map.outer_face() {
                0
            } else {
                number as u64 + 1
            };
            assert_eq!(back.label_at(at), Ok(label), "seed {seed}");
        }
    }
}
