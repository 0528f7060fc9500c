//! A picture of a map, with paths, rays and points drawn over it.

mod bitmap;
mod canvas;
mod chains;
mod frame;
mod options;
mod palette;

use std::fmt;

use super::output::Output;
use super::polygon::simple_rings;
use crate::error::{Error, Result};
use crate::geom::Bounds;
use crate::{Map, Point, work};
use canvas::Canvas;
pub use options::{Mark, MarkKind, SvgOptions};
use palette::{BACKGROUND, Color, DELTOIDS, FILLS, INK};

const LEGEND_ROW: f64 = 22.0;
/// An edge of fewer pixels is drawn in one line with its neighbours.
const SHORT_EDGE: f64 = 4.0;

impl Map {
    /// Draws the map as SVG, with y upwards and a colour for each label. A map with more detail than
    /// the picture can show becomes a bitmap within it, so the size follows that of the picture.
    pub fn write_svg(&self, options: &SvgOptions) -> Result<String> {
        options.validate()?;
        let view = options.view.map_or_else(|| self.fitted_view(options), Ok)?;
        let tallest = if options.overview { 0.8 } else { 2.0 };
        let mut picture = Picture {
            map: self,
            canvas: Canvas::new(options.width, tallest, view),
            out: Output::default(),
            most_bytes: usize::MAX,
        };
        picture.draw(options)?;
        Ok(String::from_utf8(picture.out.0).expect("only text was written"))
    }

    /// The box round the vertices and marks, with a margin.
    fn fitted_view(&self, options: &SvgOptions) -> Result<[Point; 2]> {
        let bounds = match options.overview {
            true => frame::bulk(self.engine.topology())?,
            false => Bounds::of(frame::vertices(self.engine.topology())),
        };
        let corners = [bounds.low, bounds.high]
            .into_iter()
            .filter(|_| bounds.extent() >= 0.0);
        let marked = options.marks.iter().flat_map(Mark::positions);
        Ok(frame::with_margin(Bounds::of(corners.chain(marked))))
    }
}

struct Picture<'a> {
    map: &'a Map,
    canvas: Canvas,
    out: Output,
    /// No more lines are drawn once the output is longer.
    most_bytes: usize,
}

impl Picture<'_> {
    fn draw(&mut self, options: &SvgOptions) -> Result<()> {
        let Canvas { width, height, .. } = self.canvas;
        writeln!(
            self.out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" fill="none" stroke-linecap="round" stroke-linejoin="round">"#
        )?;
        if !options.title.is_empty() {
            writeln!(self.out, "<title>{}</title>", Escaped(options.title))?;
        }
        writeln!(
            self.out,
            r#"<rect width="{width}" height="{height}" fill="{}"/>"#,
            FILLS[BACKGROUND]
        )?;
        self.lines_or_bitmap(options)?;
        for mark in options.marks {
            self.mark(mark)?;
        }
        self.legend(options.marks)?;
        if options.overview {
            self.note_what_is_left_out()?;
        }
        self.out.put("</svg>\n")
    }

    fn lines_or_bitmap(&mut self, options: &SvgOptions) -> Result<()> {
        let (start, pixels) = (self.out.0.len(), self.canvas.width * self.canvas.height);
        let budget = match options.overview {
            true => pixels.max(2e5) / 2.0,
            false => pixels.max(5e5) * 4.0,
        };
        self.most_bytes = start.saturating_add(budget as usize);
        self.faces()?;
        if options.deltoids {
            self.deltoids()?;
        }
        self.edges()?;
        self.vertices(options.vertices)?;
        if self.is_full() {
            self.out.0.truncate(start);
            bitmap::draw(self.map, &self.canvas, options.vertices, &mut self.out)?;
        }
        self.most_bytes = usize::MAX;
        Ok(())
    }

    fn is_full(&self) -> bool {
        self.out.0.len() > self.most_bytes
    }

    fn note_what_is_left_out(&mut self) -> Result<()> {
        let is_outside = |point: &Point| !self.canvas.shows(Bounds::of([*point]));
        let outside = frame::vertices(self.map.engine.topology())
            .filter(is_outside)
            .count();
        if outside == 0 {
            return Ok(());
        }
        let (all, x, y) = (
            self.map.vertex_count(),
            self.canvas.width - 6.0,
            self.canvas.height - 6.0,
        );
        writeln!(
            self.out,
            r#"<text x="{x}" y="{y}" text-anchor="end" font-family="sans-serif" font-size="11" fill="{INK}">Outside this view: {outside} of {all} vertices</text>"#
        )
    }

    /// One `<path>` of many lines.
    fn path<L: AsRef<[Point]>>(
        &mut self,
        attributes: fmt::Arguments,
        lines: impl IntoIterator<Item = Result<L>>,
    ) -> Result<()> {
        // XML parsers limit the length of an attribute, commonly to ten million bytes.
        const MOST_BYTES: usize = 1 << 20;
        let mut lines = lines.into_iter().peekable();
        while !self.is_full() && lines.peek().is_some() {
            write!(self.out, r#"<path {attributes} d=""#)?;
            let full = (self.out.0.len() + MOST_BYTES).min(self.most_bytes);
            while let Some(line) = lines.next_if(|_| self.out.0.len() <= full) {
                self.canvas.trace(&mut self.out, line?.as_ref())?;
            }
            self.out.put("\"/>\n")?;
        }
        Ok(())
    }

    fn faces(&mut self) -> Result<()> {
        for face in self.map.faces() {
            if self.is_full() {
                break;
            }
            work::checkpoint()?;
            let rings = simple_rings(self.map, face)?;
            let outside = rings.first().map(|ring| Bounds::of(ring.iter().copied()));
            if !outside.is_some_and(|bounds| self.canvas.shows(bounds)) {
                continue;
            }
            let fill = FILLS[palette::fill(self.map, face)?];
            write!(self.out, r#"<path class="face" fill="{fill}" d=""#)?;
            for ring in rings {
                self.canvas.trace(&mut self.out, &ring)?;
            }
            self.out.put("\"/>\n")?;
        }
        Ok(())
    }

    fn deltoids(&mut self) -> Result<()> {
        let style = format_args!(r#"class="deltoids" stroke="{DELTOIDS}" stroke-width="0.4""#);
        self.path(style, self.map.engine.forest().deltoid_outlines())
    }

    fn edges(&mut self) -> Result<()> {
        let short = SHORT_EDGE * self.canvas.pixel_size();
        let lines = chains::chains(self.map.engine.topology(), short)?;
        let style = format_args!(r#"class="edges" stroke="{INK}" stroke-width="0.8""#);
        self.path(style, lines)
    }

    /// A line of no length with round caps is a dot. Isolated vertices always get one.
    fn vertices(&mut self, all: bool) -> Result<()> {
        let map = self.map;
        let is_isolated = |vertex| {
            map.vertex_edges(vertex)
                .is_ok_and(|mut e| e.next().is_none())
        };
        let shown = map.vertices().filter(|&vertex| all || is_isolated(vertex));
        let dots = shown.map(|vertex| Ok([map.vertex_point(vertex)?; 2]));
        let style = format_args!(r#"class="vertices" stroke="{INK}" stroke-width="3""#);
        self.path(style, dots)
    }

    fn mark(&mut self, mark: &Mark) -> Result<()> {
        let color = Color(mark.color);
        let (mut dots, mut dot_size) = (Vec::new(), 8);
        dots.try_reserve(mark.points.len() + 1)?;
        match mark.kind {
            MarkKind::Path => {
                let style = format_args!(r#"class="path" stroke="{color}" stroke-width="2.5""#);
                self.path(style, [Ok(mark.points)])?;
                dots.extend(mark.points.first().into_iter().chain(mark.points.last()));
            }
            MarkKind::Rays => {
                let mut rays = crate::tree::with_capacity(mark.points.len() / 2)?;
                for &[origin, direction] in mark.points.as_chunks().0 {
                    let hit = self.map.shoot(origin, direction)?.map(|hit| hit.point);
                    let beyond = || self.canvas.far_along(origin, direction);
                    rays.push(Ok::<_, Error>([origin, hit.unwrap_or_else(beyond)]));
                    dots.extend(hit);
                }
                let style = format_args!(r#"class="rays" stroke="{color}" stroke-width="0.8""#);
                self.path(style, rays)?;
                dot_size = 4;
            }
            MarkKind::Points => dots.extend(mark.points),
            MarkKind::Area => {
                let ring = mark.points.iter().chain(mark.points.first()).copied();
                let style = format_args!(
                    r#"class="area" stroke="{color}" fill="{color}" fill-opacity="0.35""#
                );
                self.path(style, [crate::tree::collected(ring)])?;
            }
        }
        let style = format_args!(r#"class="dots" stroke="{color}" stroke-width="{dot_size}""#);
        self.path(style, dots.iter().map(|&dot| Ok([dot; 2])))
    }

    /// Lists the captions in the top left corner.
    fn legend(&mut self, marks: &[Mark]) -> Result<()> {
        let listed = || marks.iter().filter(|mark| !mark.caption.is_empty());
        let Some(longest) = listed().map(|mark| mark.caption.chars().count()).max() else {
            return Ok(());
        };
        // The viewer picks the font, so the width of the text is an estimate.
        let width = 52.0 + 7.0 * longest as f64;
        let height = LEGEND_ROW * listed().count() as f64 + 12.0;
        writeln!(
            self.out,
            r##"<g transform="translate(12 12)" font-family="Helvetica, Arial, DejaVu Sans, sans-serif" font-size="13">
<rect width="{width}" height="{height}" rx="6" fill="#fff" fill-opacity="0.9"/>"##
        )?;
        for (row, mark) in listed().enumerate() {
            let y = 6.0 + LEGEND_ROW * (row as f64 + 0.5);
            let (color, caption) = (Color(mark.color), Escaped(mark.caption));
            let (x, length, thickness) = match mark.kind {
                MarkKind::Path => (12, 20, 2.5),
                MarkKind::Rays => (12, 20, 1.0),
                MarkKind::Points => (22, 0, 8.0),
                MarkKind::Area => (16, 12, 10.0),
            };
            writeln!(
                self.out,
                r#"<path d="M{x} {y}h{length}" stroke="{color}" stroke-width="{thickness}"/><text x="42" y="{y}" dy="4.5" fill="{INK}">{caption}</text>"#
            )?;
        }
        self.out.put("</g>\n")
    }
}

/// A user's text as XML character data.
struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' | '<' | '>' | '"' | '\'' | '\t' | '\n' | '\r' => write!(out, "&#{};", u32::from(c)),
            // XML has no way to write these at all.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => out.write_str("\u{fffd}"),
            _ => write!(out, "{c}"),
        })
    }
}
