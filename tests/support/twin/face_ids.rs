//! Which face keeps which id through an edit.

use crate::support::oracle::{Faces, Plane, Segment, Spot, UNBOUNDED, side};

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
