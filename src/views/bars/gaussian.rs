//! Draws a Gaussian belief: a curve for one fluent, and an ellipse for two.

use super::k_row;
use super::layout::BarChartLayout;
use crate::drawing::{Colour, Drawing, Font, Point, Rect, ticks};
use crate::views::shared::DrawOptions;
use crate::views::shared::{BeliefChart, Bell, Ellipse, KStatus};
use std::f64::consts::TAU;

/// The ellipse that holds 95% of a Gaussian lies this many deviations out: √(−2 ln 0.05).
const RADIUS: f64 = 2.4477;

/// An axis reaches this far on either side of a value that is known exactly.
const KNOWN_REACH: f64 = 2.0;

/// Yields `steps + 1` evenly spaced numbers from 0 to 1.
fn fractions(steps: u32) -> impl Iterator<Item = f64> {
    (0..=steps).map(move |step| f64::from(step) / f64::from(steps))
}

fn density(bell: &Bell, value: f64) -> f64 {
    libm::exp(-0.5 * ((value - bell.mean) / bell.deviation).powi(2)) / (bell.deviation * TAU.sqrt())
}

/// Draws the Gaussian's curve over the bars. The density is multiplied by a column's width, so that
/// the two can be compared.
pub fn draw_over_bars(drawing: &mut Drawing, layout: &BarChartLayout) {
    let chart = layout.chart;
    let Some(bell) = &chart.bell else { return };
    if bell.deviation == 0.0 {
        let x = layout.x_of(bell.mean);
        return drawing.line(Colour::Guess, [(x, layout.base), (x, layout.ceiling)], 2.0);
    }
    let point = |share: f64| {
        let column = share * chart.columns.len() as f64;
        (layout.x(column), layout.y(density(bell, chart.left + column * chart.width) * chart.width))
    };
    drawing.line(Colour::Guess, fractions(300).map(point).collect::<Vec<_>>(), 2.0);
}

/// Returns points around the ellipse that holds 95% of the belief, in the fluents' own units.
fn outline(Ellipse { mean, deviation, correlation, .. }: &Ellipse) -> Vec<Point> {
    let point = |share: f64| {
        let along = RADIUS * (share * TAU).cos();
        let across = RADIUS * (share * TAU).sin();
        let other = correlation * along + (1.0 - correlation.powi(2)).sqrt() * across;
        (mean.0 + deviation.0 * along, mean.1 + deviation.1 * other)
    };
    fractions(96).map(point).collect()
}

/// What one axis shows: the values within `reach` of the centre.
struct GaussianAxisRange<'a> {
    name: &'a str,
    centre: f64,
    reach: f64,
}

impl GaussianAxisRange<'_> {
    /// Returns how far along the axis `value` lies, from 0 to 1.
    fn share(&self, value: f64) -> f64 {
        ((value - self.centre) / self.reach / 2.0 + 0.5).clamp(0.0, 1.0)
    }

    fn shows(&self, value: f64) -> bool {
        (value - self.centre).abs() < self.reach
    }

    fn ticks(&self, most: f64) -> Vec<(f64, String)> {
        ticks(self.centre - self.reach, self.centre + self.reach, most)
    }
}

/// Returns the horizontal axis, the vertical axis and the shape of the belief. The axes follow the
/// belief, since it can shrink a thousandfold in a step.
fn axes_and_shape(
    chart: &BeliefChart,
) -> Option<(GaussianAxisRange<'_>, GaussianAxisRange<'_>, Vec<Point>)> {
    if let Some(ellipse @ Ellipse { names, mean, deviation: (x, y), .. }) = chart.ellipses.first() {
        // A strip is only seen to be thin against an axis of like length.
        let least = if x + y == 0.0 { KNOWN_REACH } else { 0.0 };
        let across = GaussianAxisRange {
            name: &names.0,
            centre: mean.0,
            reach: (4.0 * x.max(y / 3.0)).max(least),
        };
        let up = GaussianAxisRange {
            name: &names.1,
            centre: mean.1,
            reach: (4.0 * y.max(x / 3.0)).max(least),
        };
        return Some((across, up, outline(ellipse)));
    }

    let bell = chart.bell.as_ref()?;
    if bell.deviation == 0.0 {
        let across = GaussianAxisRange { name: &bell.name, centre: bell.mean, reach: KNOWN_REACH };
        return Some((
            across,
            GaussianAxisRange { name: "Bel", centre: 0.55, reach: 0.55 },
            vec![(bell.mean, 0.0), (bell.mean, 1.0)],
        ));
    }

    let reach = 4.0 * bell.deviation;
    let half = 0.55 * density(bell, bell.mean);
    let values = fractions(120).map(|share| bell.mean + reach * (2.0 * share - 1.0));
    let across = GaussianAxisRange { name: &bell.name, centre: bell.mean, reach };
    let up = GaussianAxisRange { name: "density of Bel", centre: half, reach: half };
    Some((across, up, values.map(|value| (value, density(bell, value))).collect()))
}

/// Draws a chart that has no bars: the curve or the ellipse, on axes of its own.
pub fn draw_alone(
    drawing: &mut Drawing,
    chart: &BeliefChart,
    DrawOptions { is_small, is_blank, .. }: DrawOptions,
) {
    let Some((across, up, shape)) = axes_and_shape(chart) else { return };
    let (width, height) = drawing.size;
    let (left, top, right, bottom, font) = if is_small {
        (30.0, 8.0, width - 8.0, height - 16.0, Font::plain(9.0))
    } else {
        (56.0, 28.0, width - 24.0, height - 64.0, Font::plain(12.0))
    };

    let x = |value: f64| left + across.share(value) * (right - left);
    let y = |value: f64| bottom - up.share(value) * (bottom - top);
    let to_pixels = |point: &Point| (x(point.0), y(point.1));
    for (value, label) in across.ticks((right - left) / 60.0) {
        drawing.line(Colour::Line, [(x(value), top), (x(value), bottom)], 1.0);
        drawing.text(Colour::Muted, label, (x(value), bottom + font.size), font);
    }

    for (value, label) in up.ticks((bottom - top) / 36.0) {
        drawing.line(Colour::Line, [(left, y(value)), (right, y(value))], 1.0);
        drawing.text(Colour::Muted, label, (left - 5.0, y(value)), font.right());
    }

    if !is_small {
        drawing.text(Colour::Bel, up.name, (2.0, 9.0), Font::bold(14.0).left());
        drawing.text(
            Colour::Bel,
            across.name,
            (width - 2.0, bottom + 26.0),
            Font::bold(14.0).right(),
        );
    }

    if is_blank {
        return;
    }
    // The step before may be far larger, so it is cut fine to find the parts that are in view.
    let before =
        chart.ellipses.get(1).map(|before| subdivided(&outline(before))).unwrap_or_default();

    for visible in
        before.split(|(x, y)| !across.shows(*x) || !up.shows(*y)).filter(|run| run.len() > 1)
    {
        let points = visible.iter().step_by(1 + visible.len() / 200).map(to_pixels);
        drawing.dashes(Colour::Muted, points.collect::<Vec<_>>());
    }

    let points: Vec<Point> = shape.iter().map(to_pixels).collect();
    drawing.fill(Colour::Bel, points.clone(), 0.25);
    drawing.line(Colour::Bel, points, 2.0);
    if let Some(Ellipse { mean, deviation: (0.0, 0.0), .. }) = chart.ellipses.first() {
        drawing.block(Colour::Bel, Rect::around(to_pixels(mean), 10.0, 10.0).rounded(5.0));
    }

    if !is_small {
        drawing.text(Colour::Know, "K", (2.0, height - 15.0), Font::bold(14.0).left());
        k_row::draw_span(
            drawing,
            KStatus::Possible,
            Rect::new((left, height - 24.0), right - left, 19.0),
        );
        drawing.text(Colour::Paper, k_in_words(chart), ((left + right) / 2.0, height - 14.0), font);
    }
}

fn k_in_words(chart: &BeliefChart) -> &'static str {
    match (chart.ellipses.first(), &chart.bell) {
        (Some(Ellipse { deviation: (0.0, 0.0), .. }), _) => "only this point is possible",
        (Some(ellipse), _) if ellipse.is_flat() => "only the values along this line are possible",
        (None, Some(Bell { deviation: 0.0, .. })) => "only this value is possible",
        _ => "every value is possible",
    }
}

/// Cuts each segment of `path` into 40 pieces.
fn subdivided(path: &[Point]) -> Vec<Point> {
    let between = |&[(x, y), (to_x, to_y)]: &[Point; 2]| {
        fractions(40).take(40).map(move |share| (x + share * (to_x - x), y + share * (to_y - y)))
    };
    path.array_windows().flat_map(between).collect()
}
