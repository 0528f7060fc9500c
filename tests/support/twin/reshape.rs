//! The edits of several edges at once, as the rules define them.

use std::collections::{BTreeMap, BTreeSet};

use taut::{FaceId, Map, Result};

use super::Twin;
use super::edits::Refusal;
use super::face_ids::{Change, heirs_by_outline};
use crate::support::oracle::{Element, Faces, Plane, Segment, Spot, side, undirected};

/// Where each vertex and each side of an edge goes that moves. A side of no length is one that ends.
#[derive(Default)]
struct Motion {
    vertices: BTreeMap<Spot, Option<Spot>>,
    edges: BTreeMap<Segment, Segment>,
}

impl Motion {
    /// The edges from a vertex to the `pivots` end `at` another place.
    fn swing(&mut self, vertex: Spot, pivots: &[Spot], at: Spot) {
        for &pivot in pivots {
            self.edges.insert((pivot, vertex), (pivot, at));
            self.edges.insert((vertex, pivot), (at, pivot));
        }
    }

    fn image(&self, side: Segment) -> Segment {
        self.edges.get(&side).copied().unwrap_or(side)
    }
}

fn touches(plane: &Plane, segment: Segment) -> impl Iterator<Item = Refusal> {
    let obstacles = plane.obstacles(segment);
    obstacles.map(move |element| Refusal::Touches(undirected(segment), element))
}

fn links(spots: &[Spot]) -> impl Iterator<Item = Segment> {
    spots.windows(2).map(|pair| (pair[0], pair[1]))
}

impl Twin {
    pub fn insert_chain(&mut self, spots: &[Spot]) -> bool {
        let (mut after, mut reasons) = (self.plane.clone(), Vec::new());
        for link in links(spots) {
            if link.0 == link.1 {
                reasons.push(Refusal::Loop(link.0));
            } else if after.has_edge(link) {
                reasons.push(Refusal::EdgeExists(undirected(link)));
            }
            after.add(link);
        }
        reasons.extend(links(spots).flat_map(|link| touches(&after, link)));
        let is_on_edge = |at: &&Spot| matches!(self.plane.element_at(**at), Some(Element::Edge(_)));
        reasons.extend(
            spots
                .iter()
                .filter(is_on_edge)
                .map(|&at| Refusal::Occupied(at)),
        );

        let points: Vec<_> = spots.iter().map(|&at| self.frame.point(at)).collect();
        let Some(ids) = self.attempt(&reasons, |map| map.insert_chain(&points)) else {
            return false;
        };
        self.mirror_in_turn(links(spots), |plane, link| {
            plane.add(link);
            Change::Inserted(link)
        });
        let records = links(spots).map(|link| self.records.edges[&undirected(link)]);
        let found = records.map(|edge| (edge.id, edge.directed, edge.value));
        let due = ids.into_iter().zip(links(spots));
        assert!(found.eq(due.map(|(id, link)| (id, link, 0))), "the edges");
        true
    }

    /// The spots are joined by distinct edges.
    pub fn remove_chain(&mut self, spots: &[Spot]) -> bool {
        let edges: Vec<_> = links(spots)
            .map(|link| self.records.edges[&undirected(link)])
            .collect();
        let ids: Vec<_> = edges.iter().map(|edge| edge.id).collect();
        self.map.remove_chain(&ids).unwrap();
        self.mirror_in_turn(edges.iter().map(|edge| edge.directed), |plane, edge| {
            plane.remove_edge(edge);
            for at in [edge.0, edge.1] {
                if plane.neighbours(at).is_empty() && at != spots[0] && Some(&at) != spots.last() {
                    plane.remove_vertex(at);
                }
            }
            Change::Removed(edge)
        });
        true
    }

    pub fn move_vertex(&mut self, vertex: Spot, at: Spot) -> bool {
        let mut motion = Motion::default();
        motion.vertices.insert(vertex, Some(at));
        motion.swing(vertex, self.plane.neighbours(vertex), at);
        let (id, point) = (self.vertex_id(vertex), self.frame.point(at));
        let done = self.rewire(motion, (at, at), |map| map.move_vertex(id, point));
        done.is_some()
    }

    /// The `pivots` are distinct neighbours of the vertex.
    pub fn expand_vertex(&mut self, vertex: Spot, at: Spot, pivots: &[Spot]) -> bool {
        let mut motion = Motion::default();
        motion.swing(vertex, pivots, at);
        let (id, point) = (self.vertex_id(vertex), self.frame.point(at));
        let edges: Vec<_> = pivots.iter().map(|&p| self.edge_id((vertex, p))).collect();
        let expand = |map: &mut Map| map.expand_vertex(id, point, &edges);
        let Some(ids) = self.rewire(motion, (vertex, at), expand) else {
            return false;
        };
        let link = self.records.edges[&undirected((vertex, at))];
        assert_eq!(ids, (self.vertex_id(at), link.id), "the returned ids");
        assert_eq!((link.directed, link.value), ((vertex, at), 0), "the link");
        true
    }

    pub fn contract_edge(&mut self, (kept, lost): Segment, at: Spot) -> bool {
        let mut motion = Motion::default();
        motion.vertices.extend([(kept, Some(at)), (lost, None)]);
        for end in [kept, lost] {
            motion.swing(end, self.plane.neighbours(end), at);
        }
        (motion.edges).extend([(kept, lost), (lost, kept)].map(|side| (side, (at, at))));
        for &apex in self.plane.neighbours(lost) {
            if self.plane.has_edge((kept, apex)) {
                let is_left = side(kept, lost, apex) > 0;
                let inner = if is_left { (lost, apex) } else { (apex, lost) };
                motion.edges.insert(inner, (at, at));
            }
        }
        let (edge, id) = (self.edge_id((kept, lost)), self.vertex_id(kept));
        let point = self.frame.point(at);
        let done = self.rewire(motion, (at, at), |map| map.contract_edge(edge, id, point));
        done.is_some()
    }

    /// `link` ends at the hub, and has no length unless it is a new edge.
    fn rewire<T>(
        &mut self,
        motion: Motion,
        link: Segment,
        edit: impl FnOnce(&mut Map) -> Result<T>,
    ) -> Option<T> {
        let mut after = self.plane.clone();
        (motion.edges.keys()).for_each(|&edge| after.remove_edge(edge));
        (motion.vertices.keys()).for_each(|&vertex| after.remove_vertex(vertex));
        let (occupant, regions) = (after.element_at(link.1), after.faces());
        let new: Vec<_> = motion.edges.values().copied().chain([link]).collect();
        new.iter().for_each(|&edge| after.add(edge));
        let reasons: Vec<_> = match occupant {
            Some(_) => vec![Refusal::Occupied(link.1)],
            None => new.iter().flat_map(|&edge| touches(&after, edge)).collect(),
        };
        let outcome = self.attempt(&reasons, edit)?;

        let before = self.records.ids();
        self.move_records(&motion);
        let ended: BTreeSet<_> = before.difference(&self.records.ids()).copied().collect();
        self.retired.extend(ended);
        self.plane = after;
        let places = self.places(&regions);
        let image = |side| motion.image(side);
        self.settle_with(|old, new, _| heirs_by_outline(old, new, image, link));
        for (id, region) in self.places(&regions) {
            let before = places.get(&id).unwrap_or(&region);
            assert_eq!(region, *before, "{id:?} has gone over a fixed edge");
        }
        Some(outcome)
    }

    /// Which face of the map without the moving edges each face lies in.
    fn places(&self, regions: &Faces) -> BTreeMap<FaceId, usize> {
        let place = |face: usize| {
            let region = self.faces.sides(face).find_map(|s| regions.left_of(s))?;
            Some((self.face_id(face), region))
        };
        (0..self.faces.count()).filter_map(place).collect()
    }

    /// Of two edges that come to lie on each other, that of the vertex that is kept remains.
    fn move_records(&mut self, motion: &Motion) {
        let old = std::mem::take(&mut self.records.vertices);
        let place = |at: Spot| motion.vertices.get(&at).copied().unwrap_or(Some(at));
        let moved = old
            .into_iter()
            .filter_map(|(at, it)| Some((place(at)?, it)));
        self.records.vertices = moved.collect();
        for (ends, mut edge) in std::mem::take(&mut self.records.edges) {
            edge.directed = motion.image(edge.directed);
            let key = undirected(edge.directed);
            let yields = place(ends.0).and(place(ends.1)).is_none();
            if key.0 != key.1 && !(yields && self.records.edges.contains_key(&key)) {
                self.records.edges.insert(key, edge);
            }
        }
    }

    /// Judges an edit, which if it is refused must leave even the snapshot as it was.
    fn attempt<T>(
        &mut self,
        reasons: &[Refusal],
        edit: impl FnOnce(&mut Map) -> Result<T>,
    ) -> Option<T> {
        let before = self.map.save().unwrap();
        let result = edit(&mut self.map);
        assert!(
            result.is_ok() || self.map.save().unwrap() == before,
            "a refused edit changed the snapshot"
        );
        self.judge(result, reasons)
    }

    /// Faces must have the ids that changing one edge at a time would give them.
    fn mirror_in_turn(
        &mut self,
        edges: impl Iterator<Item = Segment>,
        change: impl Fn(&mut Plane, Segment) -> Change,
    ) {
        let mut faces = self.faces.clone();
        let mut heirs: Vec<_> = (0..faces.count()).map(|face| (face, face)).collect();
        for edge in edges {
            let change = change(&mut self.plane, edge);
            let old = std::mem::replace(&mut faces, self.plane.faces());
            let step = BTreeMap::from_iter(change.heirs(&old, &faces, &self.plane));
            let onward = |&(first, face): &(usize, usize)| Some((first, *step.get(&face)?));
            heirs = heirs.iter().filter_map(onward).collect();
        }
        self.settle_with(|_, _, _| heirs);
    }
}
