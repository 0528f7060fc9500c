//! A map with more detail than its picture has pixels, as a PNG image.
//!
//! The ink at a pixel grows with the logarithm of the length of the edges there, so a town shows its
//! districts where solid lines would give a blot.

use base64::display::Base64Display;
use base64::engine::general_purpose::STANDARD;

use super::canvas::Canvas;
use super::palette::{self, FILLS, INK};
use crate::error::Result;
use crate::geom::{Bounds, Point};
use crate::io::output::Output;
use crate::tree::{collected, filled, with_capacity};
use crate::{Location, Map, work};

const INK_LEVELS: usize = 12;
/// With this many pixels of edges in one pixel, its faces are too small to tell apart.
const CROWDED: f32 = 2.5;
/// The points at which all edges together are sampled, unless that leaves one fewer than `LEAST_SAMPLES`.
const SAMPLES: usize = 1 << 25;
const LEAST_SAMPLES: usize = 8;
/// XML parsers limit the length of an attribute, so a large picture is made of several images.
const BAND_PIXELS: usize = 1 << 22;

pub(super) fn draw(map: &Map, canvas: &Canvas, all_vertices: bool, out: &mut Output) -> Result<()> {
    // Most screens have more than one dot to a pixel, and a small picture can afford to use them.
    let dots = if canvas.width * canvas.height <= 5e5 {
        2.0
    } else {
        1.0
    };
    let canvas = &canvas.finer(dots);
    let (width, height) = (canvas.width as usize, canvas.height as usize);
    let mut ink = Ink {
        width,
        height,
        lengths: filled(width.saturating_mul(height), 0.0)?,
    };
    ink.add_map(map, canvas, all_vertices)?;
    let level = ink.tone_curve()?;
    let band_rows = (BAND_PIXELS / width).max(1);
    for top in (0..height).step_by(band_rows) {
        let rows = band_rows.min(height - top);
        let mut pixels = with_capacity((width + 1) * rows)?;
        for y in top..top + rows {
            const NO_FILTER: u8 = 0;
            work::checkpoint_after(16 * width)?;
            pixels.push(NO_FILTER);
            let mut fill = palette::BACKGROUND;
            for (x, &length) in ink.lengths[y * width..][..width].iter().enumerate() {
                fill = match map.locate(canvas.point_at(x as f64 + 0.5, y as f64 + 0.5)) {
                    _ if length >= CROWDED => palette::UNLABELLED,
                    Ok(Location::Face(face)) => palette::fill(map, face)?,
                    // An edge has the fill beside it, and so has what is beyond the range of coordinates.
                    _ => fill,
                };
                pixels.push((fill * INK_LEVELS + level(length)) as u8);
            }
        }
        let png = png([width, rows], &pixels)?;
        let [top, width, rows] = [top, width, rows].map(|count| count as f64 / dots);
        let data = Base64Display::new(&png.0, &STANDARD);
        writeln!(
            out,
            r#"<image class="bitmap" y="{top}" width="{width}" height="{rows}" href="data:image/png;base64,{data}"/>"#
        )?;
    }
    Ok(())
}

/// The length of the edges in each pixel, row by row.
struct Ink {
    width: usize,
    height: usize,
    lengths: Vec<f32>,
}

impl Ink {
    fn add_map(&mut self, map: &Map, canvas: &Canvas, all_vertices: bool) -> Result<()> {
        let topology = map.engine.topology();
        let picture = Bounds::of([Point::default(), Point::new(canvas.width, canvas.height)]);
        let most_samples = (SAMPLES / map.edge_count().max(1)).max(LEAST_SAMPLES);
        for edge in topology.edges.visible_slots() {
            let [a, b] = topology.segment(2 * edge).map(|end| canvas.pixel(end));
            // Measuring from the nearer end keeps the precision when the other is far away.
            let (from, to) = if a.norm() <= b.norm() { (a, b) } else { (b, a) };
            let step = to.minus(from);
            let [enters, leaves] = picture.clip(from, step);
            let (start, share) = (enters.max(0.0), leaves.min(1.0) - enters.max(0.0));
            let length = share.max(0.0) * step.norm();
            let samples = ((2.0 * length).ceil() as usize).min(most_samples);
            work::checkpoint_after(1 + samples)?;
            // Sparse samples of edges side by side would line up, so each edge has its own phase.
            let phase = (f64::from(edge) * std::f64::consts::SQRT_2).fract();
            for sample in 0..samples {
                let t = start + share * (sample as f64 + phase) / samples as f64;
                self.add(from.advanced(t, step), length / samples as f64);
            }
        }
        for vertex in topology.vertices.visible_slots() {
            work::checkpoint()?;
            if all_vertices || topology.is_isolated(vertex) {
                self.add(canvas.pixel(topology.point(vertex)), 3.0);
            }
        }
        Ok(())
    }

    /// Shares a length among the four pixels round a point.
    fn add(&mut self, at: Point, length: f64) {
        let shares = |at: f64, size: usize| {
            let (first, share) = ((at - 0.5).floor(), (at - 0.5).rem_euclid(1.0));
            let both = [(first, 1.0 - share), (first + 1.0, share)].into_iter();
            both.filter(move |&(pixel, _)| (0.0..size as f64).contains(&pixel))
        };
        for (y, row_share) in shares(at.y, self.height) {
            for (x, share) in shares(at.x, self.width) {
                self.lengths[y as usize * self.width + x as usize] +=
                    (length * row_share * share) as f32;
            }
        }
    }

    /// From a length to a level of ink. The more of the picture has ink, the paler it is.
    fn tone_curve(&self) -> Result<impl Fn(f32) -> usize> {
        let mut inked = collected(self.lengths.iter().copied().filter(|&length| length > 0.0))?;
        let rank = inked.len() * 49 / 50;
        let densest = match inked.is_empty() {
            true => 1.0,
            false => inked
                .select_nth_unstable_by(rank, f32::total_cmp)
                .1
                .max(1.0),
        };
        let darkest = 1.0 - 0.4 * inked.len() as f32 / self.lengths.len() as f32;
        let scale = darkest * (INK_LEVELS - 1) as f32 / (2.0 * densest).ln_1p();
        Ok(move |length: f32| {
            ((scale * (2.0 * length).ln_1p()).ceil() as usize).min(INK_LEVELS - 1)
        })
    }
}

/// An image with a palette of each fill under each level of ink.
fn png(size: [usize; 2], rows: &[u8]) -> Result<Output> {
    const EIGHT_BITS_INTO_A_PALETTE: [u8; 5] = [8, 3, 0, 0, 0];
    let colors = FILLS.iter().flat_map(|fill| {
        (0..INK_LEVELS).flat_map(move |level| {
            let share = level as f32 / (INK_LEVELS - 1) as f32;
            [16, 8, 0].map(|shift| {
                let [under, over] = [fill, &INK].map(|color| f32::from((color.0 >> shift) as u8));
                (under + share * (over - under)).round() as u8
            })
        })
    });
    let size = size.map(|side| (side as u32).to_be_bytes());
    let mut out = Output::default();
    out.put(b"\x89PNG\r\n\x1a\n")?;
    for (tag, content) in [
        (
            b"IHDR",
            [size.as_flattened(), &EIGHT_BITS_INTO_A_PALETTE].concat(),
        ),
        (b"PLTE", collected(colors)?),
        (b"IDAT", miniz_oxide::deflate::compress_to_vec_zlib(rows, 4)),
        (b"IEND", Vec::new()),
    ] {
        out.put((content.len() as u32).to_be_bytes())?;
        let start = out.0.len();
        out.put(tag)?;
        out.put(content)?;
        out.put(crc32fast::hash(&out.0[start..]).to_be_bytes())?;
    }
    Ok(out)
}
