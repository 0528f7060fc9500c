//! The ids of a snapshot that a rollback or an undo has taken back, which must stay stale.

use super::elements::write_list;
use super::input::Input;
use crate::Map;
use crate::error::Result;
use crate::hull::Sites;
use crate::io::output::Output;
use crate::tree::collected;

pub(super) fn write(map: &Map, out: &mut Output) -> Result<()> {
    let (topology, sites) = (map.engine.topology(), map.engine.follower::<Sites>());
    let kinds = [
        &topology.vertices,
        &topology.edges,
        &topology.faces,
        &map.shapes.registry,
    ];
    let mut lists = collected(
        kinds
            .into_iter()
            .chain(sites.map(|it| &it.registry))
            .map(|it| it.spent()),
    )?;
    lists.truncate(
        lists
            .iter()
            .rposition(|list| list.len() > 0)
            .map_or(0, |last| last + 1),
    );
    lists.into_iter().try_for_each(|list| write_list(list, out))
}

/// The lists of vertices, edges, faces, shapes and sites, up to the last that is not empty.
pub(super) fn read(input: &mut Input, map: &mut Map) -> Result<()> {
    for registry in map
        .engine
        .registries()
        .into_iter()
        .chain([&mut map.shapes.registry])
    {
        if !input.is_empty() {
            registry.restore_spent(input.list(Input::u32)?)?;
        }
    }
    if input.is_empty() {
        return Ok(());
    }
    let spent = input.list(Input::u32)?;
    map.change_sites(|sites, _| sites.registry.restore_spent(spent))
}
