//! The calls on sites and hulls.

use super::{Handle, Map, Point, message};
use crate::scenes::Xy;

functions! {
    taut_map_insert_site(Handle, Point, *mut u64) -> i32;
    taut_map_insert_sites(Handle, *const Xy, usize, *mut u64) -> i32;
    taut_map_remove_site(Handle, u64) -> i32;
    taut_map_hull(Handle, u64, *mut Xy, usize, *mut usize) -> i32;
    taut_map_hull_perimeter(Handle, u64, *mut f64) -> i32;
    taut_map_hull_contains(Handle, u64, Point, *mut u32) -> i32;
    taut_map_count_in_triangle(Handle, Point, Point, Point, *mut usize) -> i32;
}

impl Map {
    pub fn insert_site(&self, at: Xy) -> u64 {
        get!(taut_map_insert_site(self.0, at.into())).unwrap()
    }

    pub fn insert_sites(&self, sites: &[Xy]) -> Vec<u64> {
        let mut ids = vec![0; sites.len()];
        call!(taut_map_insert_sites(
            self.0,
            sites.as_ptr(),
            sites.len(),
            ids.as_mut_ptr()
        ))
        .unwrap();
        ids
    }

    pub fn remove_site(&self, site: u64) {
        call!(taut_map_remove_site(self.0, site)).unwrap();
    }

    pub fn hull(&self, face: u64, room: usize) -> Vec<Xy> {
        let (mut outline, mut count) = (vec![[0.0; 2]; room], 0);
        call!(taut_map_hull(
            self.0,
            face,
            outline.as_mut_ptr(),
            room,
            &mut count
        ))
        .unwrap();
        outline.truncate(count);
        outline
    }

    pub fn hull_perimeter(&self, face: u64) -> f64 {
        get!(taut_map_hull_perimeter(self.0, face)).unwrap()
    }

    pub fn hull_contains(&self, face: u64, at: Xy) -> bool {
        get!(taut_map_hull_contains(self.0, face, at.into())).is_ok_and(|inside: u32| inside == 1)
    }

    pub fn count_in_triangle(&self, [a, b, c]: [Xy; 3]) -> usize {
        get!(taut_map_count_in_triangle(
            self.0,
            a.into(),
            b.into(),
            c.into()
        ))
        .unwrap()
    }
}
