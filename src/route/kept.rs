//! The meshes that a map keeps for its queries: one for each set of layers that has been asked for.
//!
//! An edit only writes to the journal. The next query that needs a mesh brings it up to date, under
//! a lock that it holds for no longer than that.
//!
//! Where one thread edits a map and hands copies to planners, the map itself is never asked for a route.
//! So a map and its unedited copies form a *line*, and each mesh that one of them brings up to date is
//! passed on to the later ones.

use std::sync::{Arc, Mutex, MutexGuard};

use super::index::{Index, Prepared};
use super::mesh::Mesh;
use super::shadows::Shadows;
use super::terrain::Terrain;
use crate::error::Result;
use crate::map::Bookmark;
use crate::shape::Filter;
use crate::tree::{Shared, collected, push, shared};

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

/// A mesh for each key, with the moment that it is right for. The one that was used last comes last.
#[derive(Debug, Default)]
struct Grounds(Vec<(Key, Arc<Ground>, Bookmark)>);

impl Grounds {
    /// Takes out the mesh of a key, unless it is from after `latest`.
    fn take(&mut self, key: Key, latest: Bookmark) -> Option<(Arc<Ground>, Bookmark)> {
        let place = self
            .0
            .iter()
            .rposition(|it| it.0 == key && it.2 <= latest)?;
        let (_, ground, mark) = self.0.remove(place);
        Some((ground, mark))
    }

    /// Keeps a mesh, unless there is a later one for its key.
    fn keep(&mut self, key: Key, ground: Arc<Ground>, now: Bookmark) -> Result<()> {
        if self.0.iter().any(|it| it.0 == key) {
            return Ok(());
        }
        if self.0.len() == MOST_MESHES {
            self.0.remove(0);
        }
        push(&mut self.0, (key, ground, now))
    }
}

#[derive(Debug)]
struct Line {
    latest: Shared<Mutex<Grounds>>,
    /// For a copy, when it was made. Its history parts from the line's with its first edit.
    copied_at: Option<Bookmark>,
}

#[derive(Debug, Default)]
struct Kept {
    grounds: Grounds,
    indexes: Vec<(Key, Arc<Index>)>,
    line: Option<Line>,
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

    /// The latest meshes of the line, if the map is still in one.
    fn line(&mut self, now: Bookmark) -> Option<Shared<Mutex<Grounds>>> {
        self.line
            .take_if(|line| line.copied_at.is_some_and(|then| then != now));
        self.line.as_ref().map(|line| line.latest.clone())
    }
}

#[derive(Debug, Default)]
pub(crate) struct Meshes(Mutex<Kept>);

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    // A mesh is taken out while it changes, so a panic leaves none half done.
    mutex.lock().unwrap_or_else(|poison| poison.into_inner())
}

impl Meshes {
    fn lock(&self) -> MutexGuard<'_, Kept> {
        locked(&self.0)
    }

    /// The two maps share each mesh until one of them changes it.
    pub(crate) fn for_copy(&self, now: Bookmark) -> Result<Meshes> {
        let mut kept = self.lock();
        let latest = match kept.line(now) {
            Some(latest) => latest,
            None => {
                let (latest, copied_at) = (shared(Mutex::default())?, None);
                kept.line.insert(Line { latest, copied_at }).latest.clone()
            }
        };
        let mut grounds = Grounds(collected(kept.grounds.0.iter().cloned())?);
        // A later copy may be asked first, and move the line on. But the editor waits for no planner.
        if let Ok(latest) = latest.try_lock() {
            for (key, ground, mark) in latest.0.iter().filter(|it| it.2 <= now) {
                grounds.take(*key, *mark);
                grounds.keep(*key, ground.clone(), *mark)?;
            }
        }
        let copied_at = Some(now);
        Ok(Meshes(Mutex::new(Kept {
            grounds,
            indexes: collected(kept.indexes.iter().cloned())?,
            line: Some(Line { latest, copied_at }),
        })))
    }

    /// The mesh of a terrain, as the map is now.
    pub(super) fn ground(&self, terrain: Terrain) -> Result<Arc<Ground>> {
        let (mut kept, key, now) = (self.lock(), terrain.key(), terrain.map.bookmark());
        let own = match kept.grounds.take(key, now) {
            Some((ground, mark)) if mark == now => {
                return kept.grounds.keep(key, ground.clone(), now).map(|()| ground);
            }
            own => own,
        };
        let line = kept.line(now);
        let mut latest = line.as_deref().map(locked);
        let passed_on = latest.as_mut().and_then(|it| it.take(key, now));
        let ground = match own.into_iter().chain(passed_on).max_by_key(|it| it.1) {
            Some((ground, mark)) if mark == now => Some(ground),
            Some((ground, mark)) => updated(ground, terrain, mark)?,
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
        if let Some(latest) = &mut latest {
            latest.keep(key, ground.clone(), now)?;
        }
        kept.grounds.keep(key, ground.clone(), now).map(|()| ground)
    }

    /// Keeps a mesh of every edge that has been built along with the map.
    pub(super) fn adopt(&self, mesh: Mesh, now: Bookmark) -> Result<()> {
        self.lock()
            .grounds
            .keep(None, Ground::new(mesh, None)?, now)
    }

    /// Gives a terrain the index of its mesh as that is now.
    pub(super) fn set_index(&self, terrain: Terrain, index: Index) -> Result<()> {
        let (mut ground, index, key) = (self.ground(terrain)?, Arc::new(index), terrain.key());
        let mut kept = self.lock();
        kept.indexes.try_reserve(1)?;
        // Any other mesh that the index serves is built again when it is next needed.
        kept.line = None;
        kept.grounds
            .0
            .retain(|it| index_key(it.0) != index_key(key));
        unshared(&mut ground)?.prepared = Some(Prepared::fresh(index.clone()));
        kept.grounds.keep(key, ground, terrain.map.bookmark())?;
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
            .0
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
