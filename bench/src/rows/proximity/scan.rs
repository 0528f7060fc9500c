//! A scan of all points in the widest vectors that the processor has. It is not exact.

use super::Question;
use crate::scenes::Xy;

const LANES: usize = 32;
/// Only the best block is searched for the index, so the main loop keeps just a minimum.
const BLOCK: usize = 1024;

/// Padded to whole vectors with NaN, which is left of no line.
pub struct Scan {
    xs: Vec<Lanes>,
    ys: Vec<Lanes>,
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes([f64; LANES]);

impl Scan {
    pub fn new(points: &[Xy]) -> Self {
        let column = |axis: usize| {
            let lanes =
                |some: &[Xy]| std::array::from_fn(|i| some.get(i).map_or(f64::NAN, |p| p[axis]));
            points.chunks(LANES).map(lanes).map(Lanes).collect()
        };
        Scan {
            xs: column(0),
            ys: column(1),
        }
    }

    pub fn answer<const FARTHEST: bool>(&self, question: Question) -> Option<usize> {
        #[cfg(target_arch = "x86_64")]
        {
            #[target_feature(enable = "avx512f")]
            fn widest<const FARTHEST: bool>(scan: &Scan, question: Question) -> Option<usize> {
                scan.search::<FARTHEST>(question, f64::mul_add)
            }
            #[target_feature(enable = "avx2,fma")]
            fn wide<const FARTHEST: bool>(scan: &Scan, question: Question) -> Option<usize> {
                scan.search::<FARTHEST>(question, f64::mul_add)
            }
            if is_x86_feature_detected!("avx512f") {
                // SAFETY: the processor has the feature.
                return unsafe { widest::<FARTHEST>(self, question) };
            }
            if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
                // SAFETY: the processor has the features.
                return unsafe { wide::<FARTHEST>(self, question) };
            }
        }
        self.search::<FARTHEST>(question, |a, b, c| a * b + c)
    }

    #[inline(always)]
    fn search<const FARTHEST: bool>(
        &self,
        [at, a, b]: Question,
        mul_add: impl Fn(f64, f64, f64) -> f64 + Copy,
    ) -> Option<usize> {
        let normal = [a[1] - b[1], b[0] - a[0]];
        let level = normal[0] * (a[0] - at[0]) + normal[1] * (a[1] - at[1]);
        let worst = if FARTHEST { -1.0 } else { f64::INFINITY };
        let better = |a: f64, b: f64| {
            if (FARTHEST && a > b) || (!FARTHEST && a < b) {
                a
            } else {
                b
            }
        };
        let score = |x: f64, y: f64| {
            let (x, y) = (x - at[0], y - at[1]);
            let is_left = mul_add(normal[0], x, normal[1] * y) > level;
            if is_left { mul_add(x, x, y * y) } else { worst }
        };
        let (mut best, mut best_block) = (worst, None);
        let blocks = self
            .xs
            .chunks(BLOCK / LANES)
            .zip(self.ys.chunks(BLOCK / LANES));
        for (block, (xs, ys)) in blocks.enumerate() {
            let mut lanes = [worst; LANES];
            for (xs, ys) in xs.iter().zip(ys) {
                for ((lane, &x), &y) in lanes.iter_mut().zip(&xs.0).zip(&ys.0) {
                    *lane = better(score(x, y), *lane);
                }
            }
            if lanes
                .iter()
                .fold(false, |any, &lane| any | (better(lane, best) != best))
            {
                (best, best_block) = (lanes.into_iter().fold(best, better), Some(block));
            }
        }
        let mut vector = best_block? * BLOCK / LANES;
        loop {
            let (xs, ys) = (&self.xs[vector].0, &self.ys[vector].0);
            let is_best = |lane: usize| score(xs[lane], ys[lane]) == best;
            if (0..LANES).fold(false, |any, lane| any | is_best(lane)) {
                return Some(vector * LANES + (0..LANES).position(is_best)?);
            }
            vector += 1;
        }
    }
}
