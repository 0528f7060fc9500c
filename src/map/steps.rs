//! The forest's surgery, with the index and the grid kept in step. New edges are hidden.

use super::corners::corner_facing;
use super::{Event, Subdivision};
use crate::error::Result;
use crate::geodesic::{Forest, Stop};
use crate::geom::{Point, Ray};
use crate::locate::Mark;
use crate::topology::{Registry, edge_of, twin};

impl Subdivision {
    /// More vertices, edges and faces than any one edit has on the go.
    pub(crate) const SLOTS_PER_EDIT: usize = 8;

    /// Makes room for a run of edits in which `extra` vertices, edges and faces come or go, and then
    /// runs them. None of them fails for want of room.
    pub(crate) fn run_edits<T>(
        &mut self,
        extra: usize,
        edits: impl FnOnce(&mut Self) -> T,
    ) -> Result<T> {
        self.reserve(extra, extra + Self::SLOTS_PER_EDIT)?;
        self.forest.reserve_chains_for_run(extra)?;
        self.announce(Event::WillEdit);
        self.is_prepared = true;
        let outcome = edits(self);
        self.is_prepared = false;
        self.tidy();
        Ok(outcome)
    }

    /// Makes room for an edit, so that it cannot fail half way.
    pub(super) fn prepare(&mut self) -> Result<()> {
        if self.is_prepared {
            return Ok(());
        }
        self.reserve(1, Self::SLOTS_PER_EDIT)?;
        self.announce(Event::WillEdit);
        Ok(())
    }

    fn reserve(&mut self, bridges: usize, slots: usize) -> Result<()> {
        Forest::admit_bridges(self.bridge_count() + bridges)?;
        self.forest.reserve(slots)?;
        self.isolated.reserve(slots)?;
        self.grid.reserve_nodes(2 * slots)?;
        self.shortcuts.reserve(slots)?;
        self.moorings.reserve(slots)?;
        self.index.reserve(slots)
    }

    /// One for each connected component, by Euler's formula.
    pub(super) fn bridge_count(&self) -> usize {
        let topology = self.topology();
        topology.vertices.visible_count() + topology.faces.visible_count()
            - topology.edges.visible_count()
            - 1
    }

    /// Enters a new edge, or two in a row. Unless they are bridges, they must be shown next.
    fn register<const N: usize>(&mut self, run: [u32; N], are_bridges: bool) -> [u32; N] {
        let topology = &self.forest.topology;
        let [left, right] = [run[0], twin(run[0])].map(|half| self.forest.face(half));
        let mut changed = [(topology.next(run[N - 1]), left); 6];
        changed[1] = (topology.next(twin(run[0])), right);
        for (pair, half) in changed[2..].chunks_mut(2).zip(run) {
            self.index.insert(topology, edge_of(half));
            self.moorings.admit(half);
            pair.copy_from_slice(&[(half, left), (twin(half), right)]);
        }
        self.shortcuts.update(topology, &changed[..2 + 2 * N]);
        if are_bridges {
            self.moor(run);
        }
        run
    }

    /// Makes two faces change slots.
    pub(super) fn swap_faces(&mut self, a: u32, b: u32) {
        self.forest.swap_faces(a, b);
        self.shortcuts.update(
            &self.forest.topology,
            &[a, b].map(|face| (self.forest.base(face), face)),
        );
        self.announce(Event::Swapped { faces: [a, b] });
    }

    /// Gives a face another slot, to which it takes its value. It changes places with the face there,
    /// or takes a slot that is [held](Registry::hold) and out of use.
    pub(super) fn move_face(&mut self, face: u32, slot: u32) {
        let values = [face, slot].map(|it| self.topology().faces.value(it));
        if self.topology().faces.is_visible(slot) {
            self.set_face_value(face, values[1]);
            self.set_face_value(slot, values[0]);
            return self.swap_faces(face, slot);
        }
        self.forest.move_tree(face, slot);
        self.face_ids().set_visible(slot, true);
        self.set_face_value(slot, values[0]);
        self.face_ids().release(face);
        (self.shortcuts).update(&self.forest.topology, &[(self.forest.base(slot), slot)]);
        self.announce(Event::Swapped {
            faces: [face, slot],
        });
    }

    /// Gives a face a new id. It keeps its value.
    pub(super) fn renew_face(&mut self, face: u32) {
        let value = self.topology().faces.value(face);
        self.face_ids().set_visible(face, false);
        self.face_ids().set_visible(face, true);
        self.set_face_value(face, value);
    }

    pub(crate) fn face_ids(&mut self) -> &mut Registry {
        &mut self.forest.topology.faces
    }

    fn unregister(&mut self, half: u32) {
        if self.topology().is_wall(half) {
            self.grid.remove(&self.forest.topology, Mark::wall(half));
            self.note_change(edge_of(half));
        } else {
            self.moorings.remove(half);
        }
        self.index.remove(&self.forest.topology, edge_of(half));
    }

    /// Makes a wall of a hidden edge, in the direction of `half`.
    pub(super) fn show(&mut self, half: u32) {
        if self.moorings.has(half) {
            self.moorings.show(half);
        }
        self.forest.topology.set_forward(half);
        self.forest.set_visible(edge_of(half), true);
        self.grid.insert(&self.forest.topology, Mark::wall(half));
        self.note_change(edge_of(half));
        for end in self.topology().ends(half) {
            self.set_isolated(end, false);
        }
    }

    pub(super) fn hide(&mut self, half: u32) {
        self.grid.remove(&self.forest.topology, Mark::wall(half));
        self.forest.set_visible(edge_of(half), false);
        self.moor_hidden(half);
        self.suspect(half);
        self.note_change(edge_of(half));
    }

    /// Lists a vertex in the grid if an edit has left it without walls.
    pub(super) fn note_if_isolated(&mut self, vertex: u32) {
        self.set_isolated(vertex, self.topology().is_isolated(vertex));
    }

    fn set_isolated(&mut self, vertex: u32, isolated: bool) {
        match (
            std::mem::replace(&mut self.isolated[vertex], isolated),
            isolated,
        ) {
            (false, true) => self
                .grid
                .insert(&self.forest.topology, Mark::vertex(vertex)),
            (true, false) => self
                .grid
                .remove(&self.forest.topology, Mark::vertex(vertex)),
            _ => {}
        }
    }

    pub(super) fn add_vertex(&mut self, at: Point) -> u32 {
        let vertex = self.forest.topology.add_vertex(at);
        self.isolated.put(vertex, false);
        vertex
    }

    pub(super) fn release_vertex(&mut self, vertex: u32) {
        self.set_isolated(vertex, false);
        self.forest.topology.vertices.release(vertex);
    }

    pub(super) fn cut(&mut self, from: u32, to: u32) -> u32 {
        self.announce(Event::WillCut { corner: from });
        let half = self.forest.cut(from, to);
        self.register([half], true);
        self.announce(Event::Cut { half });
        half
    }

    /// Removes an edge between two faces, of which `kept` remains.
    pub(super) fn glue(&mut self, half: u32, kept: u32) {
        if self.topology().is_wall(half) {
            self.merge_moorings(half);
            self.suspect_beside(half);
        }
        self.unregister(half);
        let followers = [half, twin(half)].map(|half| (self.topology().next(half), kept));
        let keeper = if self.face(half) == kept {
            half
        } else {
            twin(half)
        };
        let (gone, edge) = (self.face(twin(keeper)), self.topology().segment(half));
        self.forest.glue(keeper);
        self.shortcuts.update(&self.forest.topology, &followers);
        self.announce(Event::Glued { kept, gone, edge });
    }

    pub(super) fn subdivide(&mut self, half: u32, vertex: u32) -> [u32; 2] {
        let is_bridge = self.topology().is_bridge(half);
        self.unregister(half);
        let parts = self.forest.subdivide(half, vertex);
        self.register(parts, is_bridge)
    }

    pub(super) fn dissolve(&mut self, first: u32) -> u32 {
        let is_bridge = self.topology().is_bridge(first);
        self.unregister(first);
        self.unregister(self.topology().next(first));
        let merged = self.forest.dissolve(first);
        self.register([merged], is_bridge)[0]
    }

    /// Joins a corner to the new vertex `tip`, which it sees.
    pub(super) fn sprout(&mut self, corner: u32, tip: u32) -> u32 {
        let [stem, at] =
            [self.topology().origin(corner), tip].map(|vertex| self.topology().point(vertex));
        let near = self.forest.backstop_to_sprout(corner, at);
        match near.map_or_else(|| self.far_backstop(corner, &Ray::through(stem, at)), Ok) {
            Ok(backstop) => {
                self.announce(Event::WillSprout { corner, tip: at });
                let outward = self.forest.sprout(corner, tip, backstop);
                self.register([outward], true);
                self.announce(Event::Sprouted { outward });
                outward
            }
            Err(behind) if behind == self.topology().target(corner) => {
                self.subdivide(corner, tip)[0]
            }
            Err(behind) => {
                let face = self.face(corner);
                let chord = self.cut(corner, self.corner_facing([behind, tip]));
                let [half, surplus] = self.subdivide(chord, tip);
                self.glue(surplus, face);
                half
            }
        }
    }

    /// Removes the only edge at the far end of `outward`.
    pub(super) fn prune(&mut self, outward: u32) {
        let ([stem, tip], inward) = (self.topology().segment(outward), twin(outward));
        let (onward, face) = (Ray::through(stem, tip).restarted(tip), self.face(inward));
        self.set_isolated(self.topology().origin(inward), false);
        let near = self.forest.backstop_to_prune(inward, &onward);
        match near.map_or_else(|| self.far_backstop(inward, &onward), Ok) {
            Ok(backstop) => {
                self.announce(Event::WillPrune { outward });
                self.unregister(outward);
                let follower = self.topology().next(inward);
                self.forest.prune(outward, backstop);
                self.shortcuts
                    .update(&self.forest.topology, &[(follower, face)]);
                self.announce(Event::Pruned { face, stem, tip });
            }
            Err(behind) => {
                self.cut(
                    inward,
                    self.corner_facing([behind, self.topology().origin(inward)]),
                );
                let chord = self.dissolve(outward);
                self.glue(chord, face);
            }
        }
    }

    /// The ends of the edge that a ray hits always make a backstop. It may hit a vertex instead.
    fn far_backstop(&self, corner: u32, ray: &Ray) -> std::result::Result<[u32; 2], u32> {
        match self.forest.walk_from_corner(corner, ray) {
            Stop::Edge(half) => Ok([half, self.topology().next(half)]),
            Stop::Vertex(vertex) => Err(vertex),
        }
    }

    pub(super) fn corner_facing(&self, ends: [u32; 2]) -> u32 {
        corner_facing(&self.forest, &self.index, ends)
    }
}
