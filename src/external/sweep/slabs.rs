//! One level of the distribution sweep.

use super::Contacts;
use super::active::ActiveList;
use super::event::{OPEN_LEFT, OPEN_RIGHT, is_vertical};
use super::front::Front;
use super::sample::{Sample, place};
use crate::error::Result;
use crate::external::disk::{Records, Space, Stream, Writer};
use crate::tree::{collected, push};

/// What is left to do in a slab, in the order of the sweep.
pub(super) struct Slab {
    pub verticals: Stream<4>,
    /// Those with an end in it. So a segment is in at most two slabs, however deep they are.
    pub horizontals: Stream<4>,
}

struct OpenSlab<'m> {
    verticals: Writer<'m, 4>,
    horizontals: Writer<'m, 4>,
    active: ActiveList<'m>,
}

/// Deals `events` into as many of `wanted` slabs as there is space for, and adds them to `pending`.
/// Finds the contacts of each horizontal segment in the slabs that it spans.
pub(super) fn distribute<C: Contacts>(
    mut space: Space,
    mut events: impl Records<4>,
    sample: Sample,
    wanted: usize,
    found: &mut C,
    pending: &mut Vec<Slab>,
) -> Result<()> {
    let mut front = Front::new(&mut space, wanted);
    let mut spare = space.block();
    let cuts = collected(sample.cuts(wanted.min(space.blocks() / 3)))?;
    let slab_at = |place: u128| cuts.partition_point(|&cut| cut <= place);
    let mut slabs = collected((0..=cuts.len()).map(|_| OpenSlab {
        verticals: Writer::new(space.block()),
        horizontals: Writer::new(space.block()),
        active: ActiveList::new(space.block()),
    }))?;

    while let Some(event @ [y, x, far, number]) = events.next()? {
        if is_vertical(&event) {
            let slab = slab_at(place(x, number));
            slabs[slab].verticals.push(event)?;
            slabs[slab].active.push(y, [far, number])?;
            front.insert::<C>(slab);
            continue;
        }
        let (first, right) = (slab_at(place(x, 0)), place(far, u64::MAX));
        if cuts.get(first).is_none_or(|&cut| right < cut) {
            slabs[first].horizontals.push(event)?;
            continue;
        }
        let last = slab_at(right);
        let mut spanned = first..last + 1;
        if x != OPEN_LEFT {
            slabs[first].horizontals.push([y, x, OPEN_RIGHT, number])?;
            spanned.start += 1;
        }
        if far != OPEN_RIGHT {
            slabs[last].horizontals.push([y, OPEN_LEFT, far, number])?;
            spanned.end -= 1;
        }
        let visit = |slab: usize| slabs[slab].active.cross([y, number], spare.lend(), found);
        front.cross::<C>(spanned.start, |slab| slab < spanned.end, visit)?;
    }

    for slab in slabs {
        slab.active.release(spare.lend())?;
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
