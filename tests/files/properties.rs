//! Properties and the CRS come back as they were, also from a snapshot and from what is written.

use taut::{Error, Format, Map, Point, ReadOptions, Shape};

use crate::{points, read, read_with};

/// One triangle beside another, each with these members.
pub fn collection(features: &[&str]) -> String {
    let features = features.iter().zip(0..).map(|(members, x)| {
        let ring = format!("[[{x},0],[{x}.9,0],[{x},1]]");
        format!(
            r#"{{"type":"Feature",{members},"geometry":{{"type":"Polygon","coordinates":[{ring}]}}}}"#
        )
    });
    let features = features.collect::<Vec<_>>().join(",\n");
    format!(r#"{{"type":"FeatureCollection","features":[{features}]}}"#)
}

fn keep(options: &mut ReadOptions) {
    options.properties = true;
}

fn and_loaded(map: Map) -> [Map; 2] {
    [Map::load(&map.save().unwrap()).unwrap(), map]
}

fn faces(map: &Map) -> String {
    let faces: Vec<_> = map.faces().filter(|&it| it != map.outer_face()).collect();
    String::from_utf8(map.write_faces(&faces, Format::GeoJson).unwrap()).unwrap()
}

#[test]
fn values_come_back_as_they_were_written() {
    let text = collection(&[
        r#""properties": { "iso" : "KEN", "n": -99, "no": null, "say": "a \"b\"\u00e9 NaN" }"#,
        r#""id":"06037","properties":{"x":[1.50,{"y":NaN}],"big":18446744073709551617}"#,
        r#""id":7,"properties":[]"#,
        r#""id":7,"properties":{"id":"own"}"#,
        r#""properties":null"#,
    ]);
    let expected = [
        r#"{"iso":"KEN","n":-99,"no":null,"say":"a \"b\"\u00e9 NaN"}"#,
        r#"{"id":"06037","x":[1.50,{"y":null}],"big":18446744073709551617}"#,
        r#"{"id":7}"#,
        r#"{"id":"own"}"#,
        "{}",
    ];
    assert_eq!(read(&text).properties(1), Ok(None));
    for map in and_loaded(read_with(&text, keep).unwrap()) {
        for ((shape, label), object) in map.shapes().zip(1..).zip(expected) {
            assert_eq!(map.properties(label), Ok(Some(object)));
            assert_eq!(map.shape_properties(shape), Ok(Some(object)));
        }
        assert!(map.property_labels().eq(1..=5));
        let batch = map.properties_batch(&[3, 0, 6, 3]).unwrap();
        assert_eq!(batch, br#"[{"id":7},null,null,{"id":7}]"#);
        let one = |name| map.property(1, name).unwrap();
        assert_eq!(one("say").unwrap(), "a \"b\"é NaN");
        assert_eq!(one("n").unwrap(), "-99");
        assert_eq!([one("no"), one("ISO")], [None, None]);
    }
}

#[test]
fn features_that_share_a_label_keep_their_own_properties() {
    let codes = ["06037", "5", "6037", "5"].map(|it| format!(r#"{{"code":"{it}"}}"#));
    let members = codes.each_ref().map(|it| format!(r#""properties":{it}"#));
    let map = read_with(collection(&members.each_ref().map(|it| &**it)), |options| {
        (options.properties, options.label_property) = (true, Some("code"));
    });
    for mut map in and_loaded(map.unwrap()) {
        for (shape, code) in map.shapes().zip(&codes) {
            assert_eq!(map.shape_properties(shape), Ok(Some(&**code)));
        }
        assert!(map.property_labels().eq([5, 6037]));
        assert_eq!(map.properties(5), Ok(Some(&*codes[1])));
        assert!(matches!(map.properties(6037), Err(Error::BadLabel(_))));
        let written = faces(&map);
        assert!(written.contains(r#"6037,"code":"06037""#) && written.contains(r#":"6037""#));

        // A shape that takes the slot of one that is gone is not that feature.
        let first = map.shapes().next().unwrap();
        map.remove_shape(first).unwrap();
        let dot = Shape::points(&points([(9, 9)]), 6037).unwrap();
        let dot = map.insert_shape(dot).unwrap();
        assert_eq!(map.shape_properties(dot), Ok(None));
    }
}

#[test]
fn setting_properties_matches_a_dictionary() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut map, mut model) = (Map::new().unwrap(), [const { None }; 8]);
    for step in 0..200 {
        let count = rng.usize(..5);
        let labels = rng.choose_multiple(0..8u64, count);
        let objects = labels.iter().map(|&label| {
            let object = rng.bool().then(|| format!(r#"{{"at":[{step},{label}]}}"#));
            model[label as usize].clone_from(&object);
            object.unwrap_or("null".into())
        });
        let objects = format!(" [{}]\n", objects.collect::<Vec<_>>().join(" , "));
        map.set_properties(&labels, &objects).unwrap();
        for (label, object) in (0..).zip(&model) {
            assert_eq!(map.properties(label), Ok(object.as_deref()));
        }
    }
    let before = map.save().unwrap();
    for (labels, objects, says) in [
        (&[1, 1][..], "[{},{}]", "twice"),
        (&[1, 2], "[{}]", "2 labels, but properties for 1"),
        (&[1], "[{},{}]", "1 labels, but properties for 2"),
        (&[1], "[3]", "an object or null"),
        (&[1], "{}", "an array"),
        (&[1], "[{}] x", "invalid JSON"),
        (&[1], r#"[{"a":NaN}]"#, "invalid JSON"),
    ] {
        let error = map.set_properties(labels, objects).unwrap_err();
        assert!(error.to_string().contains(says), "{error}");
        assert_eq!(map.save().unwrap(), before);
    }
}

#[test]
fn written_properties_leave_the_fields_of_taut_alone() {
    let own = r#""id":"a","properties":{"label":"b","feature_id":"c","value":"d","labels":"e"}"#;
    let map = read_with(collection(&[own]), keep).unwrap();
    let face = map.faces().find(|&it| it != map.outer_face()).unwrap().0;
    let expected = format!(
        r#""id":"{face}","properties":{{"id":{face},"label":1,"feature_id":"a","feature_label":"b","feature_feature_id":"c","value":"d","labels":"e"}}"#
    );
    assert!(faces(&map).contains(&expected), "{}", faces(&map));
    let edge = map.edges().next().unwrap();
    let back = read_with(map.write_edges(&[edge], Format::GeoJson).unwrap(), keep).unwrap();
    let values = ["value", "feature_value", "label"].map(|it| back.property(1, it).unwrap());
    assert_eq!(values.map(Option::unwrap), ["0", "d", "b"]);
}

#[test]
fn any_label_survives_geojson() {
    for label in [
        1 << 53,
        (1 << 53) + 1,
        (1 << 63) - 1,
        (1 << 63) + 5,
        u64::MAX,
    ] {
        let triangle = Shape::polygon([points([(0, 0), (4, 0), (0, 4)])], label).unwrap();
        let written = faces(&Map::from_shapes([triangle], Default::default()).unwrap());
        let has_text = written.contains(&format!(r#""label_text":"{label}""#));
        assert_eq!(has_text, label > 1 << 53);
        let back = read_with(written, |it| it.label_property = Some("label")).unwrap();
        assert_eq!(back.label_at(Point::new(1.0, 1.0)), Ok(label));
    }
}

#[test]
fn a_crs_in_any_spelling_is_kept_and_two_are_refused() {
    let with = |crs: &str| collection(&[&format!(r#""crs":{crs}"#)]);
    let named = |name: &str| {
        with(&format!(
            r#"{{"type":"name","properties":{{"name":"{name}"}}}}"#
        ))
    };
    let texts = [
        named("EPSG:27700"),
        named("urn:ogc:def:crs:EPSG::27700"),
        named("urn:x-ogc:def:crs:epsg:6.6:27700"),
        named(r"http:\/\/www.opengis.net/def/crs/EPSG/0/27700"),
        with(r#"{"type":"EPSG","properties":{"code":27700}}"#),
        with(r#""epsg:27700""#),
        with("null") + &named("EPSG:27700"),
        "SRID=0;POINT (0 0) SRID=27700;POINT (1 1)".into(),
    ];
    for text in texts {
        for map in and_loaded(read(&text)) {
            assert_eq!(map.crs(), Some("EPSG:27700"), "{text}");
            assert_eq!(read(faces(&map)).crs(), map.crs());
            let path = map.write_path(&points([(0, 0), (1, 1)]), Format::GeoJson);
            assert_eq!(read(path.unwrap()).crs(), map.crs());
        }
    }
    read(named("EPSG:4326") + &named("urn:ogc:def:crs:OGC:1.3:CRS84"));
    let mixed = read_with(named("EPSG:27700") + &named("ESRI:102003"), |_| {}).unwrap_err();
    assert!(matches!(mixed.cause(), Error::Unsupported(_)), "{mixed}");

    let mut map = read(collection(&[r#""id":1"#]));
    assert_eq!(map.crs(), None);
    for name in [
        "LOCAL_CS[\"a:b\",\n\\]",
        "https://example.org/a",
        "OGC:CRS84",
    ] {
        map.set_crs(Some(name)).unwrap();
        assert_eq!(read(faces(&map)).crs(), Some(name));
    }
    map.set_crs(None).unwrap();
    assert!(!faces(&map).contains("crs"));
}
