//! Which face keeps which id through an edit.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::oracle::{Faces, Plane, Segment, Spot, UNBOUNDED, cross, side, undirected};

/// What an edit did, as far as faces go.
#[derive(Clone, Copy)]
pub enum Change {
    Plain,
    Inserted(Segment),
    Removed(Segment),
    /// The edge between the first and the last point now goes by way of the middle one.
    Bent(Spot, Spot, Spot),
    /// The reverse.
    Straightened(Spot, Spot, Spot),
}

/// The face beside the edge that has the id of their union.
fn senior(faces: &Faces, edge: Segment) -> usize {
    let [left, right] = faces.beside(edge);
    let rank = |face: usize| (face == UNBOUNDED, faces.sides(face).count());
    if rank(right) > rank(left) {
        right
    } else {
        left
    }
}

/// Whether edges inside the triangle join `a` to `b`. An edge that jumps over such a chain ends
/// up between other faces.
fn is_spanned(plane: &Plane, a: Spot, apex: Spot, b: Spot) -> bool {
    let is_inside = |p: Spot| (side(a, apex, p) + side(apex, b, p) + side(b, a, p)).abs() == 3;
    let mut reached = vec![a];
    let mut next = 0;
    while let Some(&vertex) = reached.get(next) {
        for &other in plane.neighbours(vertex) {
            if is_inside(other) && !reached.contains(&other) {
                reached.push(other);
            }
        }
        next += 1;
    }
    reached[1..].iter().any(|&inner| plane.has_edge((inner, b)))
}

impl Change {
    /// The pairs of an old and a new face that must have the same id.
    pub fn heirs(self, old: &Faces, new: &Faces, plane: &Plane) -> Vec<(usize, usize)> {
        let mut heirs = vec![(UNBOUNDED, UNBOUNDED)];
        let (mut old_involved, mut new_involved) = (Vec::new(), Vec::new());
        let mut move_edge = |before: Segment, after: Segment, is_jump: bool| {
            old_involved.extend(old.beside(before));
            new_involved.extend(new.beside(after));
            if !is_jump {
                heirs.extend(old.beside(before).into_iter().zip(new.beside(after)));
            }
        };
        match self {
            Change::Bent(a, apex, b) => {
                move_edge((a, b), (a, apex), is_spanned(plane, a, apex, b));
            }
            Change::Straightened(a, apex, b) => {
                move_edge((a, apex), (a, b), is_spanned(plane, a, apex, b));
            }
            Change::Inserted(edge) if new.count() > old.count() => {
                let heir = senior(new, edge);
                let whole = new.sides(heir).find_map(|side| old.left_of(side)).unwrap();
                heirs.push((whole, heir));
                old_involved.push(whole);
            }
            Change::Removed(edge) if new.count() < old.count() => {
                let part = senior(old, edge);
                let union = old.sides(part).find_map(|side| new.left_of(side)).unwrap();
                heirs.push((part, union));
                old_involved.extend(old.beside(edge));
            }
            _ => {}
        }
        for face in (1..old.count()).filter(|face| !old_involved.contains(face)) {
            let same = old.sides(face).find_map(|side| new.left_of(side)).unwrap();
            let is_cut_by_jump = new_involved.iter().any(|&beside| {
                new.sides(beside)
                    .any(|side| old.left_of(side) == Some(face))
            });
            if !is_cut_by_jump {
                heirs.push((face, same));
            }
        }
        heirs
    }
}

/// The sides that enclose a bounded face, without the twigs and loops that hang into it.
fn outline(faces: &Faces, face: usize) -> Vec<Segment> {
    let (ring, mut open) = (&faces.rings[face][0], Vec::new());
    for &at in ring.iter().chain(&ring[..1]) {
        if let Some(start) = open.iter().position(|&other| other == at) {
            let cycle = open.split_off(start);
            let sides = cycle.iter().zip(cycle.iter().cycle().skip(1));
            if sides.clone().map(|(&a, &b)| cross(a, b)).sum::<i64>() > 0 {
                return sides.map(|(&a, &b)| (a, b)).collect();
            }
        }
        open.push(at);
    }
    panic!("nothing encloses the face {ring:?}");
}

/// The pairs of an old and a new face that must have the same id, after each side has gone to its
/// `image` and the edge `link` has come. They are those that the same edges enclose: all of them,
/// unless some face has lost its outline, and then those that no moved edge touches.
pub fn heirs_by_outline(
    old: &Faces,
    new: &Faces,
    image: impl Fn(Segment) -> Segment,
    link: Segment,
) -> Vec<(usize, usize)> {
    let is_link = |side: &Segment| side.0 == side.1 || undirected(*side) == undirected(link);
    let key = |sides: Vec<Segment>| BTreeSet::from_iter(sides.into_iter().filter(|s| !is_link(s)));
    let by_outline: BTreeMap<_, _> = (1..new.count())
        .map(|face| (key(outline(new, face)), face))
        .collect();
    let heir = |face: usize| {
        let moved = key(outline(old, face).into_iter().map(&image).collect());
        Some((face, *by_outline.get(&moved)?))
    };
    let mut heirs: Vec<_> = (1..old.count()).filter_map(heir).collect();
    if heirs.len() < by_outline.len() {
        heirs.retain(|&(before, after)| {
            old.sides(before).all(|side| image(side) == side)
                && new.sides(after).all(|side| side.0 != link.1)
        });
    }
    heirs.push((UNBOUNDED, UNBOUNDED));
    heirs
}
