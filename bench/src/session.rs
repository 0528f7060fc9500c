//! What the rows of one run share: the options, the report, and whatever is slow to build.

use std::cell::{OnceCell, RefCell};
use std::time::Duration;

use crate::Options;
use crate::data::{self, World};
use crate::measure::{Timing, clock, time, time_within};
use crate::peers::native::{self, Native};
use crate::peers::{Peer, spade};
use crate::plot::Panel;
use crate::report::{Goal, Report};

/// Why a row or a peer is left out.
pub type Skipped = String;

/// A value that is made when it is first needed.
struct Lazy<T>(OnceCell<Result<T, Skipped>>);

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Lazy(OnceCell::new())
    }
}

impl<T> Lazy<T> {
    fn get(&self, make: impl FnOnce() -> Result<T, Skipped>) -> Result<&T, Skipped> {
        self.0.get_or_init(make).as_ref().map_err(String::clone)
    }
}

pub struct Session {
    pub options: Options,
    pub report: Report,
    pub panels: RefCell<Vec<Panel>>,
    eurasia: Lazy<World>,
    iron_harvest: Lazy<World>,
    spade: Lazy<RefCell<spade::Walls>>,
    cgal: Lazy<Native>,
}

impl Session {
    pub fn new(options: Options) -> Self {
        Session {
            options,
            report: Report::default(),
            panels: RefCell::default(),
            eurasia: Lazy::default(),
            iron_harvest: Lazy::default(),
            spade: Lazy::default(),
            cgal: Lazy::default(),
        }
    }

    pub fn eurasia(&self) -> Result<&World, Skipped> {
        self.eurasia.get(|| Ok(World::new(data::eurasia()?)))
    }

    pub fn iron_harvest(&self) -> Result<&World, Skipped> {
        self.iron_harvest
            .get(|| Ok(World::new(data::game_level(data::IRON_HARVEST)?)))
    }

    pub fn spade_eurasia(&self) -> Result<&RefCell<spade::Walls>, Skipped> {
        self.spade
            .get(|| Ok(spade::Walls::new(&self.eurasia()?.scene).into()))
    }

    pub fn cgal_eurasia(&self) -> Result<&Native, Skipped> {
        self.cgal
            .get(|| Native::from_ring(native::CGAL, &self.eurasia()?.scene.points))
    }

    /// Our time for one of `count` operations.
    pub fn time(&self, count: usize, operation: impl FnMut(usize) -> f64) -> Timing {
        time(self.options.passes, count, count, operation)
    }

    /// The seconds that `work` takes in its fastest pass, without freeing its result.
    pub fn fastest<T>(&self, mut work: impl FnMut() -> T) -> f64 {
        let passes = (0..self.options.passes).map(|_| clock(&mut work).1);
        passes.fold(f64::INFINITY, f64::min)
    }

    /// Starts a row in which `ours` answers each of `count` operations, given its index.
    pub fn contest<F: FnMut(usize) -> f64>(&self, count: usize, ours: F) -> Contest<'_, F> {
        Contest {
            session: self,
            count,
            ours,
            calls: 1.0,
            has_reported: false,
        }
    }
}

/// Our side of a row, to be set against each peer in turn.
pub struct Contest<'a, F: FnMut(usize) -> f64> {
    session: &'a Session,
    count: usize,
    ours: F,
    calls: f64,
    has_reported: bool,
}

impl<F: FnMut(usize) -> f64> Contest<'_, F> {
    /// Says that each operation is a removal and an insertion, and is reported as their mean.
    pub fn in_pairs(mut self) -> Self {
        self.calls = 2.0;
        self
    }

    /// Times the peer that `prepare` builds, and then ours on the operations that it got through.
    pub fn against<G: FnMut(usize) -> f64>(
        mut self,
        peer: Peer,
        goal: Goal,
        prepare: impl FnOnce() -> Result<G, Skipped>,
    ) -> Self {
        let Session {
            options, report, ..
        } = self.session;
        if let Some(operation) = self.prepared(peer, prepare) {
            let theirs = time_within(
                options.passes,
                Duration::from_secs(2),
                self.count,
                operation,
            );
            let ours = time(
                options.passes,
                theirs.answers.len(),
                self.count,
                &mut self.ours,
            );
            let agreement = peer.tolerance.compare(&ours.answers, &theirs.answers);
            let [ours, theirs] = [ours, theirs].map(|timing| timing.seconds / self.calls);
            report.ratio(ours, peer.name, theirs, goal, Some(agreement));
        }
        self
    }

    /// Sets ours against a peer that can only start again, in the seconds that `rebuild` returns.
    pub fn against_rebuild(
        mut self,
        peer: Peer,
        goal: Goal,
        rebuild: impl FnOnce() -> f64,
    ) -> Self {
        if let Some(theirs) = self.prepared(peer, || Ok(rebuild())) {
            let ours = self.session.time(self.count, &mut self.ours).seconds / self.calls;
            let name = format!("{}, built anew", peer.name);
            self.session.report.ratio(ours, &name, theirs, goal, None);
        }
        self
    }

    /// Reports our time alone if no peer ran.
    pub fn finish(self) {
        if !self.has_reported {
            let ours = self.session.time(self.count, self.ours);
            self.session.report.alone(ours.seconds / self.calls);
        }
    }

    fn prepared<T>(
        &mut self,
        peer: Peer,
        prepare: impl FnOnce() -> Result<T, Skipped>,
    ) -> Option<T> {
        let skip = |reason| {
            self.session
                .report
                .skip(&format!("{}: {reason}", peer.name))
        };
        let prepared = (!self.session.options.alone)
            .then(prepare)?
            .map_err(skip)
            .ok();
        self.has_reported |= prepared.is_some();
        prepared
    }
}
