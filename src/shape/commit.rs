//! Carries out a plan. All memory is set aside first, so that the edit cannot stop half way.

use super::bends::Bends;
use super::heirs::Heirs;
use super::morph::Morph;
use super::plan::Plan;
use super::{Owner, Owners, Record, Shape, ShapeKind, Shapes, segments_of};
use crate::error::{Error, Result};
use crate::geom::Point;
use crate::map::Subdivision;
use crate::sweep::inside_is_left;
use crate::topology::{Topology, edge_of, twin};
use crate::tree::{NONE, collected, push, with_capacity};

/// What the edge along a piece is given.
struct Fitting {
    /// Empty, with room for its owners.
    owners: Owners,
    value: Option<u64>,
    is_fresh: bool,
}

/// What the edit needs besides the plan.
struct Supplies {
    /// The half-edges of the leaving polygon that face into it.
    old_inward: Vec<u32>,
    /// The pieces that bound the coming polygon, and whether it is on their left.
    new_inward: Vec<(usize, bool)>,
    fittings: Vec<Fitting>,
    /// The pieces that the paths of other shapes may have left or joined.
    suspects: Vec<usize>,
    heirs: Heirs,
    /// The records of the plain edges to adopt, with their strands.
    adoptions: Vec<(usize, Shape)>,
    /// The owners that vertices will have, by the point. The coming shape's slot is not set.
    dots: Vec<(Point, Owners)>,
}

impl Shapes {
    /// Adds a shape as the newest, and returns its slot.
    pub(crate) fn insert(&mut self, map: &mut Subdivision, shape: Shape) -> Result<u32> {
        let plan = self.plan(map, [NONE; 2], &shape)?;
        self.commit(map, plan, Some(shape))
    }

    /// Gives a slot another shape, or frees it. For a grid, it may fail half way.
    pub(crate) fn replace(
        &mut self,
        map: &mut Subdivision,
        slot: u32,
        shape: Option<Shape>,
    ) -> Result<()> {
        let is_grid = self.grid(slot).is_some();
        let swap = |shapes: &mut Self| {
            let plan = shapes.plan(
                map,
                [slot, NONE],
                shape.as_ref().unwrap_or(&Shape::default()),
            )?;
            shapes.commit(map, plan, shape).map(drop)
        };
        if is_grid {
            self.without_grid(slot, swap)
        } else {
            swap(self)
        }
    }

    /// Replaces a shape by itself with more points, which bend it by no more than rounding.
    pub(super) fn refine(&mut self, map: &mut Subdivision, slot: u32, shape: Shape) -> Result<()> {
        let mut plan = self.plan(map, [slot, NONE], &shape)?;
        plan.is_refinement = true;
        let home = self.home(slot).cloned();
        self.commit(map, plan, Some(shape))?;
        home.into_iter().for_each(|home| self.set_home(slot, home));
        Ok(())
    }

    /// Removes a vertex that the user put inside paths, unless they need it.
    pub(super) fn give_up(&mut self, map: &mut Subdivision, vertex: u32) -> Result<()> {
        let plan = self.plan(map, [NONE, vertex], &Shape::default())?;
        let point = map.topology().point(vertex);
        if plan.needed_points().any(|needed| needed == point) {
            return Err(Error::VertexOwned { vertex: point });
        }
        self.commit(map, plan, None).map(drop)
    }

    /// Returns the slot of the coming shape, which takes over that of the leaving one.
    fn commit(&mut self, map: &mut Subdivision, plan: Plan, coming: Option<Shape>) -> Result<u32> {
        let mut morph = Morph::new(map.topology(), &plan)?;
        morph.find_witnesses(self, map, &plan)?;
        let supplies = self.supplies(map, &plan, &morph, coming.as_ref())?;
        let extra = morph.slots_needed();
        // Slots are taken by adoptions, and given back by at most as many records as there are edges.
        self.reserve_records(plan.edges.len() + 2)?;
        // Removals take room too.
        self.edge_owners
            .reserve(plan.pieces.ends.len().max(plan.edges.len()))?;
        let dotted = plan
            .vertices
            .iter()
            .filter(|&&vertex| !self.dots(vertex).is_empty());
        self.vertex_owners
            .reserve(supplies.dots.len().max(dotted.count()))?;
        self.made.reserve(extra)?;
        self.covers.reserve_faces(map, extra)?;
        self.covers.reserve_sets()?;
        let done = map.run_edits(extra, |map| self.apply(map, plan, morph, supplies, coming))?;
        Ok(done.expect("a planned edit is legal, and its memory is set aside"))
    }

    fn supplies(
        &self,
        map: &Subdivision,
        plan: &Plan,
        morph: &Morph,
        coming: Option<&Shape>,
    ) -> Result<Supplies> {
        let topology = map.topology();
        let mut fittings = with_capacity(plan.pieces.ends.len())?;
        let mut suspects = Vec::new();
        for piece in 0..plan.pieces.ends.len() {
            let (is_fresh, edge) = (morph.half(piece) == NONE, edge_of(morph.half(piece)));
            let is_spared = plan.spared.binary_search(&edge).is_ok();
            let (owners, strands) = (self.owners(edge), plan.pieces.strands(piece));
            let (kept, loosed) = owners.split_at(if is_spared { owners.len() } else { 0 });
            let sources = strands.iter().map(|&strand| plan.sources[strand as usize]);
            let mut old = sources.filter(|source| source.edge != NONE);
            let is_same = old.clone().count() == loosed.len() - segments_of(plan.leaving, loosed)
                && old.all(|source| loosed.binary_search(&source.owner).is_ok());
            if is_fresh || !is_same {
                push(&mut suspects, piece)?;
            }
            fittings.push(Fitting {
                owners: Owners::with_capacity(kept.len() + strands.len())?,
                value: self.value_due(map, plan, piece, is_fresh),
                is_fresh,
            });
        }
        let mut adoptions = Vec::new();
        for (strand, source) in plan.sources.iter().enumerate() {
            if source.owner.shape == NONE && source.edge != NONE {
                let (ends, value) = (
                    topology.segment(topology.forward_half(source.edge)),
                    topology.edges.value(source.edge),
                );
                push(&mut adoptions, (strand, Shape::polyline([ends], value)?))?;
            }
        }
        Ok(Supplies {
            old_inward: self.inward_halves(
                map,
                plan.edges.iter().chain(&plan.spared),
                plan.leaving,
            )?,
            new_inward: match coming.map(Shape::kind) {
                Some(ShapeKind::Polygon) => plan.outline()?,
                _ => Vec::new(),
            },
            fittings,
            suspects,
            heirs: Heirs::new(self, map, plan, coming)?,
            adoptions,
            dots: self.dots_due(map, plan, coming)?,
        })
    }

    pub(super) fn inward_halves<'a>(
        &self,
        map: &Subdivision,
        edges: impl Iterator<Item = &'a u32>,
        shape: u32,
    ) -> Result<Vec<u32>> {
        if shape == NONE {
            return Ok(Vec::new());
        }
        let member = self.records.member(shape);
        let own = |&&edge: &&u32| segments_of(shape, self.owners(edge)) > 0;
        let halves = edges.filter(own).flat_map(|edge| [2 * edge, 2 * edge + 1]);
        collected(halves.filter(|&half| self.covers.contains(map.face(half), member)))
    }

    /// A piece of a plain edge has that edge's value. A fresh piece of a shape has the value of
    /// an edge that it replaces, unless that was a plain edge's.
    fn value_due(
        &self,
        map: &Subdivision,
        plan: &Plan,
        piece: usize,
        is_fresh: bool,
    ) -> Option<u64> {
        let value = |edge: u32| map.topology().edges.value(edge);
        let sources = plan
            .pieces
            .strands(piece)
            .iter()
            .map(|&strand| plan.sources[strand as usize]);
        let old = sources.filter(|source| source.edge != NONE);
        let plain = old.clone().filter_map(|source| match source.owner.shape {
            NONE => Some(value(source.edge)),
            slot => self
                .is_adopted(source.owner)
                .then(|| self.shape(slot).label),
        });
        let is_shapes_own = |&edge: &u32| {
            !self
                .owners(edge)
                .iter()
                .any(|&owner| self.is_adopted(owner))
        };
        let inherited = || {
            old.map(|source| source.edge)
                .filter(is_shapes_own)
                .map(value)
                .max()
        };
        plain.max().or_else(|| is_fresh.then(inherited)?)
    }

    fn dots_due(
        &self,
        map: &Subdivision,
        plan: &Plan,
        coming: Option<&Shape>,
    ) -> Result<Vec<(Point, Owners)>> {
        let staying = plan.vertices.iter().flat_map(|&vertex| {
            let owners = self
                .dots(vertex)
                .iter()
                .filter(|owner| owner.shape != plan.leaving);
            owners.map(move |&owner| (map.topology().point(vertex), owner))
        });
        let segments = coming.into_iter().flat_map(Shape::segments);
        let new = segments.filter(|(_, [a, b])| a == b);
        let new = new.map(|(index, [point, _])| (point, Owner { shape: NONE, index }));
        let mut all = collected(staying.chain(new))?;
        all.sort_unstable_by_key(|(point, _)| point.key());
        let mut dots = Vec::new();
        for same in all.chunk_by(|a, b| a.0 == b.0) {
            let mut owners = Owners::with_capacity(same.len())?;
            owners.extend(same.iter().map(|&(_, owner)| owner));
            push(&mut dots, (same[0].0, owners))?;
        }
        Ok(dots)
    }

    fn apply(
        &mut self,
        map: &mut Subdivision,
        mut plan: Plan,
        mut morph: Morph,
        mut supplies: Supplies,
        coming: Option<Shape>,
    ) -> Result<u32> {
        self.toggle_polygon(map, plan.leaving, supplies.old_inward.into_iter())?;
        supplies.heirs.hold(map);
        morph.run(map, self, &mut supplies.heirs, &plan)?;

        let slot = self.swap_record(plan.leaving, coming);
        for (strand, shape) in supplies.adoptions {
            let (shape, index) = (self.add_record(shape), 0);
            let edge = plan.sources[strand].edge;
            self.records.layers.set(shape, self.plain_layers.get(edge));
            self.plain_layers.clear(edge);
            plan.sources[strand].owner = Owner { shape, index };
        }
        let named = |owner: Owner| match owner.shape {
            NONE => Owner {
                shape: slot,
                ..owner
            },
            _ => owner,
        };
        for (piece, mut fitting) in supplies.fittings.into_iter().enumerate() {
            let strands = plan.pieces.strands(piece).iter();
            fitting
                .owners
                .extend(strands.map(|&strand| named(plan.sources[strand as usize].owner)));
            self.fit(map, morph.half(piece), fitting);
        }
        for (point, mut owners) in supplies.dots {
            owners.iter_mut().for_each(|owner| *owner = named(*owner));
            owners.sort_unstable();
            self.vertex_owners.insert(morph.vertex(point), owners);
        }
        for (strand, source) in (0..).zip(&plan.sources) {
            let segment = self.segment(named(source.owner));
            self.bends.note(segment, plan.noder.path(strand));
        }

        let inward = supplies.new_inward.iter().map(|&(piece, left)| {
            let half = morph.half(piece);
            if left { half } else { twin(half) }
        });
        self.toggle_polygon(map, slot, inward)?;
        if plan.sources.iter().any(|source| source.edge != NONE) {
            let pieces = supplies
                .suspects
                .iter()
                .map(|&piece| edge_of(morph.half(piece)));
            self.repair_covers(map, pieces.chain(morph.suspects()))?;
        }
        supplies.heirs.settle(self, map, morph.vertices());
        for edge in (0..plan.pieces.ends.len()).map(|piece| edge_of(morph.half(piece))) {
            if self.starts_adopted(map.topology(), &plan, edge) {
                self.release_if_whole(map.topology(), edge);
            }
        }
        if self.edge_owners.is_empty() {
            self.bends = Bends::default();
        }
        Ok(slot)
    }

    /// Whether an edge has only an adopted owner, and follows no piece of the plan on its path.
    fn starts_adopted(&self, topology: &Topology, plan: &Plan, edge: u32) -> bool {
        let is_piece = |half| plan.pieces.find(topology.segment(half)).is_some();
        let back = twin(topology.forward_half(edge));
        matches!(*self.owners(edge), [owner]
            if self.is_adopted(owner) && !self.onward(topology, back, owner).is_some_and(is_piece))
    }

    /// An edge runs the way of the plain edge that it is a piece of, or else of its first owner.
    fn fit(&mut self, map: &mut Subdivision, half: u32, mut fitting: Fitting) {
        (fitting.owners).insert_from_slice(0, self.owners(edge_of(half)));
        fitting.owners.sort_unstable();
        let adopted = fitting.owners.iter().find(|&&owner| self.is_adopted(owner));
        if fitting.is_fresh || adopted.is_some() {
            let [from, to] = self.segment(*adopted.unwrap_or(&fitting.owners[0]));
            let [a, b] = map.topology().segment(half);
            let agrees = (b.x - a.x) * (to.x - from.x) + (b.y - a.y) * (to.y - from.y) > 0.0;
            map.set_forward(if agrees { half } else { twin(half) });
        }
        if let Some(value) = fitting.value {
            map.set_edge_value(edge_of(half), value);
        }
        self.edge_owners.insert(edge_of(half), fitting.owners);
        map.note_change(edge_of(half));
    }

    fn swap_record(&mut self, leaving: u32, coming: Option<Shape>) -> u32 {
        match (leaving, coming) {
            (NONE, None) => {}
            (NONE, Some(shape)) => return self.add_shape(shape),
            (slot, None) => self.drop_record(slot),
            (slot, Some(shape)) => self.records[slot] = Record::new(shape, self.records[slot].age),
        }
        leaving
    }
}

impl Plan {
    /// The pieces that an odd number of new strands run along, and whether they enclose the left.
    fn outline(&self) -> Result<Vec<(usize, bool)>> {
        let is_new = |&&strand: &&u32| self.sources[strand as usize].edge == NONE;
        let is_odd =
            |&piece: &usize| self.pieces.strands(piece).iter().filter(is_new).count() % 2 == 1;
        let pieces = collected((0..self.pieces.ends.len()).filter(is_odd))?;
        let sides = collected(pieces.iter().map(|&piece| self.pieces.ends[piece]))?;
        collected(pieces.into_iter().zip(inside_is_left(&sides)?))
    }
}
