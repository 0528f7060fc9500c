//! Cuts polyhedra into tetrahedra, so that two cells cut the facet between them alike.

use std::array::from_fn;

use super::ComplexOptions;
use super::mesh::{Tetrahedra, admit, bad_cell, check_corners, validated_points};
use crate::error::{Error, Result};
use crate::geom::{Xyz, flushed, lean, orient_in_space, sweep_order};
use crate::tree::{collected, filled, push};

const REPORT_EVERY: u32 = 1 << 12;

struct Cutter {
    made: Tetrahedra,
    /// For each point, the one that stands for all that are equal to it.
    merged: Vec<u32>,
    ring: Vec<u32>,
    /// The surface of the cell at hand.
    triangles: Vec<[u32; 3]>,
    edges: Vec<[u32; 2]>,
}

pub(super) fn cut(
    points: &[Xyz],
    mut corners: &[u32],
    mut facet_sizes: &[usize],
    cell_sizes: &[usize],
    options: &ComplexOptions,
) -> Result<Tetrahedra> {
    admit(cell_sizes.len())?;
    check_sum(cell_sizes, "cell", facet_sizes.len(), "facets")?;
    check_sum(facet_sizes, "facet", corners.len(), "corners")?;
    let mut cutter = Cutter::new(validated_points(points)?)?;
    for (&facets, number) in cell_sizes.iter().zip(0..) {
        if number % REPORT_EVERY == 0 {
            options.report(0.05 * f64::from(number) / cell_sizes.len() as f64)?;
        }
        let own;
        (own, facet_sizes) = facet_sizes.split_at(facets);
        cutter.triangles.clear();
        for &size in own {
            let facet;
            (facet, corners) = corners.split_at(size);
            check_corners(number, facet, points.len())?;
            if size < 3 {
                return Err(bad_cell(number, format!("has a facet of {size} corners")));
            }
            cutter.add_facet(facet, number)?;
        }
        cutter.fill(number)?;
        admit(cutter.made.cells.len().max(cutter.made.points.len()))?;
    }
    Ok(cutter.made)
}

fn check_sum(sizes: &[usize], name: &str, count: usize, what: &str) -> Result<()> {
    match sizes.iter().map(|&size| size as u128).sum::<u128>() {
        sum if sum == count as u128 => Ok(()),
        sum => Err(Error::InvalidArgument(format!(
            "the {name} sizes add up to {sum}, but there are {count} {what}"
        ))),
    }
}

impl Cutter {
    fn new(points: Vec<Xyz>) -> Result<Self> {
        let mut sorted = collected(0..points.len() as u32)?;
        sorted.sort_unstable_by(|&a, &b| sweep_order(&points[a as usize], &points[b as usize]));
        let mut merged = filled(points.len(), 0)?;
        for equal in sorted.chunk_by(|&a, &b| points[a as usize] == points[b as usize]) {
            equal.iter().for_each(|&it| merged[it as usize] = equal[0]);
        }
        let cells = Vec::new();
        Ok(Cutter {
            made: Tetrahedra { points, cells },
            merged,
            ring: Vec::new(),
            triangles: Vec::new(),
            edges: Vec::new(),
        })
    }

    /// Cuts a facet into a fan from its first corner in the sweep, but for corners in line.
    fn add_facet(&mut self, facet: &[u32], number: u32) -> Result<()> {
        let (ring, at) = (&mut self.ring, |it: u32| self.made.points[it as usize]);
        ring.clear();
        ring.try_reserve(facet.len())?;
        ring.extend(facet.iter().map(|&corner| self.merged[corner as usize]));
        ring.dedup();
        if ring.first() == ring.last() {
            ring.pop();
        }
        // Rounding can shrink a facet to an edge or a point, and the others then close over it.
        if ring.len() < 3 {
            return Ok(());
        }
        let first = (0..ring.len()).min_by(|&a, &b| sweep_order(&at(ring[a]), &at(ring[b])));
        ring.rotate_left(first.unwrap_or(0));
        if sweep_order(&at(ring[1]), &at(ring[ring.len() - 1])).is_gt() {
            ring[1..].reverse();
        }
        let turns = |[a, b, c]: [u32; 3]| lean(at(a), at(b), at(c)) != 0;
        // The corners before `kept` wait on a stack. An ear must leave a polygon with an area.
        let mut kept = 2;
        for next in 2..=ring.len() {
            let corner = ring[next % ring.len()];
            while kept >= 2 {
                let ear = [ring[kept - 2], ring[kept - 1], corner];
                let left = kept - 1 + ring.len() - next;
                let beyond = ring[if next < ring.len() {
                    (next + 1) % ring.len()
                } else {
                    1
                }];
                if !turns(ear) || (left > 2 && !turns([ear[0], corner, beyond])) {
                    break;
                }
                push(&mut self.triangles, ear)?;
                if left == 2 {
                    return Ok(());
                }
                kept -= 1;
            }
            if next < ring.len() {
                ring[kept] = corner;
                kept += 1;
            }
        }
        let fault = format!(
            "has a facet that is flat or not convex, at {:?}",
            at(ring[0])
        );
        Err(bad_cell(number, fault))
    }

    /// Joins the triangles to the cell's first corner, or to its centre if that does not see them all.
    fn fill(&mut self, number: u32) -> Result<()> {
        let Tetrahedra { points, cells } = &mut self.made;
        let (corners, at) = (&mut self.ring, |it: u32| points[it as usize]);
        corners.clear();
        corners.try_reserve(3 * self.triangles.len())?;
        corners.extend(self.triangles.as_flattened());
        corners.sort_unstable_by(|&a, &b| sweep_order(&at(a), &at(b)));
        corners.dedup();
        if corners.len() < 4 {
            return Err(bad_cell(number, "is flat: it has fewer than four corners"));
        }
        // Measured from a corner, so that the mean keeps its precision far from the origin.
        let centre: Xyz = from_fn(|axis| {
            let origin = at(corners[0])[axis];
            let sum: f64 = corners.iter().map(|&it| at(it)[axis] - origin).sum();
            flushed(origin + sum / corners.len() as f64) + 0.0
        });
        let side = |[a, b, c]: [u32; 3], point| orient_in_space(at(a), at(b), at(c), point);
        self.edges.clear();
        for triangle in &mut self.triangles {
            match side(*triangle, centre) {
                0 => return Err(bad_cell(number, "is flat, or is not convex")),
                -1 => triangle.swap(0, 1),
                _ => {}
            }
            for corner in 0..3 {
                push(
                    &mut self.edges,
                    [triangle[corner], triangle[(corner + 1) % 3]],
                )?;
            }
        }
        // The centre sees all of a closed surface if each edge is then passed once each way.
        let edges = &mut self.edges;
        edges.sort_unstable();
        let twice = edges.windows(2).find(|pair| pair[0] == pair[1]);
        let unmatched = || (edges.iter()).find(|&&[a, b]| edges.binary_search(&[b, a]).is_err());
        if let Some(&[a, b]) = twice.map(|pair| &pair[0]).or_else(unmatched) {
            let (a, b) = (at(a), at(b));
            let fault = format!("is not closed and convex at the edge {a:?}-{b:?}");
            return Err(bad_cell(number, fault));
        }
        let mut apex = corners[0];
        let sees = |it: &[u32; 3]| it.contains(&apex) || side(*it, at(apex)) > 0;
        if !self.triangles.iter().all(sees) {
            apex = points.len() as u32;
            push(points, centre)?;
        }
        for &[a, b, c] in self.triangles.iter().filter(|it| !it.contains(&apex)) {
            push(cells, ([a, b, c, apex], number))?;
        }
        Ok(())
    }
}
