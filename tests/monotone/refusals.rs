//! Each refusal names its cause, and each id goes where the documents say.

use taut::monotone::Monotone;
use taut::{EdgeId, Error, FaceId, Location, Point, VertexId};

pub fn at(x: i64, y: i64) -> Point {
    Point::new(x as f64, y as f64)
}

pub fn load(segments: impl IntoIterator<Item = [i64; 4]>) -> taut::Result<Monotone> {
    let segments = segments
        .into_iter()
        .map(|[a, b, c, d]| [at(a, b), at(c, d)]);
    Monotone::from_segments(&segments.collect::<Vec<_>>())
}

pub fn id_at(subdivision: &Monotone, x: i64, y: i64) -> u64 {
    match subdivision.locate(at(x, y)).unwrap() {
        Location::Vertex(VertexId(id))
        | Location::Edge(EdgeId(id))
        | Location::Face(FaceId(id)) => id,
    }
}

const SQUARE: [[i64; 4]; 4] = [[0, 0, 8, 0], [8, 0, 8, 8], [8, 8, 0, 8], [0, 8, 0, 0]];

macro_rules! assert_refused {
    ($call:expr, $variant:ident, $text:literal) => {
        let error = $call.unwrap_err();
        assert!(matches!(error, Error::$variant { .. }), "{error:?}");
        assert!(error.to_string().contains($text), "{error}");
    };
}

#[test]
fn a_load_names_what_is_wrong() {
    let with = |more: &[[i64; 4]]| load([&SQUARE, more].concat());
    assert_eq!(with(&[[8, 8, 8, 0], [0, 0, 0, 0]]).unwrap().edge_count(), 4);
    assert_refused!(load([]), NotMonotone, "no segments");
    assert_refused!(
        with(&[[0, 0, 4, 4]]),
        NotMonotone,
        "(4.0, 4.0) has no edge up"
    );
    assert_refused!(
        with(&[[4, 4, 4, 4]]),
        NotMonotone,
        "(4.0, 4.0) has no edge down"
    );
    assert_refused!(with(&[[0, 0, 8, 8], [8, 0, 0, 8]]), Crossing, "(8.0, 8.0)");
    assert_refused!(with(&[[4, 0, 8, 8]]), ThroughVertex, "vertex (4.0, 0.0)");
    let nan = [[at(0, 0), Point::new(f64::NAN, 0.0)]];
    assert_refused!(Monotone::from_segments(&nan), NotFinite, "NaN");
}

#[test]
fn an_edit_names_what_is_wrong() {
    let mut square = load([&SQUARE[..], &[[0, 0, 4, 4], [4, 4, 8, 8]]].concat()).unwrap();
    let spots = [(0, 0), (8, 0), (8, 8), (0, 8), (4, 4)];
    let [a, b, c, d, middle] = spots.map(|(x, y)| VertexId(id_at(&square, x, y)));
    let spots = [(4, 0), (8, 4), (2, 2), (6, 6)];
    let [floor, wall, lower, upper] = spots.map(|(x, y)| EdgeId(id_at(&square, x, y)));
    let outer = Some(square.outer_face());
    assert_refused!(square.insert_edge(None, a, a), Loop, "(0.0, 0.0)");
    assert_refused!(square.insert_edge(None, b, a), EdgeExists, "(8.0, 0.0)");
    assert_refused!(square.insert_edge(None, a, c), ThroughVertex, "(4.0, 4.0)");
    assert_refused!(square.insert_edge(None, b, d), NotInOneFace, "(0.0, 8.0)");
    assert_refused!(
        square.insert_edge(outer, b, middle),
        InvalidArgument,
        "face"
    );
    assert_refused!(
        square.insert_edge(None, a, VertexId(floor.0)),
        WrongKindOfId,
        "vertex"
    );
    assert_refused!(
        square.insert_chain(None, a, c, &[at(1, 5), at(2, 4)]),
        NotMonotone,
        "rise"
    );
    assert_refused!(
        square.remove_edge(lower),
        NotMonotone,
        "(4.0, 4.0) would be left"
    );
    assert_refused!(square.remove_chain(&[]), InvalidArgument, "needs an edge");
    assert_refused!(
        square.remove_chain(&[floor, upper]),
        InvalidArgument,
        "not in order"
    );
    assert_refused!(
        square.remove_chain(&[lower, lower]),
        InvalidArgument,
        "not in order"
    );
    assert_refused!(
        square.expand_vertex(b, at(9, 0), None),
        NotMonotone,
        "cannot take"
    );
    assert_refused!(
        square.expand_vertex(b, at(8, 0), Some([wall; 2])),
        Occupied,
        "(8.0, 0.0)"
    );
    assert_refused!(
        square.expand_vertex(b, at(9, 1), Some([lower; 2])),
        InvalidArgument,
        "end"
    );
    assert_refused!(
        square.contract_edge(floor, c, at(0, 0)),
        InvalidArgument,
        "not an end"
    );
    assert_refused!(square.move_vertex(middle, at(4, 9)), NotMonotone, "rise");
    assert_refused!(
        square.move_vertex(middle, at(9, 4)),
        NotMonotone,
        "inside out"
    );

    let spoke = square.insert_edge(None, b, middle).unwrap();
    assert_refused!(
        square.remove_chain(&[lower, upper]),
        WrongDegree,
        "has 3 edges"
    );
    assert_refused!(
        square.contract_edge(floor, a, at(4, 5)),
        NotMonotone,
        "rise"
    );
    square.remove_edge(spoke).unwrap();
    assert_refused!(square.remove_edge(spoke), StaleId, "edge");
    square.check().unwrap();
}

#[test]
fn the_larger_face_keeps_the_id() {
    let mut square = load(SQUARE).unwrap();
    let [a, b, c] = [(0, 0), (8, 0), (8, 8)].map(|(x, y)| VertexId(id_at(&square, x, y)));
    let (inner, outer) = (FaceId(id_at(&square, 4, 4)), square.outer_face());
    for (ends, through, keeper) in [
        ([a, c], &[][..], (inner, 0)),
        ([b, c], &[at(6, 4)], (inner, 0)),
        ([c, b], &[at(9, 4)], (outer, 1)),
        ([a, VertexId(id_at(&square, 0, 8))], &[at(2, 4)], (inner, 1)),
    ] {
        let edges = square
            .insert_chain(None, ends[0], ends[1], through)
            .unwrap();
        assert_eq!(square.edge_faces(edges[0]).unwrap()[keeper.1], keeper.0);
        square.remove_chain(&edges).unwrap();
        assert_eq!(square.faces().collect::<Vec<_>>(), [outer, inner]);
    }
}

#[test]
fn a_crossing_that_an_edit_cannot_see_is_found_and_undone() {
    let mut square = load(SQUARE).unwrap();
    let [a, d] = [(0, 0), (0, 8)].map(|(x, y)| VertexId(id_at(&square, x, y)));
    let edges = square.insert_chain(None, a, d, &[at(12, 4)]).unwrap();
    assert_refused!(square.check(), Crossing, "(12.0, 4.0)");
    square.remove_chain(&edges).unwrap();
    square.check().unwrap();
}
