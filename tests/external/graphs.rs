//! Lists, trees and graphs, against brute force.

use fastrand::Rng;
use taut::Error;
use taut::external::END_OF_LIST;

use crate::desk::{BUDGETS, Call, Desk, options};
use crate::oracle;
use crate::support::workload::seeds;

fn assert_gives(desk: &Desk, call: Call, (words, count): (&[u64], u64), seed: u64) {
    for &budget in BUDGETS {
        let (found, report) = desk.run(call, budget);
        assert!(found == words, "{call:?}, seed {seed} in {budget}");
        assert_eq!(report.count, count);
    }
}

fn assert_refused(words: &[u64], call: Call, fault: &str) {
    let desk = Desk::new(words.iter().copied());
    for &budget in BUDGETS {
        let error = desk.attempt(call, budget, &options()).unwrap_err();
        assert!(matches!(error.cause(), Error::BadGraph(_)), "{error}");
        assert!(error.to_string().contains(fault), "{error}");
        assert_eq!(desk.files(), 1);
    }
}

/// The numbers below `count`: ascending, descending or shuffled.
fn numbering(rng: &mut Rng, count: u64) -> Vec<u64> {
    let mut numbers: Vec<u64> = (0..count).collect();
    match rng.u32(0..4) {
        0 => {}
        1 => numbers.reverse(),
        _ => rng.shuffle(&mut numbers),
    }
    numbers
}

/// Each vertex hangs from one of the last few, or of the first few: from a path to a star.
fn random_tree(rng: &mut Rng, names: &[u64]) -> Vec<[u64; 2]> {
    let (reach, is_deep) = (rng.choice([1, 3, usize::MAX]).unwrap(), rng.bool());
    let edge = |child: usize| {
        let step = rng.usize(0..reach.min(child));
        let mut ends = [
            names[child],
            names[if is_deep { child - 1 - step } else { step }],
        ];
        rng.shuffle(&mut ends);
        ends
    };
    (1..names.len()).map(edge).collect()
}

#[test]
fn ranks_count_the_links_to_the_end() {
    for seed in seeds(11) {
        let mut rng = Rng::with_seed(seed);
        let count = if seed < 3 { seed } else { rng.u64(400..9000) };
        let mean_length = rng.choice([1, 2, 50, u64::MAX, u64::MAX]).unwrap();
        let (mut successors, mut ranks) =
            (vec![END_OF_LIST; count as usize], vec![0; count as usize]);
        for pair in numbering(&mut rng, count).windows(2) {
            if rng.u64(0..mean_length) > 0 {
                successors[pair[1] as usize] = pair[0];
                ranks[pair[1] as usize] = ranks[pair[0] as usize] + 1;
            }
        }
        let lists = successors
            .iter()
            .filter(|&&next| next == END_OF_LIST)
            .count();
        assert_gives(
            &Desk::new(successors),
            Call::Ranks,
            (&ranks, lists as u64),
            seed,
        );
    }
}

#[test]
fn what_is_no_list_is_refused() {
    let list = || (1..2000).chain([END_OF_LIST]);
    for length in [1, 2, 3, 1000] {
        let cycle = (0..length).map(|step| 2000 + (step + 1) % length);
        assert_refused(
            &list().chain(cycle).collect::<Vec<_>>(),
            Call::Ranks,
            "on a cycle",
        );
    }
    for (next, fault) in [
        (7, "node 7 follows more than one"),
        (2001, "node 2000 is followed by 2001"),
        (END_OF_LIST - 1, "there are only 2001"),
    ] {
        assert_refused(
            &list().chain([next]).collect::<Vec<_>>(),
            Call::Ranks,
            fault,
        );
    }
}

#[test]
fn tours_match_a_walk() {
    for seed in seeds(8) {
        let mut rng = Rng::with_seed(seed);
        let count = if seed < 2 {
            seed + 1
        } else {
            rng.u64(100..2500)
        };
        let mut names = numbering(&mut rng, count);
        if rng.bool() {
            names.iter_mut().for_each(|name| *name = !(*name << 40));
        }
        let mut edges = random_tree(&mut rng, &names);
        rng.shuffle(&mut edges);
        let root = rng.choice(names).unwrap();
        let (desk, walk) = (Desk::new(edges.concat()), oracle::tour(&edges, root));
        assert_gives(&desk, Call::Tour { root }, (&walk, 2 * count - 1), seed);
    }
}

#[test]
fn what_is_no_tree_is_refused() {
    let with_path = |more: &[u64]| {
        let path = (0..600).flat_map(|vertex| [vertex, vertex + 1]);
        path.chain(more.iter().copied()).collect::<Vec<_>>()
    };
    let call = Call::Tour { root: 0 };
    for more in [
        &[5, 5][..],
        &[5, 6],
        &[5, 300],
        &[700, 701],
        &[700, 700],
        &[5, 300, 700, 701],
        &[700, 701, 701, 702, 702, 700],
    ] {
        assert_refused(&with_path(more), call, "not a tree");
    }
    // One walk covers every arc of this graph, as it would of a tree.
    assert_refused(&[0, 1, 0, 1, 0, 1], call, "not a tree");
    assert_refused(&with_path(&[]), Call::Tour { root: 601 }, "root 601");
}

#[test]
fn components_and_forests_match_brute_force() {
    for seed in seeds(14) {
        let mut rng = Rng::with_seed(seed);
        let vertices = if seed < 2 { seed } else { rng.u64(300..5000) };
        let names = numbering(&mut rng, vertices);
        let mut edges = random_tree(&mut rng, &names);
        let kept = rng.choice([0.0, 0.7, 0.99, 1.0]).unwrap();
        edges.retain(|_| rng.f64() < kept);
        let extra = rng.choice([0, vertices / 2, 3 * vertices]).unwrap();
        edges.extend((0..extra).map(|_| [rng.u64(0..vertices), rng.u64(0..vertices)]));
        edges.extend_from_within(..edges.len() / 10);
        if rng.bool() {
            rng.shuffle(&mut edges);
        }

        let labels = oracle::components(vertices, &edges);
        let count = labels.iter().max().map_or(0, |last| last + 1);
        let desk = Desk::new(edges.concat());
        assert_gives(&desk, Call::Components { vertices }, (&labels, count), seed);

        let kinds = rng.choice([1, 4, 1000]).unwrap();
        let weight = |_| f64::from(rng.u32(0..kinds)).copysign(rng.f64() - 0.5) * 1e300;
        let weights: Vec<f64> = edges.iter().map(weight).collect();
        let records = edges.iter().zip(&weights);
        let desk = Desk::new(records.flat_map(|(&[a, b], weight)| [a, b, weight.to_bits()]));
        let forest = oracle::forest(vertices, &edges, &weights);
        assert_gives(
            &desk,
            Call::Forest { vertices },
            (&forest, vertices - count),
            seed,
        );
    }
}

#[test]
fn unknown_vertices_and_bad_weights_are_refused() {
    let vertices = 3000;
    let fault = "edge 1: there is no vertex 3000";
    assert_refused(&[0, 1, 3000, 2], Call::Components { vertices }, fault);
    let call = Call::Forest { vertices };
    assert_refused(&[0, 1, 0, 2, 3000, 0], call, fault);
    assert_refused(
        &[0, 1, f64::NAN.to_bits()],
        call,
        "edge 0: the weight is NaN",
    );
    assert_refused(&[0, 1, f64::INFINITY.to_bits()], call, "the weight is inf");
}
