//! Beyond the map that it gives, reading needs at most twice the size of the file.

use taut::{Error, Format, Map, Point, ReadOptions, write_path};

use crate::read_with;
use crate::support::data;

#[track_caller]
fn assert_lean(name: &str, bytes: &[u8]) {
    let mut map = None;
    let read = || map = Some(read_with(bytes, |options| options.properties = true).unwrap());
    let whole = allocation_counter::measure(read);
    let (extra, size) = (whole.bytes_max - whole.bytes_current as u64, bytes.len());
    assert!(extra <= 2 * size as u64, "{name}: {extra} bytes for {size}");
}

/// The map is larger than all that parsing needs, and would hide a waste there.
#[track_caller]
fn assert_parsing_is_lean(name: &str, bytes: &[u8], points: usize) {
    let (mut options, until_parsed) = (ReadOptions::default(), |done| done < 0.2);
    options.progress = Some(&until_parsed);
    let parsing = allocation_counter::measure(|| {
        assert_eq!(Map::read(bytes, &options).err(), Some(Error::Cancelled));
    });
    let (extra, size) = (
        parsing.bytes_max as usize - points * size_of::<Point>(),
        bytes.len(),
    );
    assert!(extra <= 2 * size, "{name}: {extra} bytes for {size}");
}

#[test]
fn one_long_line_in_each_format() {
    let spiral = (0..9000).map(|step| {
        let angle = f64::from(step) / 99.0;
        Point::new(angle * angle.cos(), angle * angle.sin())
    });
    let spiral: Vec<_> = spiral.collect();
    let [wkb, wkt, json] =
        [Format::Wkb, Format::Wkt, Format::GeoJson].map(|it| write_path(&spiral, it).unwrap());
    let hex: String = wkb.iter().map(|byte| format!("{byte:02x}")).collect();
    let wide: Vec<_> = wkt.iter().flat_map(|&ascii| [ascii, 0]).collect();
    let with_nan = [br#"{"properties":{"a":NaN},"#, &json[1..]].concat();
    let table = format!("name,geom\na,{hex}").into_bytes();
    for (name, bytes) in [
        ("WKB", wkb),
        ("WKT", wkt),
        ("UTF-16", wide),
        ("GeoJSON", json),
        ("NaN", with_nan),
        ("CSV", table),
    ] {
        assert_parsing_is_lean(name, &bytes, spiral.len());
        // The counter takes a block that grows for two, which alone is twice the size of WKB.
        if name != "WKB" {
            assert_lean(name, &bytes);
        }
    }
}

#[test]
#[ignore = "needs TAUT_TEST_DATA"]
fn real_files() {
    for name in [
        "us-counties.geojson",
        "moosburg-buildings.wkt",
        "iron-harvest-large-walls.wkt",
    ] {
        assert_lean(name, data::need(name).as_bytes());
    }
}
