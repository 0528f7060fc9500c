//! Contacts and nets, against brute force and the thesis.

use fastrand::Rng;
use taut::external::MIN_MEMORY_BYTES;
use taut::{MAX_COORDINATE, MIN_COORDINATE};

use crate::desk::{BUDGETS, Call, Desk};
use crate::layouts::{Layout, Segment};
use crate::oracle;
use crate::support::workload::{scale, seeds};

fn pairs(desk: &Desk, budget: usize) -> Vec<[u64; 2]> {
    let (words, report) = desk.run(Call::Intersections, budget);
    assert_eq!(words.len() as u64, 2 * report.count);
    let mut pairs = words.as_chunks().0.to_vec();
    pairs.sort_unstable();
    pairs
}

fn compare(segments: &[Segment], what: &str) {
    let desk = Desk::of_segments(segments.iter().copied());
    let (contacts, nets) = oracle::contacts_and_nets(segments);
    // The last two leave the least room beside an input that stays in memory.
    let tight = [1.1, 1.25].map(|times| (segments.len() as f64 * 32.0 * times) as usize);
    for &budget in (BUDGETS.iter()).chain(tight.iter().filter(|&&budget| budget >= BUDGETS[0])) {
        assert!(pairs(&desk, budget) == contacts, "{what} in {budget}");
        let (found, report) = desk.run(Call::Nets, budget);
        assert!(found == nets, "nets of {what} in {budget}");
        assert_eq!(report.count, nets.iter().max().map_or(0, |last| last + 1));
    }
}

#[test]
fn touching_repeated_and_pointlike_segments() {
    let segments = [
        [0.0, 0.0, 4.0, 0.0],
        [4.0, 3.0, 4.0, -0.0], // a corner with 0
        [4.0, 0.0, 0.0, 0.0],  // 0 again
        [4.0, 2.0, 4.0, 2.0],  // a point on 1
        [1.0, 0.0, 1.0, 0.0],  // a point on 0 and 2
        [4.0, 3.0, 4.0, 5.0],  // goes on from 1
        [9.0, 9.0, 9.0, 9.0],
        [2.0, MIN_COORDINATE, 2.0, 1.0], // only just clear of 0
        [9.0, 9.0, 9.0, 9.0],
    ];
    let desk = Desk::of_segments(segments);
    assert_eq!(pairs(&desk, MIN_MEMORY_BYTES), [[0, 1], [2, 1], [3, 1]]);
    let nets = desk.run(Call::Nets, MIN_MEMORY_BYTES).0;
    assert_eq!(nets, [0, 0, 0, 0, 0, 0, 1, 2, 1]);
    compare(&[], "nothing");
}

/// On a grid of any shape, with any mix of directions and of lengths.
fn random_segments(rng: &mut Rng) -> Vec<Segment> {
    let sides = [(); 2].map(|()| rng.choice([1, 3, 40, 300, 300, 5000, 5000]).unwrap());
    let count = rng.usize(
        1..if sides[0] * sides[1] < 2000 {
            500
        } else {
            2500
        },
    );
    let vertical_share = rng.choice([0.0, 0.05, 0.5, 0.5, 0.5, 0.95, 1.0]).unwrap();
    let long_shares = [(); 2].map(|()| rng.choice([0.0, 0.01, 0.1, 0.6]).unwrap());
    let segment = |_| {
        let start = sides.map(|side| rng.i32(0..side) - side / 2);
        let (mut end, axis) = (start, usize::from(rng.f64() < vertical_share));
        let reach = match rng.f64() < long_shares[axis] {
            true => sides[axis],
            false => 1 + sides[axis] / 40,
        };
        end[axis] += rng.i32(-reach..=reach);
        let zero = if rng.bool() { 0.0 } else { -0.0 };
        [start[0], start[1], end[0], end[1]].map(|c| if c == 0 { zero } else { c.into() })
    };
    (0..count).map(segment).collect()
}

#[test]
fn random_grids_match_brute_force() {
    for seed in seeds(24) {
        let segments = random_segments(&mut Rng::with_seed(seed));
        compare(&segments, &format!("seed {seed}"));
    }
}

#[test]
fn neighbouring_doubles_stay_apart_over_the_whole_range() {
    let (least, most) = (MIN_COORDINATE, MAX_COORDINATE);
    let sizes = [
        0.0,
        least,
        least.next_up(),
        1.0,
        1f64.next_up(),
        most.next_down(),
        most,
    ];
    let mut rng = Rng::with_seed(1);
    let segment = |index| {
        let [a, b, c] = [(); 3].map(|()| rng.choice(sizes).unwrap().copysign(rng.f64() - 0.5));
        if index % 2 == 0 {
            [a, b, c, b]
        } else {
            [a, b, a, c]
        }
    };
    compare(&(0..500).map(segment).collect::<Vec<_>>(), "extremes");
}

/// Long wires that end at all heights, crossed by a few: nets come from whole slabs at once.
#[test]
fn sparse_crossings_of_long_wires_match_brute_force() {
    for seed in seeds(5) {
        let mut rng = Rng::with_seed(seed);
        let (rarity, width) = (rng.u32(5..100), rng.f64() * 1500.0);
        let segment = |_| {
            let [x, y, length] = [4000.0 * rng.f64(), 4000.0 * rng.f64(), rng.f64()];
            match rng.u32(0..rarity) {
                0 => [x, y, x + length * width, y],
                _ => [x, y, x, y + length.powi(3) * 900.0],
            }
        };
        compare(
            &(0..3000).map(segment).collect::<Vec<_>>(),
            &format!("seed {seed}"),
        );
    }
}

#[test]
fn the_generators_give_the_figures_of_the_thesis() {
    let sizes: &[usize] = match scale() > 1.0 {
        true => &[250_000, 500_000, 1_000_000, 1_500_000, 2_000_000, 2_500_000],
        false => &[250_000, 2_500_000],
    };
    for layout in Layout::ALL {
        compare(
            &layout.segments(3000).collect::<Vec<_>>(),
            &format!("{layout:?}"),
        );
        for &size in sizes {
            let desk = Desk::of_segments(layout.segments(size));
            let report = desk.run(Call::Intersections, MIN_MEMORY_BYTES).1;
            let ratio = report.count as f64 * layout.segments_a_contact() / size as f64;
            assert!((0.9..=1.1).contains(&ratio), "{layout:?} {size}: {ratio}");
        }
    }
}
