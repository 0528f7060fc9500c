//! libtaut through its C ABI, loaded at run time so that no call is inlined.

use std::ffi::{CStr, c_char, c_void};
use std::path::Path;
use std::ptr::null_mut;
use std::sync::OnceLock;

use libloading::Library;

use crate::data::Feature;
use crate::scenes::Xy;

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Point(pub f64, pub f64);

impl From<Xy> for Point {
    fn from([x, y]: Xy) -> Self {
        Point(x, y)
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C)]
pub struct Location {
    pub kind: u32,
    pub id: u64,
}

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Hit {
    kind: u32,
    id: u64,
    point: Point,
    distance: f64,
}

impl Hit {
    /// The distance, or infinity for a miss.
    pub fn length(&self) -> f64 {
        if self.kind == 0 {
            f64::INFINITY
        } else {
            self.distance
        }
    }
}

#[repr(C)]
struct Geometry {
    kind: u32,
    label: u64,
    points: *const Xy,
    part_sizes: *const usize,
    parts: usize,
}

const POLYGON: u32 = 1;
const SPLIT_CROSSINGS: u32 = 1;

type Handle = *mut c_void;

macro_rules! functions {
    ($($name:ident($($argument:ty),*) -> $result:ty;)*) => {
        struct Functions {
            $($name: unsafe extern "C" fn($($argument),*) -> $result,)*
            _library: Library,
        }

        pub fn load(path: &Path) -> Result<(), libloading::Error> {
            // SAFETY: the signatures are those of taut.h, and the library is never unloaded.
            let functions = unsafe {
                let library = Library::new(path)?;
                Functions { $($name: *library.get(stringify!($name))?,)* _library: library }
            };
            FUNCTIONS.get_or_init(|| functions);
            Ok(())
        }
    };
}

functions! {
    taut_error_message() -> *const c_char;
    taut_map_from_segments(*const Point, usize, u32, *mut Handle) -> i32;
    taut_map_free(Handle) -> ();
    taut_map_check(Handle) -> i32;
    taut_map_insert_vertex(Handle, Point, *mut u64) -> i32;
    taut_map_remove_vertex(Handle, u64) -> i32;
    taut_map_insert_edge(Handle, u64, u64, *mut u64) -> i32;
    taut_map_remove_edge(Handle, u64) -> i32;
    taut_map_split_edge(Handle, u64, Point, *mut u64) -> i32;
    taut_map_attach_vertex(Handle, u64, Point, *mut u64, *mut u64) -> i32;
    taut_map_detach_vertex(Handle, u64) -> i32;
    taut_map_locate(Handle, Point, *mut Location) -> i32;
    taut_map_shoot(Handle, Point, Point, *mut Hit) -> i32;
    taut_map_distance(Handle, u64, Point, Point, *mut f64) -> i32;
    taut_map_shortest_path(Handle, u64, Point, Point, *mut Point, usize, *mut usize) -> i32;
    taut_map_from_shapes(*const Geometry, usize, u32, *mut Handle) -> i32;
    taut_map_insert_polygon(Handle, *const Xy, *const usize, usize, u64, *mut u64) -> i32;
    taut_map_move_shape(Handle, u64, Point) -> i32;
    taut_map_remove_shape(Handle, u64) -> i32;
    taut_map_label_at(Handle, Point, *mut u64) -> i32;
    taut_map_outer_face(Handle, *mut u64) -> i32;
    taut_map_edges(Handle, *mut u64, usize, *mut usize) -> i32;
    taut_map_edge_ends(Handle, u64, *mut u64, *mut u64) -> i32;
    taut_map_vertex_point(Handle, u64, *mut Point) -> i32;
    taut_map_vertex_edges(Handle, u64, *mut u64, usize, *mut usize) -> i32;
    taut_map_face_rings(Handle, u64, *mut u64, usize, *mut usize, *mut usize, usize, *mut usize) -> i32;
}

static FUNCTIONS: OnceLock<Functions> = OnceLock::new();

fn functions() -> &'static Functions {
    FUNCTIONS.get().expect("the library is loaded first")
}

/// A refused call's message.
pub type Result<T, E = String> = std::result::Result<T, E>;

#[cold]
fn message() -> String {
    // SAFETY: the message is a C string that lasts until this thread's next call.
    let message = unsafe { CStr::from_ptr((functions().taut_error_message)()) };
    message.to_string_lossy().into_owned()
}

/// Calls a function that returns a status.
macro_rules! call {
    ($name:ident($($argument:expr),*)) => {
        // SAFETY: each pointer is a live handle, a reference, or a slice passed with its length.
        match unsafe { (functions().$name)($($argument),*) } {
            0 => Ok(()),
            _ => Err(message()),
        }
    };
}

/// Calls a function whose last argument receives its result.
macro_rules! get {
    ($name:ident($($argument:expr),*)) => {{
        let mut out = Default::default();
        call!($name($($argument,)* &mut out)).map(|()| out)
    }};
}

/// Calls a function that lists ids, once for their number and once for them.
macro_rules! list {
    ($name:ident($($argument:expr),*)) => {{
        let mut count = 0;
        let _: Result<()> = call!($name($($argument,)* null_mut(), 0, &mut count));
        let mut ids = vec![0; count];
        call!($name($($argument,)* ids.as_mut_ptr(), ids.len(), &mut count)).unwrap();
        ids
    }};
}

/// A `taut_map`. Queries panic on an error; edits return it.
pub struct Map(Handle);

impl Drop for Map {
    fn drop(&mut self) {
        // SAFETY: the handle is live and owned.
        unsafe { (functions().taut_map_free)(self.0) }
    }
}

impl Map {
    pub fn from_segments(segments: &[[Xy; 2]]) -> Map {
        Map(get!(taut_map_from_segments(
            segments.as_ptr().cast(),
            segments.len(),
            0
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

    pub fn outer_face(&self) -> u64 {
        get!(taut_map_outer_face(self.0)).unwrap()
    }

    fn vertex_point(&self, vertex: u64) -> Xy {
        let Point(x, y) = get!(taut_map_vertex_point(self.0, vertex)).unwrap();
        [x, y]
    }

    fn edge_ends(&self, edge: u64) -> [u64; 2] {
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

    /// A bounded face's rings, the outer one first.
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
