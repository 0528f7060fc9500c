//! What a picture holds. tests/python parses one as XML.

use taut::{Error, Map, Mark, MarkKind, Point, Shape, SvgOptions};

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

fn overview(map: &Map) -> String {
    let mut options = SvgOptions::default();
    (options.overview, options.width) = (true, 400);
    map.write_svg(&options).unwrap()
}

fn ring(count: u32, mut radius: impl FnMut() -> f64) -> Vec<Point> {
    let corners = (0..count).map(|corner| {
        let (sin, cos) = (std::f64::consts::TAU * f64::from(corner) / f64::from(count)).sin_cos();
        let radius = radius();
        Point::new(5.0 + radius * cos, 5.0 + radius * sin)
    });
    corners.collect()
}

fn map_of(ring: &[Point]) -> Map {
    Map::from_shapes([Shape::polygon([ring], 1).unwrap()], Default::default()).unwrap()
}

#[test]
fn a_line_loses_only_the_points_that_cannot_be_seen() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (roughness, most_points) in [(0.0, 200), (0.002, 1000), (0.3, 3001)] {
        let ring = ring(3000, || 4.0 + roughness * rng.f64());
        let picture = map_of(&ring).write_svg(&ten_by_ten()).unwrap();
        for class in ["face", "edges"] {
            let [line] = &lines(&picture, class)[..] else {
                panic!("not one line of the class {class}");
            };
            assert!(line.len() <= most_points && line.first() == line.last());
            for point in &ring {
                let (x, y) = (10.0 * point.x, 100.0 - 10.0 * point.y);
                let is_near = |pair: &[[f64; 2]]| {
                    let ([ax, ay], [dx, dy]) =
                        (pair[0], [0, 1].map(|it| pair[1][it] - pair[0][it]));
                    let t = (((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
                    (ax + t * dx - x).hypot(ay + t * dy - y) < 0.4
                };
                assert!(line.windows(2).any(is_near), "{point}");
            }
        }
    }
}

#[test]
fn the_size_follows_the_picture() {
    let smooth = map_of(&ring(20_000, || 4.0));
    assert!(smooth.write_svg(&SvgOptions::default()).unwrap().len() < 10_000);
    let mut rng = fastrand::Rng::with_seed(1);
    let rough = overview(&map_of(&ring(10_000, || 3.0 + rng.f64())));
    assert!(rough.contains("<image") && !rough.contains("<path") && rough.len() < 100_000);
}

#[test]
fn an_overview_leaves_out_only_what_is_few_and_far() {
    let town: String = (0..400)
        .map(|it| {
            let (x, y) = (it % 20, it / 20);
            format!("POLYGON (({x} {y}, {x}.5 {y}, {x} {y}.5))\n")
        })
        .collect();
    let frame = |size: &str| {
        format!(
            "LINESTRING (-{size} -{size}, {size} -{size}, {size} {size}, -{size} {size}, -{size} -{size})"
        )
    };
    for (extra, left_out) in [
        ("POINT (1e9 5) POINT (-3e4 -4e4) POINT (5 900)".into(), 3),
        (frame("1e6"), 4),
        ("LINESTRING (19 19, 5e5 7e5)".into(), 1),
        (frame("50"), 0),
        ("POINT (22 5)".into(), 0),
    ] {
        let picture = overview(&read(town.clone() + &extra));
        let note = picture.split_once("Outside this view: ");
        let noted = note.map_or(0, |(_, rest)| {
            rest.split(' ').next().unwrap().parse().unwrap()
        });
        assert_eq!(noted, left_out, "{extra}");
        let triangles = lines(&picture, "face")
            .into_iter()
            .filter(|it| it.len() == 4);
        assert!(
            triangles.filter(|ring| area(ring) > 1.0).count() >= 400,
            "{extra}"
        );
    }
    for whole in [
        "POINT (0 0) POINT (9 9)",
        "POINT (1 1)",
        "POINT EMPTY",
        "LINESTRING (1 0, 1 1e-40)",
    ] {
        let picture = overview(&read(whole));
        assert!(
            !picture.contains("Outside") && !picture.contains("NaN"),
            "{picture}"
        );
    }
}
