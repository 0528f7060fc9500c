//! Drawing a map.

use std::mem::MaybeUninit;
use std::ptr::null;

use libc::c_char;

use super::args::{Buffer, array, known_flags, unknown};
use super::guard::{Outcome, guard};
use super::handle::readable;
use super::map::taut_map;
use super::options::{Options, given, initialise, text};
use super::status::taut_status;
use crate::tree::with_capacity;
use crate::{Mark, MarkKind, Point, SvgOptions};
use taut_mark_kind::*;
use taut_svg_flag::*;

/// The values of `kind` in a mark.
#[repr(C)]
pub enum taut_mark_kind {
    /// A line through the points, with a dot at each end.
    TAUT_MARK_PATH = 1,
    /// An origin and a direction for each ray, which is drawn as far as it goes.
    TAUT_MARK_RAYS = 2,
    /// A dot at each point.
    TAUT_MARK_POINTS = 3,
    /// The inside of the ring through the points, shaded.
    TAUT_MARK_AREA = 4,
}

/// Something to draw over a map.
#[repr(C)]
pub struct taut_mark {
    /// A `taut_mark_kind`.
    pub kind: u32,
    /// As 0xRRGGBB.
    pub color: u32,
    pub points: *const Point,
    pub point_count: usize,
    /// Its line in the legend, in UTF-8, or NULL.
    pub caption: *const c_char,
}

/// The bits of `flags` in `taut_svg_options`.
#[repr(C)]
pub enum taut_svg_flag {
    /// Draw the geodesic triangulation.
    TAUT_SVG_DELTOIDS = 1,
    /// Draw every vertex, and not only the isolated ones.
    TAUT_SVG_VERTICES = 2,
    /// For a look at a glance: leave the few vertices that lie far from the rest out of the default
    /// view, and keep the picture low and its file small.
    TAUT_SVG_OVERVIEW = 4,
}

/// How to draw a map. Fill it with taut_svg_options_init first.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct taut_svg_options {
    pub size: usize,
    pub flags: u32,
    /// In pixels; 1000 by default. The height follows from the view.
    pub width: u32,
    /// The lower left and upper right corners to show. All zero, the default, shows everything.
    pub view: [Point; 2],
    /// The name of the picture, in UTF-8, or NULL.
    pub title: *const c_char,
    /// Drawn over the map, in this order.
    pub marks: *const taut_mark,
    pub mark_count: usize,
}

impl Options for taut_svg_options {
    fn defaults() -> Self {
        taut_svg_options {
            size: size_of::<Self>(),
            flags: 0,
            width: SvgOptions::default().width,
            view: Default::default(),
            title: null(),
            marks: null(),
            mark_count: 0,
        }
    }
}

impl taut_mark {
    unsafe fn checked(&self) -> Outcome<Mark<'_>> {
        Ok(Mark {
            kind: match self.kind {
                kind if kind == TAUT_MARK_PATH as u32 => MarkKind::Path,
                kind if kind == TAUT_MARK_RAYS as u32 => MarkKind::Rays,
                kind if kind == TAUT_MARK_POINTS as u32 => MarkKind::Points,
                kind if kind == TAUT_MARK_AREA as u32 => MarkKind::Area,
                kind => return Err(unknown("kind", kind)),
            },
            points: unsafe { array(self.points, self.point_count, "points") }?,
            color: self.color,
            caption: unsafe { text(self.caption, "caption") }?.unwrap_or_default(),
        })
    }
}

/// ---- Pictures ----
///
/// Sets the defaults. `size` is `sizeof *options`.
/// Cost: O(1). Errors: INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_svg_options_init(
    options: *mut taut_svg_options,
    size: usize,
) -> taut_status {
    unsafe { initialise(options, size) }
}

/// Draws the map as SVG, with y upwards and a colour for each label. No zero ends the text. A map
/// with more detail than the picture can show becomes a bitmap within it.
/// Cost: linear in the marks and in the largest size that the map has had, and a query for each ray
/// and each pixel of a bitmap.
/// Errors: INVALID_ARGUMENT, UNKNOWN_VALUE, ZERO_DIRECTION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn taut_map_write_svg(
    map: Option<&taut_map>,
    options: *const taut_svg_options,
    buffer: *mut u8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> taut_status {
    guard(|| {
        let buffer = unsafe { Buffer::new(buffer, capacity, count) }?;
        let map = readable(map)?;
        let options = unsafe { given(options) }?;
        let (deltoids, vertices) = (TAUT_SVG_DELTOIDS as u32, TAUT_SVG_VERTICES as u32);
        let overview = TAUT_SVG_OVERVIEW as u32;
        known_flags(options.flags, deltoids | vertices | overview)?;

        let given_marks = unsafe { array(options.marks, options.mark_count, "marks") }?;
        let mut marks = with_capacity(given_marks.len())?;
        for mark in given_marks {
            marks.push(unsafe { mark.checked() }?);
        }
        let picture = map.write_svg(&SvgOptions {
            width: options.width,
            view: Some(options.view).filter(|view| *view != [Point::default(); 2]),
            deltoids: options.flags & deltoids != 0,
            vertices: options.flags & vertices != 0,
            overview: options.flags & overview != 0,
            title: unsafe { text(options.title, "title") }?.unwrap_or_default(),
            marks: &marks,
        })?;
        buffer.copy(picture.as_bytes())
    })
}
