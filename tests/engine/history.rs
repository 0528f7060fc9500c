//! What a call costs must not depend on how the map came to be, nor on holes that it does not touch.

use std::f64::consts::TAU;

use fastrand::Rng;
use taut::work::{measure, without_grid};
use taut::{Map, Point, ViewOptions};

use crate::support::rooms::{Wall, corners, sides, wall};
use crate::work::{MULTIPLE, vertex_at};

/// A map in the unit square, less some of its walls. Keeps the most work that one edit took.
struct History {
    map: Map,
    worst: u64,
}

impl History {
    fn of(walls: &[Wall]) -> Self {
        let room = sides(corners(0.0, 0.0, 1.0, 1.0));
        let map = Map::from_crossing_segments(&[&room, walls].concat()).unwrap();
        History { map, worst: 0 }
    }

    fn edit<T>(&mut self, edit: impl FnOnce(&mut Map) -> taut::Result<T>) -> T {
        let (result, work) = measure(|| edit(&mut self.map));
        self.worst = self.worst.max(work);
        result.unwrap()
    }

    /// The second end of each wall has few others.
    fn without(mut self, walls: &[Wall]) -> Self {
        for ends in walls {
            let [from, to] = ends.map(|end| vertex_at(&self.map, [end.x, end.y]));
            let mut edges = self.map.vertex_edges(to).unwrap();
            let edge = edges.find(|&edge| self.map.edge_ends(edge).unwrap().contains(&from));
            drop(edges);
            self.edit(|map| map.remove_edge(edge.unwrap()));
        }
        self
    }
}

/// Upright walls side by side, with the heights of their ends.
fn comb(count: usize, mut heights: impl FnMut() -> [f64; 2]) -> Vec<Wall> {
    let tooth = |index: usize| {
        let (x, [from, to]) = ((index as f64 + 0.5) / count as f64, heights());
        wall(x, from, x, to)
    };
    (0..count).map(tooth).collect()
}

fn shuffled(mut walls: Vec<Wall>, rng: &mut Rng) -> Vec<Wall> {
    rng.shuffle(&mut walls);
    walls
}

fn removed(walls: &[Wall]) -> History {
    History::of(walls).without(walls)
}

type Past = fn(usize, &mut Rng) -> History;

const PASTS: [(&str, Past); 9] = [
    ("hanging walls in order", |count, _| {
        removed(&comb(count, || [0.0, 0.9]))
    }),
    ("hanging walls at random", |count, rng| {
        removed(&shuffled(comb(count, || [0.0, 0.9]), rng))
    }),
    ("all but a few walls", |count, rng| {
        let walls = shuffled(comb(count, || [0.0, 0.9]), rng);
        History::of(&walls).without(&walls[count / 50..])
    }),
    ("walls of all lengths", |count, rng| {
        removed(&shuffled(comb(count, || [0.0, 0.1 + 0.8 * rng.f64()]), rng))
    }),
    ("walls of all lengths in order", |count, rng| {
        removed(&comb(count, || [0.0, 0.1 + 0.8 * rng.f64()]))
    }),
    ("free walls", |count, rng| {
        removed(&shuffled(comb(count, || [0.1, 0.9]), rng))
    }),
    ("walls in stalls, and then the stalls", |count, rng| {
        let mut walls = comb(count, || [0.0, 0.5]);
        (walls.iter_mut().step_by(2)).for_each(|stall| stall[1].y = 1.0);
        walls = shuffled(walls, rng);
        walls.sort_by_key(|wall| wall[1].y == 1.0);
        removed(&walls)
    }),
    ("spokes", |count, rng| {
        let spoke = |index: usize| {
            let (sin, cos) = (TAU * index as f64 / count as f64).sin_cos();
            wall(0.5, 0.5, 0.5 + 0.4 * cos, 0.5 + 0.4 * sin)
        };
        removed(&shuffled((0..count).map(spoke).collect(), rng))
    }),
    ("vertices inserted from left to right", |count, rng| {
        let mut history = History::of(&[]);
        for [at, _] in comb(count, || [0.1 + 0.8 * rng.f64(); 2]) {
            history.edit(|map| map.insert_vertex(at));
        }
        history
    }),
];

type Query = fn(&Map, Point, Point);

const QUERIES: [(&str, Query); 6] = [
    ("locate", |map, at, _| _ = map.locate(at).unwrap()),
    ("shoot", |map, from, to| {
        map.shoot(from, Point::new(to.x - from.x, to.y - from.y))
            .unwrap();
    }),
    ("shoot without the grid", |map, from, to| {
        without_grid(|| map.shoot(from, Point::new(to.x - from.x, to.y - from.y))).unwrap();
    }),
    ("nearest wall", |map, at, _| {
        _ = map.nearest_wall(at).unwrap()
    }),
    ("view", |map, eye, _| {
        let mut options = ViewOptions::default();
        options.range = 0.1;
        map.visibility_with(None, eye, &options, &mut Vec::new())
            .unwrap();
    }),
    ("distance", |map, from, to| {
        let to = Point::new(
            from.x + 0.1 * (to.x - from.x),
            from.y + 0.1 * (to.y - from.y),
        );
        map.distance(None, from, to).unwrap();
    }),
];

#[test]
fn queries_cost_at_most_three_times_what_they_do_after_a_reload() {
    let count = 2000;
    let mut excesses = Vec::new();
    for (past, live) in PASTS {
        let rng = &mut Rng::with_seed(1);
        let (History { map, worst }, total) = measure(|| live(count, rng));
        map.check().unwrap();
        let copy = Map::load(&map.save().unwrap()).unwrap();
        let pairs = [(); 60].map(|()| [(); 2].map(|()| Point::new(rng.f64(), rng.f64())));
        println!(
            "{past}: the worst edit took {worst}, the mean {}",
            total / count as u64
        );
        for (query, ask) in QUERIES {
            let [edited, reloaded] = [&map, &copy].map(|map| {
                let ask_all = || pairs.iter().for_each(|&[from, to]| ask(map, from, to));
                // The first time may build what later ones share.
                ask_all();
                measure(ask_all).1
            });
            println!("  {query}: {edited} against {reloaded}");
            if edited > 3 * reloaded {
                excesses.push((past, query));
            }
        }
    }
    assert_eq!(excesses, []);
}

/// The limit is that of a few ordinary edits.
#[test]
fn no_edit_stalls_to_tidy_up() {
    for (past, live) in [PASTS[1], PASTS[3]] {
        let [few, many] = [2000, 16_000].map(|count| live(count, &mut Rng::with_seed(2)).worst);
        println!("{past}: {few} and {many}");
        let is_bounded = many <= 4 * few && many <= 8 * MULTIPLE * 15 * 15;
        assert!(is_bounded, "{past}: {few} and {many}");
    }
}

/// Each pillar is nearer to a vertex of the wall than to the next pillar.
#[test]
fn a_door_does_not_pay_for_the_pillars_beside_it() {
    let [few, many] = [1 << 7, 1 << 13].map(|count| {
        let length = 10.0 * f64::from(count);
        let mut walls = sides(corners(0.0, 0.0, length, 50.0)).to_vec();
        for x in (0..count).map(|index| 10.0 * f64::from(index)) {
            walls.extend(sides(corners(x + 4.0, 1.0, x + 6.0, 3.0)));
            walls.extend([wall(x, 0.0, x, 0.0), wall(x + 4.0, 0.0, x + 4.0, 0.0)]);
        }
        let middle = length / 2.0;
        walls.push(wall(middle, 50.0, middle, 50.0));
        let mut map = Map::from_crossing_segments(&walls).unwrap();
        let [low, high, pillar] =
            [[middle, 0.0], [middle, 50.0], [middle + 4.0, 3.0]].map(|at| vertex_at(&map, at));
        let faces = map.face_count();
        // The first parts the corridor, and the second joins a pillar to its wall.
        let work = [(low, 1), (pillar, 0)].map(|(from, new_faces)| {
            let (edge, inserting) = measure(|| map.insert_edge(from, high).unwrap());
            assert_eq!(map.face_count(), faces + new_faces);
            inserting + measure(|| map.remove_edge(edge).unwrap()).1
        });
        map.check().unwrap();
        work
    });
    println!("{few:?} and {many:?}");
    for (few, many) in few.into_iter().zip(many) {
        assert!(many <= 4 * few, "{few} and {many}");
    }
}
