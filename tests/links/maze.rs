//! A face without holes, as a tree of triangles. Neighbours that the tree does not join have a wall
//! between them, so dangling walls and pinches abound.

use fastrand::Rng;
use taut::{FaceId, Location, Map, Point};

use crate::exact::{Exact, Line, contains};
use crate::support::oracle::{Plane, Segment, Spot, dot, minus, side, undirected};

pub fn point((x, y): Spot) -> Point {
    Point::new(x as f64, y as f64)
}

pub fn sides<T: Clone>(ring: &[T]) -> impl Iterator<Item = (T, T)> + '_ {
    (0..ring.len()).map(|i| (ring[i].clone(), ring[(i + 1) % ring.len()].clone()))
}

pub struct Cell {
    pub spots: Vec<Spot>,
    pub ring: Vec<Exact>,
    /// The neighbours that it is joined to, and the sides between.
    pub doors: Vec<(usize, [Exact; 2])>,
}

/// The part of a straight path in one cell.
pub struct Piece {
    pub cell: usize,
    pub ends: [Exact; 2],
    /// The index of the piece before it.
    pub parent: Option<usize>,
}

pub struct Maze {
    pub cells: Vec<Cell>,
    pub walls: Vec<Segment>,
    pub vertices: Vec<Exact>,
}

impl Maze {
    /// On `count` points of a square grid of `size` steps, each `step` long.
    pub fn random(count: usize, size: i64, step: i64, rng: &mut Rng) -> Self {
        let mut draw = || step * (rng.i64(0..=size) - size / 2);
        let mut spots: Vec<Spot> = (0..count).map(|_| (draw(), draw())).collect();
        spots.sort_unstable();
        spots.dedup();
        let mut plane = Plane::from_segments(&spots.iter().map(|&s| (s, s)).collect::<Vec<_>>());
        let disorder = [1, 4, 100][rng.usize(..3)];
        let pairs = spots
            .iter()
            .flat_map(|&a| spots.iter().map(move |&b| (a, b)));
        let mut pairs: Vec<Segment> = pairs.filter(|(a, b)| a < b).collect();
        pairs.sort_by_cached_key(|&(a, b)| dot(minus(a, b), minus(a, b)) * rng.i64(1..=disorder));
        for pair in pairs {
            if plane.is_clear(pair) {
                plane.add(pair);
            }
        }
        let mut free: Vec<_> = plane
            .faces()
            .rings
            .drain(1..)
            .map(|mut f| f.remove(0))
            .collect();

        let cell = |spots: Vec<Spot>| Cell {
            ring: spots.iter().copied().map(Exact::of_spot).collect(),
            spots,
            doors: Vec::new(),
        };
        let mut cells = vec![cell(free.swap_remove(rng.usize(..free.len())))];
        let (mut open, mut doors) = (Vec::new(), Vec::new());
        open.extend(sides(&cells[0].spots).map(|side| (0, side)));
        let (left_out, is_winding) = (rng.usize(..=free.len() / 3), rng.bool());
        while !open.is_empty() && free.len() > left_out {
            let oldest = if is_winding {
                open.len().saturating_sub(2)
            } else {
                0
            };
            let (from, (a, b)) = open.remove(rng.usize(oldest..open.len()));
            if let Some(found) = free
                .iter()
                .position(|ring| sides(ring).any(|s| s == (b, a)))
            {
                let (to, door) = (cells.len(), [a, b].map(Exact::of_spot));
                cells.push(cell(free.swap_remove(found)));
                cells[from].doors.push((to, door.clone()));
                cells[to].doors.push((from, door));
                open.extend(sides(&cells[to].spots).map(|side| (to, side)));
                doors.push(undirected((a, b)));
            }
        }
        let mut walls: Vec<_> = cells
            .iter()
            .flat_map(|c| sides(&c.spots))
            .map(undirected)
            .collect();
        walls.retain(|wall| !doors.contains(wall));
        walls.sort_unstable();
        walls.dedup();
        spots.retain(|spot| cells.iter().any(|cell| cell.spots.contains(spot)));
        let vertices = spots.into_iter().map(Exact::of_spot).collect();
        Maze {
            cells,
            walls,
            vertices,
        }
    }

    pub fn load(&self) -> (Map, FaceId) {
        let walls: Vec<_> = self.walls.iter().map(|&(a, b)| [a, b].map(point)).collect();
        let map = Map::from_segments(&walls).unwrap();
        let [a, b, c] = [0, 1, 2].map(|i| point(self.cells[0].spots[i]));
        let inside = Point::new((a.x + b.x + c.x) / 3.0, (a.y + b.y + c.y) / 3.0);
        let Ok(Location::Face(face)) = map.locate(inside) else {
            panic!("{inside} is in no face");
        };
        (map, face)
    }

    pub fn cells_at(&self, at: &Exact) -> Vec<usize> {
        (0..self.cells.len())
            .filter(|&cell| contains(&self.cells[cell].ring, at))
            .collect()
    }

    /// Everything that a straight path reaches from a point of a cell.
    pub fn flood(&self, line: &Line, cell: usize, from: Exact) -> Vec<Piece> {
        let mut pieces: Vec<Piece> = Vec::new();
        let mut open = vec![(cell, from, None::<usize>)];
        while let Some((cell, from, parent)) = open.pop() {
            for (next, door) in &self.cells[cell].doors {
                if parent.is_none_or(|parent| pieces[parent].cell != *next)
                    && let Some([first, last]) = line.clip(door)
                    && line.order(&from, &last).is_le()
                {
                    open.push((*next, line.later(first, from.clone()), Some(pieces.len())));
                }
            }
            let [_, last] = line.clip(&self.cells[cell].ring).unwrap();
            pieces.push(Piece {
                cell,
                ends: [from, last],
                parent,
            });
        }
        pieces
    }

    /// The rows of cells, last first, by which a straight path goes from a point of a cell to `to`.
    pub fn routes(&self, cell: usize, from: &Exact, to: &Exact) -> Vec<Vec<usize>> {
        let line = Line::through(from, to);
        let pieces = self.flood(&line, cell, from.clone());
        let arrives = |Piece {
                           ends: [first, last],
                           ..
                       }: &Piece| {
            line.order(first, to).is_le() && line.order(to, last).is_le()
        };
        let route = |last| {
            let before = |piece: &&Piece| piece.parent.map(|parent| &pieces[parent]);
            std::iter::successors(Some(last), before)
                .map(|piece| piece.cell)
                .collect()
        };
        pieces
            .iter()
            .filter(|piece| arrives(piece))
            .map(route)
            .collect()
    }

    /// Whether a path stays in the face, on one side of each wall at a time.
    pub fn is_walkable(&self, path: &[Point]) -> bool {
        let path: Vec<_> = path.iter().copied().map(Exact::of_point).collect();
        let mut cells = self.cells_at(&path[0]);
        for leg in path.windows(2) {
            let routes = cells
                .iter()
                .flat_map(|&cell| self.routes(cell, &leg[0], &leg[1]));
            cells = routes.map(|route| route[0]).collect();
            cells.sort_unstable();
            cells.dedup();
        }
        !cells.is_empty()
    }

    /// Whether a wall enters the inside of a counter-clockwise convex ring.
    pub fn cuts(&self, ring: &[Spot]) -> bool {
        self.walls.iter().any(|&(a, b)| insides_meet(ring, &[a, b]))
    }

    /// The cells that a convex ring lies in, for each way that it lies in the face.
    pub fn placements(&self, spots: &[Spot]) -> Vec<Vec<usize>> {
        let ends = [spots[0], spots[spots.len() - 1]].map(Exact::of_spot);
        if spots.len() < 3 {
            let starts = self.cells_at(&ends[0]).into_iter();
            let mut routes: Vec<_> = starts
                .flat_map(|c| self.routes(c, &ends[0], &ends[1]))
                .collect();
            // A route that holds another is the same placement.
            routes.sort_by_key(Vec::len);
            let mut kept: Vec<Vec<usize>> = Vec::new();
            for route in routes {
                if !kept
                    .iter()
                    .any(|short| short.iter().all(|cell| route.contains(cell)))
                {
                    kept.push(route);
                }
            }
            return kept;
        }
        let cells = (0..self.cells.len()).filter(|&c| insides_meet(spots, &self.cells[c].spots));
        let cells: Vec<_> = cells.collect();
        if cells.is_empty() || self.cuts(spots) {
            Vec::new()
        } else {
            vec![cells]
        }
    }
}

fn insides_meet(a: &[Spot], b: &[Spot]) -> bool {
    let parts = |ring: &[Spot], other: &[Spot]| {
        sides(ring).any(|(p, q)| other.iter().all(|&spot| side(p, q, spot) <= 0))
    };
    !parts(a, b) && !parts(b, a)
}
