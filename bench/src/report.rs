//! Markdown tables, printed a line at a time.

use std::cell::{Cell, RefCell};
use std::process::ExitCode;

/// What a figure must reach, and what it should.
#[derive(Clone, Copy, Default)]
pub struct Goal {
    pub floor: Option<f64>,
    pub target: Option<f64>,
}

impl Goal {
    pub const NONE: Goal = Goal {
        floor: None,
        target: None,
    };

    pub const fn new(floor: f64, target: f64) -> Self {
        Goal {
            floor: Some(floor),
            target: Some(target),
        }
    }

    pub const fn floor(floor: f64) -> Self {
        Goal {
            floor: Some(floor),
            target: None,
        }
    }

    /// The floor, the target and a verdict, where `reaches` tells whether the figure meets a mark.
    fn cells(self, reaches: impl Fn(f64) -> bool) -> [String; 3] {
        let verdict = match (self.floor.map(&reaches), self.target.map(&reaches)) {
            (None, _) => "",
            (_, Some(true)) => "target",
            (Some(true), _) => "floor",
            (Some(false), _) => "**missed**",
        };
        let mark = |mark: Option<f64>| mark.map_or(String::new(), |mark| mark.to_string());
        [mark(self.floor), mark(self.target), verdict.to_owned()]
    }
}

/// How many answers two sides share.
#[derive(Clone, Copy)]
pub struct Agreement {
    same: usize,
    compared: usize,
    is_acceptable: bool,
}

impl Agreement {
    /// For answers that must be identical.
    pub fn of<T: PartialEq>(ours: &[T], theirs: &[T]) -> Self {
        let same = ours.iter().zip(theirs).filter(|(a, b)| a == b).count();
        Agreement {
            same,
            compared: ours.len(),
            is_acceptable: same == ours.len(),
        }
    }
}

/// How near another side's answers must be.
#[derive(Clone, Copy)]
pub struct Tolerance {
    /// The relative difference up to which two answers are the same.
    pub rounding: f64,
    /// The share of answers that may differ by more, for a peer whose decisions are not exact.
    pub outliers: f64,
}

impl Tolerance {
    pub const EXACT: Tolerance = Tolerance {
        rounding: 0.0,
        outliers: 0.0,
    };
    /// The same lengths, summed in another order.
    pub const LENGTHS: Tolerance = Tolerance {
        rounding: 1e-9,
        outliers: 0.0,
    };

    pub fn is_same(self, a: f64, b: f64) -> bool {
        a == b || ((a - b) / a).abs() <= self.rounding
    }

    pub fn compare(self, ours: &[f64], theirs: &[f64]) -> Agreement {
        let is_same = |&(a, b): &(&f64, &f64)| self.is_same(*a, *b);
        let compared = ours.len().min(theirs.len());
        let same = ours.iter().zip(theirs).filter(is_same).count();
        let is_acceptable = (compared - same) as f64 <= self.outliers * compared as f64;
        Agreement {
            same,
            compared,
            is_acceptable,
        }
    }
}

/// Three significant digits, or all those before the point.
pub fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}

pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units
        .into_iter()
        .find(|&(size, _)| seconds >= size)
        .unwrap_or((1e-9, "ns"));
    format!("{} {unit}", figure(seconds / size))
}

/// A table's columns, each with its width.
pub type Columns = &'static [(&'static str, usize)];

const RATIOS: Columns = &[
    ("ours", 8),
    ("against", 26),
    ("its time", 8),
    ("ratio", 7),
    ("floor", 6),
    ("target", 6),
    ("reached", 10),
    ("same answers", 16),
];
const LIMITS: Columns = &[
    ("figure", 52),
    ("value", 7),
    ("at most", 7),
    ("target", 6),
    ("reached", 10),
];
const NAME_WIDTH: usize = 23;

#[derive(Default)]
pub struct Report {
    row: RefCell<String>,
    columns: Cell<Columns>,
    /// Lines of the tables that come last, which rows of every other table add to.
    deferred: RefCell<Vec<(Columns, String, Vec<String>)>>,
    notes: RefCell<Vec<String>>,
    has_failed: Cell<bool>,
}

fn print_line<'a>(columns: Columns, name: &str, cells: impl Iterator<Item = &'a str>) {
    print!("| {name:NAME_WIDTH$} |");
    for (&(_, width), cell) in columns.iter().zip(cells.chain(std::iter::repeat(""))) {
        print!(" {cell:width$} |");
    }
    println!();
}

impl Report {
    pub fn start(&self, row: &str) {
        self.row.replace(row.to_owned());
    }

    /// Prints a line of the current row, under a heading if the last was of another table.
    pub fn line(&self, columns: Columns, cells: &[String]) {
        if self.columns.replace(columns) != columns {
            println!();
            print_line(columns, "row", columns.iter().map(|column| column.0));
            let rules: Vec<_> = columns.iter().map(|column| "-".repeat(column.1)).collect();
            print_line(
                columns,
                &"-".repeat(NAME_WIDTH),
                rules.iter().map(String::as_str),
            );
        }
        print_line(
            columns,
            &self.row.borrow(),
            cells.iter().map(String::as_str),
        );
    }

    /// Our time with nothing beside it.
    pub fn alone(&self, seconds: f64) {
        self.line(RATIOS, &[duration(seconds)]);
    }

    pub fn ratio(
        &self,
        ours: f64,
        against: &str,
        theirs: f64,
        goal: Goal,
        agreement: Option<Agreement>,
    ) {
        let ratio = theirs / ours;
        let times = [
            duration(ours),
            against.to_owned(),
            duration(theirs),
            figure(ratio),
        ];
        let same = agreement.map(|agreement| self.judge(against, agreement));
        self.line(
            RATIOS,
            &[
                &times[..],
                &goal.cells(|mark| ratio >= mark),
                same.as_slice(),
            ]
            .concat(),
        );
    }

    /// A figure that should be small.
    pub fn limit(&self, what: &str, value: f64, goal: Goal) {
        let cells = [
            &[what.to_owned(), figure(value)][..],
            &goal.cells(|mark| value <= mark),
        ];
        self.defer(LIMITS, cells.concat());
    }

    /// Keeps a line of the current row for a table at the end.
    pub fn defer(&self, columns: Columns, cells: Vec<String>) {
        let row = self.row.borrow().clone();
        self.deferred.borrow_mut().push((columns, row, cells));
    }

    /// Fails the run if too many answers differ, and returns the count as text.
    pub fn judge(&self, against: &str, agreement: Agreement) -> String {
        let text = format!("{} of {}", agreement.same, agreement.compared);
        if !agreement.is_acceptable {
            self.has_failed.set(true);
            self.note(&format!("WRONG: only {text} answers agree with {against}"));
        }
        text
    }

    pub fn skip(&self, reason: &str) {
        self.note(&format!("skipped: {reason}"));
    }

    pub fn note(&self, text: &str) {
        self.notes
            .borrow_mut()
            .push(format!("- {}: {text}", self.row.borrow()));
    }

    pub fn finish(&self) -> ExitCode {
        let mut deferred = self.deferred.take();
        deferred.sort_by_key(|line| line.0);
        for (columns, row, cells) in deferred {
            self.start(&row);
            self.line(columns, &cells);
        }
        println!();
        self.notes.take().iter().for_each(|note| println!("{note}"));
        ExitCode::from(u8::from(self.has_failed.get()))
    }
}
