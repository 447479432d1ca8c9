//! Draws the number on each bar, in the longest form that has room.

use super::layout::BarChartLayout;
use crate::drawing::{Colour, Drawing, Font, Rect};
use crate::number::fixed;
use crate::views::shared::ChartColumn;

fn fits(layout: &BarChartLayout, text: &str, size: f64) -> bool {
    Font::bold(size).width(text) <= layout.column_width
}

/// Chooses the labels' font size: the larger of two, if every label fits at that size.
fn size(layout: &BarChartLayout) -> f64 {
    let (larger, smaller) = match layout.column_width {
        _ if layout.options.is_small => (9.0, 9.0),
        ..48.0 => (11.0, 9.0),
        _ => (14.0, 12.0),
    };
    if layout.chart.columns.iter().all(|column| fits(layout, &column.text, larger)) {
        larger
    } else {
        smaller
    }
}

/// Writes a share in short, as in `≈.44`. The text is empty where two places would say 0 or 1.
pub fn brief(share: f64) -> String {
    if (0.005..=0.995).contains(&share) {
        format!("≈{}", fixed(share, 2).trim_start_matches('0'))
    } else {
        String::new()
    }
}

/// Whether a bar rises far enough above its neighbours for its label to overhang them.
fn stands_out(layout: &BarChartLayout, index: usize, size: f64) -> bool {
    let columns = &layout.chart.columns;
    let neighbours = [index.checked_sub(1), Some(index + 1)].into_iter().flatten();
    neighbours
        .filter_map(|other| columns.get(other))
        .all(|other| layout.y(other.bel) > layout.y(columns[index].bel) + size)
}

/// Labels the bars. If the labels do not all have room, only the highest bar gets one.
pub fn draw(drawing: &mut Drawing, layout: &BarChartLayout) {
    let size = size(layout);
    let deserves_label =
        |column: &ChartColumn| column.bel > 0.002 || (column.bel > 0.0 && column.text.len() < 7);
    let labelled =
        || layout.chart.columns.iter().enumerate().filter(|(_, column)| deserves_label(column));
    let has_room = labelled().all(|(index, column)| {
        fits(layout, &column.text, size)
            || fits(layout, &brief(column.bel), size)
            || stands_out(layout, index, size)
    });

    let peak = labelled().max_by(|(_, a), (_, b)| a.bel.total_cmp(&b.bel)).map(|(index, _)| index);
    for (index, column) in labelled()
        .filter(|(index, _)| (has_room && layout.column_width > 12.0) || Some(*index) == peak)
    {
        let may_overhang = !has_room || stands_out(layout, index, size);
        let longer = [&column.text, &column.decimal]
            .into_iter()
            .find(|text| may_overhang || fits(layout, text, size));
        let text = longer.cloned().unwrap_or_else(|| brief(column.bel));
        // The label steps over an outline that would strike through it.
        let top = layout.y(column.bel);
        let outline = layout.y(column.before);
        let beneath = if outline < top && outline > top - size - 6.0 { outline } else { top };
        let width = Font::bold(size).width(&text);
        let at = (layout.inside(layout.middle_of(index), width / 2.0), beneath - size * 0.7);
        if !text.is_empty() && drawing.is_free(Font::bold(size).area(&text, at)) {
            drawing.fill(Colour::Paper, Rect::around(at, width, size).outline(), 0.6);
            drawing.text(Colour::Text, text, at, Font::bold(size));
        }
    }
}
