//! Keeps the tour of the slice as it passes each vertex, and copies what changes into the history.

use std::cmp::Ordering;

use super::boxes::Block;
use super::frame::Frame;
use super::history::{History, PastRun, PastStop};
use super::mesh::{Incidence, Mesh};
use super::slice::{Link, RIGHT, Slice};
use crate::error::Result;
use crate::monotone::Profile;
use crate::tree::{Forest, NONE, Pair, Sequence, collected, filled, push};
use crate::work;

/// How many cells the sweep meets between reports.
const REPORT_EVERY: usize = 1 << 15;

/// A facet in a run.
#[derive(Clone)]
struct Stop {
    /// [`NONE`] once the sweep has passed it.
    facet: u32,
    /// The stops before and after.
    neighbours: [u32; 2],
    steps: [i32; 2],
    profiles: [Profile; 2],
    /// Round the facet and the cell on its right.
    block: Block,
    /// Round those of the subtree.
    hull: Block,
    /// Its copy in the history.
    past: u32,
    /// At the root of a run that has not changed, that run.
    run: u32,
    /// It is a tree of its own, and waits to be linked.
    is_loose: bool,
}

/// A run in the tree of runs, which keeps near ones near.
#[derive(Clone)]
struct Run {
    key: u64,
    tour: u32,
    block: Block,
    hull: Block,
    past: u32,
}

struct Sweep<'a> {
    slice: Slice<'a>,
    /// Each vertex in the frame.
    places: Vec<Block>,
    stops: Forest<Stop>,
    stop_of: Vec<u32>,
    runs: Forest<Run>,
    top_run: u32,
    /// How many facets have been met.
    met: u32,
    /// The stops that are to be linked or released.
    loose: Vec<u32>,
    links: Vec<(u32, Link)>,
    /// Holds the root of each run that has changed.
    changed: Vec<u32>,
    history: History,
}

/// Takes O(N log N) time and space.
pub(super) fn sweep(
    mesh: &Mesh,
    incidence: &Incidence,
    frame: &Frame,
    report: impl Fn(f64) -> Result<()>,
) -> Result<History> {
    // Room for a slice of a mesh that is about as tall as it is wide.
    let room = 8 * (mesh.facets.len() as f64).powf(2.0 / 3.0) as usize;
    let mut sweep = Sweep {
        slice: Slice {
            mesh,
            incidence,
            time: 0,
        },
        places: collected(mesh.points.iter().map(|&point| frame.place(point)))?,
        stops: Forest::with_capacity(room)?,
        stop_of: filled(mesh.facets.len(), NONE)?,
        runs: Forest::with_capacity(0)?,
        top_run: NONE,
        met: 0,
        loose: Vec::new(),
        links: Vec::new(),
        changed: Vec::new(),
        history: History::new(mesh)?,
    };
    let (mut done, mut due) = (0, 0);
    for vertex in 0..mesh.points.len() as u32 {
        work::checkpoint()?;
        if done >= due {
            report(done as f64 / (4 * mesh.cells.len()) as f64)?;
            due = done + REPORT_EVERY;
        }
        done += incidence.cells_at(vertex).len();
        sweep.slice.time = vertex;
        sweep.meet_facets()?;
        sweep.cut()?;
        sweep.link()?;
        sweep.record()?;
    }
    Ok(sweep.history)
}

impl Sweep<'_> {
    fn meet_facets(&mut self) -> Result<()> {
        let Slice { mesh, time, .. } = self.slice;
        let ahead = mesh.facets[self.met as usize..].iter();
        for facet in ahead.take_while(|facet| facet.corners[0] == time) {
            let corners = match mesh.cells.get(facet.cells[RIGHT] as usize) {
                Some(cell) => &cell.corners[..],
                None => &facet.corners,
            };
            let block = Block::round(corners.iter().map(|&at| self.places[at as usize]));
            self.stops.reserve(1)?;
            let stop = self.stops.plant(Stop {
                facet: self.met,
                neighbours: [NONE; 2],
                steps: [0; 2],
                profiles: [Profile::EMPTY; 2],
                block,
                hull: block,
                past: NONE,
                run: NONE,
                is_loose: true,
            });
            push(&mut self.loose, stop)?;
            self.stop_of[self.met as usize] = stop;
            self.met += 1;
        }
        Ok(())
    }

    /// Finds the links that change, and cuts loose the stops that they start from.
    fn cut(&mut self) -> Result<()> {
        let slice = self.slice;
        for &cell in slice.incidence.cells_at(slice.time) {
            for index in slice.incidence.facets[cell as usize] {
                let facet = slice.mesh.facet(index);
                // A link depends on no cell but the one on the right.
                if facet.cells[RIGHT] != cell && facet.cells[RIGHT] != NONE {
                    continue;
                }
                let stop = self.stop_of[index as usize];
                if facet.corners[2] == slice.time {
                    self.loosen(stop)?;
                    self.stops[stop].facet = NONE;
                } else if facet.is_cut(slice.time)
                    && let Some(mut link) = slice.link(index)?
                {
                    link.next = *self.stop_of.get(link.next as usize).unwrap_or(&NONE);
                    if link.next != self.stops[stop].neighbours[1] {
                        self.loosen(stop)?;
                    }
                    if link.next != NONE {
                        push(&mut self.links, (stop, link))?;
                    }
                }
            }
        }
        Ok(())
    }

    fn loosen(&mut self, stop: u32) -> Result<()> {
        if std::mem::replace(&mut self.stops[stop].is_loose, true) {
            return Ok(());
        }
        let next = std::mem::replace(&mut self.stops[stop].neighbours[1], NONE);
        if next != NONE {
            self.stops[next].neighbours[0] = NONE;
        }
        self.touch(stop)?;
        for part in self.stops.isolate(stop) {
            push(&mut self.changed, part)?;
        }
        push(&mut self.loose, stop)
    }

    fn link(&mut self) -> Result<()> {
        while let Some((stop, Link { next, steps })) = self.links.pop() {
            if ![NONE, stop].contains(&self.stops[next].neighbours[0]) {
                return Err(self.slice.wound_twice(self.stops[next].facet));
            }
            for (side, (end, other)) in [(stop, next), (next, stop)].into_iter().enumerate() {
                self.stops[end].neighbours[1 - side] = other;
                if std::mem::replace(&mut self.stops[end].steps[side], steps[side]) != steps[side] {
                    self.touch(end)?;
                }
            }
        }
        while let Some(stop) = self.loose.pop() {
            let Stop { facet, .. } = self.stops[stop];
            if facet == NONE {
                self.stops.reserve(1)?;
                self.stops.release(stop);
                continue;
            }
            // Of two loose neighbours, the one that comes second makes their link.
            let [before, after] = self.stops[stop].neighbours.both(|neighbour| {
                match neighbour == NONE || self.stops[neighbour].is_loose {
                    true => NONE,
                    false => self.stops.root(neighbour),
                }
            });
            if before == after && before != NONE {
                return Err(self.slice.wound_twice(facet));
            }
            self.retire(before)?;
            self.retire(after)?;
            self.stops[stop].is_loose = false;
            let tree = self.stops.link(before, stop, after);
            push(&mut self.changed, tree)?;
        }
        Ok(())
    }

    fn touch(&mut self, stop: u32) -> Result<()> {
        if let Some(root) = self.stops.touch(stop) {
            self.retire(root)?;
            push(&mut self.changed, root)?;
        }
        Ok(())
    }

    /// Takes a tree that is about to change out of the tree of runs.
    fn retire(&mut self, root: u32) -> Result<()> {
        if root != NONE && self.stops[root].run != NONE {
            let run = std::mem::replace(&mut self.stops[root].run, NONE);
            self.runs.reserve(1)?;
            self.top_run = self.runs.remove(self.top_run, run, &order_of(run));
            self.runs.release(run);
        }
        Ok(())
    }

    fn record(&mut self) -> Result<()> {
        let Sweep {
            stops,
            runs,
            history,
            ..
        } = self;
        for root in self.changed.drain(..).filter(|&root| root != NONE) {
            if stops.parent(root) != NONE || stops[root].facet == NONE || stops[root].run != NONE {
                continue;
            }
            stops.refresh(root, &mut |stops, stop| record_stop(stops, stop, history))?;
            let Stop { hull, past, .. } = stops[root];
            runs.reserve(1)?;
            let run = runs.plant(Run {
                key: hull.key(),
                tour: past,
                block: hull,
                hull,
                past: NONE,
            });
            stops[root].run = run;
            self.top_run = runs.insert(self.top_run, run, &order_of(run));
        }
        let top = self.top_run;
        runs.refresh(top, &mut |runs, run| record_run(runs, run, history))?;
        history.has_several_runs |= runs.height(top) > 1;
        (history.slices).push(if top == NONE { NONE } else { runs[top].past });
        Ok(())
    }
}

fn order_of(run: u32) -> impl Fn(&Forest<Run>, u32) -> Ordering {
    move |runs, other| (runs[run].key, run).cmp(&(runs[other].key, other))
}

#[inline]
fn record_stop(stops: &mut Forest<Stop>, node: u32, history: &mut History) -> Result<()> {
    let Stop { facet, steps, .. } = stops[node];
    let mut hull = stops[node].block;
    let [before, after] = stops.children(node).both(|child| match child {
        NONE => ([Profile::EMPTY; 2], NONE),
        _ => {
            hull = hull.with(stops[child].hull);
            (stops[child].profiles, stops[child].past)
        }
    });
    let own = steps.both(|step| Profile::of(step, facet));
    let profiles = Profile::of_subtree(own, [before.0, after.0]);
    let past = history.add_stop(PastStop {
        children: [before.1, after.1],
        facet,
        farthest: profiles.both(|profile| profile.farthest),
    })?;
    let stop = &mut stops[node];
    (stop.profiles, stop.hull, stop.past) = (profiles, hull, past);
    Ok(())
}

fn record_run(runs: &mut Forest<Run>, node: u32, history: &mut History) -> Result<()> {
    let Run { tour, block, .. } = runs[node];
    let mut hull = block;
    let children = runs.children(node).both(|child| match child {
        NONE => NONE,
        _ => {
            hull = hull.with(runs[child].hull);
            runs[child].past
        }
    });
    runs[node].hull = hull;
    runs[node].past = history.add_run(PastRun {
        children,
        tour,
        block,
        hull,
    })?;
    Ok(())
}
