//! The visibility polygon: the first wedges round the eye, cut to the view's angle.

use std::cell::Cell;
use std::cmp::Ordering;

use super::Opaque;
use super::outline::Outline;
use super::wedge::{Beam, Spread, Wedge, side_of};
use crate::error::Result;
use crate::geodesic::{Across, Forest, Hand, Place, Spot, after, before};
use crate::geom::{Point, Ray};
use crate::map::Subdivision;
use crate::topology::twin;
use crate::tree::{push, with_scratch};

/// What an eye looks at.
pub(crate) struct View {
    /// From the eye: it looks counter-clockwise from the first to the second, or all round if they
    /// point the same way.
    pub(crate) limits: [Ray; 2],
    pub(crate) range: f64,
    /// The chords that stand for a whole circle.
    pub(crate) chords: usize,
}

/// A wedge in a deltoid that has the eye in or on it. Of the chain that it falls on, the edges from
/// its spot up to `end` face the eye.
#[derive(Clone, Copy)]
struct Sector {
    beam: Beam,
    end: u32,
}

thread_local! {
    static SCRATCH: Cell<(Vec<Sector>, Vec<Beam>)> = Cell::default();
}

/// Appends the outline of what is seen in `face`, or in every face that the eye touches.
pub(crate) fn visibility(
    map: &Subdivision,
    opaque: Opaque,
    face: Option<u32>,
    view: &View,
    ring: &mut Vec<Point>,
) -> Result<()> {
    let (forest, [first, last]) = (map.forest(), view.limits);
    let eye = first.origin;
    with_scratch(&SCRATCH, |(sectors, waiting)| {
        sectors.clear();
        waiting.clear();
        Surroundings {
            forest,
            eye,
            sectors,
        }
        .list(map, face)?;
        cut(sectors, &first)?;
        if !first.runs_with(&last) {
            cut(sectors, &last)?;
            sectors.retain(|sector| turn_order(&first, &sector.beam.wedge.right, &last).is_lt());
        }
        sectors
            .sort_unstable_by(|a, b| turn_order(&first, &a.beam.wedge.right, &b.beam.wedge.right));

        let outline = Outline::new(&forest.topology, view, ring);
        let mut spread = Spread {
            forest,
            opaque,
            eye,
            waiting,
            outline,
        };
        let mut reached = sectors.last().map(|sector| sector.beam.wedge.left);
        for sector in sectors.iter() {
            let wedge = sector.beam.wedge;
            if !reached
                .replace(wedge.left)
                .is_some_and(|ray| ray.runs_with(&wedge.right))
            {
                spread.outline.add_eye()?;
            }
            spread.show(sector.aimed(forest))?;
        }
        spread.outline.close()
    })
}

/// Orders two rays by their angle counter-clockwise from `start`.
fn turn_order(start: &Ray, a: &Ray, b: &Ray) -> Ordering {
    let is_late = |ray: &Ray| start.turn_to(ray) <= 0 && !start.runs_with(ray);
    is_late(a)
        .cmp(&is_late(b))
        .then_with(|| 0.cmp(&a.turn_to(b)))
}

/// Splits the sector that has a ray strictly inside.
fn cut(sectors: &mut Vec<Sector>, ray: &Ray) -> Result<()> {
    let holds = |Wedge { right, left }: &Wedge| right.turn_to(ray) > 0 && ray.turn_to(left) > 0;
    let Some(sector) = sectors.iter_mut().find(|sector| holds(&sector.beam.wedge)) else {
        return Ok(());
    };
    let mut rest = *sector;
    (sector.beam.wedge.left, rest.beam.wedge.right) = (*ray, *ray);
    push(sectors, rest)
}

impl Sector {
    /// The beam, from the first edge that it falls on.
    fn aimed(&self, forest: &Forest) -> Beam {
        let Beam { wedge, mut spot } = self.beam;
        let chain = forest.triangle(spot.node).chain(spot.side);
        spot.index += forest
            .chains
            .prefix(chain.slice(spot.index, self.end - 1), |[_, to]| {
                side_of(&wedge.right, forest.topology.point(to)) <= 0
            });
        Beam { wedge, spot }
    }
}

/// Lists the sectors round an eye.
struct Surroundings<'a> {
    forest: &'a Forest,
    eye: Point,
    sectors: &'a mut Vec<Sector>,
}

impl Surroundings<'_> {
    fn list(&mut self, map: &Subdivision, face: Option<u32>) -> Result<()> {
        let forest = self.forest;
        let is_wanted = |&corner: &u32| face.is_none_or(|face| map.face(corner) == face);
        match map.place(self.eye) {
            Place::Deltoid(node) if is_wanted(&node) => self.inside(node),
            Place::Chord(spot) if is_wanted(&spot.node) => {
                if let Across::Deltoid(other) = forest.across(spot) {
                    self.on_chain(other, forest.spot_ends(other))?;
                }
                self.on_chain(spot, forest.spot_ends(spot))
            }
            Place::Deltoid(_) | Place::Chord(_) => Ok(()),
            Place::Edge(half) => [half, twin(half)]
                .into_iter()
                .filter(is_wanted)
                .try_for_each(|half| self.on_chain(forest.spot(half), forest.topology.ends(half))),
            Place::Vertex(vertex) => (forest.topology.spokes(vertex))
                .filter(is_wanted)
                .try_for_each(|corner| self.in_corner(corner)),
        }
    }

    /// Adds the wedge between two vertices. It falls on a chain, but for so many edges at either end.
    fn add(&mut self, node: u32, side: usize, ends: [u32; 2], hidden: [u32; 2]) -> Result<()> {
        let [right, left] = ends.map(|end| Ray::through(self.eye, self.forest.topology.point(end)));
        let (index, end) = (
            hidden[0],
            self.forest.triangle(node).edges[side] - hidden[1],
        );
        let (wedge, spot) = (Wedge { right, left }, Spot { node, side, index });
        let beam = Beam { wedge, spot };
        push(self.sectors, Sector { beam, end })
    }

    /// The geodesics to the three cusps part the deltoid.
    fn inside(&mut self, node: u32) -> Result<()> {
        let (forest, triangle) = (self.forest, self.forest.triangle(node));
        let sights =
            [0, 1, 2].map(|cusp| triangle.sight(cusp, self.eye, &forest.chains, forest.points()));
        (0..3).try_for_each(|side| {
            let (first, last) = (sights[side], sights[after(side)]);
            let hidden = [first.steps_on(Hand::Right), last.steps_on(Hand::Left)];
            self.add(node, side, [first.vertex, last.vertex], hidden)
        })
    }

    /// From the chain of `spot`, between two of its vertices, the geodesic to the far cusp does.
    fn on_chain(&mut self, spot: Spot, [behind, ahead]: [u32; 2]) -> Result<()> {
        let (forest, Spot { node, side, .. }) = (self.forest, spot);
        let sight = (forest.triangle(node)).sight_of_base(
            before(side),
            self.eye,
            &forest.chains,
            forest.points(),
        );
        let [on_right, on_left] = [Hand::Left, Hand::Right].map(|hand| sight.steps_on(hand));
        self.add(node, after(side), [ahead, sight.vertex], [0, on_right])?;
        self.add(node, before(side), [sight.vertex, behind], [on_left, 0])
    }

    /// Goes through the deltoids that share a corner.
    fn in_corner(&mut self, corner: u32) -> Result<()> {
        let forest = self.forest;
        let mut leaving = forest.spot(corner);
        loop {
            let arriving = forest.preceding(leaving);
            let (behind, ahead) = (forest.spot_ends(arriving)[0], forest.spot_ends(leaving)[1]);
            if leaving.index == 0 {
                self.add(leaving.node, after(leaving.side), [ahead, behind], [0, 0])?;
            } else {
                self.on_chain(leaving, [behind, ahead])?;
            }
            match forest.across(arriving) {
                Across::Deltoid(spot) => leaving = spot,
                Across::Boundary(_) => return Ok(()),
            }
        }
    }
}
