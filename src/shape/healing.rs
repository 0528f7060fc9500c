//! Shapes as healing leaves them, and the walls that they land on.

use rustc_hash::FxHashSet;

use super::morph::if_clear;
use super::{Shape, ShapeKind, Shapes};
use crate::error::{Error, Result};
use crate::geom::{Gap, Point, cell_size, orient, storable};
use crate::heal::{Healed, Repair, Surroundings};
use crate::locate::Whereabouts;
use crate::map::Subdivision;
use crate::query::sight::{Opaque, nearest_wall};
use crate::topology::edge_of;
use crate::tree::{collected, push};

/// So many cells from an edge, a path is clear of any that goes through a rounded point of it.
const ASIDE: f64 = 64.0;
/// A point is pushed over a wall by its rounding error, doubled at most this often.
const PUSHES: i32 = 12;

impl Shape {
    /// Every segment in order. A part of one point gives one of no length.
    pub(crate) fn lines(&self) -> impl Iterator<Item = [Point; 2]> {
        self.segments().map(|(_, ends)| ends)
    }

    /// The shape with the paths of its [`Shape::lines`], which were given from the index `next` on.
    pub(crate) fn healed(&self, healed: &Healed, next: &mut usize) -> Result<Shape> {
        self.rerouted(|chain| {
            *next += 1;
            healed.extend(chain, *next - 1)
        })
    }

    /// The shape with a path for each of its [`Shape::lines`], which `extend` adds to a chain in turn.
    fn rerouted(&self, mut extend: impl FnMut(&mut Vec<Point>) -> Result<()>) -> Result<Shape> {
        let (mut shape, mut chain) = (Shape::empty(self.kind(), self.label), Vec::new());
        let is_open = usize::from(self.kind() != ShapeKind::Polygon);
        for part in self.parts() {
            for _ in 0..(part.len() - is_open).max(1) {
                extend(&mut chain)?;
            }
            shape.add_part(chain.drain(..))?;
        }
        Ok(shape)
    }
}

/// A point that belongs on an edge, but that rounding has left beside it.
pub(crate) struct Landing {
    edge: u32,
    at: Point,
}

struct Host<'a> {
    shapes: &'a Shapes,
    map: &'a Subdivision,
    landings: Vec<Landing>,
    bent: FxHashSet<u32>,
}

impl Surroundings for Host<'_> {
    fn land(
        &mut self,
        point: Point,
        choose: impl FnOnce(Gap) -> Option<Point>,
    ) -> Result<Option<Point>> {
        let Some((Whereabouts::Wall(half), gap)) = nearest_wall(self.map, Opaque::All, point)?
        else {
            return Ok(None);
        };
        let (place, edge, [a, b]) = (choose(gap), edge_of(half), gap.ends);
        if let Some(at) = place.filter(|&at| orient(a, b, at) != 0) {
            if let Some(inward) = self.shapes.inside_grid(self.map, edge) {
                return Ok(Some(pushed(at, self.map.topology().segment(inward))));
            }
            push(&mut self.landings, Landing { edge, at })?;
            self.bent.try_reserve(1)?;
            self.bent.insert(edge);
        }
        Ok(place)
    }

    fn has_wall(&self, ends: [Point; 2]) -> bool {
        let [Whereabouts::Vertex(from), Whereabouts::Vertex(to)] =
            ends.map(|end| self.map.whereabouts(end))
        else {
            return false;
        };
        let wall = self.map.wall_between([from, to]);
        wall.is_some_and(|half| !self.bent.contains(&edge_of(half)))
    }
}

/// The first of some points ever farther from `at` that is not on the right of a wall.
fn pushed(at: Point, [from, to]: [Point; 2]) -> Point {
    let (left, cell) = (to.minus(from).unit().quarter_turned(), cell_size(at));
    let steps = [0.0]
        .into_iter()
        .chain((0..PUSHES).map(|it| cell * 2f64.powi(it)));
    let mut points = steps.map(|step| storable(at.advanced(step, left)));
    points.find(|&it| orient(from, to, it) >= 0).unwrap_or(at)
}

impl Shapes {
    /// The half of an edge that faces the blocked cells of a grid that runs along it. A grid cannot
    /// gain a point, so one that lands on it goes just inside.
    fn inside_grid(&self, map: &Subdivision, edge: u32) -> Option<u32> {
        let grid = self
            .owners(edge)
            .iter()
            .find(|it| self.grid(it.shape).is_some())?;
        let is_left = self
            .covers
            .contains(map.face(2 * edge), self.records.member(grid.shape));
        Some(2 * edge + u32::from(!is_left))
    }

    /// Heals a shape against a map. The landings are sorted by edge, and then along it.
    pub(crate) fn heal_against(
        &self,
        map: &Subdivision,
        shape: &Shape,
        tolerance: f64,
    ) -> Result<(Shape, Vec<Landing>, Vec<Repair>)> {
        let segments = collected(shape.lines())?;
        let vertices = map.vertices_near(&segments, tolerance)?;
        let mut host = Host {
            shapes: self,
            map,
            landings: Vec::new(),
            bent: FxHashSet::default(),
        };
        let healed = Healed::fitted(&segments, vertices, &mut host, tolerance)?;
        host.landings.sort_unstable_by_key(|&Landing { edge, at }| {
            let distance = map.topology().segment(2 * edge)[0].distance(at);
            (edge, distance.to_bits(), at.key())
        });
        Ok((
            shape.healed(&healed, &mut 0)?,
            host.landings,
            healed.repairs()?,
        ))
    }

    /// Leads edges through their landings. It is several edits, and may fail between them.
    pub(crate) fn bend_walls(&mut self, map: &mut Subdivision, landings: &[Landing]) -> Result<()> {
        let is_plain = |edge: u32| {
            let owners = self.owners(edge);
            owners.is_empty() || owners.iter().any(|&owner| self.is_adopted(owner))
        };
        let plain = collected(
            landings
                .iter()
                .filter(|it| is_plain(it.edge))
                .map(|it| it.at),
        )?;
        let owners = |it: &Landing| {
            let is_shared = is_plain(it.edge);
            (self.members(self.owners(it.edge).iter())).map(move |owner| (owner.shape, !is_shared))
        };
        let mut slots = collected(landings.iter().flat_map(owners))?;
        slots.sort_unstable();
        slots.dedup_by_key(|&mut (slot, _)| slot);

        // A shape forbids the split of a plain edge that it runs along, so it first steps aside.
        let aside = |it: &Landing| {
            let [from, to] = map.topology().segment(2 * it.edge);
            let left = to.minus(from).unit().quarter_turned();
            let step = ASIDE * cell_size(from).max(cell_size(to));
            storable(
                it.at
                    .advanced(if is_plain(it.edge) { step } else { 0.0 }, left),
            )
        };
        let (mut first, mut last) = (Vec::new(), Vec::new());
        for (slot, is_alone) in slots {
            if !is_alone {
                push(
                    &mut first,
                    (slot, self.led_through(map, slot, landings, aside)?),
                )?;
            }
            push(
                &mut last,
                (slot, self.led_through(map, slot, landings, |it| it.at)?),
            )?;
        }
        (first.into_iter()).try_for_each(|(slot, shape)| self.refine(map, slot, shape))?;
        for at in plain {
            if let Some((Whereabouts::Wall(half), _)) = nearest_wall(map, Opaque::All, at)? {
                let value = map.topology().edges.value(edge_of(half));
                // Whatever is in the way lies within rounding of the wall, and stays as it is.
                let parts = match self.split(map, edge_of(half), at) {
                    Err(Error::EdgeOwned { .. }) => None,
                    outcome => if_clear(outcome)?,
                };
                (parts.into_iter().flatten()).for_each(|it| map.set_edge_value(edge_of(it), value));
            }
        }
        (last.into_iter()).try_for_each(|(slot, shape)| self.refine(map, slot, shape))
    }

    /// A segment that gains a point also gains the vertices of its path, lest they be rounded anew.
    fn led_through(
        &self,
        map: &Subdivision,
        slot: u32,
        landings: &[Landing],
        place: impl Fn(&Landing) -> Point,
    ) -> Result<Shape> {
        let on = |half: u32| {
            let rest = &landings[landings.partition_point(|it| it.edge < edge_of(half))..];
            &rest[..rest.partition_point(|it| it.edge == edge_of(half))]
        };
        let mut steps = Vec::new();
        self.walk(map, slot, |_, _, half| push(&mut steps, half))?;
        let shape = self.shape(slot);
        let mut courses = shape.lines().zip(steps.split(Option::is_none).skip(1));
        shape.rerouted(|chain| {
            let ([from, to], path) = courses.next().expect("each segment has been walked");
            push(chain, from)?;
            if path.iter().flatten().any(|&half| !on(half).is_empty()) {
                for &half in path.iter().flatten() {
                    let start = chain.len();
                    on(half).iter().try_for_each(|it| push(chain, place(it)))?;
                    if half % 2 == 1 {
                        chain[start..].reverse();
                    }
                    push(chain, map.topology().segment(half)[1])?;
                }
            }
            push(chain, to)
        })
    }
}
