//! Edits and queries as data, so that a failing sequence can be shortened and pasted into a test.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::frame::Frame;
use super::oracle::{Element, Segment, Spot};
use super::twin::Twin;

/// One call. Elements are named by where they are, faces by the oracle's number.
#[derive(Clone, Debug)]
pub enum Step {
    Load(Vec<Segment>),
    InsertVertex(Spot),
    RemoveVertex(Spot),
    InsertEdge(Spot, Spot),
    RemoveEdge(Spot, Spot),
    SplitEdge(Segment, Spot),
    AttachVertex(Spot, Spot),
    DetachVertex(Spot),
    InsertChain(Vec<Spot>),
    RemoveChain(Vec<Spot>),
    MoveVertex(Spot, Spot),
    /// A vertex, the new one, and the neighbours that go over to that.
    ExpandVertex(Spot, Spot, Vec<Spot>),
    /// An edge from the end that is kept, and where that goes.
    ContractEdge(Segment, Spot),
    SetVertexValue(Spot, u64),
    SetEdgeValue(Segment, u64),
    Locate(Spot),
    Shoot(Spot, Spot),
    Path(Option<usize>, Spot, Spot),
}

impl Step {
    pub fn is_query(&self) -> bool {
        matches!(self, Step::Locate(..) | Step::Shoot(..) | Step::Path(..))
    }

    /// Whether the elements that the step names exist.
    pub fn applies_to(&self, twin: &Twin) -> bool {
        let plane = &twin.plane;
        match *self {
            Step::RemoveVertex(v)
            | Step::DetachVertex(v)
            | Step::AttachVertex(v, _)
            | Step::MoveVertex(v, _)
            | Step::SetVertexValue(v, _) => plane.has_vertex(v),
            Step::InsertEdge(a, b) => plane.has_vertex(a) && plane.has_vertex(b),
            Step::RemoveEdge(a, b) => plane.has_edge((a, b)),
            Step::SplitEdge(edge, _)
            | Step::ContractEdge(edge, _)
            | Step::SetEdgeValue(edge, _) => plane.has_edge(edge),
            Step::RemoveChain(ref spots) => spots.windows(2).all(|s| plane.has_edge((s[0], s[1]))),
            Step::ExpandVertex(v, _, ref pivots) => {
                plane.has_vertex(v) && pivots.iter().all(|&pivot| plane.has_edge((v, pivot)))
            }
            Step::Path(Some(face), ..) => face < twin.faces.count(),
            _ => true,
        }
    }

    /// Returns false for a refused edit, a ray that misses and a pair with no path.
    pub fn run(&self, twin: &mut Twin) -> bool {
        match *self {
            Step::Load(ref segments) => twin.load(segments),
            Step::InsertVertex(at) => twin.insert_vertex(at),
            Step::RemoveVertex(at) => twin.remove_vertex(at),
            Step::InsertEdge(a, b) => twin.insert_edge((a, b)),
            Step::RemoveEdge(a, b) => twin.remove_edge((a, b)),
            Step::SplitEdge(edge, at) => twin.split_edge(edge, at),
            Step::AttachVertex(from, at) => twin.attach_vertex(from, at),
            Step::DetachVertex(at) => twin.detach_vertex(at),
            Step::InsertChain(ref spots) => twin.insert_chain(spots),
            Step::RemoveChain(ref spots) => twin.remove_chain(spots),
            Step::MoveVertex(vertex, at) => twin.move_vertex(vertex, at),
            Step::ExpandVertex(vertex, at, ref pivots) => twin.expand_vertex(vertex, at, pivots),
            Step::ContractEdge(edge, at) => twin.contract_edge(edge, at),
            Step::SetVertexValue(at, value) => twin.set_value(Element::Vertex(at), value),
            Step::SetEdgeValue(edge, value) => twin.set_value(Element::Edge(edge), value),
            Step::Shoot(origin, direction) => twin.shoot(origin, direction),
            Step::Path(face, from, to) => twin.path(face, from, to),
            Step::Locate(at) => {
                twin.locate(at);
                true
            }
        }
    }
}

/// Runs the steps on an empty map, comparing each with the oracle.
pub fn replay(frame: Frame, steps: &[Step]) -> Twin {
    let mut twin = Twin::new(frame);
    for step in steps {
        step.run(&mut twin);
    }
    twin
}

/// A twin that remembers its edits, and prints a short case when a step fails.
pub struct Recorder {
    pub twin: Twin,
    origin: String,
    edits: Vec<Step>,
}

impl Recorder {
    /// `origin` says how to run the same sequence again.
    pub fn new(frame: Frame, origin: String) -> Self {
        let (twin, edits) = (Twin::new(frame), Vec::new());
        Recorder {
            twin,
            origin,
            edits,
        }
    }

    pub fn run(&mut self, step: Step) -> bool {
        let result = panic::catch_unwind(AssertUnwindSafe(|| step.run(&mut self.twin)));
        if matches!((&step, &result), (Step::Load(_), Ok(true))) {
            self.edits.clear();
        }
        if !step.is_query() || result.is_err() {
            self.edits.push(step);
        }
        result.unwrap_or_else(|_| self.report())
    }

    fn report(&self) -> ! {
        let frame = self.twin.frame;
        eprintln!("failed with {}; shortening the case", self.origin);
        let steps = shorten(frame, self.edits.clone());
        let case = format!("{steps:?}")
            .replace("([", "(vec![")
            .replace(", [", ", vec![");
        eprintln!("\nreplay(Frame::{frame:?}, &{case});\n");
        replay(frame, &steps);
        panic!("the failure depends on earlier queries or maps");
    }
}

thread_local! {
    static IS_QUIET: Cell<bool> = const { Cell::new(false) };
}

/// Whether the steps fail. Drops those that do not apply or are not reached.
fn fails(frame: Frame, steps: &mut Vec<Step>) -> bool {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_QUIET.get() {
                print(info);
            }
        }));
    });
    IS_QUIET.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(|| {
        let mut twin = Twin::new(frame);
        for step in std::mem::take(steps) {
            if step.applies_to(&twin) {
                steps.push(step.clone());
                step.run(&mut twin);
            }
        }
    }));
    IS_QUIET.set(false);
    result.is_err()
}

/// Offers `items` without ever shorter runs of them, keeping what `accept` returns.
fn thin_out<T: Clone>(mut items: Vec<T>, accept: impl Fn(Vec<T>) -> Option<Vec<T>>) -> Vec<T> {
    let mut run = items.len();
    while run > 0 {
        let mut start = 0;
        while start + run <= items.len() {
            match accept([&items[..start], &items[start + run..]].concat()) {
                Some(fewer) => items = fewer,
                None => start += run,
            }
        }
        run /= 2;
    }
    items
}

fn shorten(frame: Frame, steps: Vec<Step>) -> Vec<Step> {
    let still_fails = |mut steps: Vec<Step>| fails(frame, &mut steps).then_some(steps);
    let mut steps = thin_out(steps, still_fails);
    if let Some(Step::Load(segments)) = steps.first() {
        let with = |segments: &[Segment]| [&[Step::Load(segments.to_vec())], &steps[1..]].concat();
        let accept = |fewer: Vec<Segment>| still_fails(with(&fewer)).map(|_| fewer);
        let shorter = with(&thin_out(segments.clone(), accept));
        steps = still_fails(shorter).unwrap_or(steps);
    }
    thin_out(steps, still_fails)
}
