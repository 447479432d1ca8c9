//! Draws the row over the bars that gives a reading's likelihood in each cell.

use super::bar_labels::brief;
use super::layout::BarChartLayout;
use crate::drawing::{Colour, Drawing, Font, Rect};

const VALUE_FONT: Font = Font::plain(12.0);

pub fn draw(drawing: &mut Drawing, layout: &BarChartLayout) {
    let Some(texts) =
        layout.options.annotations.and_then(|annotations| annotations.likelihoods.as_ref())
    else {
        return;
    };
    let cells = || {
        layout
            .chart
            .columns
            .iter()
            .zip(texts)
            .enumerate()
            .filter_map(|(index, (column, text))| Some((index, column.likelihood?, text)))
    };

    let highest = cells().map(|(_, likelihood, _)| likelihood).fold(0.0, f64::max);
    let base = layout.header_height - 4.0;
    if cells().next().is_none() {
        return;
    }

    drawing.text(
        Colour::Reading,
        if layout.has_margin() { "× ℓ" } else { "ℓ" },
        (2.0, base / 2.0),
        Font::bold(14.0).left(),
    );
    drawing.line(Colour::Line, [(layout.left, base), (layout.right, base)], 1.0);
    let text = |likelihood: f64, text: &String| {
        [text.clone(), brief(likelihood)]
            .into_iter()
            .find(|text| VALUE_FONT.width(text) < layout.column_width - 2.0)
    };

    let has_texts = cells().all(|(_, likelihood, full_text)| text(likelihood, full_text).is_some());
    for (index, likelihood, full_text) in cells() {
        let bar = layout.bar(index as f64, 0.0, 0.0, 0.64);
        let height = if likelihood > 0.0 { (base * likelihood / highest).max(1.0) } else { 0.0 };
        drawing.fill(
            Colour::Reading,
            Rect::new((bar.left, base - height), bar.width, height).outline(),
            if has_texts { 0.2 } else { 0.7 },
        );
        if let Some(text) = text(likelihood, full_text).filter(|_| has_texts) {
            drawing.text(Colour::Text, text, (layout.middle_of(index), base / 2.0), VALUE_FONT);
        }
    }
}
