//! Draws the chart's note, which says what is happening: beside the bars, or else over them.

use super::layout::BarChartLayout;
use crate::drawing::{Colour, Drawing, Font};
use crate::views::shared::{ChartColumn, ChartNote, KStatus};

/// The least and the greatest width of a note beside the bars.
const NARROWEST: f64 = 170.0;
const WIDEST: f64 = 240.0;
const GAP: f64 = 14.0;

/// Draws a note on the line that the bars stand on, if one side of them is free. Returns whether it
/// did.
pub fn draw_beside_bars(drawing: &mut Drawing, layout: &BarChartLayout, note: &ChartNote) -> bool {
    let columns = &layout.chart.columns;
    let is_taken =
        |column: &ChartColumn| column.standing != KStatus::Outside || column.before > 0.0;
    let start =
        columns.iter().position(is_taken).map_or(layout.left, |first| layout.x(first as f64));
    let end =
        columns.iter().rposition(is_taken).map_or(layout.left, |last| layout.x(last as f64 + 1.0));

    let room_on_right = layout.right - end - GAP;
    let (left, room) = if room_on_right >= NARROWEST {
        (end + GAP, room_on_right.min(WIDEST))
    } else {
        (layout.left + GAP, (start - layout.left - 2.0 * GAP).min(WIDEST))
    };
    if room < NARROWEST {
        return false;
    }

    let heading = Font::bold(layout.text_size + 2.0).left();
    let text = Font::plain(layout.text_size).left();
    let height = heading.height(&note.heading, room) + 3.0 + text.height(&note.text, room);
    let top = layout.base - 12.0 - height;
    if !heading.fits(&note.heading, room, 2) || top < layout.header_height {
        return false;
    }

    let bottom = drawing.paragraph(Colour::Text, &note.heading, (left, top), heading, room);
    drawing.paragraph(Colour::Muted, &note.text, (left, bottom + 3.0), text, room);
    true
}

/// Draws as much of a note as has room in the chart's first line.
pub fn draw_over_bars(drawing: &mut Drawing, layout: &BarChartLayout, note: &ChartNote) {
    // With no margin, the name of Bel starts the line.
    let left = if layout.has_margin() { layout.left } else { 36.0 };
    let y = layout.note_row.middle().1;
    let size = (layout.right - left) / Font::bold(1.0).width(&note.heading).max(1.0);
    let heading = Font::bold(size.floor().clamp(10.0, layout.text_size + 1.0)).left();
    if !drawing.try_label(Colour::Text, &note.heading, (left, y), heading) {
        return;
    }

    let gap = if note.heading.is_empty() { 0.0 } else { GAP };
    let at = (left + heading.width(&note.heading) + gap, y);
    drawing.try_label(Colour::Muted, &note.text, at, Font::plain(layout.text_size).left());
}
