//! The row over the bars that gives a reading's likelihood in each cell.

use super::bar_labels::brief;
use super::plot::ChartLayout;
use crate::drawing::{Area, Colour, Drawing, Font};

const VALUE: Font = Font::plain(12.0);

pub fn draw(drawing: &mut Drawing, plot: &ChartLayout) {
    let Some(texts) = plot.look.marks.and_then(|marks| marks.likelihoods.as_ref()) else { return };
    let cells = || {
        plot.chart
            .columns
            .iter()
            .zip(texts)
            .enumerate()
            .filter_map(|(place, (column, text))| Some((place, column.likelihood?, text)))
    };
    let (highest, base) = (cells().map(|(_, own, _)| own).fold(0.0, f64::max), plot.head - 4.0);
    if cells().next().is_none() {
        return;
    }
    drawing.text(
        Colour::Reading,
        if plot.has_margin() { "× ℓ" } else { "ℓ" },
        (2.0, base / 2.0),
        Font::bold(14.0).left(),
    );
    drawing.line(Colour::Line, [(plot.left, base), (plot.right, base)], 1.0);
    let text = |own: f64, text: &String| {
        [text.clone(), brief(own)].into_iter().find(|text| VALUE.width(text) < plot.column - 2.0)
    };
    let has_texts = cells().all(|(_, own, whole)| text(own, whole).is_some());
    for (place, own, whole) in cells() {
        let (bar, height) = (
            plot.bar(place as f64, 0.0, 0.0, 0.64),
            if own > 0.0 { (base * own / highest).max(1.0) } else { 0.0 },
        );
        drawing.fill(
            Colour::Reading,
            Area::new((bar.left, base - height), bar.width, height).outline(),
            if has_texts { 0.2 } else { 0.7 },
        );
        if let Some(text) = text(own, whole).filter(|_| has_texts) {
            drawing.text(Colour::Text, text, (plot.middle_of(place), base / 2.0), VALUE);
        }
    }
}
