//! What a picture holds. tests/python parses one as XML.

use taut::{Error, Map, Mark, MarkKind, Point, SvgOptions};

use crate::{points, read};

/// The lines in the paths of one class, in pixels.
fn lines(picture: &str, class: &str) -> Vec<Vec<[f64; 2]>> {
    let start = format!(r#"<path class="{class}""#);
    let paths = picture.lines().filter(|line| line.starts_with(&start));
    let data = paths.map(|path| path.split('"').nth_back(1).unwrap());
    let pixel = |text: &str| {
        let (x, y) = text.split_once(' ').unwrap();
        [x, y].map(|number| number.parse().unwrap())
    };
    let lines = data.flat_map(|data| data.split('M').skip(1));
    lines
        .map(|line| line.split('L').map(pixel).collect())
        .collect()
}

fn area(ring: &[[f64; 2]]) -> f64 {
    let cross = |pair: &[[f64; 2]]| pair[0][0] * pair[1][1] - pair[0][1] * pair[1][0];
    ring.windows(2).map(cross).sum::<f64>().abs() / 2.0
}

fn ten_by_ten<'a>() -> SvgOptions<'a> {
    let mut options = SvgOptions::default();
    options.width = 100;
    options.view = Some([Point::new(0.0, 0.0), Point::new(10.0, 10.0)]);
    options
}

#[test]
fn the_deltoids_of_a_face_tile_it() {
    let map = read(
        "POLYGON ((0 0, 3 2, 5 2, 10 0, 8 4, 8 6, 10 10, 5 7, 3 7, 0 10, 2 5), (4 4, 6 4, 5 5))",
    );
    let mut options = ten_by_ten();
    assert!(lines(&map.write_svg(&options).unwrap(), "deltoids").is_empty());
    options.deltoids = true;
    let picture = map.write_svg(&options).unwrap();
    assert_eq!(lines(&picture, "edges").len(), 14);
    // All of them together tile the picture and the 16 pixels round it.
    let total: f64 = lines(&picture, "deltoids")
        .iter()
        .map(|ring| area(ring))
        .sum();
    assert_eq!(total.round(), 132.0 * 132.0);
}

#[test]
fn rays_stop_where_they_hit_and_text_is_escaped() {
    let rays = points([(1, 1), (1, 0), (1, 1), (0, 1)]);
    let marks = [Mark {
        kind: MarkKind::Rays,
        points: &rays,
        color: 0xff,
        caption: "<script>&\u{1}",
    }];
    let mut options = ten_by_ten();
    (options.marks, options.title) = (&marks, "</title>");
    let picture = read("LINESTRING (5 0, 5 9)").write_svg(&options).unwrap();
    let expected = [[[10.0, 90.0], [50.0, 90.0]], [[10.0, 90.0], [10.0, -16.0]]];
    assert_eq!(lines(&picture, "rays"), expected);
    assert!(picture.contains("<title>&#60;/title&#62;</title>"));
    assert!(picture.contains(">&#60;script&#62;&#38;\u{fffd}<"));
}

#[test]
fn a_map_without_extent_has_a_picture_and_a_view_without_area_has_none() {
    for map in [
        Map::new().unwrap(),
        read("POINT (1e45 1e-45)"),
        read("LINESTRING (1 0, 1 1e-40)"),
    ] {
        let picture = map.write_svg(&SvgOptions::default()).unwrap();
        assert!(
            !picture.contains("NaN") && !picture.contains("inf"),
            "{picture}"
        );
        let mut options = SvgOptions::default();
        options.view = Some([Point::new(1.0, 1.0), Point::new(1.0, 2.0)]);
        assert!(matches!(
            map.write_svg(&options),
            Err(Error::InvalidArgument(_))
        ));
    }
}
