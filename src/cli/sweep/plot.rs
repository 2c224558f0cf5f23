//! The curves of a sweep as SVG.

use plotters::coord::Shift;
use plotters::prelude::*;

use super::axis::{Axis, Scale};
use crate::cli::status::Error;

/// A point without a value breaks the line.
pub type Curve = Vec<(f64, Option<f64>)>;
/// The name and the scale of the horizontal and of the vertical axis.
type Axes<'a> = [(&'a str, Scale); 2];
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// Plotters puts points on whole units, which makes a curve ragged unless a pixel is many of them.
const PIXEL: u32 = 10;
const WIDTH: u32 = 860 * PIXEL;
const CHART_HEIGHT: u32 = 460 * PIXEL;
const LEGEND_ROW: u32 = 24 * PIXEL;
/// About as many characters as fit across the plot.
const LONGEST_LABEL: usize = 100;
/// From Okabe and Ito's palette, whose colours stay apart for colour-blind readers.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(0, 0, 0),
];

pub fn draw(heading: &str, axes: Axes<'_>, titles: &[String], curves: &[Curve]) -> Result<String, Error> {
    let mut svg = String::new();
    let size = (WIDTH, CHART_HEIGHT + LEGEND_ROW * titles.len() as u32 + 8 * PIXEL);
    let drawn = {
        let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        // The legend lies below the chart, where it hides no curve.
        let (chart, legend) = page.split_vertically(CHART_HEIGHT);
        page.fill(&WHITE)
            .and_then(|()| draw_chart(&chart, heading, axes, curves))
            .and_then(|()| draw_legend(&legend, titles))
            .and_then(|()| page.present())
    };
    drawn.map_err(|error| Error::bad_input(format_args!("cannot draw the plot: {error}")))?;
    let shown_size = |unit: u32| format!(r#"width="{}" height="{}""#, size.0 / unit, size.1 / unit);
    Ok(svg.replacen(&shown_size(1), &shown_size(PIXEL), 1))
}

fn draw_chart(area: &DrawingArea<SVGBackend<'_>, Shift>, heading: &str, axes: Axes<'_>, curves: &[Curve]) -> Drawn {
    let [(x_name, x_scale), (y_name, y_scale)] = axes;
    let points = || curves.iter().flatten();
    let across = Axis::horizontal(x_scale, points().map(|point| point.0));
    let up = Axis::vertical(y_scale, points().filter_map(|point| point.1));
    let mut chart = ChartBuilder::on(area)
        .caption(label(heading), ("sans-serif", 19 * PIXEL))
        .margin(14 * PIXEL)
        .margin_right(28 * PIXEL)
        .x_label_area_size(44 * PIXEL)
        .y_label_area_size(66 * PIXEL)
        .build_cartesian_2d(across.clone(), up.clone())?;
    chart
        .configure_mesh()
        .x_desc(across.title(&label(x_name)))
        .y_desc(up.title(y_name))
        .label_style(("sans-serif", 16 * PIXEL))
        .axis_desc_style(("sans-serif", 18 * PIXEL))
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.12).stroke_width(PIXEL))
        .axis_style(BLACK.stroke_width(PIXEL))
        .set_all_tick_mark_size(5 * PIXEL)
        .draw()?;
    for (index, curve) in curves.iter().enumerate() {
        // A list of values may come in any order.
        let mut curve = curve.clone();
        curve.sort_by(|left, right| left.0.total_cmp(&right.0));
        let places: Vec<_> = curve.into_iter().map(|(x, y)| across.place(x).zip(up.place(y?))).collect();
        for run in places.split(Option::is_none).filter(|run| !run.is_empty()) {
            let dot = if run.len() == 1 { 3 * PIXEL } else { 0 };
            chart.draw_series(LineSeries::new(run.iter().flatten().copied(), style(index)).point_size(dot))?;
        }
    }
    Ok(())
}

fn draw_legend(area: &DrawingArea<SVGBackend<'_>, Shift>, titles: &[String]) -> Drawn {
    for (index, title) in titles.iter().enumerate() {
        let at = |x: u32, y: u32| ((x * PIXEL) as i32, (y * PIXEL + LEGEND_ROW * index as u32) as i32);
        area.draw(&PathElement::new([at(80, 6), at(108, 6)], style(index)))?;
        area.draw(&Text::new(label(title), at(116, 0), ("sans-serif", 16 * PIXEL)))?;
    }
    Ok(())
}

fn style(index: usize) -> ShapeStyle {
    COLOURS[index % COLOURS.len()].stroke_width(2 * PIXEL * (1 + index / COLOURS.len()) as u32)
}

/// Plotters escapes markup, but passes on the characters that XML forbids.
fn label(text: &str) -> String {
    let is_forbidden = |character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}');
    let shown: String = text
        .chars()
        .take(LONGEST_LABEL)
        .map(|character| if is_forbidden(character) { ' ' } else { character })
        .collect();
    if text.chars().count() > LONGEST_LABEL { shown + "…" } else { shown }
}
