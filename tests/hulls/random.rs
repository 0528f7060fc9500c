//! Random edits of sites and walls on small grids, compared after every step.

use std::panic::{self, AssertUnwindSafe};

use fastrand::Rng;
use taut::{Map, Point, Shape, ShapeKind};

use crate::oracle::Swarm;
use crate::support::frame::Frame;
use crate::support::oracle::{Plane, Spot};
use crate::support::script::Step;
use crate::support::twin::Twin;
use crate::support::workload::seeds;

#[derive(Clone, Copy)]
struct Setting {
    /// Of the square room.
    side: i64,
    /// Vertices lie on multiples of this.
    pitch: i64,
    vertices: usize,
    sites: usize,
    place: fn(&mut Rng, i64) -> Spot,
}

fn anywhere(rng: &mut Rng, side: i64) -> Spot {
    (rng.i64(0..=side), rng.i64(0..=side))
}

fn on_the_diagonals(rng: &mut Rng, side: i64) -> Spot {
    let along = rng.i64(0..=side);
    (
        along,
        if rng.u8(..5) == 0 {
            side - along
        } else {
            along
        },
    )
}

/// On two arcs of parabolas, and so in convex position.
fn on_a_lens(rng: &mut Rng, side: i64) -> Spot {
    let (half, reach) = (side / 2, (side / 2).isqrt() - 1);
    let x = rng.i64(-reach..=reach);
    let y = reach * reach - x * x;
    (half + x * reach, half + if rng.bool() { y } else { -y })
}

impl Setting {
    fn wall_edit(&self, rng: &mut Rng, twin: &Twin) -> Step {
        let vertices: Vec<_> = twin.plane.vertices().collect();
        let [a, b] = [(); 2].map(|()| rng.choice(&vertices).copied().unwrap_or_default());
        let edge = rng.choice(twin.plane.edges()).copied().unwrap_or_default();
        let (x, y) = anywhere(rng, self.side / self.pitch);
        let (at, is_full) = (
            (x * self.pitch, y * self.pitch),
            vertices.len() >= self.vertices,
        );
        let is_outer = |edge| twin.plane.has_edge(edge) && twin.faces.beside(edge).contains(&0);
        let is_inner = |at| {
            twin.plane.has_vertex(at)
                && !twin
                    .plane
                    .neighbours(at)
                    .iter()
                    .any(|&it| is_outer((at, it)))
        };
        match rng.u8(..23) {
            _ if twin.plane.has_vertex(a) && twin.plane.neighbours(a).is_empty() => {
                Step::RemoveVertex(a)
            }
            0..6 if !is_full => Step::AttachVertex(a, at),
            6 if !is_full => Step::SplitEdge(edge, at),
            7 if !is_full => Step::InsertVertex(at),
            0..11 if rng.bool() => Step::DetachVertex(a),
            0..12 if is_inner(a) => Step::RemoveVertex(a),
            20..22 if is_inner(a) => Step::MoveVertex(a, at),
            22 if is_inner(edge.1) => Step::ContractEdge(edge, edge.0),
            12..16 if !is_outer(edge) => Step::RemoveEdge(edge.0, edge.1),
            _ => Step::InsertEdge(a, b),
        }
    }

    fn site_edit(&self, rng: &mut Rng, Swarm { twin, sites }: &mut Swarm) {
        let at = (self.place)(rng, self.side);
        if rng.usize(..=self.sites) >= sites.len() / 2 || sites.is_empty() {
            return sites.push((twin.map.insert_site(twin.frame.point(at)).unwrap(), at));
        }
        self.remove_or_move(rng, twin, sites, at);
    }

    /// Corners of hulls are taken most often.
    fn remove_or_move(
        &self,
        rng: &mut Rng,
        twin: &mut Twin,
        sites: &mut Vec<(taut::SiteId, Spot)>,
        to: Spot,
    ) {
        let face = twin.face_id(rng.usize(..twin.faces.count()));
        let corner = rng
            .choice(twin.map.hull(face).unwrap_or_default())
            .map(|it| twin.frame.spot(it));
        let index = sites.iter().position(|site| Some(site.1) == corner);
        let index = index.unwrap_or_else(|| rng.usize(..sites.len()));
        if rng.u8(..4) == 0 {
            twin.map
                .move_site(sites[index].0, twin.frame.point(to))
                .unwrap();
            sites[index].1 = to;
        } else {
            twin.map.remove_site(sites.swap_remove(index).0).unwrap();
        }
    }

    /// Returns how many hulls with an area, and how many sites in triangles, it has compared.
    fn compare(&self, rng: &mut Rng, swarm: &Swarm) -> [usize; 2] {
        swarm.twin.map.check().unwrap();
        let vertices: Vec<_> = swarm.twin.plane.vertices().collect();
        let mut probe = || match rng.u8(..6) {
            0 if !vertices.is_empty() => *rng.choice(&vertices).unwrap(),
            1 => (self.place)(rng, self.side),
            _ => anywhere(rng, self.side),
        };
        let mut seen = [0; 2];
        for face in 0..swarm.twin.faces.count() {
            if let Some(hull) = swarm.hull(face) {
                seen[0] += usize::from(hull.0.len() > 2);
                for _ in 0..3 {
                    swarm.contains(face, &hull, probe());
                    swarm.stab(face, &hull, (probe(), probe()));
                }
                swarm.tangents(face, &hull, probe());
            }
        }
        seen[1] = (0..3)
            .map(|_| swarm.count([probe(), probe(), probe()]))
            .sum();
        seen
    }

    fn run(&self, sequences: u64, steps: usize) {
        let mut seen = [0; 2];
        for seed in seeds(sequences) {
            let (rng, frame) = (&mut Rng::with_seed(seed), Frame::ALL[seed as usize % 3]);
            let corners = [
                (0, 0),
                (self.side, 0),
                (self.side, self.side),
                (0, self.side),
            ];
            let mut twin = Twin::new(frame);
            if self.vertices > 0 {
                twin.load(&[0, 1, 2, 3].map(|i| (corners[i], corners[(i + 1) % 4])));
            }
            let spots: Vec<_> = (0..rng.usize(..=self.sites))
                .map(|_| (self.place)(rng, self.side))
                .collect();
            let ids = twin
                .map
                .insert_sites(&spots.iter().map(|&it| frame.point(it)).collect::<Vec<_>>());
            let sites = ids.unwrap().into_iter().zip(spots).collect();
            let mut swarm = Swarm { twin, sites };
            for index in 0..steps {
                let step =
                    (self.vertices > 0 && rng.bool()).then(|| self.wall_edit(rng, &swarm.twin));
                let before: (Plane, _) = (swarm.twin.plane.clone(), swarm.sites.clone());
                let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
                    match &step {
                        Some(step) if step.applies_to(&swarm.twin) && step.run(&mut swarm.twin) => {
                        }
                        Some(_) => return [0; 2],
                        None => self.site_edit(rng, &mut swarm),
                    }
                    self.compare(rng, &swarm)
                }));
                let Ok(more) = outcome else {
                    let spots =
                        |sites: &[(_, Spot)]| sites.iter().map(|it| it.1).collect::<Vec<_>>();
                    let (edges, was, is) =
                        (before.0.edges(), spots(&before.1), spots(&swarm.sites));
                    panic!(
                        "seed {seed}, step {index}: {step:?}\nedges {edges:?}\nsites {was:?}\nthen {is:?}"
                    );
                };
                seen = [seen[0] + more[0], seen[1] + more[1]];
            }
        }
        assert!(seen[0] > steps / 4, "{seen:?}");
        assert!(seen[1] > 0, "{seen:?}");
    }
}

const TINY: Setting = Setting {
    side: 4,
    pitch: 1,
    vertices: 8,
    sites: 5,
    place: anywhere,
};

#[test]
fn no_walls() {
    Setting {
        vertices: 0,
        ..TINY
    }
    .run(10, 200);
    Setting {
        vertices: 0,
        side: 30,
        sites: 300,
        ..TINY
    }
    .run(3, 500);
}

#[test]
fn a_few_sites_in_a_tiny_room() {
    TINY.run(60, 200);
}

#[test]
fn a_few_sites_in_a_maze() {
    Setting {
        side: 8,
        vertices: 20,
        ..TINY
    }
    .run(20, 400);
    Setting {
        side: 12,
        pitch: 2,
        vertices: 16,
        sites: 10,
        ..TINY
    }
    .run(15, 400);
}

#[test]
fn a_crowd() {
    Setting {
        side: 12,
        pitch: 2,
        vertices: 14,
        sites: 150,
        ..TINY
    }
    .run(6, 300);
    Setting {
        side: 60,
        pitch: 1,
        vertices: 24,
        sites: 500,
        ..TINY
    }
    .run(3, 300);
}

#[test]
fn collinear_sites() {
    Setting {
        side: 8,
        vertices: 12,
        sites: 6,
        place: on_the_diagonals,
        ..TINY
    }
    .run(15, 300);
    Setting {
        side: 600,
        pitch: 100,
        vertices: 12,
        sites: 500,
        place: on_the_diagonals,
    }
    .run(3, 300);
}

#[test]
fn sites_in_convex_position() {
    Setting {
        side: 60_000,
        pitch: 3000,
        vertices: 10,
        sites: 900,
        place: on_a_lens,
    }
    .run(2, 80);
}

#[test]
fn shapes_come_move_and_go_among_sites() {
    for seed in seeds(10) {
        let rng = &mut Rng::with_seed(seed);
        let point = |rng: &mut Rng| Point::new(rng.i32(0..10).into(), rng.i32(0..10).into());
        let (mut map, mut shapes) = (Map::new().unwrap(), Vec::new());
        map.insert_sites(&(0..60).map(|_| point(rng)).collect::<Vec<_>>())
            .unwrap();
        let alone = map.hull(map.outer_face()).unwrap();
        for _ in 0..40 {
            if shapes.len() < rng.usize(1..5) {
                let kind = rng
                    .choice([ShapeKind::Polygon, ShapeKind::Polyline])
                    .unwrap();
                let ring: Vec<_> = (0..4).map(|_| point(rng)).collect();
                shapes.push(
                    map.insert_shape(Shape::new(kind, [ring], 1).unwrap())
                        .unwrap(),
                );
            } else if rng.bool() {
                map.move_shape(*rng.choice(&shapes).unwrap(), Point::new(0.5, -0.5))
                    .unwrap();
            } else {
                map.remove_shape(shapes.swap_remove(rng.usize(..shapes.len())))
                    .unwrap();
            }
            map.check().unwrap();
        }
        let loaded = Map::load(&map.save().unwrap()).unwrap();
        for face in map.faces() {
            assert_eq!(loaded.hull(face).ok(), map.hull(face).ok());
        }
        shapes
            .into_iter()
            .for_each(|shape| map.remove_shape(shape).unwrap());
        assert_eq!(map.hull(map.outer_face()).unwrap(), alone);
    }
}
