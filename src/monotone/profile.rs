//! How the depth in a spanning tree rises and falls along a stretch of its tour.

use crate::tree::NONE;

/// The depth along a stretch, read towards one side and counted from where the reading starts.
///
/// Each stop that reaches a new least depth lies on the tree's path from the start to its root.
/// That path is monotone, so one that is deeper is also farther, whatever the coordinates are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Profile {
    /// The depth at the end.
    pub(crate) total: i32,
    /// The least depth, which is at most 0.
    pub(crate) least: i32,
    /// The mark of the last marked stop on that path, or [`NONE`].
    pub(crate) farthest: u32,
    /// The depth after that stop.
    pub(crate) farthest_depth: i32,
}

impl Profile {
    pub(crate) const EMPTY: Profile = Profile::of(0, NONE);

    /// One stop, whose `mark` may be [`NONE`].
    #[inline(always)]
    pub(crate) const fn of(step: i32, mark: u32) -> Self {
        let is_on_path = step < 0 && mark != NONE;
        Profile {
            total: step,
            least: if step < 0 { step } else { 0 },
            farthest: if is_on_path { mark } else { NONE },
            farthest_depth: if is_on_path { step } else { 0 },
        }
    }

    /// Whether the farthest mark of `next` is still on the path when it is read after this.
    #[inline(always)]
    pub(crate) fn leads_to(self, next: Profile) -> bool {
        // Without a mark the depth is 0, which is never enough.
        self.total + next.farthest_depth < self.least
    }

    /// This stretch followed by `next`.
    #[inline(always)]
    pub(crate) fn then(self, next: Profile) -> Self {
        let (farthest, farthest_depth) = match self.leads_to(next) {
            true => (next.farthest, self.total + next.farthest_depth),
            false => (self.farthest, self.farthest_depth),
        };
        Profile {
            total: self.total + next.total,
            least: self.least.min(self.total + next.least),
            farthest,
            farthest_depth,
        }
    }

    /// A subtree read towards each side, from its root's own profiles and those of its children.
    #[inline(always)]
    pub(crate) fn of_subtree(own: [Profile; 2], [before, after]: [[Profile; 2]; 2]) -> [Self; 2] {
        [
            after[0].then(own[0]).then(before[0]),
            before[1].then(own[1]).then(after[1]),
        ]
    }
}
