//! What a query on the mesh works with.

use std::cell::Cell;

use super::Traveller;
use super::disc::{self, Candidates};
use super::drive::{Progress, Stop};
use super::ends::{Ends, Foothold};
use super::goals::Goals;
use super::index::{Lookout, Merge, Prepared};
use super::kept::Ground;
use super::mesh::{Mesh, Side};
use super::queue::Queue;
use super::shadows::Shadows;
use super::sparse::Sparse;
use super::wave::Wave;
use crate::error::Result;
use crate::geom::Point;
use crate::tree::{NONE, push, with_scratch};
use crate::work;

/// Up to so many goals are each checked for lying in a closed room, which may take a long walk.
const FEW_GOALS: usize = 64;

/// Memory that a thread keeps between queries.
#[derive(Default)]
pub(super) struct Scratch {
    pub(super) wave: Wave,
    pub(super) disc: disc::Memory,
    pub(super) lookout: Lookout,
    pub(super) merge: Merge,
    pub(super) candidates: Candidates,
    pub(super) casting: (Queue<Side>, Sparse<u8>),
    pub(super) path: Vec<Point>,
    pub(super) regions: Regions,
}

thread_local! {
    // At most one. Making a box of this size would abort without memory.
    static SCRATCH: Cell<Vec<(Scratch, [Ends; 2])>> = const { Cell::new(Vec::new()) };
}

pub(super) struct Planner<'a> {
    pub(super) traveller: Traveller<'a>,
    pub(super) mesh: &'a Mesh,
    pub(super) shadows: Option<&'a Shadows>,
    pub(super) prepared: Option<&'a Prepared>,
    pub(super) scratch: &'a mut Scratch,
}

impl Traveller<'_> {
    /// Lends a planner, and empty lists for the starts and the goals.
    pub(super) fn plan<T>(
        &self,
        query: impl FnOnce(&mut Planner, &mut [Ends; 2]) -> Result<T>,
    ) -> Result<T> {
        self.plan_on(&*self.meshes.ground(self.terrain)?, query)
    }

    /// The same on a mesh that the caller holds, so that footholds from an earlier plan stay valid.
    pub(super) fn plan_on<T>(
        &self,
        ground: &Ground,
        query: impl FnOnce(&mut Planner, &mut [Ends; 2]) -> Result<T>,
    ) -> Result<T> {
        let Ground {
            mesh,
            shadows,
            prepared,
        } = ground;
        with_scratch(&SCRATCH, |kept| {
            if kept.is_empty() {
                kept.try_reserve_exact(1)?;
                kept.push(Default::default());
            }
            let (scratch, ends) = &mut kept[0];
            ends.iter_mut().for_each(Ends::clear);
            query(
                &mut Planner {
                    traveller: *self,
                    mesh,
                    shadows: shadows.if_kept(self.terrain.map.topology()),
                    prepared: prepared.as_ref(),
                    scratch,
                },
                ends,
            )
        })
    }
}

impl Planner<'_> {
    /// Adds an end where it is, and returns whether it is free.
    pub(super) fn add_end(&mut self, ends: &mut Ends, point: Point) -> Result<bool> {
        work::checkpoint()?;
        ends.add(
            (&self.traveller, self.mesh),
            &mut self.scratch.disc.flood,
            point,
        )
    }

    /// For the nearest goal, by keys that are lower bounds on the whole length.
    pub(super) fn stop<'p>(&self, progress: Progress<'p>) -> Stop<'p> {
        Stop {
            max_length: self.traveller.max_length,
            ..Stop::exhaustive(self.mesh, progress)
        }
    }
}

/// Rules out, without a search, most goals that walls part from the start.
#[derive(Default)]
pub(super) struct Regions {
    of_start: Vec<u32>,
    kept: Vec<Foothold>,
}

impl Regions {
    /// Gives a search its goals, each with the footholds that may be reached. Returns whether any has one.
    pub(super) fn admit<'f>(
        &mut self,
        (traveller, mesh): (&Traveller, &Mesh),
        (starts, goals): (&[Foothold], impl ExactSizeIterator<Item = &'f [Foothold]>),
        search: &mut Goals,
    ) -> Result<bool> {
        let (blocks_all, are_few) = (traveller.terrain.key().is_none(), goals.len() <= FEW_GOALS);
        // Two footholds that a path joins have the same number.
        let region = |foothold: &Foothold| {
            if blocks_all {
                return foothold.face;
            }
            // A region without holes has one live triangle.
            let root = are_few
                .then(|| mesh.way_out(foothold.triangle).last())
                .flatten();
            let root = root.filter(|&root| mesh.live_sides(root).next().is_none());
            root.map_or(NONE, |root| mesh.name(root).index() as u32)
        };
        self.of_start.clear();
        starts
            .iter()
            .try_for_each(|start| push(&mut self.of_start, region(start)))?;
        self.of_start.sort_unstable();
        search.reset(mesh)?;
        let mut has_any = false;
        for footholds in goals {
            work::checkpoint()?;
            self.kept.clear();
            let is_possible = |it: &&Foothold| self.of_start.binary_search(&region(it)).is_ok();
            footholds
                .iter()
                .filter(is_possible)
                .try_for_each(|&it| push(&mut self.kept, it))?;
            search.add(mesh, &self.kept)?;
            has_any |= !self.kept.is_empty();
        }
        Ok(has_any)
    }
}
