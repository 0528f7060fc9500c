//! The meshes that a map keeps for its queries: one for each set of layers that has been asked for.
//!
//! An edit only writes to the journal. The next query that needs a mesh brings it up to date, under
//! a lock that it holds for no longer than that.

use std::sync::{Arc, Mutex, MutexGuard};

use super::index::{Index, Prepared};
use super::mesh::Mesh;
use super::shadows::Shadows;
use super::terrain::Terrain;
use crate::error::Result;
use crate::map::Bookmark;
use crate::shape::Filter;
use crate::tree::{collected, push};

/// The mesh that was used longest ago makes way for one more than so many.
const MOST_MESHES: usize = 8;

/// What a query reads.
#[derive(Debug)]
pub(super) struct Ground {
    pub(super) mesh: Mesh,
    pub(super) shadows: Shadows,
    pub(super) prepared: Option<Prepared>,
}

impl Ground {
    fn new(mesh: Mesh, prepared: Option<Prepared>) -> Result<Arc<Ground>> {
        let mut shadows = Shadows::default();
        shadows.follow(&mesh, &[])?;
        Ok(Arc::new(Ground {
            mesh,
            shadows,
            prepared,
        }))
    }
}

/// What sets a mesh apart: see [`Terrain::key`].
type Key = Option<Filter>;

#[derive(Clone, Debug, Default)]
struct Kept {
    /// Each with the moment that it is right for. The one that was used last comes last.
    grounds: Vec<(Key, Arc<Ground>, Bookmark)>,
    indexes: Vec<(Key, Arc<Index>)>,
}

/// The key of the index that serves a mesh. Where all layers block, an edge that is on none counts as a
/// missing wall, so that opening a door in that way does not lose the index.
fn index_key(key: Key) -> Key {
    key.filter(|filter| filter.walls != u32::MAX)
}

impl Kept {
    fn index(&self, key: Key) -> Option<&Arc<Index>> {
        self.indexes
            .iter()
            .find(|it| it.0 == index_key(key))
            .map(|it| &it.1)
    }

    fn keep(&mut self, key: Key, ground: Arc<Ground>, now: Bookmark) -> Result<()> {
        if self.grounds.len() == MOST_MESHES {
            self.grounds.remove(0);
        }
        push(&mut self.grounds, (key, ground, now))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Meshes(Mutex<Kept>);

impl Clone for Meshes {
    /// The two maps share each mesh until one of them changes it.
    fn clone(&self) -> Self {
        Meshes(Mutex::new(self.lock().clone()))
    }
}

impl Meshes {
    fn lock(&self) -> MutexGuard<'_, Kept> {
        // A mesh is taken out while it changes, so a panic leaves none half done.
        self.0.lock().unwrap_or_else(|poison| poison.into_inner())
    }

    /// The mesh of a terrain, as the map is now.
    pub(super) fn ground(&self, terrain: Terrain) -> Result<Arc<Ground>> {
        let (mut kept, key, now) = (self.lock(), terrain.key(), terrain.map.bookmark());
        let place = kept.grounds.iter().rposition(|it| it.0 == key);
        let ground = match place.map(|place| kept.grounds.remove(place)) {
            Some((_, ground, mark)) if mark == now => Some(ground),
            Some((_, ground, mark)) => updated(ground, terrain, mark)?,
            None => None,
        };
        let ground = match ground {
            Some(ground) => ground,
            None => {
                let mesh = Mesh::new(terrain.map.topology(), |edge| terrain.blocks(edge))?;
                let prepared = kept
                    .index(key)
                    .map(|index| Prepared::against(index.clone(), &mesh));
                Ground::new(mesh, prepared.transpose()?)?
            }
        };
        kept.keep(key, ground.clone(), now).map(|()| ground)
    }

    /// Keeps a mesh of every edge that has been built along with the map.
    pub(super) fn adopt(&self, mesh: Mesh, now: Bookmark) -> Result<()> {
        self.lock().keep(None, Ground::new(mesh, None)?, now)
    }

    /// Gives a terrain the index of its mesh as that is now.
    pub(super) fn set_index(&self, terrain: Terrain, index: Index) -> Result<()> {
        let (mut ground, index, key) = (self.ground(terrain)?, Arc::new(index), terrain.key());
        let mut kept = self.lock();
        kept.indexes.try_reserve(1)?;
        // Any other mesh that the index serves is built again when it is next needed.
        kept.grounds.retain(|it| index_key(it.0) != index_key(key));
        unshared(&mut ground)?.prepared = Some(Prepared::fresh(index.clone()));
        kept.keep(key, ground, terrain.map.bookmark())?;
        kept.indexes.retain(|it| it.0 != index_key(key));
        kept.indexes.push((index_key(key), index));
        Ok(())
    }

    pub(super) fn has_index(&self, terrain: Terrain) -> bool {
        self.lock().index(terrain.key()).is_some()
    }

    /// Frees every mesh and index.
    pub(crate) fn release(&mut self) {
        *self = Meshes::default();
    }

    /// The bytes of the meshes, and those of the indexes.
    pub(crate) fn bytes(&self) -> [usize; 2] {
        let kept = self.lock();
        let meshes = kept
            .grounds
            .iter()
            .map(|it| it.1.mesh.bytes() + it.1.shadows.bytes());
        let indexes = kept.indexes.iter().map(|it| it.1.bytes());
        [meshes.sum(), indexes.sum()]
    }
}

fn unshared(ground: &mut Arc<Ground>) -> Result<&mut Ground> {
    if Arc::get_mut(ground).is_none() {
        let prepared = ground
            .prepared
            .as_ref()
            .map(Prepared::try_clone)
            .transpose()?;
        let mesh = ground.mesh.try_clone()?;
        *ground = Ground::new(mesh, prepared)?;
    }
    Ok(Arc::get_mut(ground).expect("it has just been copied"))
}

/// Applies the edits since a bookmark, unless they are so many that a new mesh is quicker.
fn updated(
    mut ground: Arc<Ground>,
    terrain: Terrain,
    mark: Bookmark,
) -> Result<Option<Arc<Ground>>> {
    let Some(changes) = terrain.map.changes_since(mark) else {
        return Ok(None);
    };
    let mut edges = collected(changes)?;
    edges.sort_unstable();
    edges.dedup();
    if edges.len() > 64 + ground.mesh.vertex_count() / 4 {
        return Ok(None);
    }
    let Ground {
        mesh,
        shadows,
        prepared,
    } = unshared(&mut ground)?;
    let blocks = |edge| terrain.blocks(edge);
    let changed = mesh.update(
        terrain.map.topology(),
        &edges,
        blocks,
        |wall, comes| match prepared {
            Some(prepared) => prepared.drift.note(wall, comes),
            None => Ok(()),
        },
    )?;
    shadows.follow(mesh, &changed)?;
    if let Some(prepared) = prepared {
        prepared.drift.summarise()?;
    }
    Ok(Some(ground))
}
