//! Memory, transfers and progress.

use std::cell::RefCell;

use taut::Error;
use taut::external::{END_OF_LIST, MIN_MEMORY_BYTES, Report};

use crate::desk::{BUDGETS, Call, Desk, options};
use crate::layouts::{Layout, Segment};

/// An input of about `words` for each call, in which everything is connected or far apart.
fn every_call(words: u64) -> [(Call, Desk); 6] {
    let segments = || Desk::of_segments(Layout::Long.segments(words as usize / 4));
    let path = |n: u64| (1..n).map(move |step| [(step - 1) * 7919 % n, step * 7919 % n]);
    let weighted = path(words / 3).flat_map(|[a, b]| [a, b, ((a % 97) as f64).to_bits()]);
    let successor = |node| {
        if node == 0 {
            END_OF_LIST
        } else {
            (node + 7919) % words
        }
    };
    [
        (Call::Intersections, segments()),
        (Call::Nets, segments()),
        (Call::Ranks, Desk::new((0..words).map(successor))),
        (Call::Tour { root: 0 }, Desk::new(path(words / 2).flatten())),
        (
            Call::Components {
                vertices: 2 * words,
            },
            Desk::new(path(words / 2).flatten()),
        ),
        (Call::Forest { vertices: words }, Desk::new(weighted)),
    ]
}

/// Layouts of `count` segments that defeat a careless choice of slabs, with their contacts and nets.
fn hostile(count: u64) -> [(&'static str, Desk, [u64; 2]); 5] {
    let desk = |segment: &dyn Fn(f64, bool) -> Segment| {
        let index = |i: u64| (i / 2 * 7919 % (count / 2)) as f64;
        Desk::of_segments((0..count).map(|i| segment(index(i), i % 2 == 0)))
    };
    let (half, n) = (count / 2, count as f64);
    let one_x = |i: f64, up| {
        if up {
            [0.0, i, 0.0, i + 0.5]
        } else {
            [-1.0, i, 1.0, i]
        }
    };
    let one_y = |i: f64, up| {
        if up {
            [i, 0.0, i, 1.0]
        } else {
            [i, 0.0, i + 0.5, 0.0]
        }
    };
    let copies = |_, up| {
        if up {
            [0.0, 0.0, 0.0, 2.0]
        } else {
            [1.0, 1.0, 2.0, 1.0]
        }
    };
    let all_active = |i: f64, up| {
        if up {
            [i, -i, i, n]
        } else {
            [i + 0.2, i, i + 0.7, i]
        }
    };
    let all_ended = |i: f64, up| {
        if up {
            [i, -n, i, 0.0]
        } else {
            [-1.0, i + 1.0, n, i + 1.0]
        }
    };
    [
        ("one x", desk(&one_x), [half, half]),
        ("one y", desk(&one_y), [half, half]),
        ("copies", desk(&copies), [0, 2]),
        ("all active", desk(&all_active), [0, count]),
        ("all ended", desk(&all_ended), [0, count]),
    ]
}

/// Each of `lines` horizontal segments crosses each of as many vertical ones.
fn mesh(lines: u64) -> Desk {
    let (n, at) = (lines as f64, |line: u64| line as f64);
    Desk::of_segments((0..lines).flat_map(|i| [[at(i), 0.0, at(i), n], [0.0, at(i), n, at(i)]]))
}

fn within_budget(desk: &Desk, call: Call) -> Report {
    let mut report = None;
    let run = || report = Some(desk.attempt(call, MIN_MEMORY_BYTES, &options()));
    let peak = allocation_counter::measure(run).bytes_max;
    assert!((3 << 20..=4 << 20).contains(&peak), "{call:?}: {peak}");
    report.unwrap().unwrap()
}

/// The transfers other than those of the output, as a multiple of sort(N).
fn sorts(desk: &Desk, report: Report, budget: usize) -> f64 {
    let block = report.block_bytes as f64;
    let [input, output] =
        [&desk.input, &desk.output].map(|f| f.metadata().unwrap().len() as f64 / block);
    let transfers = (report.blocks_read + report.blocks_written) as f64 - output;
    transfers / (input * input.log(budget as f64 / block).ceil())
}

#[test]
fn every_call_keeps_to_the_budget() {
    for (call, desk) in every_call(600_000) {
        assert!(within_budget(&desk, call).scratch_bytes > 0, "{call:?}");
    }
}

#[test]
fn hostile_layouts_keep_to_the_budget_and_the_bound() {
    for (name, desk, [contacts, nets]) in hostile(300_000) {
        let report = within_budget(&desk, Call::Intersections);
        assert_eq!(report.count, contacts, "{name}");
        assert!(
            sorts(&desk, report, MIN_MEMORY_BYTES) < 3.5,
            "{name}: {report:?}"
        );
        assert_eq!(within_budget(&desk, Call::Nets).count, nets, "{name}");
    }
    assert_eq!(
        within_budget(&mesh(1500), Call::Intersections).count,
        1500 * 1500
    );
}

#[cfg(feature = "count-work")]
#[test]
fn deep_recursion_keeps_to_the_bound() {
    let budget = BUDGETS[0];
    for (name, desk, [contacts, _]) in hostile(20_000) {
        let report = desk.run(Call::Intersections, budget).1;
        assert_eq!(report.count, contacts, "{name}");
        // One level takes under three times the bound.
        let sorts = sorts(&desk, report, budget);
        assert!((3.0..10.0).contains(&sorts), "{name}: {sorts}");
        assert!(report.scratch_bytes < 3 * 32 * 20_000, "{name}: {report:?}");
    }
    // A contact costs a word or two of an active list, read and written.
    let report = mesh(400).run(Call::Intersections, budget).1;
    let moved = (report.blocks_read + report.blocks_written) * report.block_bytes;
    assert!(moved < 4 * 16 * report.count, "{report:?}");
}

#[cfg(feature = "count-work")]
#[test]
fn nets_do_not_pay_for_every_contact() {
    let (lines, desk) = (20_000, mesh(20_000));
    for budget in [64 << 10, MIN_MEMORY_BYTES] {
        let ((nets, report), work) = taut::work::measure(|| desk.run(Call::Nets, budget));
        assert!(nets.iter().all(|&net| net == 0));
        assert!((lines..12 * lines).contains(&work), "{work}");
        assert!(sorts(&desk, report, budget) < 30.0, "{report:?}");
    }
}

#[test]
fn what_fits_needs_no_scratch_folder() {
    let mut options = options();
    options.scratch_folder = Some("no such folder".as_ref());
    // The shares of the budget that the manual promises.
    for (index, share) in [0.9, 0.8, 0.9, 0.2, 0.2, 0.25].into_iter().enumerate() {
        let (call, desk) = &every_call((MIN_MEMORY_BYTES as f64 * share) as u64 / 8)[index];
        for budget in [MIN_MEMORY_BYTES, usize::MAX] {
            let report = desk.attempt(*call, budget, &options).unwrap();
            assert_eq!(report.scratch_bytes, 0);
            let output = desk.output.metadata().unwrap().len();
            assert_eq!(report.blocks_written, output.div_ceil(report.block_bytes));
        }
    }
    let (budget, desk) = (MIN_MEMORY_BYTES, Desk::new([0, 1].repeat(1 << 19)));
    let forest = Desk::new((0..budget as u64 / 96).flat_map(|edge| [edge, edge + 1, 0]));
    let (most, third) = (budget as u64 / 4 * 9 / 10, budget as u64 / 4 / 3);
    desk.attempt(Call::Components { vertices: most }, budget, &options)
        .unwrap();
    forest
        .attempt(Call::Forest { vertices: third }, budget, &options)
        .unwrap();
    let too_many = Call::Components { vertices: 2 * most };
    let error = desk.attempt(too_many, budget, &options).unwrap_err();
    assert!(matches!(&error, Error::Io(text) if text.contains("scratch file in no such folder")));
}

#[test]
fn progress_rises_steadily_and_cancels_at_any_point() {
    let budget = BUDGETS[BUDGETS.len() / 2];
    for (call, desk) in every_call((budget as u64).min(1 << 20)) {
        let run = |cancel_at: usize| {
            let told = RefCell::new(Vec::new());
            let go_on = |done| {
                told.borrow_mut().push(done);
                told.borrow().len() != cancel_at
            };
            let mut options = options();
            options.progress = Some(&go_on);
            (desk.attempt(call, budget, &options), told.take())
        };
        let (outcome, told) = run(0);
        outcome.unwrap();
        assert_eq!((told[0], told[told.len() - 1]), (0.0, 1.0));
        for step in told.windows(2) {
            assert!(
                (0.0..0.5).contains(&(step[1] - step[0])),
                "{call:?}: {step:?}"
            );
        }

        std::fs::write(&desk.output, "old").unwrap();
        for cancel_at in [
            1,
            2,
            told.len() / 3,
            told.len() / 2,
            told.len() - 1,
            told.len(),
        ] {
            let (outcome, told) = run(cancel_at);
            assert_eq!((outcome, told.len()), (Err(Error::Cancelled), cancel_at));
            assert_eq!(std::fs::read(&desk.output).unwrap(), b"old");
            assert_eq!(desk.files(), 2);
        }
    }
}
