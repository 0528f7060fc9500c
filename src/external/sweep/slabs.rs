//! One level of the distribution sweep.

use super::Contacts;
use super::active::ActiveList;
use super::batch::Batch;
use super::event::{Event, OPEN_LEFT, OPEN_RIGHT, is_vertical};
use super::front::Front;
use super::sample::Sample;
use crate::error::Result;
use crate::external::disk::{Records, Space, Stream, Writer};
use crate::tree::{collected, push};

/// What is left to do in a slab, in the order of the sweep.
pub(super) struct Slab {
    pub verticals: Stream<4>,
    /// Those with an end in it. So a segment is in at most two slabs, however deep they are.
    pub horizontals: Stream<4>,
}

/// Deals `events` into as many of `wanted` slabs as there is space for, and adds them to `pending`.
/// Finds the contacts of each horizontal segment in the slabs that it spans.
pub(super) fn distribute(
    mut space: Space,
    mut events: impl Records<4>,
    sample: Sample,
    wanted: usize,
    found: &mut impl Contacts,
    pending: &mut Vec<Slab>,
) -> Result<()> {
    let (front, spare) = (Front::new(&mut space, wanted), space.block());
    let cuts = sample.cuts(wanted.min(space.blocks() / 3));
    let slabs = collected((0..=cuts.len()).map(|_| OpenSlab {
        verticals: Writer::new(space.block()),
        horizontals: Writer::new(space.block()),
        active: ActiveList::new(space.block()),
    }))?;
    let mut level = Level {
        cuts,
        slabs,
        front,
        spare,
    };

    let mut batch = Batch::default();
    while batch.refill(|| events.next())? {
        for (event, slab) in batch.located(cuts) {
            level.deal(event, slab, found)?;
        }
    }
    for slab in level.slabs {
        slab.active.release(level.spare.lend())?;
        let (verticals, horizontals) = (slab.verticals.finish()?, slab.horizontals.finish()?);
        push(
            pending,
            Slab {
                verticals,
                horizontals,
            },
        )?;
    }
    Ok(())
}

struct OpenSlab<'m> {
    verticals: Writer<'m, 4>,
    horizontals: Writer<'m, 4>,
    active: ActiveList<'m>,
}

struct Level<'m> {
    /// `[x, number]` of the first vertical segment of each slab but the first.
    cuts: &'m [[u64; 2]],
    slabs: Vec<OpenSlab<'m>>,
    front: Front<'m>,
    /// A block to read active lists through.
    spare: Space<'m>,
}

impl Level<'_> {
    /// `first` is the first slab that may hold the event's x.
    #[inline(always)]
    fn deal<C: Contacts>(&mut self, event: Event, first: usize, found: &mut C) -> Result<()> {
        let [y, x, far, number] = event;
        let later_cuts = &self.cuts[first..];
        let is_cut_by = |x: u64| later_cuts.first().is_some_and(|cut| cut[0] <= x);
        if is_vertical(&event) {
            let mut slab = first;
            if is_cut_by(x) {
                slab += later_cuts.partition_point(|&cut| cut <= [x, number]);
            }
            self.front.insert::<C>(slab);
            self.slabs[slab].active.push(y, [far, number])?;
            return self.slabs[slab].verticals.push(event);
        }
        if !is_cut_by(far) {
            return self.slabs[first].horizontals.push(event);
        }

        let last = first + later_cuts.partition_point(|cut| cut[0] <= far);
        let (slabs, mut spanned) = (&mut self.slabs, first..last + 1);
        if x != OPEN_LEFT {
            slabs[first].horizontals.push([y, x, OPEN_RIGHT, number])?;
            spanned.start += 1;
        }
        if far != OPEN_RIGHT {
            slabs[last].horizontals.push([y, OPEN_LEFT, far, number])?;
            spanned.end -= 1;
        }
        let visit = |slab: usize| {
            slabs[slab]
                .active
                .cross([y, number], self.spare.lend(), found)
        };
        self.front
            .cross::<C>(spanned.start, |slab| slab < spanned.end, visit)
    }
}
