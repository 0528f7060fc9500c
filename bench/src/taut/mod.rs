//! libtaut through its C ABI, loaded at run time so that no call is inlined.

use std::ffi::{CStr, c_char, c_void};
use std::path::Path;
use std::sync::OnceLock;

use libloading::Library;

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
    pub id: u64,
    point: Point,
    distance: f64,
}

/// By bits, because the point of a miss is NaN.
impl PartialEq for Hit {
    fn eq(&self, other: &Self) -> bool {
        let numbers = |hit: &Hit| [hit.point.0, hit.point.1, hit.distance].map(f64::to_bits);
        (self.kind, self.id, numbers(self)) == (other.kind, other.id, numbers(other))
    }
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

#[repr(C)]
struct BatchOptions {
    size: usize,
    threads: usize,
}

impl BatchOptions {
    fn new(threads: usize) -> Self {
        BatchOptions {
            size: size_of::<Self>(),
            threads,
        }
    }
}

const POLYGON: u32 = 1;
const SPLIT_CROSSINGS: u32 = 1;

type Handle = *mut c_void;

pub static LIBRARY: OnceLock<Library> = OnceLock::new();

pub fn load(slot: &OnceLock<Library>, path: &Path) -> Result<(), libloading::Error> {
    // SAFETY: the library runs no code as it loads.
    let library = unsafe { Library::new(path) }?;
    slot.get_or_init(|| library);
    Ok(())
}

/// Defines `functions()`, the calls of the library that `call!` makes in the same module.
macro_rules! functions {
    ($($name:ident($($argument:ty),*) -> $result:ty;)*) => {
        functions! { [$crate::taut::LIBRARY] $($name($($argument),*) -> $result;)* }
    };
    ([$library:path] $($name:ident($($argument:ty),*) -> $result:ty;)*) => {
        struct Functions {
            $($name: unsafe extern "C" fn($($argument),*) -> $result,)*
        }

        fn functions() -> &'static Functions {
            static FUNCTIONS: std::sync::OnceLock<Functions> = std::sync::OnceLock::new();
            FUNCTIONS.get_or_init(|| {
                let library = $library.get().expect("the library is loaded first");
                // SAFETY: the signatures are those of taut.h, and the library is never unloaded.
                unsafe { Functions { $($name: *library.get(stringify!($name)).unwrap(),)* } }
            })
        }
    };
}

functions! {
    taut_error_message() -> *const c_char;
    taut_map_from_segments(*const Point, usize, u32, *mut Handle) -> i32;
    taut_map_from_grid(*const u8, usize, usize, Point, f64, u8, *mut Handle) -> i32;
    taut_map_read(*const u8, usize, *const c_void, *mut Handle) -> i32;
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
    taut_map_scan(Handle, Point, f64, *const Xy, usize, *const BatchOptions, *mut Hit) -> i32;
    taut_map_visibility(Handle, u64, Point, *mut Xy, usize, *mut usize) -> i32;
    taut_map_nearest_wall(Handle, Point, *mut Hit) -> i32;
    taut_map_locate_batch(Handle, *const Xy, usize, *const BatchOptions, *mut Location) -> i32;
    taut_map_label_batch(Handle, *const Xy, usize, *const BatchOptions, *mut u64) -> i32;
    taut_map_shoot_batch(Handle, *const Xy, *const Xy, usize, *const BatchOptions, *mut Hit) -> i32;
    taut_map_distance_batch(Handle, u64, *const Xy, *const Xy, usize, *const BatchOptions, *mut f64) -> i32;
    taut_map_outer_face(Handle, *mut u64) -> i32;
    taut_map_edges(Handle, *mut u64, usize, *mut usize) -> i32;
    taut_map_edge_ends(Handle, u64, *mut u64, *mut u64) -> i32;
    taut_map_vertex_point(Handle, u64, *mut Point) -> i32;
    taut_map_vertex_edges(Handle, u64, *mut u64, usize, *mut usize) -> i32;
    taut_map_face_rings(Handle, u64, *mut u64, usize, *mut usize, *mut usize, usize, *mut usize) -> i32;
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

// After the macros, which it uses.
pub mod baseline;
mod drawing;
pub mod external;
mod hulls;
mod map;
pub mod proximity;
mod routes;
pub mod spatial;
mod versions;
pub use map::Map;
