//! Any bytes as GeoJSON, WKT, WKB or CSV. The last byte chooses the options.

use taut::{Crossings, Error, Format, Map, ReadOptions, Shape, SvgOptions};

use crate::figure::Drawing;

pub fn run(bytes: &[u8]) -> bool {
    let Some((choice, bytes)) = bytes.split_last() else {
        return false;
    };
    let mut options = ReadOptions::default();
    options.label_property = (choice & 1 == 1).then_some("id");
    options.crossings = [Crossings::Split, Crossings::Refuse][usize::from(choice >> 1 & 1)];
    (options.properties, options.union) = (choice & 16 != 0, choice & 32 != 0);
    options.curve_tolerance = if choice & 64 == 0 { 0.5 } else { 0.0 };
    let (shape, map) = (Shape::read(bytes, 1), Map::read(bytes, &options));
    for error in [shape.as_ref().err(), map.as_ref().err()]
        .into_iter()
        .flatten()
    {
        let is_fault = matches!(error.cause(), Error::Corrupt(_) | Error::OutOfMemory);
        assert!(!is_fault, "{error}");
    }
    let Ok(map) = map else {
        return false;
    };
    map.check().unwrap();
    let loaded = Map::load(&map.save().unwrap()).unwrap();
    assert!((map.shapes()).all(|it| map.shape_properties(it) == loaded.shape_properties(it)));
    map.write_svg(&SvgOptions::default()).unwrap();

    // What is written is noded already, so it must read back strictly, and as the same edges.
    let format = [Format::GeoJson, Format::Wkt, Format::Wkb][usize::from(choice >> 2) % 3];
    let (faces, edges): (Vec<_>, Vec<_>) = (map.faces().collect(), map.edges().collect());
    (options.label_property, options.crossings) = (None, Crossings::Refuse);
    Map::read(&map.write_faces(&faces, format).unwrap(), &options).unwrap();
    let again = Map::read(&map.write_edges(&edges, format).unwrap(), &options).unwrap();
    assert_eq!(Drawing::of(&again).edges, Drawing::of(&map).edges);
    true
}

pub fn samples() -> Vec<Vec<u8>> {
    let texts = [
        "SRID=4326;MULTIPOLYGON Z (((0 0 1, 4 0 1, 4 4 1, 0 0 1), (2 1 0, 3 1 0, 3 2 0)), EMPTY)",
        "GEOMETRYCOLLECTION (POINT EMPTY, MULTIPOINT ((1 2), (3e-1 4)), LINESTRING (0 0, 5 5.5))",
        "polygon((0 0,2 2,2 0,0 2))\r\n\r\nMULTILINESTRING M ((0 1 9, 3 1 9))",
        "id;WKT;name\r\n1;POINT (1 2);\"a \"\"b\"\"\"\r\n2;;\r\n",
        "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 4 4, 8 0), (8 0, 0 0)))",
        "0101000020E6100000000000000000F03F0000000000000040",
        r#"{"type":"FeatureCollection","features":[{"type":"Feature","id":7,"properties":{"id":"3"},
            "geometry":{"type":"Polygon","coordinates":[[[0,0],[3,0],[0,3.5],[0,0]]]}},
            {"type":"Feature","properties":null,"geometry":null}]}"#,
        r#"{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[1,2,3]}]}
           {"type":"MultiLineString","bbox":[0,0,2,2],"coordinates":[[[0,0],[2,2]],[[0,2],[2,0]]]}"#,
    ];
    let (mut samples, mut options) = (Vec::new(), ReadOptions::default());
    options.curve_tolerance = 0.5;
    for text in texts {
        let map = Map::read(text.as_bytes(), &options).unwrap();
        let (faces, edges): (Vec<_>, Vec<_>) = (map.faces().collect(), map.edges().collect());
        let wide = [0xfeff].into_iter().chain(text.encode_utf16());
        samples.extend([
            text.into(),
            wide.flat_map(u16::to_le_bytes).collect(),
            map.write_faces(&faces, Format::Wkb).unwrap(),
            map.write_edges(&edges, Format::Wkb).unwrap(),
        ]);
    }
    samples.iter_mut().for_each(|sample| sample.push(16));
    samples
}
