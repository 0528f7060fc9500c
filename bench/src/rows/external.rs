//! Files larger than the budget: time, resident memory and block transfers.

#[path = "../../../tests/external/layouts.rs"]
mod layouts;

use std::ffi::{CString, c_char};
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::PathBuf;

use fastrand::Rng;
use libloading::Library;

use super::{Outcome, Row, row};
use crate::data::cached;
use crate::in_bench;
use crate::measure::clock;
use crate::report::{Agreement, Goal, figure};
use crate::session::{Session, Skipped};
use crate::taut::external::Call;
use layouts::Layout;

const MIB: usize = 1 << 20;
const THESIS_SIZE: usize = 2_500_000;

pub fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    for layout in Layout::ALL {
        let name = format!("external-{layout:?}").to_lowercase();
        rows.push(row(&name, move |s| contacts(s, layout)));
    }
    let large = |call| move |s: &Session| alone(s, call, &segments(Layout::Long, 25_000_000), 64);
    rows.extend([
        row("external-25m", large(Call::Intersections)),
        row("external-25m-nets", large(Call::Nets)),
        row("external-mesh-nets", mesh),
    ]);
    let vertices = THESIS_SIZE as u64;
    for (name, call) in [
        ("external-ranks", Call::Ranks),
        ("external-tour", Call::Tour(0)),
        ("external-components", Call::Components(vertices)),
        ("external-forest", Call::Forest(vertices)),
    ] {
        rows.push(row(name, move |s| {
            alone(s, call, &graph(call, vertices), 4)
        }));
    }
    rows
}

/// A file in the cache that lasts for one row.
struct Temporary(PathBuf);

impl Temporary {
    fn new(name: &str) -> Self {
        Temporary(in_bench(&format!("cache/external.{name}")))
    }

    fn input(words: impl Iterator<Item = u64>) -> Self {
        let input = Temporary::new("input");
        let mut file = BufWriter::new(File::create(&input.0).unwrap());
        words.for_each(|word| file.write_all(&word.to_le_bytes()).unwrap());
        file.into_inner().unwrap().sync_all().unwrap();
        input
    }

    fn name(&self) -> CString {
        CString::new(self.0.as_os_str().as_encoded_bytes()).unwrap()
    }

    fn bytes(&self) -> f64 {
        self.0.metadata().unwrap().len() as f64
    }

    fn sorted_pairs(&self) -> Vec<[u8; 16]> {
        let mut pairs = fs::read(&self.0).unwrap().as_chunks().0.to_vec();
        pairs.sort_unstable();
        pairs
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        fs::remove_file(&self.0).ok();
    }
}

fn segments(layout: Layout, count: usize) -> Temporary {
    Temporary::input(layout.segments(count).flatten().map(f64::to_bits))
}

/// A shuffled list, a random tree, or a random graph with twice as many edges as vertices.
fn graph(call: Call, vertices: u64) -> Temporary {
    let mut rng = Rng::with_seed(1);
    let mut order: Vec<u64> = (0..vertices).collect();
    rng.shuffle(&mut order);
    if let Call::Ranks = call {
        let mut successors = vec![u64::MAX; order.len()];
        (order.windows(2)).for_each(|link| successors[link[0] as usize] = link[1]);
        return Temporary::input(successors.into_iter());
    }
    if let Call::Tour(_) = call {
        let edges = (1..order.len()).flat_map(|child| [order[child], order[rng.usize(..child)]]);
        return Temporary::input(edges);
    }
    let words = if let Call::Forest(_) = call { 3 } else { 2 };
    let edge = |_| {
        [
            rng.u64(..vertices),
            rng.u64(..vertices),
            rng.f64().to_bits(),
        ]
    };
    let edges = (0..2 * vertices).map(edge);
    Temporary::input(edges.flat_map(|edge| edge.into_iter().take(words)))
}

/// Returns the result of `work`, and by how many bytes it raised the resident memory at its peak.
/// Pages of code that it is the first to run do not count.
fn with_peak<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let peak = || {
        let status = fs::read_to_string("/proc/self/status").unwrap();
        let bytes = |field: &str| {
            let line = status.lines().find_map(|line| line.strip_prefix(field));
            let kibibytes = line.unwrap().trim_end_matches("kB").trim();
            1024.0 * kibibytes.parse::<f64>().unwrap()
        };
        bytes("VmHWM:") - bytes("RssFile:")
    };
    // SAFETY: the call has no preconditions. Free heap that stayed resident would hide the work's.
    unsafe { libc::malloc_trim(0) };
    fs::write("/proc/self/clear_refs", "5").unwrap();
    let before = peak();
    (work(), peak() - before)
}

/// Reports the memory and the transfers of a call, and returns its time and its output.
fn measure(
    session: &Session,
    call: Call,
    input: &Temporary,
    mebibytes: usize,
) -> Result<(f64, Temporary), Skipped> {
    let (output, budget) = (Temporary::new("ours"), mebibytes * MIB);
    let ((stats, seconds), peak) =
        with_peak(|| clock(|| call.run(&input.name(), &output.name(), budget)));
    let (stats, report) = (stats?, &session.report);
    let what = format!("peak resident memory over a budget of {mebibytes} MiB");
    report.limit(&what, peak / budget as f64, Goal::floor(1.25));

    let block = stats.block_bytes as f64;
    let (n, k) = (input.bytes() / block, output.bytes() / block);
    let bound = n * n.log(budget as f64 / block).ceil() + k;
    let (read, written) = (stats.blocks_read, stats.blocks_written);
    let what = format!(
        "({read} + {written}) blocks over a bound of {}",
        figure(bound)
    );
    report.limit(&what, (read + written) as f64 / bound, Goal::NONE);
    let scratch = stats.scratch_bytes as f64 / input.bytes();
    report.limit("scratch file over input", scratch, Goal::NONE);
    Ok((seconds, output))
}

fn alone(session: &Session, call: Call, input: &Temporary, mebibytes: usize) -> Outcome {
    session
        .report
        .alone(measure(session, call, input, mebibytes)?.0);
    Ok(())
}

/// Every horizontal segment crosses every vertical one.
fn mesh(session: &Session) -> Outcome {
    let lines = THESIS_SIZE / 2;
    let pair = |i: usize| {
        let (at, end) = ((i * 7919 % lines) as f64, lines as f64);
        [at, 0.0, at, end, 0.0, at, end, at].map(f64::to_bits)
    };
    alone(
        session,
        Call::Nets,
        &Temporary::input((0..lines).flat_map(pair)),
        4,
    )
}

fn contacts(session: &Session, layout: Layout) -> Outcome {
    let (input, report) = (segments(layout, THESIS_SIZE), &session.report);
    let (_, ours) = measure(session, Call::Intersections, &input, 4)?;
    let run = || {
        Call::Intersections
            .run(&input.name(), &ours.name(), 4 * MIB)
            .unwrap()
    };
    let seconds = session.fastest(run);
    let pairs = ours.sorted_pairs();
    let expected = THESIS_SIZE as f64 / layout.segments_a_contact();
    let off = 100.0 * (pairs.len() as f64 / expected - 1.0).abs();
    let what = format!("{} pairs, off the thesis by a percentage of", pairs.len());
    report.limit(&what, off, Goal::floor(10.0));
    if session.options.alone {
        report.alone(seconds);
        return Ok(());
    }
    let (its_seconds, theirs) = geos_join(&input, layout).inspect_err(|_| report.alone(seconds))?;
    let theirs = theirs.sorted_pairs();
    let agreement = match theirs.len() == pairs.len() {
        true => Agreement::of(&pairs, &theirs),
        false => Agreement::of(&[pairs.len()], &[theirs.len()]),
    };
    let goal = Goal::new(1.0, 5.0);
    report.ratio(
        seconds,
        "GEOS STRtree join",
        its_seconds,
        goal,
        Some(agreement),
    );
    Ok(())
}

/// Its time with the better direction in the tree, and its output.
fn geos_join(input: &Temporary, layout: Layout) -> Result<(f64, Temporary), Skipped> {
    type Join = unsafe extern "C" fn(*const c_char, usize, *const c_char, bool) -> u64;
    let (path, output) = (cached("geos_join.so")?, Temporary::new("theirs"));
    let (from, to) = (input.name(), output.name());
    // SAFETY: run.py built the library from native/geos_join.cpp, which has this signature.
    let library = unsafe { Library::new(&path) }.map_err(|error| format!("{error:?}"))?;
    let join = unsafe { library.get::<Join>("peer_join") }.unwrap();
    let time = |&indexes_horizontals: &bool| {
        let (pairs, seconds) =
            clock(|| unsafe { join(from.as_ptr(), THESIS_SIZE, to.as_ptr(), indexes_horizontals) });
        assert_ne!(pairs, u64::MAX, "GEOS could not use its files");
        seconds
    };
    let passes: &[bool] = match layout {
        // A tree of its long vertical segments is several times slower.
        Layout::Rect => &[true, true],
        _ => &[true, false, true, false],
    };
    Ok((
        passes.iter().map(time).fold(f64::INFINITY, f64::min),
        output,
    ))
}
