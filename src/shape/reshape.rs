//! The edits of several edges at once, on a map that may have shapes. They treat shapes and adopted
//! edges as the edits of single edges do.

use super::Shapes;
use super::covers::Covers;
use crate::error::Result;
use crate::geodesic::Place;
use crate::geom::Point;
use crate::locate::Whereabouts;
use crate::map::Subdivision;
use crate::map::reshape::{Drag, FaceEvent, Rewiring};
use crate::topology::edge_of;
use crate::tree::with_capacity;

impl Shapes {
    /// Joins each of two points or more to the next, and returns what `name` makes of each new edge.
    pub(crate) fn insert_chain<T>(
        &mut self,
        map: &mut Subdivision,
        points: &[Point],
        name: impl Fn(&Subdivision, u32) -> T,
    ) -> Result<Vec<T>> {
        map.survey_chain(points)?;
        let mut edges = with_capacity(points.len() - 1)?;
        self.prepare_covers(map, points.len())?;
        self.prepare_to_keep(points.len())?;
        map.run_edits(points.len(), |map| {
            let mut from = match map.place(points[0]) {
                Place::Vertex(vertex) => vertex,
                place => map.insert_isolated(points[0], place)?,
            };
            self.keep(from);
            for &point in &points[1..] {
                let half = match map.whereabouts(point) {
                    Whereabouts::Vertex(to) => self.join(map, [from, to])?,
                    _ => map.attach(from, point)?,
                };
                edges.push(name(map, edge_of(half)));
                from = map.topology().target(half);
            }
            Ok(edges)
        })?
    }

    /// Removes a path of distinct walls, with the vertices inside it that nothing else touches.
    /// `edges` are its edges, sorted.
    pub(crate) fn remove_chain(
        &mut self,
        map: &mut Subdivision,
        path: &[u32],
        edges: &[u32],
    ) -> Result<()> {
        let topology = map.topology();
        let ends = [
            topology.origin(path[0]),
            topology.target(path[path.len() - 1]),
        ];
        self.cut_out(map, edges, |shapes, map| {
            map.run_edits(path.len(), |map| {
                shapes.forget_layers(edges);
                path.iter().try_for_each(|&half| {
                    let (topology, vertex) = (map.topology(), map.topology().origin(half));
                    let stays = ends.contains(&vertex) || !shapes.dots(vertex).is_empty();
                    if stays || topology.degree(vertex) > 1 {
                        let forward = topology.forward_half(edge_of(half));
                        shapes.covers.merge(map.remove_edge(forward)?)
                    } else {
                        map.detach(half)
                    }
                })
            })?
        })
    }

    /// Returns the half towards a vertex that has split off.
    pub(crate) fn rewire(&mut self, map: &mut Subdivision, plan: &Rewiring) -> Result<Option<u32>> {
        let edges = plan.edges()?;
        self.prepare_covers(map, 0)?;
        self.prepare_to_keep(1)?;
        let link = self.rebuild(map, plan.vertices(), &edges, |map, covers| {
            map.rewire(plan, &edges, |event| covers.follow(event))
        })?;
        if let Some(half) = link {
            self.keep(map.topology().origin(half));
        }
        Ok(link)
    }

    pub(crate) fn drag(&mut self, map: &mut Subdivision, drag: &Drag) -> Result<()> {
        self.prepare_covers(map, drag.edges().len())?;
        self.rebuild(map, drag.vertices(), drag.edges(), |map, covers| {
            map.drag(drag, |event| covers.follow(event))
        })
    }

    /// Runs an edit that moves or removes some vertices and the sorted `edges`.
    fn rebuild<T>(
        &mut self,
        map: &mut Subdivision,
        mut vertices: impl Iterator<Item = u32>,
        edges: &[u32],
        edit: impl FnOnce(&mut Subdivision, &mut Covers) -> Result<T>,
    ) -> Result<T> {
        vertices.try_for_each(|vertex| self.refuse_dot(map.topology(), vertex))?;
        let layers = self.layers_by_id(map.topology(), edges)?;
        self.cut_out(map, edges, |shapes, map| {
            let outcome = edit(map, &mut shapes.covers)?;
            shapes.forget_layers(edges);
            for (id, layers) in layers {
                if let Ok(edge) = map.topology().edges.resolve(id) {
                    shapes.plain_layers.set(edge, layers);
                }
            }
            Ok(outcome)
        })
    }
}

impl Covers {
    fn follow(&mut self, event: FaceEvent) -> Result<()> {
        match event {
            FaceEvent::Split(change) => self.split(change),
            FaceEvent::Merged(change) => self.merge(change),
            FaceEvent::Swapped(faces) => {
                self.swap(faces);
                Ok(())
            }
        }
    }
}
