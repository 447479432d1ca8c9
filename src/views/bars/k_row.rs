//! The row that says which cells are in K.

use super::plot::ChartLayout;
use crate::drawing::{Area, Colour, Drawing, Font};
use crate::views::shared::KStatus;

pub fn draw(drawing: &mut Drawing, plot: &ChartLayout) {
    let (look, mut first) = (plot.look, 0);
    // Narrow cells that stand alike are one stretch, which has room for its word.
    let may_join = plot.column < 34.0 && look.guesses.is_none();
    for alike in plot.chart.columns.chunk_by(|a, b| may_join && a.standing == b.standing) {
        let gap = (plot.column * 0.04).clamp(0.0, 2.0);
        let width = alike.len() as f64 * plot.column - 2.0 * gap;
        let area =
            Area::new((plot.x(first as f64) + gap, plot.k_top), width, plot.k_bottom - plot.k_top);
        stretch(drawing, if look.is_guessing { KStatus::Outside } else { alike[0].standing }, area);
        let is_guessed =
            look.guesses.and_then(|guesses| guesses.get(first)).is_some_and(|guess| guess.is_in_k);
        if is_guessed {
            drawing.line(Colour::Guess, area.rounded(5.0).outline(), 3.0);
        }
        if look.is_guessing {
            let (ink, mark) =
                if is_guessed { (Colour::Guess, "✓") } else { (Colour::Muted, "?") };
            drawing.text(ink, mark, area.middle(), Font::plain(13.0));
        }
        first += alike.len();
    }
}

/// An empty box for each cell, or one for them all if they are narrow.
pub fn boxes(drawing: &mut Drawing, plot: &ChartLayout) {
    let count = if plot.column < 8.0 { 1 } else { plot.chart.columns.len() };
    let width = (plot.right - plot.left) / count as f64;
    for place in 0..count {
        let corner = (plot.left + place as f64 * width, plot.k_top);
        drawing.line(
            Colour::Muted,
            Area::new(corner, width, plot.k_bottom - plot.k_top).outline(),
            1.0,
        );
    }
}

/// Pattern and word tell the states apart, as well as colour.
pub fn stretch(drawing: &mut Drawing, standing: KStatus, area: Area) {
    let area = area.rounded(if area.width > 14.0 { area.height / 6.0 } else { 0.0 });
    let has_words = area.height >= 20.0;
    let (ink, words): (_, &[&str]) = match standing {
        KStatus::Outside => return drawing.block(Colour::Faint, area),
        KStatus::Possible => {
            drawing.block(Colour::Know, area);
            (Colour::Paper, &["possible", "✓"])
        }
        KStatus::Weightless => {
            drawing.hatch(if has_words { Colour::Hatch } else { Colour::Know }, area);
            drawing.line(Colour::Know, area.outline(), 1.0);
            (Colour::Text, &["Bel = 0", "0"])
        }
        KStatus::RuledOut => {
            drawing.line(Colour::Muted, area.outline(), 1.0);
            (Colour::Muted, &["✕ ruled out", "✕ out", "✕"])
        }
    };
    if let Some(word) =
        words.iter().find(|word| has_words && Font::plain(12.0).width(word) + 2.0 < area.width)
    {
        drawing.text(ink, *word, area.middle(), Font::plain(12.0));
    }
}
