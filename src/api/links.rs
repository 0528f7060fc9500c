//! Minimum-link paths, and the queries between convex polygons.

use super::{FaceId, Map};
use crate::error::Result;
use crate::geom::Point;
use crate::query::links::{self, Convex};

fn polygons(a: &[Point], b: &[Point]) -> Result<[Convex; 2]> {
    Ok([
        Convex::new(a, "the first polygon")?,
        Convex::new(b, "the second polygon")?,
    ])
}

impl Map {
    /// Replaces the contents of `path` with the start, turns and end of a path with the fewest
    /// straight links. It is empty if there is no path, and one point if the ends are equal. The
    /// path stays in `face`, or in whichever face without holes holds both ends and gives the best.
    ///
    /// The path never crosses an edge. It may have extra links where the best one must turn at a
    /// point that no `f64` can hold. O(k log² n) for k links, and O(log² n) for each vertex grazed.
    /// A face with holes is refused with [`Error::FaceHasHoles`](crate::Error::FaceHasHoles).
    pub fn min_link_path(
        &self,
        face: Option<FaceId>,
        from: Point,
        to: Point,
        path: &mut Vec<Point>,
    ) -> Result<()> {
        path.clear();
        let face = face.map(|face| self.face_slot(face)).transpose()?;
        let ends = [
            Convex::new(&[from], "the start")?,
            Convex::new(&[to], "the end")?,
        ];
        links::min_link_path(&self.engine, face, &ends, usize::MAX, path)
    }

    /// As [`Map::min_link_path`], from any point of `a` to any point of `b`. The polygons are as for
    /// [`Map::separation`]. After they are checked, O((k + log h) log² n).
    pub fn min_link_path_between(
        &self,
        a: &[Point],
        b: &[Point],
        path: &mut Vec<Point>,
    ) -> Result<()> {
        path.clear();
        links::min_link_path(&self.engine, None, &polygons(a, b)?, usize::MAX, path)
    }

    /// The length of the shortest path from `a` to `b`, or infinity if they are in different faces.
    /// Replaces the contents of `path` with its ends and turns: one point if the polygons meet.
    ///
    /// Each is a point, a segment or a convex ring that runs either way, in a face without holes. It
    /// may touch edges. Checking their h points takes O(h log² n), and the search O(log² h log² n).
    pub fn separation(&self, a: &[Point], b: &[Point], path: &mut Vec<Point>) -> Result<f64> {
        path.clear();
        links::separation(&self.engine, &polygons(a, b)?, path)
    }

    /// A segment from `a` to `b` that crosses no edge, if there is one. The polygons are as for
    /// [`Map::separation`]. After they are checked, O(log h log² n).
    pub fn mutual_visibility(&self, a: &[Point], b: &[Point]) -> Result<Option<[Point; 2]>> {
        let mut path = Vec::new();
        links::min_link_path(&self.engine, None, &polygons(a, b)?, 1, &mut path)?;
        Ok(path.first().zip(path.last()).map(|(&from, &to)| [from, to]))
    }
}
