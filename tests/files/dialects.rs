//! Files as people really save them give the clean file's result.

use std::cell::RefCell;

use taut::{Error, Map, Point, ReadOptions, Shape};

use crate::{points, read, read_with, shapes};

const WKT: &str = "POLYGON ((0 0, 4 0, 4 4, 0 0), (2 1, 3 1, 3 2, 2 1))
LINESTRING EMPTY
GEOMETRYCOLLECTION (MULTIPOINT ((5 5), (6 6)), MULTILINESTRING ((0 9, 9 9)))
";

pub const FEATURES: [&str; 3] = [
    r#"{"type":"Feature","id":7,"properties":{"name":"Zürich","Höhe":"0408"},"geometry":{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4],[0,0]],[[2,1],[3,1],[3,2],[2,1]]]}}"#,
    r#"{"type":"Feature","properties":null,"geometry":null}"#,
    r#"{"type":"Feature","id":"8","properties":{"Höhe":18446744073709551615},"geometry":{"type":"GeometryCollection","geometries":[{"type":"MultiPoint","coordinates":[[5,5],[6,6]]},{"type":"MultiLineString","coordinates":[[[0,9],[9,9]]]}]}}"#,
];

pub fn geojson() -> String {
    let features = FEATURES.join(",\n");
    format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{features}\n]}}\n")
}

fn expected([first, second]: [u64; 2]) -> Vec<Shape> {
    let rings = [
        points([(0, 0), (4, 0), (4, 4)]),
        points([(2, 1), (3, 1), (3, 2)]),
    ];
    vec![
        Shape::polygon(rings, first).unwrap(),
        Shape::points(&points([(5, 5), (6, 6)]), second).unwrap(),
        Shape::polyline([points([(0, 9), (9, 9)])], second).unwrap(),
    ]
}

#[track_caller]
fn assert_clean(bytes: impl AsRef<[u8]>) {
    assert_eq!(shapes(&read(bytes)), expected([1, 3]));
}

/// The first is Latin-1, and the others are Unicode.
pub fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let mut all: Vec<Vec<u8>> = vec![
        text.chars().map(|latin_1| latin_1 as u8).collect(),
        marked
            .chars()
            .flat_map(|c| u32::from(c).to_le_bytes())
            .collect(),
        marked
            .chars()
            .flat_map(|c| u32::from(c).to_be_bytes())
            .collect(),
    ];
    for text in [text, &marked] {
        all.push(text.into());
        all.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        all.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    all
}

#[test]
fn any_encoding_line_end_and_letter_case() {
    for clean in [WKT.into(), geojson()] {
        let upper = clean.to_ascii_uppercase().replace("NULL", "null");
        let spaced = format!(" \n{}\u{1a}", clean.replace('\n', "\r\n\t\r\n"));
        for text in [
            upper,
            clean.to_lowercase(),
            spaced,
            clean.replace('\n', "\r"),
            clean,
        ] {
            encodings(&text).into_iter().for_each(assert_clean);
        }
    }
}

#[test]
fn a_double_byte_code_page_whose_character_ends_like_a_backslash() {
    let (before, after) = geojson()
        .split_once("Zürich")
        .map(|(a, b)| (a.to_owned(), b.to_owned()))
        .unwrap();
    assert_clean(
        [
            before.as_bytes(),
            b"\x95\x5c\x8e\xa6\\\"\x83\x5c",
            after.as_bytes(),
        ]
        .concat(),
    );
}

#[test]
fn wkt_as_databases_and_spreadsheets_write_it() {
    assert_clean(
        WKT.replace("\nL", "\nSRID=4326;L")
            .replace("POLY", "srid=4326; POLY"),
    );
    assert_clean(WKT.replace("LINESTRING EMPTY", "NULL").replace(", ", "\n,"));
    assert_clean(
        WKT.lines()
            .map(|line| format!("\"{line}\";\n"))
            .collect::<String>(),
    );
    assert_clean(
        WKT.replace(", 0 0)", ")")
            .replace("(5 5), (6 6)", "EMPTY, 5e0 +5, 6. 6, empty"),
    );
    assert_clean(
        "POLYGON((0 0 1,4 0 1,4 4 1,0 0 1),EMPTY,(2 1 1,3 1 1,3 2 1,2 1 1))
         MULTIPOINT ZM (EMPTY)
         GEOMETRYCOLLECTIONM(MULTIPOINTM(5 5 NaN,6 6 0),POINT Z EMPTY,
                             MULTILINESTRING ZM ((0 9 1 2,9 9 1 2)))",
    );
}

#[test]
fn geojson_as_sequences_and_with_extras() {
    assert_clean(FEATURES.join("\n\n"));
    assert_clean(FEATURES.map(|line| format!("\u{1e}{line}\n")).concat());
    assert_clean(format!("[{}]", FEATURES.join(",")));
    assert_clean(
        geojson()
            .replace("[4,4]", "[4.0,4e0,17,1]")
            .replace(",[0,0]]", "]"),
    );
    for dropped in ["null", "NaN", "1,NaN", "nan,-Infinity", "null,null"] {
        assert_clean(geojson().replace("[4,4]", &format!("[4,4,{dropped}]")));
    }
    assert_clean(geojson().replace(r#""geometry":null"#, r#""geometry":null,"place":"Paris""#));
    assert_clean(geojson().replace(r#"{"type":"#, r#"{"bbox":[0,0,9,9],"crs":{},"type":"#));
    let missing = r#""a\"":NaN,"b\\":[-Infinity,Infinity,"NaN"],"name":"#;
    assert_clean(
        geojson()
            .replace(r#""name":"#, missing)
            .replace("Polygon", " Polygon "),
    );
    for empty in ["[]", "[[]]", "null"] {
        let point = format!(r#""geometry":{{"coordinates":{empty},"type":"Point"}}"#);
        assert_clean(geojson().replace(r#""geometry":null"#, &point));
    }
    assert_eq!(
        read(r#"{"type":"FeatureCollection","features":[]}"#).shape_count(),
        0
    );
}

/// WKB by hand, so that each geometry can have its own byte order and form.
struct Wkb {
    bytes: Vec<u8>,
    rng: fastrand::Rng,
    big_endian: bool,
    extra_numbers: usize,
}

impl Wkb {
    fn put<const N: usize>(&mut self, mut little_endian: [u8; N]) {
        if self.big_endian {
            little_endian.reverse();
        }
        self.bytes.extend(little_endian);
    }

    fn count(&mut self, count: u32) -> &mut Self {
        self.put(count.to_le_bytes());
        self
    }

    fn header(&mut self, kind: u32) -> &mut Self {
        let [z, m, srid, is_iso, big_endian] = [(); 5].map(|()| self.rng.u32(0..2));
        (self.big_endian, self.extra_numbers) = (big_endian == 1, (z + m) as usize);
        self.bytes.push(1 - big_endian as u8);
        match (is_iso, srid) {
            (1, _) => self.count(kind + 1000 * z + 2000 * m),
            (_, 0) => self.count(kind | z << 31 | m << 30),
            _ => self.count(kind | z << 31 | m << 30 | 1 << 29).count(4326),
        }
    }

    fn points<const N: usize>(&mut self, coordinates: [(i32, i32); N]) -> &mut Self {
        for Point { x, y } in points(coordinates) {
            for number in &[x, y, 7.0, f64::NAN][..2 + self.extra_numbers] {
                self.put(number.to_le_bytes());
            }
        }
        self
    }
}

#[test]
fn wkb_in_every_form_binary_and_hex() {
    for seed in 0..200 {
        let rng = fastrand::Rng::with_seed(seed);
        let mut wkb = Wkb {
            bytes: vec![],
            rng,
            big_endian: false,
            extra_numbers: 0,
        };
        wkb.header(6).count(1).header(3).count(2);
        wkb.count(4).points([(0, 0), (4, 0), (4, 4), (0, 0)]);
        wkb.count(3).points([(2, 1), (3, 1), (3, 2)]);
        let polygon = std::mem::take(&mut wkb.bytes);
        wkb.header(2).count(0);
        let empty = std::mem::take(&mut wkb.bytes);
        wkb.header(7).count(2).header(4).count(2);
        wkb.header(1).points([(5, 5)]).header(1).points([(6, 6)]);
        wkb.header(5)
            .count(1)
            .header(2)
            .count(2)
            .points([(0, 9), (9, 9)]);

        let records = [polygon, empty, wkb.bytes];
        assert_clean(records.concat());
        let envelope = seed as usize % 5;
        let header = [b'G', b'P', 0, 2 * envelope as u8, 0, 0, 0x10, 0xe6];
        let header = [&header[..], &[7; 64][..[0, 32, 48, 48, 64][envelope]]].concat();
        let blobs = records.each_ref().map(|wkb| [&header[..], wkb].concat());
        assert_clean(blobs.concat());
        assert_eq!(read(&blobs[1]).crs(), Some("EPSG:4326"));
        let records = if seed % 2 == 0 { records } else { blobs };
        let hex = records.map(|bytes| {
            bytes
                .iter()
                .map(|byte| format!("{byte:02x}"))
                .collect::<String>()
        });
        assert_clean(hex.join("\r\n").to_uppercase());
        assert_clean(hex.map(|digits| format!("\\x{digits}\n")).concat());
    }
}

#[test]
fn a_property_can_be_the_label() {
    for bytes in encodings(&geojson()) {
        for (property, labels) in [("Höhe", [408, u64::MAX]), ("id", [7, 8])] {
            let mut options = ReadOptions::default();
            options.label_property = Some(property);
            assert_eq!(
                shapes(&Map::read(&bytes, &options).unwrap()),
                expected(labels)
            );
        }
    }
}

#[test]
fn a_whole_number_is_a_label_however_it_is_spelled() {
    for (value, label) in [
        ("7.00", 7),
        ("7.000", 7),
        ("1.2345678E7", 12_345_678),
        ("1.0e+7", 10_000_000),
        ("700e-2", 7),
        ("0e300", 0),
        ("1.8446744073709551615e19", u64::MAX),
        (r#"" 7.00""#, 7),
        (r#""1.2345678E7""#, 12_345_678),
    ] {
        let text = geojson().replace(r#""0408""#, value);
        let map = read_with(text, |options| options.label_property = Some("Höhe"));
        assert_eq!(shapes(&map.unwrap()), expected([label, u64::MAX]));
    }
    let text = geojson().replace(r#"{"name":"Zürich","Höhe":"0408"}"#, "[]");
    let map = read_with(text, |options| options.label_property = Some("id"));
    assert_eq!(shapes(&map.unwrap()), expected([7, 8]));
}

#[test]
fn the_members_of_a_multi_polygon_cancel_unless_they_are_to_be_a_union() {
    let wkt = "MULTIPOLYGON (((0 0,3 0,3 3,0 3,0 0),(1 1,2 1,1 2)),((2 1,5 1,5 2,2 2,2 1)))";
    let json = r#"{"type":"MultiPolygon","coordinates":[[[[0,0],[3,0],[3,3],[0,3]],[[1,1],[2,1],[1,2]]],[[[2,1],[5,1],[5,2],[2,2]]]]}"#;
    for text in [wkt, json] {
        for union in [false, true] {
            let map = read_with(text, |options| options.union = union).unwrap();
            let labels = [2.5, 1.2, 4.0].map(|x| map.label_at(Point::new(x, 1.5)).unwrap());
            assert_eq!(labels, [union.into(), 0, 1]);
        }
    }
}

#[test]
fn overlapping_members_of_a_collection_do_not_cancel() {
    let map = read("GEOMETRYCOLLECTION (POLYGON ((0 0, 9 0, 0 9)), POLYGON ((0 0, 0 4, 4 0)))");
    assert_eq!(map.label_at(Point::new(1.0, 1.0)), Ok(1));
}

#[test]
fn progress_rises_to_one_and_can_cancel_at_each_step() {
    let text = "POINT (1 1)\n".repeat(1000);
    let read_until = |last_step: usize| {
        let seen = RefCell::new(Vec::new());
        let progress = |done| {
            seen.borrow_mut().push(done);
            seen.borrow().len() < last_step
        };
        let mut options = ReadOptions::default();
        options.progress = Some(&progress);
        (Map::read(text.as_bytes(), &options).err(), seen.take())
    };
    let (error, steps) = read_until(usize::MAX);
    assert!(error.is_none() && steps.is_sorted() && (10..30).contains(&steps.len()));
    assert_eq!((steps[0], steps[steps.len() - 1]), (0.0, 1.0));
    for step in 1..=steps.len() {
        assert_eq!(
            read_until(step),
            (Some(Error::Cancelled), steps[..step].to_vec())
        );
    }
}
