//! Each edit as the rules define it: when it is refused, and what it changes.

use taut::{Error, Map, Point, Result};

use super::Twin;
use super::face_ids::Change;
use crate::support::oracle::{
    Element, Faces, Plane, Segment, Spot, crosses, is_within, undirected,
};

/// A reason to refuse an edit, with the elements that the error must name.
#[derive(Debug, PartialEq)]
pub(super) enum Refusal {
    Touches(Segment, Element),
    EdgeExists(Segment),
    Loop(Spot),
    Occupied(Spot),
    WrongDegree(Spot, usize),
}

/// Every reason why the segment cannot become an edge.
fn objections(plane: &Plane, segment: Segment) -> Vec<Refusal> {
    let segment = undirected(segment);
    if segment.0 == segment.1 {
        return vec![Refusal::Loop(segment.0)];
    }
    if plane.has_edge(segment) {
        return vec![Refusal::EdgeExists(segment)];
    }
    let touches = |element| Refusal::Touches(segment, element);
    plane.obstacles(segment).map(touches).collect()
}

impl Twin {
    /// Replaces the map by a bulk load, unless that is refused. Returns whether it did.
    pub fn load(&mut self, segments: &[Segment]) -> bool {
        let points = |&(a, b): &Segment| [self.frame.point(a), self.frame.point(b)];
        let result = Map::from_segments(&segments.iter().map(points).collect::<Vec<_>>());
        let plane = Plane::from_segments(segments);
        let is_valid = plane.edges().iter().all(|&edge| plane.is_clear(edge));
        match result {
            Ok(map) => {
                assert!(is_valid, "segments that meet were loaded");
                *self = Twin::adopt(self.frame, map, plane);
            }
            Err(error) => {
                let is_true = match self.refusal(&error) {
                    Refusal::Touches(s, Element::Edge(e)) => {
                        plane.has_edge(s) && plane.has_edge(e) && crosses(s, e)
                    }
                    Refusal::Touches(s, Element::Vertex(v)) => {
                        plane.has_edge(s) && plane.has_vertex(v) && is_within(s, v)
                    }
                    _ => false,
                };
                assert!(is_true, "a load was refused for a false reason: {error}");
            }
        }
        is_valid
    }

    pub fn insert_vertex(&mut self, at: Spot) -> bool {
        let id = self.map.insert_vertex(self.frame.point(at)).unwrap();
        match self.plane.element_at(at) {
            Some(Element::Edge(edge)) => self.mirror_split(edge, at),
            _ => {
                self.plane.add((at, at));
                self.settle(Change::Plain);
            }
        }
        assert_eq!(id, self.vertex_id(at), "the returned vertex");
        true
    }

    pub fn remove_vertex(&mut self, at: Spot) -> bool {
        let result = self.map.remove_vertex(self.vertex_id(at));
        let mut after = self.plane.clone();
        after.remove_vertex(at);
        let (reasons, change) = match *self.plane.neighbours(at) {
            [] => (Vec::new(), Change::Plain),
            [a, b] => {
                let reasons = objections(&after, (a, b));
                after.add((a, b));
                (reasons, Change::Straightened(a, at, b))
            }
            ref around => (vec![Refusal::WrongDegree(at, around.len())], Change::Plain),
        };
        let done = self.judge(result, &reasons).is_some();
        if done {
            self.plane = after;
            self.settle(change);
        }
        done
    }

    pub fn insert_edge(&mut self, edge: Segment) -> bool {
        let result = (self.map).insert_edge(self.vertex_id(edge.0), self.vertex_id(edge.1));
        let Some(id) = self.judge(result, &objections(&self.plane, edge)) else {
            return false;
        };
        self.mirror_new_edge(edge);
        assert_eq!(id, self.edge_id(edge), "the returned edge");
        true
    }

    pub fn remove_edge(&mut self, edge: Segment) -> bool {
        let record = self.records.edges[&undirected(edge)];
        self.map.remove_edge(record.id).unwrap();
        self.plane.remove_edge(edge);
        self.settle(Change::Removed(record.directed));
        true
    }

    pub fn split_edge(&mut self, edge: Segment, at: Spot) -> bool {
        let result = (self.map).split_edge(self.edge_id(edge), self.frame.point(at));
        let mut without = self.plane.clone();
        without.remove_edge(edge);
        let reasons = match without.element_at(at) {
            Some(_) => vec![Refusal::Occupied(at)],
            None => [(edge.0, at), (at, edge.1)]
                .into_iter()
                .flat_map(|half| objections(&without, half))
                .collect(),
        };
        let Some(id) = self.judge(result, &reasons) else {
            return false;
        };
        self.mirror_split(edge, at);
        assert_eq!(id, self.vertex_id(at), "the returned vertex");
        true
    }

    pub fn attach_vertex(&mut self, from: Spot, at: Spot) -> bool {
        let result = (self.map).attach_vertex(self.vertex_id(from), self.frame.point(at));
        let mut reasons = objections(&self.plane, (from, at));
        if self.plane.element_at(at).is_some() {
            reasons.retain(|reason| matches!(reason, Refusal::Touches(..)));
            reasons.push(Refusal::Occupied(at));
        }
        let Some(ids) = self.judge(result, &reasons) else {
            return false;
        };
        self.mirror_new_edge((from, at));
        assert_eq!(ids, (self.vertex_id(at), self.edge_id((from, at))));
        true
    }

    pub fn detach_vertex(&mut self, at: Spot) -> bool {
        let result = self.map.detach_vertex(self.vertex_id(at));
        let degree = self.plane.neighbours(at).len();
        let reason = (degree != 1).then_some(Refusal::WrongDegree(at, degree));
        let done = self.judge(result, reason.as_slice()).is_some();
        if done {
            self.plane.remove_vertex(at);
            self.settle(Change::Plain);
        }
        done
    }

    /// Sets a user value, which every later edit checks.
    pub fn set_value(&mut self, element: Element, value: u64) -> bool {
        match element {
            Element::Vertex(at) => {
                let record = self.records.vertices.get_mut(&at).unwrap();
                record.value = value;
                self.map.set_vertex_value(record.id, value).unwrap();
            }
            Element::Edge(edge) => {
                let record = self.records.edges.get_mut(&undirected(edge)).unwrap();
                record.value = value;
                self.map.set_edge_value(record.id, value).unwrap();
            }
        }
        true
    }

    fn mirror_new_edge(&mut self, edge: Segment) {
        self.plane.add(edge);
        self.settle(Change::Inserted(edge));
        let record = self.records.edges[&undirected(edge)];
        assert_eq!((record.directed, record.value), (edge, 0), "the new edge");
    }

    fn mirror_split(&mut self, (a, b): Segment, at: Spot) {
        let value = self.records.edges[&undirected((a, b))].value;
        self.plane.remove_edge((a, b));
        self.plane.add((a, at));
        self.plane.add((at, b));
        self.settle(Change::Bent(a, at, b));
        let halves = [a, b].map(|end| self.records.edges[&undirected((end, at))].value);
        assert_eq!(halves, [value; 2], "the values of a split edge's halves");
    }

    /// Asserts that the edit was done if there is no reason against it, and otherwise that it was
    /// refused for one of them and changed nothing.
    pub(super) fn judge<T>(&self, result: Result<T>, reasons: &[Refusal]) -> Option<T> {
        match &result {
            Ok(_) => assert!(reasons.is_empty(), "accepted despite {reasons:?}"),
            Err(error) => {
                let is_true = reasons.contains(&self.refusal(error));
                assert!(
                    is_true,
                    "refused with \"{error}\", but the reasons are {reasons:?}"
                );
                assert!(
                    self.read_back() == self.records,
                    "a refused edit changed ids"
                );
            }
        }
        result.ok()
    }

    fn refusal(&self, error: &Error) -> Refusal {
        let spot = |point: Point| self.frame.spot(point);
        let ends = |points: [Point; 2]| undirected(points.map(spot).into());
        match *error {
            Error::Crossing { segment, edge } => {
                Refusal::Touches(ends(segment), Element::Edge(ends(edge)))
            }
            Error::ThroughVertex { segment, vertex } => {
                Refusal::Touches(ends(segment), Element::Vertex(spot(vertex)))
            }
            Error::EdgeExists { edge } => Refusal::EdgeExists(ends(edge)),
            Error::Loop { vertex } => Refusal::Loop(spot(vertex)),
            Error::Occupied { point } => Refusal::Occupied(spot(point)),
            Error::WrongDegree { vertex, degree, .. } => Refusal::WrongDegree(spot(vertex), degree),
            _ => panic!("an edit failed: {error}"),
        }
    }

    fn settle(&mut self, change: Change) {
        self.settle_with(|old, new, plane| change.heirs(old, new, plane));
    }

    /// Compares the map with the edited plane, and its ids with those from before. `heirs` pairs the
    /// old and the new faces that must have the same id.
    pub(super) fn settle_with(
        &mut self,
        heirs: impl FnOnce(&Faces, &Faces, &Plane) -> Vec<(usize, usize)>,
    ) {
        let old_faces = std::mem::replace(&mut self.faces, self.plane.faces());
        let now = self.read_back();
        let old = std::mem::replace(&mut self.records, now);
        for (at, vertex) in &self.records.vertices {
            match old.vertices.get(at) {
                Some(before) => assert_eq!(vertex, before, "the vertex {at:?}"),
                None => assert_eq!(vertex.value, 0, "the value of the new vertex {at:?}"),
            }
        }
        for (ends, edge) in &self.records.edges {
            assert_eq!(edge, old.edges.get(ends).unwrap_or(edge), "an edge changed");
        }
        for (before, after) in heirs(&old_faces, &self.faces, &self.plane) {
            let rings = &self.faces.rings[after];
            assert_eq!(
                self.face_id(after),
                old.faces[before],
                "the id of the face {rings:?}"
            );
        }

        let (old_ids, ids) = (old.ids(), self.records.ids());
        assert!(
            ids.is_disjoint(&self.retired),
            "an ended id is in use again"
        );
        let gone_vertices = old
            .vertices
            .iter()
            .filter(|(at, _)| !self.plane.has_vertex(**at));
        let gone_edges = old
            .edges
            .iter()
            .filter(|(ends, _)| !self.plane.has_edge(**ends));
        let gone = (gone_vertices.map(|(_, v)| v.id.0)).chain(gone_edges.map(|(_, e)| e.id.0));
        gone.for_each(|id| self.assert_stale(id));
        self.retired.extend(old_ids.difference(&ids));
        self.retired.iter().for_each(|&id| self.assert_stale(id));
    }
}
