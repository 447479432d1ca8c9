//! Marks the mean of the bars, and one standard deviation to either side of it.

use super::layout::BarChartLayout;
use crate::drawing::{Colour, Drawing, Font, Rect};
use crate::number::Number;
use crate::views::shared::BeliefChart;

/// A chart whose bars add up to less than this does not show the whole belief.
const NEARLY_ALL: f64 = 1.0 - 1e-6;

#[derive(Clone, Copy)]
pub struct Spread {
    mean: f64,
    deviation: f64,
}

impl Spread {
    /// The spread of a chart's bars, if each is one cell and they hold all of Bel.
    pub fn of(chart: &BeliefChart) -> Option<Spread> {
        let expected = |value: &dyn Fn(f64) -> f64| -> f64 {
            let bars = (0..).map(f64::from).zip(&chart.columns);
            bars.map(|(column, bar)| bar.bel * value(column)).sum()
        };
        if chart.axis.is_none()
            || chart.cells_to_a_bar().is_some()
            || expected(&|_| 1.0) < NEARLY_ALL
        {
            return None;
        }

        let middle = expected(&|column| column);
        let variance = expected(&|column| (column - middle).powi(2));
        Some(Spread {
            mean: chart.left + (middle + 0.5) * chart.width,
            deviation: variance.sqrt() * chart.width,
        })
    }

    /// The mean and the deviation, to a hundredth of a `cell`.
    pub fn words(self, cell: f64) -> String {
        let precision = libm::pow(10.0, libm::log10(cell).floor() - 2.0);
        let written = |value: f64| {
            Number::Approximate(((value / precision).round() * precision).into()).decimal(7)
        };
        format!("mean {}, standard deviation {}", written(self.mean), written(self.deviation))
    }

    /// Shades the stretch within one deviation of the mean, from the y of `top` down to the base.
    pub fn shade(self, drawing: &mut Drawing, layout: &BarChartLayout, top: f64) {
        let left = layout.x_of(self.mean - self.deviation);
        let right = layout.x_of(self.mean + self.deviation);
        let stretch = Rect::new((left, top), right - left, layout.base - top);
        drawing.fill(Colour::Guess, stretch.outline(), 0.12);

        drawing.line(Colour::Guess, [(left, top), (right, top)], 2.0);
        for x in [left, layout.x_of(self.mean), right] {
            drawing.line(Colour::Guess, [(x, top - 4.0), (x, top + 4.0)], 2.0);
        }
    }
}

/// Marks the spread and gives its numbers, if the scenario asks for that.
pub fn draw(drawing: &mut Drawing, layout: &BarChartLayout) {
    let row = layout.spread_row;
    let is_wanted = row.height > 0.0 && !layout.options.is_guessing;
    let Some(spread) = is_wanted.then(|| Spread::of(layout.chart)).flatten() else { return };
    spread.shade(drawing, layout, row.bottom() - 5.0);

    let words = spread.words(layout.chart.cell);
    let font = Font::bold(layout.text_size);
    let x = layout.inside(layout.x_of(spread.mean), font.width(&words) / 2.0);
    drawing.try_label(Colour::Guess, &words, (x, row.top + 0.7 * font.size), font);
}
