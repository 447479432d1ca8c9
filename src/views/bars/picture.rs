//! Draws a whole chart: Bel, K and the corridor on one axis.

use super::layout::BarChartLayout;
use super::{bar_labels, bar_shapes, corridor, gaussian, k_row, likelihoods};
use crate::drawing::{Colour, Drawing, Font, Point, Rect, ticks, width_of};
use crate::views::shared::BeliefChart;
use crate::views::shared::DrawOptions;

/// Draws a chart. It must be one that [is drawn](BeliefChart::is_drawn), and not a grid of cards.
pub fn draw_chart(chart: &BeliefChart, size: Point, options: DrawOptions) -> Drawing {
    let mut drawing = Drawing::new(size);
    if chart.axis.is_none() {
        gaussian::draw_alone(&mut drawing, chart, options);
        return drawing;
    }
    let layout = BarChartLayout::new(chart, size, options);
    draw_backdrop(&mut drawing, &layout);
    if options.is_blank {
        k_row::draw_empty_boxes(&mut drawing, &layout);
        draw_cell_axis(&mut drawing, &layout);
        return drawing;
    }
    bar_shapes::draw(&mut drawing, &layout);
    k_row::draw(&mut drawing, &layout);
    if options.animation_remaining == 0.0 && !options.is_guessing {
        gaussian::draw_over_bars(&mut drawing, &layout);
        likelihoods::draw(&mut drawing, &layout);
        // A curve runs where the labels would be.
        if chart.bell.is_none() {
            bar_labels::draw(&mut drawing, &layout);
        }
    }
    draw_cell_axis(&mut drawing, &layout);

    drawing
}

/// Draws everything of a bar chart but its bars, and calls `draw_bars` to draw in their place.
pub fn draw_frame(
    layout: &BarChartLayout,
    size: Point,
    draw_bars: impl FnOnce(&mut Drawing),
) -> Drawing {
    let mut drawing = Drawing::new(size);
    draw_backdrop(&mut drawing, layout);
    k_row::draw(&mut drawing, layout);
    likelihoods::draw(&mut drawing, layout);
    draw_bars(&mut drawing);
    draw_cell_axis(&mut drawing, layout);
    drawing
}

/// Draws what lies behind and under the bars: highlights, the Bel axis, the corridor and the
/// reading.
fn draw_backdrop(drawing: &mut Drawing, layout: &BarChartLayout) {
    let chart = layout.chart;
    let options = layout.options;
    for column in options.highlight.iter().flat_map(|highlight| &highlight.columns) {
        let top = layout.ceiling - 18.0;
        drawing.block(
            Colour::Tint,
            Rect::new((layout.x(*column as f64), top), layout.column_width, layout.bottom - top),
        );
    }

    if let Some((first, last)) = options.marked {
        let corner = (layout.x(first as f64), layout.ceiling - 18.0);
        let area = Rect::new(
            corner,
            (last + 1 - first) as f64 * layout.column_width,
            layout.k_bottom - layout.ceiling + 22.0,
        );
        drawing.fill(Colour::Bel, area.rounded(4.0).outline(), 0.13);
    }

    if !options.is_small {
        draw_bel_axis(drawing, layout);
        if chart.corridor {
            corridor::draw(drawing, layout);
        }
        if !options.is_guessing && !options.is_blank {
            corridor::reading(drawing, layout);
        }
    }
}

/// Draws the grid lines across the chart, and the names of its rows.
fn draw_bel_axis(drawing: &mut Drawing, layout: &BarChartLayout) {
    for (bel, label) in ticks(0.0, layout.top, ((layout.base - layout.ceiling) / 42.0).min(6.0)) {
        let y = layout.y(bel);
        let size = if label.len() > 4 && !layout.has_margin() { 9.0 } else { 12.0 };
        drawing.line(Colour::Line, [(layout.left, y), (layout.right, y)], 1.0);
        drawing.text(Colour::Muted, label, (layout.left - 6.0, y), Font::plain(size).right());
    }

    let meaning = match layout.chart.cells_to_a_bar() {
        None => "how much it is believed".into(),
        Some(cells) => format!("how much it is believed, {cells} cells to a bar"),
    };

    drawing.text(Colour::Bel, "Bel", (2.0, layout.header_height + 9.0), Font::bold(14.0).left());
    drawing.text(
        Colour::Muted,
        meaning,
        (32.0, layout.header_height + 9.0),
        Font::plain(12.0).left(),
    );
    drawing.text(
        Colour::Know,
        "K",
        (2.0, (layout.k_top + layout.k_bottom) / 2.0),
        Font::bold(14.0).left(),
    );
}

/// Labels each column, or a few round values if there is no room for all.
fn draw_cell_axis(drawing: &mut Drawing, layout: &BarChartLayout) {
    let chart = layout.chart;
    let columns = &layout.chart.columns;
    let (size, y) = if layout.options.is_small {
        (9.0, layout.bottom - 7.0)
    } else {
        (13.0, layout.bottom - 11.0)
    };
    if columns
        .iter()
        .all(|column| Font::plain(size).width(&column.label) + 3.0 <= layout.column_width)
    {
        for (index, column) in columns.iter().enumerate() {
            drawing.text(
                Colour::Text,
                &column.label,
                (layout.middle_of(index), y),
                Font::plain(size),
            );
        }
    } else {
        let last = chart.left + chart.width * columns.len() as f64;
        let room = width_of(columns.last().map_or("", |column| &column.ends.1), size) + 2.5 * size;
        let most = ((layout.right - layout.left) / room).min((last - chart.left) / chart.cell);
        for (value, label) in ticks(chart.left, last, most) {
            let x = layout.x_of(value).min(layout.right + 8.0 - width_of(&label, size) / 2.0);
            drawing.try_label(Colour::Text, &label, (x, y), Font::plain(size));
        }
    }

    if let Some(name) = layout
        .options
        .annotations
        .map(|annotations| &annotations.axis)
        .filter(|_| layout.has_margin())
    {
        drawing.text_within(
            Colour::Muted,
            name,
            (2.0, y),
            Font::plain(12.0).left(),
            layout.left - 10.0,
        );
    }
}
