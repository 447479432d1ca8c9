//! Draws the row that says which cells are in K.

use super::layout::BarChartLayout;
use crate::drawing::{Colour, Drawing, Font, Rect};
use crate::views::shared::KStatus;

pub fn draw(drawing: &mut Drawing, layout: &BarChartLayout) {
    let options = layout.options;
    let mut first = 0;
    // Narrow cells with the same status are one span, which has room for its word.
    let may_join = layout.column_width < 34.0 && options.guesses.is_none();
    for span in layout.chart.columns.chunk_by(|a, b| may_join && a.standing == b.standing) {
        let gap = (layout.column_width * 0.04).clamp(0.0, 2.0);
        let width = span.len() as f64 * layout.column_width - 2.0 * gap;
        let area = Rect::new(
            (layout.x(first as f64) + gap, layout.k_top),
            width,
            layout.k_bottom - layout.k_top,
        );
        draw_span(
            drawing,
            if options.is_guessing { KStatus::Outside } else { span[0].standing },
            area,
        );
        let is_guessed = options
            .guesses
            .and_then(|guesses| guesses.get(first))
            .is_some_and(|guess| guess.is_in_k);
        if is_guessed {
            drawing.line(Colour::Guess, area.rounded(5.0).outline(), 3.0);
        }
        if options.is_guessing {
            let (colour, mark) =
                if is_guessed { (Colour::Guess, "✓") } else { (Colour::Muted, "?") };
            drawing.text(colour, mark, area.middle(), Font::plain(13.0));
        }
        first += span.len();
    }
}

/// Draws an empty box for each cell, or one for them all if the cells are narrow.
pub fn draw_empty_boxes(drawing: &mut Drawing, layout: &BarChartLayout) {
    let count = if layout.column_width < 8.0 { 1 } else { layout.chart.columns.len() };
    let width = (layout.right - layout.left) / count as f64;
    for index in 0..count {
        let corner = (layout.left + index as f64 * width, layout.k_top);
        drawing.line(
            Colour::Muted,
            Rect::new(corner, width, layout.k_bottom - layout.k_top).outline(),
            1.0,
        );
    }
}

/// Draws a span of cells with one status. Pattern and word tell the statuses apart, as well as
/// colour.
pub fn draw_span(drawing: &mut Drawing, status: KStatus, area: Rect) {
    let area = area.rounded(if area.width > 14.0 { area.height / 6.0 } else { 0.0 });
    let has_words = area.height >= 20.0;
    let (colour, words): (_, &[&str]) = match status {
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
        drawing.text(colour, *word, area.middle(), Font::plain(12.0));
    }
}
