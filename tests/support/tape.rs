//! Choices read from bytes, so that a fuzzer's small change is a small change of the case.

use taut::Point;

/// Gives zeros once its bytes are used up.
pub struct Tape<'a> {
    bytes: &'a [u8],
    points: Vec<Point>,
}

impl<'a> Tape<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let points = vec![Point::new(0.0, 0.0)];
        Tape { bytes, points }
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    pub fn byte(&mut self) -> u8 {
        self.bytes.split_off_first().copied().unwrap_or(0)
    }

    pub fn below(&mut self, limit: usize) -> usize {
        usize::from(self.byte()) % limit
    }

    pub fn pick<T>(&mut self, items: impl IntoIterator<Item = T>) -> Option<T> {
        let mut items: Vec<_> = items.into_iter().collect();
        let index = self.below(items.len().max(1));
        (index < items.len()).then(|| items.swap_remove(index))
    }

    /// A point of a 7 by 7 grid, so that ties and crossings abound.
    pub fn grid_point(&mut self) -> Point {
        let cell = self.below(49);
        Point::new((cell % 7) as f64, (cell / 7) as f64)
    }

    /// A valid point that is hard to compute with: extreme, or a few ulps from a tie.
    pub fn hard_point(&mut self) -> Point {
        let kind = self.below(8);
        let mut earlier = || {
            let index = self.below(self.points.len());
            self.points[index]
        };
        let point = match kind {
            0 => {
                let (a, b) = (earlier(), earlier());
                let share = f64::from(self.byte()) / 96.0;
                Point::new(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y))
            }
            1 => {
                let (a, steps) = (earlier(), u64::from(self.byte()));
                let nudge =
                    |c: f64, ulps| f64::from_bits(c.to_bits().wrapping_add(ulps).wrapping_sub(4));
                Point::new(nudge(a.x, steps % 9), nudge(a.y, steps / 9 % 9))
            }
            2 => Point::new(earlier().x, earlier().y),
            3 => Point::new(self.extreme(), self.extreme()),
            4 => Point::new(f64::from(self.byte()) / 37.0, f64::from(self.byte()) / 37.0),
            _ => self.grid_point(),
        };
        let valid = |c: f64| match (taut::MIN_COORDINATE..=taut::MAX_COORDINATE).contains(&c.abs())
        {
            true => c,
            false => 0.0,
        };
        let point = Point::new(valid(point.x), valid(point.y));
        self.points.push(point);
        point
    }

    fn extreme(&mut self) -> f64 {
        let sizes = [0.0, 1e-45, 3e-45, 1e-20, 1.0, 4e9, 7e19, 1e45];
        let choice = self.below(16);
        sizes[choice / 2] * [1.0, -1.0][choice % 2]
    }
}
