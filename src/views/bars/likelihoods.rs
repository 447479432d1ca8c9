//! Draws the row over the bars that gives a reading's likelihood in each cell.

use super::axes::name_row;
use super::layout::{BEL_WIDTH, BarChartLayout};
use crate::drawing::{Colour, Drawing, Font, Rect};
use crate::views::shared::brief;

const SMALLEST_TEXT: f64 = 10.0;

/// One column's likelihood.
struct Likelihood<'a> {
    column: usize,
    value: f64,
    text: &'a str,
}

/// Draws each likelihood as a number in a pill, or as a small bar if the numbers have no room.
/// Returns whether it drew pills.
pub fn draw(drawing: &mut Drawing, layout: &BarChartLayout) -> bool {
    let texts =
        layout.options.annotations.iter().flat_map(|notes| notes.likelihoods.iter().flatten());
    let likelihoods: Vec<Likelihood> = (layout.chart.columns.iter().zip(texts).enumerate())
        .filter_map(|(column, (bar, text))| {
            Some(Likelihood { column, value: bar.likelihood?, text })
        })
        .collect();
    if likelihoods.is_empty() {
        return false;
    }

    let y = layout.likelihood_row.middle().1;
    if layout.has_margin() {
        name_row(drawing, layout, Colour::Reading, ["× ℓ", "likelihood"], y);
    } else {
        drawing.text(Colour::Reading, "ℓ", (2.0, y), Font::bold(layout.text_size + 2.0).left());
    }

    let forms: [fn(&Likelihood) -> String; 4] = [
        |likelihood| format!("× {}", likelihood.text),
        |likelihood| format!("×{}", likelihood.text),
        |likelihood| likelihood.text.into(),
        |likelihood| if likelihood.value == 0.0 { "0".into() } else { brief(likelihood.value) },
    ];
    for form in forms {
        let texts: Vec<String> = likelihoods.iter().map(form).collect();
        let widest = texts.iter().map(|text| Font::bold(1.0).width(text)).fold(0.1, f64::max);
        let size = ((0.86 * layout.column_width) / widest).min(layout.number_size - 1.0).floor();
        if size >= SMALLEST_TEXT && texts.iter().all(|text| !text.is_empty()) {
            draw_pills(drawing, layout, &likelihoods, texts, size, widest * size);
            return true;
        }
    }
    draw_small_bars(drawing, layout, &likelihoods);
    false
}

fn draw_pills(
    drawing: &mut Drawing,
    layout: &BarChartLayout,
    likelihoods: &[Likelihood],
    texts: Vec<String>,
    size: f64,
    text_width: f64,
) {
    let row = layout.likelihood_row;
    let width = (text_width + 1.6 * size).min(0.94 * layout.column_width);
    for (likelihood, text) in likelihoods.iter().zip(texts) {
        let at = (layout.middle_of(likelihood.column), row.middle().1);
        let pill = Rect::around(at, width, row.height - 2.0).rounded(row.height);
        drawing.fill(Colour::Reading, pill.outline(), 0.12);
        drawing.text(Colour::Reading, text, at, Font::bold(size));
    }
}

fn draw_small_bars(drawing: &mut Drawing, layout: &BarChartLayout, likelihoods: &[Likelihood]) {
    let row = layout.likelihood_row;
    let highest = likelihoods.iter().map(|likelihood| likelihood.value).fold(0.0, f64::max);
    drawing.line(Colour::Line, [(row.left, row.bottom()), (row.right(), row.bottom())], 1.0);
    for likelihood in likelihoods.iter().filter(|likelihood| likelihood.value > 0.0) {
        let bar = layout.bar(likelihood.column as f64, 0.0, 0.0, BEL_WIDTH);
        let height = ((row.height - 2.0) * likelihood.value / highest).max(1.0);
        let area = Rect::new((bar.left, row.bottom() - height), bar.width, height);
        drawing.fill(Colour::Reading, area.outline(), 0.7);
    }
}
