//! Reads the whole map through its accessors and compares it with the oracle.

use std::collections::BTreeSet;

use taut::{EdgeId, Error, FaceId, VertexId};

use super::{EdgeRecord, Records, Twin, VertexRecord};
use crate::support::frame::assert_close;
use crate::support::oracle::{Spot, UNBOUNDED, undirected};

/// The one spelling of a cyclic sequence.
fn least_rotation<T: Copy + Ord>(cycle: &[T]) -> Vec<T> {
    let least = cycle.iter().min();
    let starts = (0..cycle.len()).filter(|&i| Some(&cycle[i]) == least);
    let rotations = starts.map(|i| [&cycle[i..], &cycle[..i]].concat());
    rotations.min().unwrap_or_default()
}

/// The one spelling of a face's rings, of which the first `fixed` have a set place.
fn canonical(rings: &[Vec<Spot>], fixed: usize) -> Vec<Vec<Spot>> {
    let mut rings: Vec<_> = rings.iter().map(|ring| least_rotation(ring)).collect();
    rings[fixed..].sort();
    rings
}

impl Twin {
    /// Asserts that the map is the oracle's plane, and returns its ids and values.
    pub(super) fn read_back(&self) -> Records {
        let (map, plane) = (&self.map, &self.plane);
        map.check().unwrap();
        let counts = [
            plane.vertices().len(),
            plane.edges().len(),
            self.faces.count(),
        ];
        let counted = [map.vertex_count(), map.edge_count(), map.face_count()];
        let listed = [
            map.vertices().count(),
            map.edges().count(),
            map.faces().count(),
        ];
        assert_eq!(counted, counts, "the counts of vertices, edges and faces");
        assert_eq!(listed, counts, "the listed vertices, edges and faces");

        let mut records = Records::default();
        for id in map.vertices() {
            let value = map.vertex_value(id).unwrap();
            (records.vertices).insert(self.spot_of(id), VertexRecord { id, value });
        }
        for id in map.edges() {
            let directed = map.edge_ends(id).unwrap().map(|v| self.spot_of(v)).into();
            let value = map.edge_value(id).unwrap();
            let record = EdgeRecord {
                id,
                value,
                directed,
            };
            records.edges.insert(undirected(directed), record);
        }
        assert!(
            records.vertices.keys().copied().eq(plane.vertices()),
            "the vertices differ"
        );
        assert!(records.edges.keys().eq(plane.edges()), "the edges differ");
        self.compare_rotations(&records);
        records.faces = self.read_faces(&records);

        let ids = records.ids();
        assert_eq!(
            ids.len(),
            counts.iter().sum::<usize>(),
            "two elements share an id"
        );
        assert!(!ids.contains(&0), "an id is 0");
        records
    }

    fn spot_of(&self, vertex: VertexId) -> Spot {
        self.frame.spot(self.map.vertex_point(vertex).unwrap())
    }

    fn compare_rotations(&self, records: &Records) {
        for (&at, vertex) in &records.vertices {
            let edge_to = |&other: &Spot| records.edges[&undirected((at, other))].id;
            let expected: Vec<_> = self.plane.neighbours(at).iter().map(edge_to).collect();
            let actual: Vec<_> = self.map.vertex_edges(vertex.id).unwrap().collect();
            let [actual, expected] = [actual, expected].map(|edges| least_rotation(&edges));
            assert_eq!(actual, expected, "the edges round {at:?}");
        }
    }

    fn read_faces(&self, records: &Records) -> Vec<FaceId> {
        let mut ids = vec![None; self.faces.count()];
        ids[UNBOUNDED] = Some(self.map.outer_face());
        for edge in records.edges.values() {
            let actual = self.map.edge_faces(edge.id).unwrap();
            let beside = self.faces.beside(edge.directed);
            let expected = [0, 1].map(|i| *ids[beside[i]].get_or_insert(actual[i]));
            assert_eq!(actual, expected, "the faces beside {:?}", edge.directed);
        }
        let ids: Vec<FaceId> = ids.into_iter().flatten().collect();
        let listed: BTreeSet<_> = self.map.faces().collect();
        assert_eq!(listed, ids.iter().copied().collect(), "the listed faces");

        for (face, &id) in ids.iter().enumerate() {
            let spots = |ring: &Vec<VertexId>| ring.iter().map(|&v| self.spot_of(v)).collect();
            let rings: Vec<_> = self.map.face_rings(id).unwrap().iter().map(spots).collect();
            let fixed = usize::from(face != UNBOUNDED);
            let expected = canonical(&self.faces.rings[face], fixed);
            assert_eq!(canonical(&rings, fixed), expected, "the rings of a face");
            let area = self.map.face_area(id).unwrap() / self.frame.unit().powi(2);
            assert_close(area, self.faces.area(face), "a face's area");
        }
        ids
    }

    /// Asserts that an ended id is stale for its own kind and names nothing of the other two.
    pub(super) fn assert_stale(&self, id: u64) {
        let errors = [
            self.map.vertex_point(VertexId(id)).err(),
            self.map.edge_ends(EdgeId(id)).err(),
            self.map.face_area(FaceId(id)).err(),
        ];
        let count = |test: fn(&Error) -> bool| errors.iter().flatten().filter(|e| test(e)).count();
        let stale = count(|error| matches!(error, Error::StaleId { .. }));
        let wrong = count(|error| matches!(error, Error::WrongKindOfId { .. }));
        assert_eq!((stale, wrong), (1, 2), "the ended id {id} gives {errors:?}");
    }
}
