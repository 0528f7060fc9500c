//! The sites of a snapshot.

use super::elements::{write_list, write_point};
use super::input::Input;
use crate::error::Result;
use crate::hull::Sites;
use crate::io::output::Output;
use crate::map::Subdivision;
use crate::topology::{Kind, Registry};
use crate::tree::push;

pub(super) fn write(map: &Subdivision, out: &mut Output) -> Result<()> {
    let Some(sites) = map.follower::<Sites>() else {
        return write_list([].into_iter(), out);
    };
    write_list(sites.registry.stamps(), out)?;
    (sites.registry.visible_slots()).try_for_each(|slot| write_point(sites.point(slot), out))
}

pub(super) fn read(input: &mut Input, map: &mut Subdivision) -> Result<()> {
    let registry = Registry::restored(Kind::Site, input.list(Input::u32)?, |_| false)?;
    let mut points = Vec::new();
    for _ in 0..registry.visible_count() {
        push(&mut points, input.point()?)?;
    }
    if registry.slot_count() > 0 {
        map.set_follower(Sites::restored(map, registry, &points)?)?;
    }
    Ok(())
}
