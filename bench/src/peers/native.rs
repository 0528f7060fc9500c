//! The peers in C and C++, through the interface of native/peer.h.

use std::ffi::c_void;

use libloading::Library;

use super::Peer;
use crate::data::{Feature, cached};
use crate::scenes::Xy;
use crate::session::Skipped;
use crate::taut::Point;

pub const TG: Peer = Peer::exact("tg");
pub const GEOS: Peer = Peer::exact("GEOS");
pub const CGAL: Peer = Peer::exact("CGAL");

type Handle = *mut c_void;

pub struct Native {
    handle: Handle,
    query: unsafe extern "C" fn(Handle, Point) -> u64,
    library: Library,
}

pub(super) fn open(peer: Peer) -> Result<Library, Skipped> {
    let path = cached(&format!("{}.so", peer.name.to_lowercase()))?;
    // SAFETY: run.py built the library from native/.
    unsafe { Library::new(&path) }.map_err(|error| format!("{error:?}"))
}

impl Native {
    /// An index whose query is 1 inside the ring.
    pub fn from_ring(peer: Peer, ring: &[Xy]) -> Result<Self, Skipped> {
        type Build = unsafe extern "C" fn(*const Xy, usize) -> Handle;
        let (library, closed) = (open(peer)?, [ring, &ring[..1]].concat());
        // SAFETY: the signatures are those of peer.h.
        unsafe {
            let handle =
                library.get::<Build>("peer_from_ring").unwrap()(closed.as_ptr(), closed.len());
            let query = *library.get("peer_locate").unwrap();
            Ok(Native {
                handle,
                query,
                library,
            })
        }
    }

    /// A GEOS index whose query is the number, from 1, of the last feature that holds the point.
    pub fn from_features(features: &[Feature]) -> Result<Self, Skipped> {
        type Build = unsafe extern "C" fn(
            *const Xy,
            *const usize,
            *const usize,
            *const u64,
            usize,
        ) -> Handle;
        let library = open(GEOS)?;
        let (mut points, mut sizes, mut counts, mut labels) = (vec![], vec![], vec![], vec![]);
        for (feature, label) in features.iter().zip(1..) {
            points.extend(&feature.points);
            sizes.extend(&feature.ring_sizes);
            counts.extend(&feature.ring_counts);
            labels.resize(counts.len(), label);
        }
        // SAFETY: the signatures are those of peer.h.
        unsafe {
            let build = library.get::<Build>("peer_from_polygons").unwrap();
            let handle = build(
                points.as_ptr(),
                sizes.as_ptr(),
                counts.as_ptr(),
                labels.as_ptr(),
                labels.len(),
            );
            let query = *library.get("peer_label").unwrap();
            Ok(Native {
                handle,
                query,
                library,
            })
        }
    }

    pub fn query(&self, at: Xy) -> f64 {
        // SAFETY: the handle is live.
        unsafe { (self.query)(self.handle, at.into()) as f64 }
    }

    pub fn replace_edge(&self, from: Xy, to: Xy) -> f64 {
        type Replace = unsafe extern "C" fn(Handle, Point, Point) -> u64;
        // SAFETY: the signature is that of peer.h, and the handle is live.
        unsafe {
            let replace = self.library.get::<Replace>("peer_replace_edge").unwrap();
            replace(self.handle, from.into(), to.into()) as f64
        }
    }
}

impl Drop for Native {
    fn drop(&mut self) {
        type Free = unsafe extern "C" fn(Handle);
        // SAFETY: the signature is that of peer.h, and the handle is live and owned.
        unsafe { self.library.get::<Free>("peer_free").unwrap()(self.handle) }
    }
}
