//! Brings a mesh up to date with the edges that edits have touched.

use std::collections::VecDeque;

use super::locate::Hints;
use super::{Entry, Mesh, Node, Side, Site, Vertex, WALL};
use crate::error::Result;
use crate::geom::{Point, orient, segments_cross};
use crate::topology::Topology;
use crate::tree::{collected, grow, push};

const NO_WALL: [Vertex; 2] = [Vertex::NONE; 2];

impl Mesh {
    /// `edges` are distinct slots, among them all whose wall differs from the mesh's. `report` is
    /// told each wall that goes, and then each that comes, with `true`. Returns the sides, old and new,
    /// of each triangle that has changed or is in a corner that has. A failure leaves the mesh unfit for use.
    pub(in crate::route) fn update(
        &mut self,
        topology: &Topology,
        edges: &[u32],
        blocks: impl Fn(u32) -> bool,
        mut report: impl FnMut([Point; 2], bool) -> Result<()>,
    ) -> Result<Vec<Side>> {
        grow(&mut self.nodes, topology.vertices.slot_count(), || {
            Node::UNUSED
        })?;
        grow(&mut self.walls, topology.edges.slot_count(), || NO_WALL)?;
        let (mut suspects, mut coming, mut rewalled) = (Vec::new(), Vec::new(), Vec::new());
        // A rollback may have taken slots away that the mesh never knew.
        let known = self.walls.len();
        for &edge in edges.iter().filter(|&&edge| (edge as usize) < known) {
            let is_due = topology.edges.has(edge) && blocks(edge);
            let due = is_due.then(|| topology.ends(2 * edge).map(Vertex));
            let old = self.walls[edge as usize];
            let is_in_place = |end: &Vertex| self.point(*end) == topology.point(end.0);
            if due == Some(old) && old.iter().all(is_in_place) {
                continue;
            }
            rewalled.try_reserve(4)?;
            rewalled.extend(due.into_iter().flatten());
            if old != NO_WALL {
                rewalled.extend(old);
                report(old.map(|end| self.point(end)), false)?;
                self.remove_wall(old, &mut suspects)?;
            }
            self.walls[edge as usize] = due.unwrap_or(NO_WALL);
            due.map_or(Ok(()), |ends| push(&mut coming, ends))?;
        }
        for ends in coming {
            for end in ends {
                if self[end].walls == 0 {
                    self.insert_vertex(end, topology.point(end.0), &mut suspects)?;
                }
                self[end].walls += 1;
            }
            self.insert_wall(ends, &mut suspects)?;
            report(ends.map(|end| self.point(end)), true)?;
        }
        self.settle(rewalled)
    }

    /// Works out the corners and the dead ends of what has changed. The `rewalled` vertices have gained
    /// or lost a wall.
    fn settle(&mut self, mut rewalled: Vec<Vertex>) -> Result<Vec<Side>> {
        let mut changed = std::mem::take(&mut self.changed);
        changed.sort_unstable();
        changed.dedup();
        let in_use = collected(
            changed
                .iter()
                .copied()
                .filter(|&side| self[side].next != Side::NONE),
        )?;
        let mut vertices = collected(in_use.iter().map(|&side| self[side].apex()))?;
        vertices.sort_unstable();
        vertices.dedup();
        rewalled.sort_unstable();
        rewalled.dedup();
        for vertex in vertices.into_iter().filter(|it| !it.is_of_frame()) {
            self.find_corner(vertex);
        }
        for vertex in rewalled.into_iter().filter(|&it| self[it].walls > 0) {
            let mut sides = self
                .spokes(self[vertex].leaving)
                .flat_map(|it| self.triangle(it));
            sides.try_for_each(|side| push(&mut changed, side))?;
        }
        for side in in_use {
            self.peel(side, |side| push(&mut changed, side))?;
        }
        if self.side_count() > 2 * self.hints.sides {
            self.hints = Hints::new(self)?;
        }
        Ok(changed)
    }

    fn revive_both(&mut self, side: Side) -> Result<()> {
        self.revive(side)?;
        self.revive(side.twin())
    }

    fn set_wall(&mut self, side: Side, is_wall: bool) -> Result<()> {
        self.revive_both(side)?;
        self[side].set(WALL, is_wall);
        self[side.twin()].set(WALL, is_wall);
        Ok(())
    }

    fn new_edge(&mut self) -> Result<Side> {
        let side = self.spare.pop().unwrap_or(Side(self.entries.len() as u32));
        grow(&mut self.entries, side.index() + 2, || Entry::UNUSED)?;
        for side in [side, side.twin()] {
            self[side].apex = 0;
            push(&mut self.changed, side)?;
        }
        Ok(side)
    }

    fn remove_wall(&mut self, [from, to]: [Vertex; 2], suspects: &mut Vec<Side>) -> Result<()> {
        // From both ends at once, so that the one with fewer edges sets the cost.
        let [out, back] = [from, to].map(|end| self.spokes(self[end].leaving));
        let found = out.zip(back).find_map(|(out, back)| {
            let joins = |side: Side, end: Vertex| (self.target(side) == end).then_some(side);
            joins(out, to).or(joins(back, from))
        });
        let side = found.expect("a wall is an edge of the mesh");
        self.set_wall(side, false)?;
        push(suspects, side)?;
        self.legalise(suspects, Self::revive_both)?;
        for end in [from, to] {
            self[end].walls -= 1;
            if self[end].walls == 0 {
                self.remove_vertex(end, suspects)?;
            }
        }
        Ok(())
    }

    /// Flips edges away from a vertex without walls until three are left, and takes those out.
    fn remove_vertex(&mut self, vertex: Vertex, suspects: &mut Vec<Side>) -> Result<()> {
        let mut spoke = self[vertex].leaving;
        let mut degree = self.spokes(spoke).count();
        while degree > 3 {
            let [centre, tip, left, right] = self.quadrilateral(spoke).map(|it| self.point(it));
            let before = self[spoke.twin()].next;
            // The new edge may pass through the vertex: that flat triangle is about to go.
            if orient(tip, left, right) > 0 && orient(centre, right, left) >= 0 {
                self.revive_both(spoke)?;
                self.flip(spoke);
                push(suspects, spoke)?;
                degree -= 1;
            }
            spoke = before;
        }
        let second = self.turned_left(spoke);
        let spokes = [spoke, second, self.turned_left(second)];
        spokes.into_iter().try_for_each(|side| self.revive(side))?;
        let rim = spokes.map(|side| (self[side].next, self.target(side)));
        self.set_triangle(rim);
        for (side, (outer, _)) in spokes.into_iter().zip(rim) {
            (self[side], self[side.twin()]) = (Entry::UNUSED, Entry::UNUSED);
            push(&mut self.spare, Side(side.0 & !1))?;
            push(suspects, outer)?;
        }
        self[vertex] = Node::UNUSED;
        self.legalise(suspects, Self::revive_both)
    }

    fn insert_vertex(&mut self, vertex: Vertex, at: Point, suspects: &mut Vec<Side>) -> Result<()> {
        let site = self.locate(at);
        self.revive(site.side())?;
        self[vertex].point = at;
        let rim = self.triangle(site.side()).map(|it| (it, self.origin(it)));
        let spokes = [self.new_edge()?, self.new_edge()?, self.new_edge()?];
        for (turn, next) in [(0, 1), (1, 2), (2, 0)] {
            let inward = (spokes[next].twin(), rim[next].1);
            self.set_triangle([rim[turn], inward, (spokes[turn], vertex)]);
            push(suspects, rim[turn].0)?;
        }
        if let Site::On(side) = site {
            // The triangle on that side is flat, and the flip removes it.
            self.revive(side.twin())?;
            suspects.try_reserve(4)?;
            suspects.extend(self.flip(side));
        }
        self.legalise(suspects, Self::revive_both)
    }

    /// Flips away the edges that a new wall crosses (Sloan 1993). It touches no vertex or wall.
    fn insert_wall(&mut self, [from, to]: [Vertex; 2], suspects: &mut Vec<Side>) -> Result<()> {
        let wall @ [start, end] = [from, to].map(|end| self.point(end));
        let side_of = |mesh: &Mesh, vertex: Vertex| orient(start, end, mesh.point(vertex));
        let leads_on = |&spoke: &Side| {
            self.target(spoke) == to
                || (side_of(self, self.target(spoke)) < 0 && side_of(self, self[spoke].apex()) > 0)
        };
        let spoke = self.spokes(self[from].leaving).find(leads_on);
        let mut found = spoke.expect("a wall leaves its end through some triangle");
        let mut crossed = VecDeque::new();
        let mut next = (self.target(found) != to).then(|| self[found].next.twin());
        while let Some(side) = next {
            crossed.try_reserve(1)?;
            crossed.push_back(side);
            let entry = self[side];
            next = match side_of(self, entry.apex()) {
                0 => None,
                1 => Some(entry.next.twin()),
                _ => Some(entry.previous.twin()),
            };
        }
        while let Some(side) = crossed.pop_front() {
            let [a, b, c, d] = self.quadrilateral(side).map(|it| self.point(it));
            if segments_cross([a, b], [c, d]) {
                self.revive_both(side)?;
                suspects.try_reserve(4)?;
                suspects.extend(self.flip(side));
                if !segments_cross(wall, [c, d]) {
                    found = if wall == [c, d] || wall == [d, c] {
                        side
                    } else {
                        found
                    };
                    push(suspects, side)?;
                    continue;
                }
            }
            crossed.push_back(side);
        }
        self.set_wall(found, true)?;
        self.legalise(suspects, Self::revive_both)
    }
}
