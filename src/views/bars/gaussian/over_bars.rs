//! Draws a Gaussian's curve over the bars of an ordinary fluent.

use super::shape::{density, fractions};
use crate::drawing::{Colour, Drawing, Font, LabelPlacement, OptionalLabel};
use crate::views::bars::layout::BarChartLayout;
use crate::views::shared::Bell;

/// Draws the chart's curve, if it has one. The density is multiplied by a column's width, so that
/// the curve and the bars can be compared.
pub fn draw_over_bars(drawing: &mut Drawing, layout: &BarChartLayout) {
    let chart = layout.chart;
    let Some(bell) = &chart.bell else { return };
    if bell.deviation == 0.0 {
        let x = layout.x_of(bell.mean);
        return drawing.line(Colour::Guess, [(x, layout.y(0.0)), (x, layout.y(layout.top))], 2.5);
    }

    let point = |share: f64| {
        let column = share * chart.columns.len() as f64;
        (layout.x(column), curve_y(layout, bell, chart.left + column * chart.width))
    };
    drawing.line(Colour::Guess, fractions(300).map(point).collect::<Vec<_>>(), 2.5);
    draw_label(drawing, layout, bell);
}

fn curve_y(layout: &BarChartLayout, bell: &Bell, value: f64) -> f64 {
    layout.y(density(value - bell.mean, bell.deviation) * layout.chart.width)
}

/// Writes the curve's mean and variance by its shoulder, on a side that has room.
fn draw_label(drawing: &mut Drawing, layout: &BarChartLayout, bell: &Bell) {
    let annotations = layout.options.annotations.and_then(|all| all.gaussian.as_ref());
    let Some(caption) = annotations.and_then(|gaussian| gaussian.captions.first()) else { return };
    let y = curve_y(layout, bell, bell.mean);
    let clearance = bell.deviation + layout.chart.width / 2.0;
    let places = |size: f64| {
        let font = Font::bold(size);
        [
            LabelPlacement { at: (layout.x_of(bell.mean + clearance), y), font: font.left() },
            LabelPlacement { at: (layout.x_of(bell.mean - clearance), y), font: font.right() },
        ]
    };

    let label = OptionalLabel {
        colour: Colour::Guess,
        text: caption.summary.clone(),
        places: [15.0, 13.0, 10.0].into_iter().flat_map(places).collect(),
    };
    drawing.try_labels(&[label], &[]);
}
