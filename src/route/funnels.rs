//! Which paths the funnels of the map's own triangulation find, so that they need no mesh.

use super::Traveller;
use super::ends::stand_ins;
use super::terrain::Terrain;
use super::trace::finish_path;
use crate::error::Result;
use crate::geom::Point;
use crate::locate::Whereabouts;
use crate::map::Subdivision;
use crate::query::shortest_path;
use crate::sweep::FEW_HOLES;
use crate::topology::twin;
use crate::work;

/// Even among few holes the funnels stop after so many triangles.
const MOST_STEPS: usize = 1 << 16;
/// Holes with so many edges on average are smooth or intricate. Funnels pass a whole chain in one step,
/// so they are tried first, for [`STEPS_PER_EDGE`] steps for each of those edges.
const INTRICATE: u32 = 64;
const STEPS_PER_EDGE: usize = 4;
/// At a vertex, the faces beside so many edges are looked at.
const EXAMINED_SPOKES: usize = 8;

/// The triangles that funnels may pass in a face before the mesh takes over. Isolated vertices count as
/// holes here, since they slow the funnels as holes do.
fn budget(map: &Subdivision, face: u32) -> usize {
    let (sides, bridge_sides) = map.forest().ring_size(face);
    let holes = bridge_sides / 2;
    match (sides - bridge_sides) / holes.max(1) {
        _ if holes <= FEW_HOLES => MOST_STEPS,
        edges if edges >= INTRICATE => MOST_STEPS.min(STEPS_PER_EDGE * edges as usize),
        _ => 0,
    }
}

/// Whether some face has so many holes that paths in it need the mesh.
pub(super) fn has_many_holes(map: &Subdivision) -> bool {
    let mut faces = map.topology().faces.visible_slots();
    faces.any(|face| map.forest().ring_size(face).1 / 2 > FEW_HOLES)
}

fn budget_at(Terrain { map, face, .. }: Terrain, point: Point) -> usize {
    if let Some(face) = face {
        return budget(map, face);
    }
    let beside = |half: u32| budget(map, map.face(half));
    match map.whereabouts(point) {
        Whereabouts::FaceOf(half) => beside(half),
        Whereabouts::Wall(half) => beside(half).min(beside(twin(half))),
        Whereabouts::Vertex(vertex) => {
            let spokes = map.topology().spokes(vertex).take(EXAMINED_SPOKES);
            spokes.map(beside).fold(MOST_STEPS, usize::min)
        }
    }
}

impl Traveller<'_> {
    /// The length of the shortest path, unless the funnels leave it to the mesh. `path` is empty, and
    /// stays so unless one is found. The choice depends on the map alone, never on what is kept.
    pub(super) fn by_funnels(
        &self,
        ends: [Point; 2],
        mut path: Option<&mut Vec<Point>>,
    ) -> Result<Option<f64>> {
        let terrain @ Terrain { map, face, .. } = self.terrain;
        if self.radius > 0.0 || terrain.key().is_some() || work::funnels_are_off() {
            return Ok(None);
        }
        let budget = budget_at(terrain, ends[0]);
        if budget == 0 {
            return Ok(None);
        } else if !self.forgives {
            return shortest_path(map, face, ends, path, budget);
        }
        let [starts, goals] = [stand_ins(terrain, ends[0])?, stand_ins(terrain, ends[1])?];
        let is_plain = starts[1..] == [None; 2] && goals[1..] == [None; 2];
        let is_in_open_face = |end: &Point| {
            terrain
                .face_round(*end)
                .is_some_and(|it| terrain.admits(it))
        };
        if terrain.is_choosy() && !(is_plain && ends.iter().all(is_in_open_face)) {
            return Ok(None);
        } else if is_plain {
            return shortest_path(map, face, ends, path, budget);
        }
        let mut best = (f64::INFINITY, ends);
        for from in starts.into_iter().flatten() {
            for to in goals.into_iter().flatten() {
                match shortest_path(map, face, [from, to], None, budget)? {
                    Some(length) if length < best.0 => best = (length, [from, to]),
                    Some(_) => {}
                    None => return Ok(None),
                }
            }
        }
        let length = shortest_path(map, face, best.1, path.as_deref_mut(), budget)?;
        path.map_or(Ok(()), |path| give_ends(path, ends))
            .map(|()| length)
    }
}

/// Makes a path between stand-ins one between the ends themselves.
pub(super) fn give_ends(path: &mut Vec<Point>, [from, to]: [Point; 2]) -> Result<()> {
    if !path.is_empty() {
        path.try_reserve(1)?;
        path.truncate((path.len() - 1).max(1));
        path[0] = from;
        path.push(to);
        finish_path(path);
    }
    Ok(())
}
