//! Geodesic hulls under updates of sites and walls, and counts in triangles, from 10^4 to 10^6 sites.

use std::collections::HashMap;
use std::f64::consts::TAU;

use fastrand::Rng;

use super::{Outcome, Row, row};
use crate::data::{self, World, bounds, direction, draw, in_box};
use crate::measure::{clock, time};
use crate::report::{Agreement, Goal, duration};
use crate::scenes::{Scene, Xy};
use crate::session::{Session, Skipped};

const SIZES: [usize; 2] = [10_000, 1_000_000];
const COUNT: usize = 500;
const SCANNED: usize = 40;

/// Draws a site, given the main face.
type Layout = fn(&World, u64, &mut Rng) -> Xy;

pub fn rows() -> Vec<Row> {
    let spread: Layout = |world, face, rng| world.in_face(face, rng);
    vec![
        row("hull-coast", move |s| run(s, data::eurasia, spread)),
        row("hull-circle", |s| run(s, hall, |_, _, rng| direction(rng))),
        row("hull-spread", |s| {
            run(s, hall, |_, _, rng| in_box([[-0.7; 2], [0.7; 2]], rng))
        }),
    ]
}

/// A regular polygon just outside the unit circle.
fn hall() -> Result<Scene, Skipped> {
    let corner = |i: u32| (f64::from(i) / 16.0 * TAU).sin_cos();
    let corners = (0..16).map(corner).map(|(sin, cos)| [1.1 * cos, 1.1 * sin]);
    Ok(Scene::ring(corners.collect(), Vec::new()))
}

fn left_of(a: Xy, b: Xy, [x, y]: Xy) -> f64 {
    (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])
}

/// A floor under any recomputation: Andrew's scan in plain floating point, with no walls.
fn plain_hull(sites: &[Xy]) -> usize {
    let mut sorted = sites.to_vec();
    sorted.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let half = |points: &mut dyn Iterator<Item = &Xy>| {
        let mut chain = Vec::new();
        for &point in points {
            while matches!(chain[..], [.., a, b] if left_of(a, b, point) <= 0.0) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.len()
    };
    half(&mut sorted.iter()) + half(&mut sorted.iter().rev())
}

/// Tests each site against the triangle of the cusps, and those inside against the bent sides.
fn scan(world: &World, sites: &[Xy], corners: [Xy; 3]) -> usize {
    let buffer = &mut vec![[0.0; 2]; 1 << 12];
    let mut sides = [0, 1, 2].map(|i| {
        world
            .map
            .shortest_path(corners[i], corners[(i + 1) % 3], buffer)
            .to_vec()
    });
    for (arriving, leaving) in [(0, 1), (1, 2), (2, 0)] {
        while sides[leaving].len() > 1
            && sides[arriving].iter().nth_back(1) == sides[leaving].get(1)
        {
            sides[arriving].pop();
            sides[leaving].remove(0);
        }
    }
    let [a, b, c] = sides.each_ref().map(|side| side[0]);
    let sense = left_of(a, b, c).signum();
    let is_left = |from, to, site| sense * left_of(from, to, site) > 0.0;
    let within = sites
        .iter()
        .filter(|&&it| is_left(a, b, it) & is_left(b, c, it) & is_left(c, a, it));
    if sides.iter().all(|side| side.len() <= 2) {
        return within.count();
    }
    let clears =
        |site: Xy, side: &Vec<Xy>| side.windows(2).any(|edge| is_left(edge[0], edge[1], site));
    within
        .filter(|&&site| sides.iter().all(|side| clears(site, side)))
        .count()
}

/// An end of the wall that a random ray from a point hits.
fn vertex_in_view(world: &World, from: Xy, rng: &mut Rng) -> u64 {
    let hit = world.map.shoot(from, direction(rng));
    world.map.edge_ends(hit.id)[0]
}

/// Long walls that the map accepts: across the face, and from a wall to a point inside it.
fn walls(world: &World, face: u64) -> (Vec<[u64; 2]>, Vec<(u64, Xy)>) {
    let (map, rng) = (&world.map, &mut Rng::with_seed(2));
    let (mut across, mut inwards) = (Vec::new(), Vec::new());
    while across.len() < COUNT / 2 || inwards.len() < COUNT / 2 {
        let inside = world.in_face(face, rng);
        let [from, to] = [(); 2].map(|()| vertex_in_view(world, inside, rng));
        if let Ok(edge) = map.insert_edge(from, to) {
            map.remove_edge(edge).unwrap();
            across.push([from, to]);
        }
        if let Ok(tip) = map.attach_vertex(from, inside) {
            map.detach_vertex(tip).unwrap();
            inwards.push((from, inside));
        }
    }
    across.truncate(COUNT / 2);
    inwards.truncate(COUNT / 2);
    (across, inwards)
}

fn run(session: &Session, scene: fn() -> Result<Scene, Skipped>, layout: Layout) -> Outcome {
    let world = &World::new(scene()?);
    let (map, face, report, passes) = (
        &world.map,
        world.main_face(),
        &session.report,
        session.options.passes,
    );
    let (across, inwards) = walls(world, face);
    let triangles = draw(COUNT, |rng| [(); 3].map(|()| world.in_face(face, rng)));
    let rng = &mut Rng::with_seed(3);
    let (mut sites, mut ids) = (Vec::new(), Vec::new());
    // Every update is followed by a query of the hull, and then taken back, which is one as well.
    let ask = || map.hull_perimeter(face);
    let figures = SIZES.map(|size| {
        let fresh: Vec<_> = (sites.len()..size).map(|_| layout(world, face, rng)).collect();
        let inserting = clock(|| ids.extend(fresh.iter().map(|&at| map.insert_site(at)))).1 / fresh.len() as f64;
        sites.extend(fresh);
        let bits = |at: &Xy| at.map(f64::to_bits);
        let indices: HashMap<_, _> = sites.iter().map(bits).zip(0..).collect();
        let outline = map.hull(face, 2 * size + world.scene.points.len());
        let corners: Vec<usize> = outline.iter().filter_map(|at| indices.get(&bits(at)).copied()).collect();
        let mut churn = |chosen: Vec<usize>| {
            let seconds = time(passes, COUNT, COUNT, |i| {
                map.remove_site(ids[chosen[i]]);
                let without = ask();
                ids[chosen[i]] = map.insert_site(sites[chosen[i]]);
                without + ask()
            });
            seconds.seconds / 2.0
        };
        let any = churn(draw(COUNT, |rng| rng.usize(..size)));
        let corner = churn(draw(COUNT, |rng| *rng.choice(&corners).unwrap()));
        let cut = session.time(across.len(), |i| {
            let edge = map.insert_edge(across[i][0], across[i][1]).unwrap();
            let parted = ask();
            map.remove_edge(edge).unwrap();
            parted + ask()
        });
        let dent = session.time(inwards.len(), |i| {
            let tip = map.attach_vertex(inwards[i].0, inwards[i].1).unwrap();
            let dented = ask();
            map.detach_vertex(tip).unwrap();
            dented + ask()
        });
        let count = session.time(COUNT, |i| map.count_in_triangle(triangles[i]) as f64);
        let area = bounds(&world.scene.points);
        let probes = draw(COUNT, |rng| in_box(area, rng));
        let contains = session.time(COUNT, |i| map.hull_contains(face, probes[i]).into());
        report.note(&format!(
            "{size} sites, {} of them corners: {} to insert each, {} to ask whether the hull holds a point",
            corners.len(),
            duration(inserting),
            duration(contains.seconds)
        ));
        [any, corner, cut.seconds / 2.0, dent.seconds / 2.0, count.seconds]
    });

    let names = [
        "any site",
        "a corner site",
        "a wall across",
        "a wall inwards",
        "a count",
    ];
    let plain = session.fastest(|| plain_hull(&sites));
    let bare = World::new(scene()?).map;
    let recomputing = clock(|| bare.insert_sites(&sites)).1;
    for (index, name) in names.into_iter().enumerate() {
        let [few, many] = figures.map(|seconds| seconds[index]);
        report.limit(
            &format!("{name}, 10^6 sites over 10^4"),
            many / few,
            Goal::floor(40.0),
        );
        if index < 4 {
            let against = |what: &str| format!("{name}: {what}");
            report.ratio(
                many,
                &against("recomputing"),
                recomputing,
                Goal::floor(100.0),
                None,
            );
            report.ratio(many, &against("a plain hull"), plain, Goal::NONE, None);
        }
    }
    let ours = time(passes, SCANNED, COUNT, |i| {
        map.count_in_triangle(triangles[i]) as f64
    });
    let theirs = session.time(SCANNED, |i| scan(world, &sites, triangles[i]) as f64);
    let agreement = Some(Agreement::of(&ours.answers, &theirs.answers));
    report.ratio(
        ours.seconds,
        "a count: a scan",
        theirs.seconds,
        Goal::floor(20.0),
        agreement,
    );
    Ok(())
}
