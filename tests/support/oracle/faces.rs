//! Faces, found by walking round every ring and nesting the rings by area.

use std::collections::BTreeMap;

use super::{Plane, Segment, Spot, cross, side};

/// The number of the unbounded face.
pub const UNBOUNDED: usize = 0;

/// The faces of a [`Plane`], numbered from 0.
#[derive(Clone, Debug)]
pub struct Faces {
    /// Each face's rings, with the face on their left. A bounded face's outer ring comes first.
    pub rings: Vec<Vec<Vec<Spot>>>,
    left: BTreeMap<Segment, usize>,
}

fn sides(ring: &[Spot]) -> impl Iterator<Item = Segment> {
    let count = if ring.len() > 1 { ring.len() } else { 0 };
    (0..count).map(move |i| (ring[i], ring[(i + 1) % count]))
}

fn twice_area(ring: &[Spot]) -> i128 {
    sides(ring).map(|(a, b)| i128::from(cross(a, b))).sum()
}

/// The even-odd rule, for a point that is on none of the ring's edges.
fn encloses(ring: &[Spot], at: Spot) -> bool {
    let is_to_the_right = |&(a, b): &Segment| {
        let (low, high) = if a.1 < b.1 { (a, b) } else { (b, a) };
        low.1 <= at.1 && at.1 < high.1 && side(low, high, at) > 0
    };
    !ring.contains(&at) && sides(ring).filter(is_to_the_right).count() % 2 == 1
}

impl Plane {
    fn rings(&self) -> Vec<Vec<Spot>> {
        let mut following = BTreeMap::new();
        let mut rings = Vec::new();
        for (&vertex, around) in &self.neighbours {
            if around.is_empty() {
                rings.push(vec![vertex]);
            }
            for (i, &onward) in around.iter().enumerate() {
                following.insert((around[(i + 1) % around.len()], vertex), (vertex, onward));
            }
        }
        while let Some((&start, _)) = following.first_key_value() {
            let (mut ring, mut walked) = (Vec::new(), start);
            while let Some(next) = following.remove(&walked) {
                ring.push(walked.0);
                walked = next;
            }
            rings.push(ring);
        }
        rings
    }

    pub fn faces(&self) -> Faces {
        let (mut outlines, holes): (Vec<_>, Vec<_>) =
            (self.rings().into_iter()).partition(|ring| twice_area(ring) > 0);
        outlines.sort_by_cached_key(|ring| twice_area(ring));
        let mut faces = Faces {
            rings: vec![Vec::new()],
            left: BTreeMap::new(),
        };
        (faces.rings).extend(outlines.into_iter().map(|ring| vec![ring]));
        for hole in holes {
            let face = faces.around(hole[0]);
            faces.rings[face].push(hole);
        }
        for (face, rings) in faces.rings.iter().enumerate() {
            let sides = rings.iter().flat_map(|ring| sides(ring));
            faces.left.extend(sides.map(|side| (side, face)));
        }
        faces
    }
}

impl Faces {
    pub fn count(&self) -> usize {
        self.rings.len()
    }

    /// The face of a point that touches no edge: the smallest whose outline encloses it.
    pub fn around(&self, at: Spot) -> usize {
        let mut bounded = 1..self.count();
        (bounded.find(|&face| encloses(&self.rings[face][0], at))).unwrap_or(UNBOUNDED)
    }

    /// The face left of a directed edge, or `None` if there is no such edge.
    pub fn left_of(&self, edge: Segment) -> Option<usize> {
        self.left.get(&edge).copied()
    }

    /// The faces left and right of an edge.
    pub fn beside(&self, (a, b): Segment) -> [usize; 2] {
        [self.left[&(a, b)], self.left[&(b, a)]]
    }

    /// The directed edges that have the face on their left, its outline first.
    pub fn sides(&self, face: usize) -> impl Iterator<Item = Segment> {
        self.rings[face].iter().flat_map(|ring| sides(ring))
    }

    pub fn area(&self, face: usize) -> f64 {
        if face == UNBOUNDED {
            return f64::INFINITY;
        }
        let twice: i128 = self.rings[face].iter().map(|ring| twice_area(ring)).sum();
        twice as f64 / 2.0
    }
}
