//! A k-d tree with tight boxes, which prunes by distance and by the halfplane. It is not exact.

use super::Question;
use crate::scenes::Xy;

const LEAF: usize = 24;

/// The children of node `i` are `2i` and `2i + 1`, and each has half of its points.
pub struct KdTree {
    boxes: Vec<[Xy; 2]>,
    points: Vec<(Xy, usize)>,
}

struct Search {
    at: Xy,
    /// A point of the line, and its normal to the left.
    origin: Xy,
    normal: Xy,
    /// Squared distances are negated for the farthest point.
    best: (f64, Option<usize>),
}

impl Search {
    fn is_left(&self, [x, y]: Xy) -> bool {
        self.normal[0] * (x - self.origin[0]) + self.normal[1] * (y - self.origin[1]) > 0.0
    }

    /// No point of the box that is left of the line scores less.
    fn bound<const FARTHEST: bool>(&self, corners: &[Xy; 2]) -> f64 {
        if !self.is_left([0, 1].map(|axis| corners[usize::from(self.normal[axis] > 0.0)][axis])) {
            return f64::INFINITY;
        }
        let [x, y] = [0, 1].map(|axis| {
            let (below, above) = (
                corners[0][axis] - self.at[axis],
                self.at[axis] - corners[1][axis],
            );
            if FARTHEST {
                below.min(above)
            } else {
                below.max(above).max(0.0)
            }
        });
        score::<FARTHEST>(x, y)
    }
}

fn score<const FARTHEST: bool>(x: f64, y: f64) -> f64 {
    if FARTHEST {
        -(x * x + y * y)
    } else {
        x * x + y * y
    }
}

fn build(boxes: &mut [[Xy; 2]], node: usize, points: &mut [(Xy, usize)]) {
    let side = |pick: fn(f64, f64) -> f64| {
        [0, 1].map(|axis| {
            points
                .iter()
                .map(|point| point.0[axis])
                .reduce(pick)
                .unwrap()
        })
    };
    let [low, high] = [side(f64::min), side(f64::max)];
    boxes[node] = [low, high];
    if points.len() > LEAF {
        let (axis, half) = (
            usize::from(high[1] - low[1] > high[0] - low[0]),
            points.len() / 2,
        );
        points.select_nth_unstable_by(half, |a, b| a.0[axis].total_cmp(&b.0[axis]));
        build(boxes, 2 * node, &mut points[..half]);
        build(boxes, 2 * node + 1, &mut points[half..]);
    }
}

impl KdTree {
    pub fn new(points: &[Xy]) -> Self {
        let mut points: Vec<_> = points.iter().copied().zip(0..).collect();
        let mut boxes = vec![[[0.0; 2]; 2]; 2 * points.len().div_ceil(LEAF).next_power_of_two()];
        build(&mut boxes, 1, &mut points);
        KdTree { boxes, points }
    }

    pub fn answer<const FARTHEST: bool>(&self, [at, a, b]: Question) -> Option<usize> {
        let mut search = Search {
            at,
            origin: a,
            normal: [a[1] - b[1], b[0] - a[0]],
            best: (f64::INFINITY, None),
        };
        self.visit::<FARTHEST>(1, &self.points, &mut search);
        search.best.1
    }

    fn visit<const FARTHEST: bool>(
        &self,
        node: usize,
        points: &[(Xy, usize)],
        search: &mut Search,
    ) {
        if points.len() <= LEAF {
            for &(point, index) in points {
                let score = score::<FARTHEST>(point[0] - search.at[0], point[1] - search.at[1]);
                if score < search.best.0 && search.is_left(point) {
                    search.best = (score, Some(index));
                }
            }
            return;
        }
        let halves: [_; 2] = points.split_at(points.len() / 2).into();
        let bounds = [0, 1].map(|side| search.bound::<FARTHEST>(&self.boxes[2 * node + side]));
        let first = usize::from(bounds[1] < bounds[0]);
        for side in [first, 1 - first] {
            if bounds[side] < search.best.0 {
                self.visit::<FARTHEST>(2 * node + side, halves[side], search);
            }
        }
    }
}
