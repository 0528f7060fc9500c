//! The meshes that a map keeps for its queries: one for each set of layers that has been asked for.
//!
//! An edit only writes to the journal. The next query that needs a mesh brings it up to date, under
//! a lock that it holds for no longer than that.

use std::sync::{Arc, Mutex, MutexGuard};

use super::index::{Index, Prepared};
use super::mesh::{Mesh, VertexSet};
use super::shadows::Shadows;
use super::terrain::Terrain;
use crate::error::Result;
use crate::map::Bookmark;
use crate::shape::Filter;
use crate::tree::collected;

/// The most meshes without an index. The one that was used longest ago makes way for another.
const MOST_UNPREPARED: usize = 8;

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
        shadows.follow(&mesh, VertexSet::default())?;
        Ok(Arc::new(Ground {
            mesh,
            shadows,
            prepared,
        }))
    }
}

#[derive(Clone, Debug)]
struct Kept {
    key: Option<Filter>,
    /// With the moment that it is right for. A failed update leaves none.
    ground: Option<(Arc<Ground>, Bookmark)>,
    index: Option<Arc<Index>>,
}

/// The one that was used last comes last.
#[derive(Debug, Default)]
pub(crate) struct Meshes(Mutex<Vec<Kept>>);

impl Clone for Meshes {
    /// The two maps share each mesh until one of them changes it.
    fn clone(&self) -> Self {
        Meshes(Mutex::new(self.lock().clone()))
    }
}

impl Meshes {
    fn lock(&self) -> MutexGuard<'_, Vec<Kept>> {
        // A mesh is taken out while it changes, so a panic leaves none half done.
        self.0.lock().unwrap_or_else(|poison| poison.into_inner())
    }

    fn with_kept<T>(
        &self,
        key: Option<Filter>,
        work: impl FnOnce(&mut Kept) -> Result<T>,
    ) -> Result<T> {
        let mut all = self.lock();
        if let Some(place) = all.iter().rposition(|kept| kept.key == key) {
            all[place..].rotate_left(1);
        } else {
            all.try_reserve(1)?;
            let unprepared = || (0..all.len()).filter(|&place| all[place].index.is_none());
            if let Some(oldest) = unprepared()
                .next()
                .filter(|_| unprepared().count() >= MOST_UNPREPARED)
            {
                all.remove(oldest);
            }
            all.push(Kept {
                key,
                ground: None,
                index: None,
            });
        }
        work(all.last_mut().expect("it has just been put last"))
    }

    /// The mesh of a terrain, as the map is now.
    pub(super) fn ground(&self, terrain: Terrain) -> Result<Arc<Ground>> {
        self.with_kept(terrain.key(), |kept| {
            let now = terrain.map.bookmark();
            let ground = match kept.ground.take() {
                Some((ground, mark)) if mark == now => Some(ground),
                Some((ground, mark)) => updated(ground, terrain, mark)?,
                None => None,
            };
            let ground = match ground {
                Some(ground) => ground,
                None => {
                    let mesh = Mesh::new(terrain.map.topology(), |edge| terrain.blocks(edge))?;
                    let prepared = kept
                        .index
                        .clone()
                        .map(|index| Prepared::against(index, &mesh));
                    Ground::new(mesh, prepared.transpose()?)?
                }
            };
            Ok(kept.ground.insert((ground, now)).0.clone())
        })
    }

    /// Keeps a mesh of every edge that has been built along with the map.
    pub(super) fn adopt(&self, mesh: Mesh, now: Bookmark) -> Result<()> {
        self.with_kept(None, |kept| {
            kept.ground = Some((Ground::new(mesh, None)?, now));
            Ok(())
        })
    }

    /// Gives a terrain the index of its mesh as that is now.
    pub(super) fn set_index(&self, terrain: Terrain, index: Index) -> Result<()> {
        let mut ground = self.ground(terrain)?;
        self.with_kept(terrain.key(), |kept| {
            let index = Arc::new(index);
            kept.ground = None;
            unshared(&mut ground)?.prepared = Some(Prepared::fresh(index.clone()));
            (kept.ground, kept.index) = (Some((ground, terrain.map.bookmark())), Some(index));
            Ok(())
        })
    }

    pub(super) fn has_index(&self, terrain: Terrain) -> bool {
        let key = terrain.key();
        self.lock()
            .iter()
            .any(|kept| kept.key == key && kept.index.is_some())
    }

    /// Frees every mesh and index.
    pub(crate) fn release(&mut self) {
        *self = Meshes::default();
    }

    /// The bytes of the meshes, and those of the indexes.
    pub(crate) fn bytes(&self) -> [usize; 2] {
        let all = self.lock();
        let meshes = all
            .iter()
            .flat_map(|kept| &kept.ground)
            .map(|it| it.0.mesh.bytes() + it.0.shadows.bytes());
        let indexes = all
            .iter()
            .flat_map(|kept| &kept.index)
            .map(|index| index.bytes());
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
    shadows.follow(mesh, changed)?;
    if let Some(prepared) = prepared {
        prepared.drift.summarise()?;
    }
    Ok(Some(ground))
}
