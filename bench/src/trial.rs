//! One pass through queries that a new map has never been asked, each timed by itself.
//!
//! A map may keep what a query has worked out, so the fastest of several passes would flatter it.

use std::ops::Range;
use std::time::{Duration, Instant};
use std::{fs, thread};

use crate::measure::{clock, weigh};
use crate::report::{Columns, Report, duration, figure};
use crate::session::Skipped;

const SIDES: Columns = &[
    ("side", 26),
    ("set-up", 8),
    ("its MB", 7),
    ("queries", 7),
    ("mean", 8),
    ("slowest", 8),
    ("peak MB more", 12),
];

/// Which queries a side gets through: the first `least`, and then more until its time is up.
#[derive(Clone, Copy)]
pub struct Quota {
    pub least: usize,
    pub most: usize,
    pub time: Duration,
}

impl Quota {
    pub fn up_to(most: usize) -> Self {
        Quota {
            least: 1,
            most,
            time: Duration::from_secs(3),
        }
    }

    /// For our side, which must answer whatever the other did.
    pub fn covering(self, other: Option<&Trial>) -> Self {
        let least = other.map_or(self.least, |other| other.answers.len());
        Quota { least, ..self }
    }
}

/// What one side did.
#[derive(Clone)]
pub struct Trial {
    pub set_up_seconds: f64,
    pub set_up_bytes: f64,
    pub answers: Vec<f64>,
    pub seconds: Vec<f64>,
    /// The most that the queries added to `set_up_bytes`.
    pub peak_bytes: f64,
}

impl Trial {
    /// `ask` gives the answer to a query, and the seconds that count. It all runs on a new thread,
    /// which has no working memory left from another row.
    pub fn run<Side>(
        quota: Quota,
        set_up: impl FnOnce() -> Result<Side, Skipped> + Send,
        mut ask: impl FnMut(&mut Side, usize) -> (f64, f64) + Send,
    ) -> Result<Trial, Skipped> {
        let work = move || {
            let ((side, set_up_seconds), set_up_bytes) = weigh(|| clock(set_up));
            let mut side = side?;
            let [mut answers, mut seconds] = [(); 2].map(|()| Vec::with_capacity(quota.most));
            let peak_bytes = peak(|| {
                let start = Instant::now();
                let goes_on = |&i: &usize| i < quota.least || start.elapsed() < quota.time;
                for i in (0..quota.most).take_while(goes_on) {
                    let (answer, time) = ask(&mut side, i);
                    answers.push(answer);
                    seconds.push(time);
                }
            })?;
            Ok(Trial {
                set_up_seconds,
                set_up_bytes,
                answers,
                seconds,
                peak_bytes,
            })
        };
        thread::scope(|scope| scope.spawn(work).join().unwrap())
    }

    pub fn mean(&self) -> f64 {
        self.seconds.iter().sum::<f64>() / self.seconds.len() as f64
    }

    /// Those of some queries that it got through.
    pub fn part(&self, queries: Range<usize>) -> Trial {
        let done = queries.start..queries.end.min(self.answers.len());
        Trial {
            answers: self.answers[done.clone()].to_vec(),
            seconds: self.seconds[done].to_vec(),
            ..*self
        }
    }

    pub fn describe(&self, report: &Report, side: &str) {
        let cells = vec![
            side.to_owned(),
            duration(self.set_up_seconds),
            figure(self.set_up_bytes / 1e6),
            self.seconds.len().to_string(),
            duration(self.mean()),
            duration(self.seconds.iter().copied().fold(0.0, f64::max)),
            figure(self.peak_bytes / 1e6),
        ];
        report.defer(SIDES, cells);
    }
}

/// The most bytes that `work` adds: to resident memory at any time, or to the heap at its end.
fn peak(work: impl FnOnce()) -> Result<f64, Skipped> {
    let resident_peak = || {
        let status = fs::read_to_string("/proc/self/status").ok()?;
        let mut words = status.split_once("VmHWM:")?.1.split_whitespace();
        Some(1024.0 * words.next()?.parse::<f64>().ok()?)
    };
    // Free pages that stayed resident would be used again unseen.
    // SAFETY: the call has no preconditions.
    unsafe { libc::malloc_trim(0) };
    fs::write("/proc/self/clear_refs", "5")
        .map_err(|error| format!("cannot reset the peak of memory: {error}"))?;
    let before = resident_peak();
    let ((), kept) = weigh(work);
    let (before, after) = before.zip(resident_peak()).ok_or("no peak of memory")?;
    Ok(kept.max(after - before).max(0.0))
}
