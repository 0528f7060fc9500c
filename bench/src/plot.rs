//! Time against size, a panel for each family, on logarithmic axes.

use std::error::Error;
use std::path::Path;

use plotters::prelude::*;

/// One library's seconds for an operation, by log2 of the vertex count.
pub struct Curve {
    pub name: &'static str,
    pub points: Vec<(u32, f64)>,
}

/// Our curve comes first.
pub struct Panel {
    pub title: &'static str,
    pub curves: Vec<Curve>,
}

const COLOURS: [RGBColor; 2] = [RGBColor(0, 90, 181), RGBColor(220, 90, 30)];
const FONT: &str = "sans-serif";

fn power_of_ten(exponent: &f64) -> String {
    let exponent = exponent.round() as i32 + 9;
    let unit = ["ns", "µs", "ms", "s"][exponent.clamp(0, 11) as usize / 3];
    format!("{} {unit}", 10i32.pow(exponent.rem_euclid(3) as u32))
}

pub fn draw(panels: &[Panel], path: &Path) -> Result<(), Box<dyn Error>> {
    let (rows, columns) = (panels.len().div_ceil(3), panels.len().min(3));
    let size = (320 * columns as u32, 260 * rows as u32);
    let sheet = SVGBackend::new(path, size).into_drawing_area();
    sheet.fill(&WHITE)?;
    // All panels share their axes, so that slopes compare.
    let points = || {
        panels
            .iter()
            .flat_map(|panel| &panel.curves)
            .flat_map(|curve| &curve.points)
    };
    let sizes = points().map(|p| p.0).min().unwrap()..points().map(|p| p.0).max().unwrap();
    let logs = || points().map(|p| p.1.log10());
    let times = logs().fold(0.0, f64::min).floor()..logs().fold(-9.0, f64::max).ceil();

    for (panel, area) in panels.iter().zip(sheet.split_evenly((rows, columns))) {
        let mut chart = ChartBuilder::on(&area)
            .caption(panel.title, (FONT, 17))
            .margin(12)
            .x_label_area_size(34)
            .y_label_area_size(48)
            .build_cartesian_2d(sizes.clone(), times.clone())?;
        chart
            .configure_mesh()
            // With none at all, plotters never finishes an integer axis.
            .max_light_lines(1)
            .light_line_style(TRANSPARENT)
            .bold_line_style(BLACK.mix(0.1))
            .label_style((FONT, 13))
            .x_labels(5)
            .x_desc("log₂ of the vertex count")
            .y_labels((times.end - times.start) as usize + 1)
            .y_label_formatter(&power_of_ten)
            .draw()?;
        for (curve, colour) in panel.curves.iter().zip(COLOURS) {
            let style = colour.filled().stroke_width(2);
            let points = curve
                .points
                .iter()
                .map(|&(size, seconds)| (size, seconds.log10()));
            (chart.draw_series(LineSeries::new(points, style).point_size(3))?)
                .label(curve.name)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 16, y)], style));
        }
        let mut legend = chart.configure_series_labels();
        legend
            .position(SeriesLabelPosition::UpperLeft)
            .label_font((FONT, 13))
            .draw()?;
    }
    Ok(sheet.present()?)
}
