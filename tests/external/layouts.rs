//! The three generators of section 5.3.1 of Chiang's thesis, which the benchmark shares.

use fastrand::Rng;

/// `x1 y1 x2 y2`
pub type Segment = [f64; 4];

#[derive(Clone, Copy, Debug)]
pub enum Layout {
    /// Short segments in a square.
    Short,
    /// The same, beside long vertical ones that meet nothing.
    Long,
    /// Short horizontal segments among evenly spaced long vertical ones.
    Rect,
}

impl Layout {
    pub const ALL: [Layout; 3] = [Layout::Short, Layout::Long, Layout::Rect];

    /// How many segments there are for each contact, in the thesis's experiments.
    pub fn segments_a_contact(self) -> f64 {
        match self {
            Layout::Short => 16.0,
            Layout::Long => 8.0,
            Layout::Rect => 18.0,
        }
    }

    pub fn segments(self, count: usize) -> impl Iterator<Item = Segment> {
        let mut rng = Rng::with_seed(count as u64);
        let (n, root) = (count as f64, (count as f64).sqrt());
        let horizontal = |x: f64, y: f64, length: f64| [x, y, x + length, y];
        let vertical = |x: f64, y: f64, length: f64| [x, y, x, y + length];
        let mut verticals = 0.0;
        (0..count).map(move |_| {
            let (is_horizontal, [a, b, c]) = (rng.bool(), [rng.f64(), rng.f64(), rng.f64()]);
            match (self, is_horizontal) {
                (Layout::Short, true) => horizontal(a * (n - root), b * n, c * root),
                (Layout::Short, false) => vertical(a * n, b * (n - root), c * root),
                (Layout::Long, true) => horizontal(a * (n - root), b * n, root),
                (Layout::Long, false) if c < 0.5 => vertical(a * n, b * (n - root), root),
                (Layout::Long, false) => vertical((a - 1.0) * n, b * n, n),
                (Layout::Rect, true) => horizontal(a * 80.0 * n, b * n, 20.0 + 40.0 * c),
                (Layout::Rect, false) => {
                    verticals += 1.0;
                    vertical((verticals - 1.0) * 160.0, b * n, c * 2.0 * n)
                }
            }
        })
    }
}
