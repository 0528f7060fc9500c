//! Every query on random maps full of ties, as they are edited.

use fastrand::Rng;

use crate::support::frame::Frame;
use crate::support::oracle::{Segment, Spot, minus};
use crate::support::script::Step;
use crate::support::twin::Twin;
use crate::support::workload::{Workload, seeds};
use crate::views::View;
use crate::{lines, nearest, overlay};

/// Asks each kind of query once. Returns for each whether the case was one of the telling ones.
fn ask(rng: &mut Rng, workload: &Workload, twin: &Twin) -> [bool; 7] {
    let [from, to, other] = [(); 3].map(|()| workload.probe(rng, &twin.plane));
    let any_face = rng.usize(..twin.faces.count());
    let touched = rng
        .choice(twin.plane.spokes(from))
        .map(|spoke| twin.faces.beside(spoke)[0]);
    let face = rng.bool().then_some(touched.unwrap_or(any_face));
    let [first, last] = [to, other].map(|at| if at == from { (0, 1) } else { minus(at, from) });
    let view = View {
        face,
        eye: from,
        angle: rng.bool().then_some([first, last]),
    };
    let range = 1 + rng.i64(0..=first.0.abs().max(first.1.abs()));
    [
        lines::sight(twin, face, from, to),
        lines::stab(twin, from, to),
        lines::shoot_within(twin, from, first, range),
        view.check_ring(twin),
        view.check_area(twin, range as f64),
        nearest::wall(twin, from),
        nearest::in_face(twin, any_face, from),
    ]
}

/// The same for the overlay queries, whose oracles are slower.
fn ask_overlay(rng: &mut Rng, workload: &Workload, twin: &Twin) -> [bool; 5] {
    let [from, to, other] = [(); 3].map(|()| workload.probe(rng, &twin.plane));
    let reach = minus(to, from);
    [
        overlay::along(twin, &[from, to, other, other, from]),
        overlay::in_box(twin, from, to),
        overlay::in_disc(twin, from, rng.i64(0..=reach.0.abs().max(reach.1.abs()))),
        overlay::borders(twin, rng.usize(..twin.faces.count())),
        overlay::outline(twin, rng),
    ]
}

/// Loads `start`, and then edits and asks in turn.
fn drift(count: u64, workload: &Workload, start: impl Fn(&mut Rng) -> Vec<Segment>) -> [u32; 12] {
    let mut telling = [0; 12];
    for seed in seeds(count) {
        println!("TAUT_TEST_SEED={seed}");
        let (rng, overlay_rng) = (&mut Rng::with_seed(seed), &mut Rng::with_seed(!seed));
        let mut twin = Twin::new(Frame::ALL[seed as usize % Frame::ALL.len()]);
        Step::Load(start(rng)).run(&mut twin);
        for _ in 0..40 {
            for _ in 0..5 {
                let outcomes = ask(rng, workload, &twin);
                (0..7).for_each(|kind| telling[kind] += u32::from(outcomes[kind]));
            }
            let outcomes = ask_overlay(overlay_rng, workload, &twin);
            (0..5).for_each(|kind| telling[7 + kind] += u32::from(outcomes[kind]));
            workload.edit(rng, &twin.plane).run(&mut twin);
        }
    }
    telling
}

fn ring(corners: &[Spot]) -> impl Iterator<Item = Segment> {
    (0..corners.len()).map(|index| (corners[index], corners[(index + 1) % corners.len()]))
}

/// Most of the maps are in a room, so that views are bounded.
fn on_grid(count: u64, side: i64, vertices: usize, edges: usize) {
    let (workload, far) = (Workload::grid(side, side, vertices, edges), side + 2);
    let telling = drift(count, &workload, |rng| {
        let mut segments = workload.segments(rng);
        if rng.u8(..4) > 0 {
            segments.extend(ring(&[(-far, -far), (far, -far), (far, far), (-far, far)]));
        }
        segments
    });
    assert!(
        !telling.contains(&0),
        "some case never came up: {telling:?}"
    );
}

#[test]
fn a_handful_of_points() {
    on_grid(90, 3, 7, 7);
}

#[test]
fn small_and_dense() {
    on_grid(45, 5, 18, 30);
}

#[test]
fn many_holes() {
    on_grid(30, 10, 55, 35);
}

#[test]
fn a_maze() {
    on_grid(30, 9, 50, 60);
}

#[test]
fn large_enough_to_divide_the_grid() {
    on_grid(9, 24, 200, 220);
}

/// A room whose four walls bulge inwards, so that its deltoids have long chains. Some of their
/// edges are in line.
#[test]
fn long_chains() {
    let mut corners = Vec::new();
    let mut at = (0, 0);
    for turns in 0..4 {
        for slope in (-12..=12).rev().flat_map(|slope| [slope; 2]) {
            corners.push(at);
            let step = (0..turns).fold((26, 2 * slope), |(x, y), _| (-y, x));
            at = (at.0 + step.0, at.1 + step.1);
        }
    }
    let mut workload = Workload::grid(14, 14, corners.len() + 12, corners.len() + 4);
    for site in &mut workload.sites {
        *site = (650 + 52 * site.0, 650 + 52 * site.1);
    }
    workload.sites.extend(&corners);
    let [_, _, _, rings, areas, ..] = drift(24, &workload, |_| ring(&corners).collect());
    assert!(rings > 0 && areas > 0);
}
