//! A snapshot keeps everything that a user can see, and nothing else opens as one.

use std::collections::BTreeSet;

use taut::{EdgeId, Error, FaceId, Location, Map, Point, ShapeId, VertexId};

use crate::{points, random_edit};

/// All that the API tells of a map, by id.
fn described(map: &Map) -> Vec<String> {
    let vertices = map.vertices().map(|id| {
        let edges: BTreeSet<_> = map.vertex_edges(id).unwrap().collect();
        let facts = (
            map.vertex_point(id),
            map.vertex_value(id),
            map.vertex_shapes(id),
        );
        format!("{id:?} {facts:?} {edges:?}")
    });
    let edges = map.edges().map(|id| {
        let facts = (
            map.edge_ends(id),
            map.edge_faces(id),
            map.edge_value(id),
            map.edge_shapes(id),
            map.edge_layers(id),
        );
        format!("{id:?} {facts:?}")
    });
    let faces =
        (map.faces()).map(|id| format!("{id:?} {:?}", (map.face_label(id), map.face_shapes(id))));
    let shapes = map
        .shapes()
        .map(|id| format!("{id:?} {:?}", (map.shape(id), map.shape_layers(id))));
    vertices.chain(edges).chain(faces).chain(shapes).collect()
}

fn ids(map: &Map) -> BTreeSet<u64> {
    let ids = map
        .vertices()
        .map(|id| id.0)
        .chain(map.edges().map(|id| id.0));
    let ids = ids.chain(map.faces().map(|id| id.0));
    ids.chain(map.shapes().map(|id| id.0)).collect()
}

/// The points and segments that are left when every shape is removed.
fn without_shapes(mut map: Map) -> BTreeSet<String> {
    for shape in map.shapes().collect::<Vec<_>>() {
        map.remove_shape(shape).unwrap();
    }
    let at = |vertex| map.vertex_point(vertex).unwrap().to_string();
    let edges = map.edges().map(|edge| {
        let ends = BTreeSet::from(map.edge_ends(edge).unwrap().map(at));
        format!(
            "{ends:?} {:?}",
            (map.edge_value(edge), map.edge_layers(edge))
        )
    });
    edges.chain(map.vertices().map(at)).collect()
}

#[test]
fn a_map_goes_on_from_its_snapshot_and_no_id_comes_back() {
    for seed in 0..150 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (mut map, mut ever) = (Map::new().unwrap(), BTreeSet::<u64>::new());
        for step in 0..80 {
            let before = ids(&map);
            ever.extend(&before);
            random_edit(&mut rng, &mut map);
            let is_fresh = ids(&map).difference(&before).all(|id| !ever.contains(id));
            assert!(is_fresh, "seed {seed}");
            if step % 10 == 0 {
                let bytes = map.save().unwrap();
                let loaded = Map::load(&bytes).unwrap_or_else(|e| panic!("seed {seed}: {e}"));
                assert_eq!(loaded.check(), Ok(()), "seed {seed}");
                assert_eq!(described(&loaded), described(&map), "seed {seed}");
                assert_eq!(loaded.save().unwrap(), bytes, "seed {seed}");
                assert_eq!(
                    without_shapes(loaded.clone()),
                    without_shapes(map),
                    "seed {seed}"
                );
                map = loaded;
            }
        }
    }
}

/// Saved by taut 0.1.0. Never write it again: it stands for the files that users have.
const VERSION_1: &[u8] = include_bytes!("version-1.taut");

#[test]
fn version_1_still_opens() {
    let mut map = Map::load(VERSION_1).unwrap();
    map.check().unwrap();
    // Two overlapping squares, the newer across a plain edge; a point; and a polyline.
    let counts = [
        map.vertex_count(),
        map.edge_count(),
        map.face_count(),
        map.shape_count(),
    ];
    assert_eq!(counts, [17, 18, 5, 4]);
    let (overlap, piece) = (FaceId(0x3000_0000_0000_0003), EdgeId(0x2000_0000_0000_000e));
    assert_eq!(
        map.locate(Point::new(3.0, 3.0)),
        Ok(Location::Face(overlap))
    );
    assert_eq!(map.locate(Point::new(5.0, 7.0)), Ok(Location::Edge(piece)));
    assert_eq!(map.vertex_value(VertexId(0x1000_0001_0000_0008)), Ok(11));
    assert_eq!(map.edge_value(piece), Ok(22));
    let labels = points([(1, 1), (3, 3), (8, 8), (0, 7), (9, 9)])
        .into_iter()
        .map(|at| map.label_at(at).unwrap());
    assert!(labels.eq([1, 77, 3, 5, 0]));

    let sites = [0x5000_0000_0000_0000, 0x5000_0001_0000_0002].map(taut::SiteId);
    assert!(map.sites().eq(sites));
    assert_eq!(
        map.hull(overlap),
        Ok(vec![Point::new(2.5, 3.0), Point::new(3.5, 3.5)])
    );

    // The newer square has the slot of a shape that was removed.
    let stale = map.remove_shape(ShapeId(0x4000_0000_0000_0001));
    assert!(matches!(stale, Err(Error::StaleId { .. })));
    map.remove_shape(ShapeId(0x4000_0001_0000_0001)).unwrap();
    assert_eq!(
        (map.label_at(Point::new(3.0, 3.0)), map.edge_count()),
        (Ok(1), 6)
    );
}

#[test]
fn every_cut_and_every_flipped_bit_is_refused() {
    let is_refused = |bytes: &[u8]| matches!(Map::load(bytes), Err(Error::BadSnapshot(_)));
    assert!(is_refused(&[VERSION_1, b"\n"].concat()));
    for at in 0..VERSION_1.len() {
        assert!(is_refused(&VERSION_1[..at]));
        for bit in 0..8 {
            let mut bytes = VERSION_1.to_vec();
            bytes[at] ^= 1 << bit;
            assert!(is_refused(&bytes));
        }
    }
}

fn resealed(mut bytes: Vec<u8>) -> Vec<u8> {
    let (content, checksum) = bytes.split_last_chunk_mut().unwrap();
    *checksum = crc32fast::hash(content).to_le_bytes();
    bytes
}

#[test]
fn a_later_version_is_named() {
    let mut bytes = VERSION_1.to_vec();
    bytes[8] = 3;
    let error = Map::load(&resealed(bytes)).unwrap_err();
    assert!(
        matches!(&error, Error::Unsupported(cause) if cause.contains("version 3")),
        "{error}"
    );
}

/// The map of version 1 with layers on its shapes and on a plain edge, in the current version.
fn layered() -> Vec<u8> {
    let mut map = Map::load(VERSION_1).unwrap();
    for (shape, layers) in map.shapes().collect::<Vec<_>>().into_iter().zip(0..) {
        map.set_shape_layers(shape, layers).unwrap();
    }
    let edges = map.insert_chain(&points([(20, 0), (21, 0)])).unwrap();
    map.set_edge_layers(edges[0], 6).unwrap();
    map.save().unwrap()
}

#[test]
fn an_unknown_section_is_named() {
    let mut bytes = layered();
    let tag = bytes.windows(4).position(|word| word == b"LAYR").unwrap();
    bytes[tag..][..4].copy_from_slice(b"NEXT");
    let error = Map::load(&resealed(bytes)).unwrap_err();
    assert!(
        matches!(&error, Error::Unsupported(cause) if cause.contains("NEXT")),
        "{error}"
    );
}

#[test]
fn nonsense_under_a_good_checksum_is_refused_or_gives_a_valid_map() {
    let mut rng = fastrand::Rng::with_seed(2);
    let (mut opened, files) = (0, [VERSION_1.to_vec(), layered()]);
    for round in 0..10_000 {
        let mut bytes = files[round % 2].clone();
        // Every field is made of aligned words.
        let words = &mut bytes.as_chunks_mut::<4>().0[5..];
        for _ in 0..rng.usize(1..3) {
            let [at, other] = [(); 2].map(|()| rng.usize(..words.len()));
            match rng.u8(0..4) {
                0 => words[at] = rng.u32(..40).to_le_bytes(),
                1 => words[at] = words[other],
                2 => words[at][rng.usize(..4)] ^= 1 << rng.u8(..8),
                _ => words.swap(at, other),
            }
        }
        match Map::load(&resealed(bytes)) {
            Ok(mut map) => {
                opened += 1;
                for _ in 0..3 {
                    assert_eq!(map.check(), Ok(()), "round {round}");
                    random_edit(&mut rng, &mut map);
                }
                without_shapes(map);
            }
            Err(Error::Unsupported(cause)) => assert!(cause.contains("section"), "{cause}"),
            Err(error) => assert!(matches!(error, Error::BadSnapshot(_)), "{error:?}"),
        }
    }
    assert!(opened > 300, "only {opened} opened");
}
