//! CGAL's visibility by triangular expansion, through the interface of native/peer.h.

use std::ffi::c_void;

use libloading::Library;

use super::Peer;
use crate::data::cached;
use crate::report::Tolerance;
use crate::scenes::Xy;
use crate::session::Skipped;
use crate::taut::Point;

/// The two sides compare areas, which each rounds.
pub const EXPANSION: Peer = Peer {
    name: "CGAL",
    tolerance: Tolerance {
        rounding: 1e-9,
        outliers: 0.0,
    },
};

type Handle = *mut c_void;

pub struct Expansion {
    handle: Handle,
    area: unsafe extern "C" fn(Handle, Point) -> f64,
    library: Library,
}

impl Expansion {
    /// For views in the face of the point `inside`.
    pub fn new(walls: &[[Xy; 2]], inside: Xy) -> Result<Self, Skipped> {
        type Build = unsafe extern "C" fn(*const [Xy; 2], usize, Point) -> Handle;
        let path = cached("cgal_sight.so")?;
        // SAFETY: run.py built the library from native/, and the signatures are those of peer.h.
        unsafe {
            let library = Library::new(&path).map_err(|error| format!("{error:?}"))?;
            let build = *library.get::<Build>("peer_from_walls").unwrap();
            Ok(Expansion {
                handle: build(walls.as_ptr(), walls.len(), inside.into()),
                area: *library.get("peer_visible_area").unwrap(),
                library,
            })
        }
    }

    pub fn visible_area(&self, at: Xy) -> f64 {
        // SAFETY: the handle is live.
        unsafe { (self.area)(self.handle, at.into()) }
    }
}

impl Drop for Expansion {
    fn drop(&mut self) {
        type Free = unsafe extern "C" fn(Handle);
        // SAFETY: the signature is that of peer.h, and the handle is live and owned.
        unsafe { self.library.get::<Free>("peer_free").unwrap()(self.handle) }
    }
}
