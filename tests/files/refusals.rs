//! What cannot be read gets a message with the cause and the place.

use taut::{Crossings, Error, Map, ReadOptions, Shape};

use crate::dialects::geojson;

fn refusal(bytes: impl AsRef<[u8]>) -> Error {
    Map::read(bytes.as_ref(), &ReadOptions::default()).unwrap_err()
}

#[track_caller]
fn assert_says(error: Error, variant: &str, start: &str) {
    let is_right = format!("{:?}", error.cause()).starts_with(variant);
    assert!(
        is_right && error.to_string().starts_with(start),
        "{error:?}\n{error}"
    );
}

#[test]
fn broken_text() {
    for (text, start) in [
        ("", "the input is empty"),
        ("\u{feff} \r\n", "the input is empty"),
        (
            "POINT (1 2)\r\nPOINT (1,5 2,5)",
            "line 2, column 8: expected 2 numbers",
        ),
        (
            "LINESTRING (0 0, 1 1 2 2)",
            "line 1, column 18: expected 2 numbers",
        ),
        ("POINT Z (1 2)", "line 1, column 10: expected 3 numbers"),
        (
            "POINT (1 2e)",
            "line 1, column 10: expected a number, found `2e`",
        ),
        (
            "POINT (1 2) 3",
            "line 1, column 13: expected a WKT geometry type",
        ),
        (
            "POLYGON ((0 0, 1 1, 1 0)",
            "line 1, column 25: expected `,` or `)`, found the end",
        ),
        (
            "\nPOLYGON (0 0, 1 1, 1 0)",
            "line 2, column 10: expected `(` or `EMPTY`",
        ),
        ("01010000000", "line 1, column 1: hex WKB has an odd number"),
        ("\n 0101000000FF", "line 2, column 2: byte 0: the WKB ends"),
        (
            "010200000000000000FF",
            "line 1, column 1: byte 9: more bytes",
        ),
        (
            "{\n\"type\": NaN}",
            "line 2, column 9: expected the name of a type, found `NaN`",
        ),
        (
            r#"{"type":"Point","coordinates":[NaN,1]}"#,
            "feature 1, line 1, column 31: invalid Point: invalid type: string \"N",
        ),
        (
            r#"{"type":"Point", }"#,
            "line 1, column 18: JSON allows no comma",
        ),
        (
            r#"{"type":"Point","#,
            "line 1, column 16: the JSON is cut short",
        ),
        (
            r#"{"coordinates":[1,2]}"#,
            "line 1, column 1: this object has no `type`",
        ),
        (
            r#"{"type":"Polygon"}"#,
            "feature 1, line 1, column 1: this object has no `coord",
        ),
        (
            r#"{"type":"Polygon","coordinates":[1,2]}"#,
            "feature 1, line 1, column 33: invalid Pol",
        ),
        (
            r#"{"type":"MultiPoint","coordinates":[[1]]}"#,
            "feature 1, line 1, column 36: a posit",
        ),
    ] {
        assert_says(refusal(text), "Syntax", start);
    }
}

#[test]
fn curves_and_other_formats() {
    let cases: [(&[u8], &str); 13] = [
        (b"\0\0\x27\x0a\0\0\0\0", "this is a shapefile"),
        (
            br#"{"type":"Feature","geometry":null,"place":{"type":"Point","coordinates":[1,2]}}"#,
            "feature 1, line 1, column 43: the geometry is only in JSON-FG's `place`",
        ),
        (
            b"GP\0\x21\0\0\0\0",
            "geometry 1, byte 0: this GeoPackage geometry",
        ),
        (
            &[&[0, 1][..], &[0; 36], b"|\x01\0\0\0\xfe"].concat(),
            "this is a SpatiaLite geometry",
        ),
        (b"PK\x03\x04", "this is a ZIP archive"),
        (b"<?xml version='1.0'?><kml/>", "this is XML"),
        (
            br#"{"type":"Topology"}"#,
            "line 1, column 1: this is TopoJSON",
        ),
        (&Map::new().unwrap().save().unwrap(), "this is a snapshot"),
        (
            b"GEOMETRYCOLLECTION (CIRCULARSTRING (0 0, 1 1, 2 0))",
            "line 1, column 21: CircularString",
        ),
        (
            b"SRID=4326;POINT (1 1)\nSRID=3857;POINT (1 1)",
            "line 2, column 6: SRID 3857 follows",
        ),
        // The low three bits of these codes are those of a point, a line and a collection.
        (
            b"\x01\x09\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
            "geometry 1, byte 0: CompoundCurve",
        ),
        (
            b"\x01\x07\0\0\0\x01\0\0\0\x01\x0a\0\0\0\0\0\0\0",
            "geometry 1, byte 9: CurvePolygon",
        ),
        (
            b"\0\0\0\x03\xf7\0\0\0\0",
            "geometry 1, byte 0: PolyhedralSurface",
        ),
    ];
    for (bytes, start) in cases {
        assert_says(refusal(bytes), "Unsupported", start);
    }
}

#[test]
fn coordinates_out_of_range() {
    assert_says(
        refusal("POINT (1 2)\nPOINT (nan 2)"),
        "NotFinite",
        "line 2, column 8: ",
    );
    assert_says(
        refusal("POINT (1e99 2)"),
        "OutOfRange",
        "line 1, column 8: ",
    );
    let huge = geojson().replace("[6,6]", "[6,6e66]");
    assert_says(refusal(huge), "OutOfRange", "feature 3, line 4");
}

#[test]
fn nesting_up_to_the_limit_and_far_beyond() {
    let frames: [[&[u8]; 3]; 3] = [
        [b"GEOMETRYCOLLECTION (", b"POINT (1 1)", b")"],
        [
            br#"{"type":"GeometryCollection","geometries":["#,
            b"null",
            b"]}",
        ],
        [b"\x01\x07\0\0\0\x01\0\0\0", b"\x01\x02\0\0\0\0\0\0\0", b""],
    ];
    for [open, core, close] in frames {
        let nested = |depth| [&open.repeat(depth), core, &close.repeat(depth)].concat();
        crate::read(nested(32));
        for depth in [33, 20_000] {
            assert_says(refusal(nested(depth)), "BeyondLimit", "");
        }
    }
    let brackets = format!("{}1{}", "[".repeat(100_000), "]".repeat(100_000));
    let point = format!(r#"{{"type":"Point","coordinates":{brackets}}}"#);
    assert_says(refusal(point), "Syntax", "feature 1");
    assert_says(
        refusal(format!("POLYGON {}", "(".repeat(100_000))),
        "Syntax",
        "line 1",
    );
    assert_says(
        refusal(b"\x01\x06\0\0\0\xff\xff\xff\xff"),
        "Syntax",
        "geometry 1, byte 9",
    );
}

#[test]
fn labels_that_are_missing_or_no_whole_numbers() {
    let labelled = |text: &str, property| {
        let mut options = ReadOptions::default();
        options.label_property = Some(property);
        Map::read(text.as_bytes(), &options).unwrap_err()
    };
    let start = "feature 1, line 2, column 39: the property `height` is missing or null; the \
                 feature has [`name`, `Höhe`]";
    assert_says(labelled(&geojson(), "height"), "BadLabel", start);
    assert_says(labelled("POINT (1 1)", "id"), "BadLabel", "only GeoJSON");
    assert_says(labelled("// plots\n{}", "id"), "Syntax", "line 1, column 1");
    for value in [
        "-1",
        "1.5",
        r#""1.000""#,
        r#""1.23457E+11""#,
        "1e-1",
        "1e20",
        "NaN",
        r#""""#,
        "true",
        "18446744073709551616",
    ] {
        let text = geojson().replace(r#""0408""#, value);
        assert_says(
            labelled(&text, "Höhe"),
            "BadLabel",
            "feature 1, line 2, column 63",
        );
    }
}

#[test]
fn crossings_when_strict_and_many_geometries_for_one_shape() {
    let cross = b"LINESTRING (0 0, 2 2) LINESTRING (0 2, 2 0)";
    assert_eq!(crate::read(cross).edge_count(), 4);
    let mut options = ReadOptions::default();
    options.crossings = Crossings::Refuse;
    assert_says(
        Map::read(cross, &options).unwrap_err(),
        "Crossing",
        "the segment",
    );
    assert_says(
        Shape::read(cross, 1).unwrap_err(),
        "InvalidArgument",
        "a shape is one",
    );
}

#[test]
fn a_mangled_file_is_refused_or_gives_a_valid_map() {
    let map = crate::read(geojson());
    let faces: Vec<_> = map.faces().collect();
    let mut samples = [taut::Format::Wkt, taut::Format::Wkb]
        .map(|format| map.write_faces(&faces, format).unwrap())
        .to_vec();
    samples.push(geojson().into());
    samples.push(b"SRID=1;MULTIPOINT Z (EMPTY, (1 2 3))\n010200000000000000".into());
    samples.push(b"id;WKT;\"a\"\r\n1;POINT (1 2);\"\"\"\"\r\n2;;x\n(2 rows)".into());
    samples
        .push(b"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 4 4, 8 0), (8 0, 0 0)))".into());
    let mut options = ReadOptions::default();
    (options.properties, options.curve_tolerance) = (true, 0.5);
    let mut rng = fastrand::Rng::with_seed(1);
    let mut opened = 0;
    for _ in 0..20_000 {
        let mut bytes = rng.choice(&samples).unwrap().clone();
        for _ in 0..rng.usize(1..4) {
            let [at, other] = [(); 2].map(|()| rng.usize(..bytes.len()));
            match rng.u8(0..4) {
                0 => bytes[at] = rng.u8(..),
                1 => bytes.insert(at, bytes[other]),
                2 => bytes.swap(at, other),
                _ => drop(bytes.drain(at..other.max(at))),
            }
        }
        if let Ok(map) = Map::read(&bytes, &options) {
            assert_eq!(map.check(), Ok(()), "{}", bytes.escape_ascii());
            opened += 1;
        }
    }
    assert!(opened > 1000, "only {opened} opened");
}
