//! A face's boundary as users see it: without bridges or frame.

use super::Subdivision;
use crate::error::Result;
use crate::geom::twice_area;
use crate::topology::{FRAME_SIZE, OUTER_FACE, twin};

impl Subdivision {
    /// The walls that have a face on their left, in no useful order.
    pub(crate) fn face_walls(&self, face: u32) -> impl Iterator<Item = u32> + '_ {
        let topology = self.topology();
        topology
            .ring(self.forest.base(face))
            .filter(|&half| topology.is_wall(half))
    }

    pub(crate) fn face_area(&self, face: u32) -> f64 {
        match face {
            OUTER_FACE => f64::INFINITY,
            _ => {
                twice_area(
                    self.face_walls(face)
                        .map(|half| self.topology().segment(half)),
                ) / 2.0
            }
        }
    }

    /// The vertices of each component on a face's boundary; the one round a bounded face comes first.
    pub(crate) fn face_rings(&self, face: u32) -> Result<Vec<Vec<u32>>> {
        let topology = self.topology();
        let start = self.forest.base(face);
        let mut rings = Vec::new();
        let mut close = |mut ring: Vec<u32>, vertex: u32| -> Result<()> {
            if vertex >= FRAME_SIZE {
                if ring.is_empty() {
                    ring.push(vertex);
                }
                rings.try_reserve(1)?;
                rings.push(ring);
            }
            Ok(())
        };
        // Bridges nest like brackets: each suspends a ring until its other side comes by.
        let (mut ring, mut suspended) = (Vec::new(), Vec::new());
        for half in topology.ring(start) {
            if !topology.is_bridge(half) {
                ring.try_reserve(1)?;
                ring.push(topology.origin(half));
            } else if let Some((_, resumed)) = suspended.pop_if(|(bridge, _)| *bridge == twin(half))
            {
                close(std::mem::replace(&mut ring, resumed), topology.origin(half))?;
            } else {
                suspended.try_reserve(1)?;
                suspended.push((half, std::mem::take(&mut ring)));
            }
        }
        close(ring, topology.origin(start))?;

        let earliest = |ring: &[u32]| {
            ring.iter()
                .map(|&vertex| topology.point(vertex).key())
                .min()
        };
        if let Some(outer) = (0..rings.len()).min_by_key(|&index| earliest(&rings[index])) {
            rings.swap(0, outer);
        }
        Ok(rings)
    }
}
