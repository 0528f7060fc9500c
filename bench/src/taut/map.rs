//! The calls on a map, with Rust signatures.

use std::ptr::null_mut;

use super::{
    BatchOptions, Geometry, Handle, Hit, Location, POLYGON, Point, Result, SPLIT_CROSSINGS,
    functions, message,
};
use crate::data::Feature;
use crate::scenes::Xy;

/// A `taut_map`. Queries panic on an error; edits return it.
pub struct Map(pub(super) Handle);

impl Drop for Map {
    fn drop(&mut self) {
        // SAFETY: the handle is live and owned.
        unsafe { (functions().taut_map_free)(self.0) }
    }
}

impl Map {
    pub fn from_segments(segments: &[[Xy; 2]]) -> Map {
        Map::from_segments_with(segments, 0)
    }

    pub fn from_crossing_segments(segments: &[[Xy; 2]]) -> Map {
        Map::from_segments_with(segments, SPLIT_CROSSINGS)
    }

    /// The cells that are not 0 are occupied.
    pub fn from_grid(cells: &[u8], width: usize, origin: Xy, cell_size: f64) -> Map {
        let (height, cells, origin) = (cells.len() / width, cells.as_ptr(), origin.into());
        Map(get!(taut_map_from_grid(
            cells, width, height, origin, cell_size, 1
        ))
        .unwrap())
    }

    pub fn read(text: &str) -> Map {
        Map(get!(taut_map_read(text.as_ptr(), text.len(), null_mut())).unwrap())
    }

    fn from_segments_with(segments: &[[Xy; 2]], flags: u32) -> Map {
        Map(get!(taut_map_from_segments(
            segments.as_ptr().cast(),
            segments.len(),
            flags
        ))
        .unwrap())
    }

    /// Labels the features 1, 2, 3...
    pub fn from_features(features: &[Feature]) -> Map {
        let geometry = |(feature, label): (&Feature, u64)| Geometry {
            kind: POLYGON,
            label,
            points: feature.points.as_ptr(),
            part_sizes: feature.ring_sizes.as_ptr(),
            parts: feature.ring_sizes.len(),
        };
        let shapes: Vec<_> = features.iter().zip(1..).map(geometry).collect();
        Map(get!(taut_map_from_shapes(
            shapes.as_ptr(),
            shapes.len(),
            SPLIT_CROSSINGS
        ))
        .unwrap())
    }

    pub fn check(&self) {
        call!(taut_map_check(self.0)).unwrap();
    }

    pub fn insert_vertex(&self, at: Xy) -> Result<u64> {
        get!(taut_map_insert_vertex(self.0, at.into()))
    }

    pub fn remove_vertex(&self, vertex: u64) -> Result<()> {
        call!(taut_map_remove_vertex(self.0, vertex))
    }

    pub fn insert_edge(&self, from: u64, to: u64) -> Result<u64> {
        get!(taut_map_insert_edge(self.0, from, to))
    }

    pub fn remove_edge(&self, edge: u64) -> Result<()> {
        call!(taut_map_remove_edge(self.0, edge))
    }

    pub fn split_edge(&self, edge: u64, at: Xy) -> Result<u64> {
        get!(taut_map_split_edge(self.0, edge, at.into()))
    }

    /// Returns the new vertex.
    pub fn attach_vertex(&self, from: u64, at: Xy) -> Result<u64> {
        let (mut vertex, mut edge) = (0, 0);
        call!(taut_map_attach_vertex(
            self.0,
            from,
            at.into(),
            &mut vertex,
            &mut edge
        ))
        .map(|()| vertex)
    }

    pub fn detach_vertex(&self, vertex: u64) -> Result<()> {
        call!(taut_map_detach_vertex(self.0, vertex))
    }

    pub fn insert_polygon(&self, ring: &[Xy]) -> Result<u64> {
        get!(taut_map_insert_polygon(
            self.0,
            ring.as_ptr(),
            &ring.len(),
            1,
            1
        ))
    }

    pub fn move_shape(&self, shape: u64, offset: Xy) -> Result<()> {
        call!(taut_map_move_shape(self.0, shape, offset.into()))
    }

    pub fn remove_shape(&self, shape: u64) -> Result<()> {
        call!(taut_map_remove_shape(self.0, shape))
    }

    pub fn label_at(&self, at: Xy) -> u64 {
        get!(taut_map_label_at(self.0, at.into())).unwrap()
    }

    pub fn locate(&self, at: Xy) -> Location {
        get!(taut_map_locate(self.0, at.into())).unwrap()
    }

    pub fn shoot(&self, origin: Xy, direction: Xy) -> Hit {
        get!(taut_map_shoot(self.0, origin.into(), direction.into())).unwrap()
    }

    pub fn distance(&self, from: Xy, to: Xy) -> f64 {
        get!(taut_map_distance(self.0, 0, from.into(), to.into())).unwrap()
    }

    /// The part of `buffer` that holds the path.
    pub fn shortest_path<'a>(&self, from: Xy, to: Xy, buffer: &'a mut [Xy]) -> &'a [Xy] {
        let (points, capacity) = (buffer.as_mut_ptr().cast(), buffer.len());
        let count = get!(taut_map_shortest_path(
            self.0,
            0,
            from.into(),
            to.into(),
            points,
            capacity
        ));
        &buffer[..count.unwrap()]
    }

    /// The part of `buffer` that holds the ring.
    pub fn visibility<'a>(&self, eye: Xy, buffer: &'a mut [Xy]) -> &'a [Xy] {
        let (points, capacity) = (buffer.as_mut_ptr(), buffer.len());
        let count = get!(taut_map_visibility(self.0, 0, eye.into(), points, capacity));
        &buffer[..count.unwrap()]
    }

    pub fn nearest_wall(&self, at: Xy) -> Hit {
        get!(taut_map_nearest_wall(self.0, at.into())).unwrap()
    }

    pub fn scan(&self, origin: Xy, range: f64, directions: &[Xy], out: &mut [Hit]) {
        let (origin, directions) = (origin.into(), directions[..out.len()].as_ptr());
        let (count, options, out) = (out.len(), &BatchOptions::new(1), out.as_mut_ptr());
        call!(taut_map_scan(
            self.0, origin, range, directions, count, options, out
        ))
        .unwrap();
    }

    pub fn locate_batch(&self, points: &[Xy], threads: usize, out: &mut [Location]) {
        let (points, options) = (points[..out.len()].as_ptr(), &BatchOptions::new(threads));
        call!(taut_map_locate_batch(
            self.0,
            points,
            out.len(),
            options,
            out.as_mut_ptr()
        ))
        .unwrap();
    }

    pub fn label_batch(&self, points: &[Xy], threads: usize, out: &mut [u64]) {
        let (points, options) = (points[..out.len()].as_ptr(), &BatchOptions::new(threads));
        call!(taut_map_label_batch(
            self.0,
            points,
            out.len(),
            options,
            out.as_mut_ptr()
        ))
        .unwrap();
    }

    pub fn shoot_batch(&self, origins: &[Xy], directions: &[Xy], threads: usize, out: &mut [Hit]) {
        let [origins, directions] = [origins, directions].map(|list| list[..out.len()].as_ptr());
        let (count, options, out) = (out.len(), &BatchOptions::new(threads), out.as_mut_ptr());
        call!(taut_map_shoot_batch(
            self.0, origins, directions, count, options, out
        ))
        .unwrap();
    }

    pub fn distance_batch(&self, from: &[Xy], to: &[Xy], threads: usize, out: &mut [f64]) {
        let [from, to] = [from, to].map(|list| list[..out.len()].as_ptr());
        let (count, options, out) = (out.len(), &BatchOptions::new(threads), out.as_mut_ptr());
        call!(taut_map_distance_batch(
            self.0, 0, from, to, count, options, out
        ))
        .unwrap();
    }

    pub fn outer_face(&self) -> u64 {
        get!(taut_map_outer_face(self.0)).unwrap()
    }

    fn vertex_point(&self, vertex: u64) -> Xy {
        let Point(x, y) = get!(taut_map_vertex_point(self.0, vertex)).unwrap();
        [x, y]
    }

    pub fn edge_ends(&self, edge: u64) -> [u64; 2] {
        let [mut from, mut to] = [0; 2];
        call!(taut_map_edge_ends(self.0, edge, &mut from, &mut to)).unwrap();
        [from, to]
    }

    pub fn edge_between(&self, from: u64, to: u64) -> Option<u64> {
        let edges = list!(taut_map_vertex_edges(self.0, from));
        edges
            .into_iter()
            .find(|&edge| self.edge_ends(edge).contains(&to))
    }

    pub fn segments(&self) -> Vec<[Xy; 2]> {
        let ends = |edge| self.edge_ends(edge).map(|end| self.vertex_point(end));
        list!(taut_map_edges(self.0))
            .into_iter()
            .map(ends)
            .collect()
    }

    /// A face's rings. If it is bounded, the outer one comes first.
    pub fn face_rings(&self, face: u64) -> Vec<Vec<Xy>> {
        let mut counts = [0; 2];
        let mut fill = |ids: &mut [u64], sizes: &mut [usize]| {
            let [id_count, size_count] = &mut counts;
            let status = call!(taut_map_face_rings(
                self.0,
                face,
                ids.as_mut_ptr(),
                ids.len(),
                id_count,
                sizes.as_mut_ptr(),
                sizes.len(),
                size_count
            ));
            (status, counts)
        };
        let (_, [id_count, size_count]) = fill(&mut [], &mut []);
        let (mut ids, mut sizes) = (vec![0; id_count], vec![0; size_count]);
        fill(&mut ids, &mut sizes).0.unwrap();
        let mut points = ids.into_iter().map(|vertex| self.vertex_point(vertex));
        sizes
            .into_iter()
            .map(|size| points.by_ref().take(size).collect())
            .collect()
    }
}
