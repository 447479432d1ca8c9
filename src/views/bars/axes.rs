//! Draws the names of the chart's rows, the grid of Bel, and the axis of cells.

use super::layout::BarChartLayout;
use crate::drawing::{Colour, Drawing, Font, ticks, width_of};

/// Names a row in the margin, in two lines around `y`: its symbol, and what that means.
pub fn name_row(
    drawing: &mut Drawing,
    layout: &BarChartLayout,
    colour: Colour,
    [symbol, meaning]: [&str; 2],
    y: f64,
) {
    let font = Font::bold(layout.number_size).left();
    let small = Font::plain(layout.text_size - 1.0).left();
    drawing.text(colour, symbol, (2.0, y - 0.55 * small.size), font);
    drawing.text(Colour::Muted, meaning, (2.0, y + 0.65 * font.size), small);
}

/// Draws the line that the bars stand on, and the names of Bel and K.
pub fn draw_row_names(drawing: &mut Drawing, layout: &BarChartLayout) {
    drawing.line(Colour::Line, [(layout.left, layout.base), (layout.right, layout.base)], 1.0);
    let k_middle = (layout.k_top + layout.k_bottom) / 2.0;
    if layout.has_margin() {
        let bel_middle = layout.base - 1.4 * layout.number_size;
        name_row(drawing, layout, Colour::Bel, ["Bel", "believed"], bel_middle);
        name_row(drawing, layout, Colour::Know, ["K", "possible"], k_middle);
    } else {
        let font = Font::bold(layout.text_size + 1.0).left();
        drawing.text(Colour::Bel, "Bel", (1.0, layout.note_row.middle().1), font);
        drawing.text(Colour::Know, "K", (1.0, k_middle), font);
    }
}

/// Draws grid lines across the chart, for bars that do not all have their numbers.
pub fn draw_grid(drawing: &mut Drawing, layout: &BarChartLayout, in_percent: bool) {
    let (scale, unit) = if in_percent { (100.0, "%") } else { (1.0, "") };
    let most = ((layout.base - layout.ceiling) / 42.0).clamp(2.0, 6.0);
    for (value, label) in ticks(0.0, scale * layout.top, most).into_iter().skip(1) {
        let y = layout.y(value / scale);
        drawing.line(Colour::Line, [(layout.left, y), (layout.right, y)], 1.0);

        let label = format!("{label}{unit}");
        let font = Font::plain(layout.text_size - 2.0);
        if layout.has_margin() {
            drawing.try_label(Colour::Muted, &label, (layout.left - 6.0, y), font.right());
        } else {
            drawing.try_label(Colour::Muted, &label, (1.0, y - 7.0), font.left());
        }
    }
}

/// Labels the columns under the floor, unless its tiles are numbered: all of them if they have
/// room, and otherwise a few round values.
pub fn draw_cell_axis(drawing: &mut Drawing, layout: &BarChartLayout) {
    if layout.has_numbered_tiles {
        return;
    }
    let chart = layout.chart;
    let columns = &chart.columns;
    let is_thumbnail = layout.options.is_small && !layout.options.is_aligned;
    let size = if is_thumbnail { 9.0 } else { layout.text_size - 1.0 };
    let font = Font::plain(size);
    let y = layout.footer_top - 6.5;

    if columns.iter().all(|column| font.width(&column.label) + 3.0 <= layout.column_width) {
        for (index, column) in columns.iter().enumerate() {
            drawing.text(Colour::Text, &column.label, (layout.middle_of(index), y), font);
        }
    } else {
        let last = chart.left + chart.width * columns.len() as f64;
        let room = width_of(columns.last().map_or("", |column| &column.ends.1), size) + 2.5 * size;
        let most = ((layout.right - layout.left) / room).min((last - chart.left) / chart.cell);
        for (value, label) in ticks(chart.left, last, most) {
            let x = layout.x_of(value).min(layout.right + 1.0 - font.width(&label) / 2.0);
            drawing.try_label(Colour::Text, &label, (x, y), font);
        }
    }

    if let Some(annotations) = layout.options.annotations.filter(|_| layout.has_margin()) {
        drawing.try_label(
            Colour::Text,
            &annotations.axis,
            (layout.left - 14.0, y + 1.0),
            font.right(),
        );
    }
}
