//! Detour: A* over the polygons of a mesh that Recast has baked for one radius.

use std::ffi::c_void;

use libloading::Library;

use super::Peer;
use super::native::open;
use crate::data::sides;
use crate::scenes::Xy;
use crate::session::Skipped;
use crate::taut::Point;

type Handle = *mut c_void;

pub struct Detour {
    handle: Handle,
    route: unsafe extern "C" fn(Handle, Point, Point) -> f64,
    free: unsafe extern "C" fn(Handle),
    _library: Library,
}

impl Detour {
    /// Bakes the face with these rings, on cells of which `cells` make a radius.
    pub fn new(rings: &[Vec<Xy>], radius: f64, cells: u32) -> Result<Self, Skipped> {
        type Bake = unsafe extern "C" fn(*const [Xy; 2], usize, f64, f64) -> Handle;
        let library = open(Peer::exact("Detour"))?;
        let walls: Vec<_> = rings.iter().cloned().flat_map(sides).collect();
        // SAFETY: the signatures are those of peer.h, and the library outlives them.
        unsafe {
            let bake = library.get::<Bake>("peer_from_floor").unwrap();
            let cell = radius / f64::from(cells);
            Ok(Detour {
                handle: bake(walls.as_ptr(), walls.len(), radius, cell),
                route: *library.get("peer_route").unwrap(),
                free: *library.get("peer_free").unwrap(),
                _library: library,
            })
        }
    }

    /// Finds the path, and returns its length or infinity.
    pub fn path(&self, from: Xy, to: Xy) -> f64 {
        // SAFETY: the handle is live, and no other thread has it.
        unsafe { (self.route)(self.handle, from.into(), to.into()) }
    }
}

impl Drop for Detour {
    fn drop(&mut self) {
        // SAFETY: the handle is live and owned.
        unsafe { (self.free)(self.handle) }
    }
}
