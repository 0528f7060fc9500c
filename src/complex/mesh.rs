//! Tetrahedra, and the facets between them.

use crate::error::{Error, Result};
use crate::geom::{Xyz, lean, orient_in_space, sweep_order, validated_xyz};
use crate::tree::{NONE, collected, filled, push, with_capacity};
use crate::work;

/// Four times as many facets still have `u32` indices, and depths fit an `i32`.
const MOST: usize = 1 << 28;

/// The places of the corners of the facet opposite each corner, so that its normal points inwards.
pub(super) const INWARDS: [[usize; 3]; 4] = [[1, 3, 2], [0, 2, 3], [0, 3, 1], [0, 1, 2]];

/// Tetrahedra that do not know their neighbours yet.
pub(super) struct Tetrahedra {
    pub(super) points: Vec<Xyz>,
    /// The corners of each, and the number of the caller's cell that it is part of.
    pub(super) cells: Vec<([u32; 4], u32)>,
}

#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Cell {
    /// In an order of positive volume.
    pub(super) corners: [u32; 4],
    /// Across the facet opposite each corner, or [`NONE`].
    pub(super) neighbours: [u32; 4],
}

#[derive(Clone, Copy)]
pub(super) struct Facet {
    /// In the order of the sweep. The *long* edge joins the first to the last.
    pub(super) corners: [u32; 3],
    /// To the left and right, or [`NONE`].
    pub(super) cells: [u32; 2],
    /// The end of its slices that lies on the long edge: 0 for the lower, 1 for the upper.
    pub(super) long_end: u8,
}

/// A vertex's index is its place in the sweep.
pub(super) struct Mesh {
    pub(super) points: Vec<Xyz>,
    pub(super) cells: Vec<Cell>,
    /// The caller's number for each cell.
    pub(super) numbers: Vec<u32>,
    /// Sorted by their corners.
    pub(super) facets: Vec<Facet>,
    /// The least number of a cell at each vertex.
    pub(super) first_at_vertex: Vec<u32>,
    /// The same for each edge, after its ends. Sorted.
    first_at_edge: Vec<([u32; 2], u32)>,
}

/// What only the sweep needs.
pub(super) struct Incidence {
    starts: Vec<u32>,
    cells: Vec<u32>,
    /// The facet opposite each corner of each cell.
    pub(super) facets: Vec<[u32; 4]>,
}

pub(super) fn bad_cell(number: u32, fault: impl Into<String>) -> Error {
    Error::BadCell {
        cell: number as usize,
        fault: fault.into(),
    }
}

pub(super) fn admit(count: usize) -> Result<()> {
    match count <= MOST {
        true => Ok(()),
        false => Err(Error::BeyondLimit(format!(
            "a complex holds at most {MOST} points, and as many tetrahedra"
        ))),
    }
}

pub(super) fn validated_points(points: &[Xyz]) -> Result<Vec<Xyz>> {
    admit(points.len())?;
    let mut valid = with_capacity(points.len())?;
    for (index, &point) in points.iter().enumerate() {
        valid.push(validated_xyz(point).map_err(|cause| cause.at(format!("point {index}")))?);
    }
    Ok(valid)
}

pub(super) fn check_corners(number: u32, corners: &[u32], points: usize) -> Result<()> {
    match corners.iter().find(|&&corner| corner as usize >= points) {
        None => Ok(()),
        Some(corner) => Err(bad_cell(
            number,
            format!("has the corner {corner}, but there are {points} points"),
        )),
    }
}

impl Tetrahedra {
    pub(super) fn numbered(points: &[Xyz], cells: &[[u32; 4]]) -> Result<Self> {
        admit(cells.len())?;
        let points = validated_points(points)?;
        for (corners, number) in cells.iter().zip(0..) {
            check_corners(number, corners, points.len())?;
        }
        let cells = collected(cells.iter().copied().zip(0..))?;
        Ok(Tetrahedra { points, cells })
    }

    /// Sorts the points, merges equal ones and drops unused ones. Gives each cell a positive volume.
    pub(super) fn normalise(&mut self) -> Result<()> {
        let mut places = filled(self.points.len(), NONE)?;
        for (corners, number) in &mut self.cells {
            work::checkpoint()?;
            let [a, b, c, d] = corners.map(|corner| self.points[corner as usize]);
            match orient_in_space(a, b, c, d) {
                0 => {
                    let fault = format!("is flat: {a:?}, {b:?}, {c:?} and {d:?} lie in one plane");
                    return Err(bad_cell(*number, fault));
                }
                -1 => corners.swap(0, 1),
                _ => {}
            }
            corners.iter().for_each(|&used| places[used as usize] = 0);
        }
        let numbered = self.points.iter().copied().zip(0..);
        let mut used: Vec<(Xyz, usize)> = collected(numbered.filter(|&(_, at)| places[at] == 0))?;
        work::sort_by(&mut used, |a, b| sweep_order(&a.0, &b.0))?;
        self.points.clear();
        for (point, index) in used {
            if self.points.last() != Some(&point) {
                self.points.push(point);
            }
            places[index] = self.points.len() as u32 - 1;
        }
        for (corners, _) in &mut self.cells {
            *corners = corners.map(|corner| places[corner as usize]);
        }
        Ok(())
    }
}

impl Incidence {
    fn new(vertices: usize, cells: &[Cell]) -> Result<Self> {
        let mut starts = filled(vertices + 1, 0)?;
        let corners = cells.iter().flat_map(|cell| cell.corners);
        corners.for_each(|corner| starts[corner as usize] += 1);
        for vertex in 0..vertices {
            starts[vertex + 1] += starts[vertex];
        }
        let mut around = filled(4 * cells.len(), NONE)?;
        for (cell, index) in cells.iter().zip(0..) {
            work::checkpoint()?;
            for corner in cell.corners {
                starts[corner as usize] -= 1;
                around[starts[corner as usize] as usize] = index;
            }
        }
        Ok(Incidence {
            starts,
            cells: around,
            facets: filled(cells.len(), [NONE; 4])?,
        })
    }

    pub(super) fn cells_at(&self, vertex: u32) -> &[u32] {
        let vertex = vertex as usize;
        &self.cells[self.starts[vertex] as usize..self.starts[vertex + 1] as usize]
    }
}

/// A facet as one of its cells has it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Wall {
    corners: [u32; 3],
    cell: u32,
    opposite: u8,
    /// Whether the normal of the sorted corners points into the cell.
    faces_in: bool,
}

impl Wall {
    fn new(cell: u32, corners: [u32; 4], opposite: u8) -> Self {
        let [a, b, c] = INWARDS[usize::from(opposite)].map(|place| corners[place]);
        let (first, last) = (a.min(b).min(c), a.max(b).max(c));
        Wall {
            corners: [first, a ^ b ^ c ^ first ^ last, last],
            cell,
            opposite,
            faces_in: !((a > b) ^ (a > c) ^ (b > c)),
        }
    }
}

impl Mesh {
    /// Refuses two cells on one side of a facet.
    pub(super) fn new(Tetrahedra { points, cells }: Tetrahedra) -> Result<(Mesh, Incidence)> {
        let alone = |&(corners, _): &([u32; 4], u32)| Cell {
            corners,
            neighbours: [NONE; 4],
        };
        let mut mesh = Mesh {
            numbers: collected(cells.iter().map(|cell| cell.1))?,
            facets: with_capacity(2 * cells.len() + cells.len() / 8)?,
            cells: collected(cells.iter().map(alone))?,
            first_at_vertex: with_capacity(points.len())?,
            first_at_edge: Vec::new(),
            points,
        };
        drop(cells);
        let mut incidence = Incidence::new(mesh.points.len(), &mesh.cells)?;
        let (mut walls, mut edges) = (Vec::new(), Vec::new());
        for vertex in 0..mesh.points.len() as u32 {
            let mut first = NONE;
            for &cell in incidence.cells_at(vertex) {
                work::checkpoint()?;
                let (corners, number) = (mesh.cell(cell).corners, mesh.numbers[cell as usize]);
                first = first.min(number);
                let later = corners.into_iter().filter(|&corner| corner > vertex);
                for corner in later.clone() {
                    push(&mut edges, (corner, number))?;
                }
                for opposite in (0..4).filter(|_| later.clone().count() >= 2) {
                    let wall = Wall::new(cell, corners, opposite);
                    if wall.corners[0] == vertex {
                        push(&mut walls, wall)?;
                    }
                }
            }
            mesh.first_at_vertex.push(first);
            edges.sort_unstable();
            edges.dedup_by_key(|edge| edge.0);
            for (end, number) in edges.drain(..) {
                push(&mut mesh.first_at_edge, ([vertex, end], number))?;
            }
            walls.sort_unstable();
            for same in walls.chunk_by(|a, b| a.corners == b.corners) {
                mesh.add_facet(same, &mut incidence)?;
            }
            walls.clear();
        }
        Ok((mesh, incidence))
    }

    fn add_facet(&mut self, walls: &[Wall], incidence: &mut Incidence) -> Result<()> {
        let corners = walls[0].corners;
        let [a, b, c] = corners.map(|corner| self.point(corner));
        let points_right = lean(a, b, c) > 0;
        let mut cells = [NONE; 2];
        for wall in walls {
            let side = usize::from(wall.faces_in == points_right);
            if cells[side] != NONE {
                return Err(self.overlap(wall.cell, cells[side]));
            }
            cells[side] = wall.cell;
        }
        for wall in walls {
            let (cell, opposite) = (wall.cell as usize, usize::from(wall.opposite));
            self.cells[cell].neighbours[opposite] = cells[usize::from(cells[0] == wall.cell)];
            incidence.facets[cell][opposite] = self.facets.len() as u32;
        }
        let long_end = u8::from(points_right);
        let facet = Facet {
            corners,
            cells,
            long_end,
        };
        push(&mut self.facets, facet)
    }

    #[cold]
    pub(super) fn overlap(&self, cell: u32, other: u32) -> Error {
        let [a, b] = [cell, other].map(|cell| self.numbers[cell as usize]);
        match a == b {
            true => bad_cell(a, "overlaps itself"),
            false => bad_cell(a.max(b), format!("overlaps cell {}", a.min(b))),
        }
    }

    #[inline(always)]
    pub(super) fn point(&self, vertex: u32) -> Xyz {
        self.points[vertex as usize]
    }

    #[inline(always)]
    pub(super) fn cell(&self, cell: u32) -> &Cell {
        &self.cells[cell as usize]
    }

    #[inline(always)]
    pub(super) fn facet(&self, facet: u32) -> &Facet {
        &self.facets[facet as usize]
    }

    /// The least number among the cells that share the edge between two vertices.
    pub(super) fn first_at_edge(&self, a: u32, b: u32) -> u32 {
        let (edges, ends) = (&self.first_at_edge, [a.min(b), a.max(b)]);
        edges[edges.partition_point(|edge| edge.0 < ends)].1
    }
}
