//! Bel, K and the corridor on one axis.

use super::plot::ChartLayout;
use super::{bar_labels, bar_shapes as bars, corridor, gaussian, k_row, likelihoods};
use crate::drawing::{Area, Colour, Drawing, Font, Point, ticks, width_of};
use crate::views::shared::Chart;
use crate::views::shared::DrawOptions;

/// A chart that [is drawn](Chart::is_drawn).
pub fn draw_chart(chart: &Chart, size: Point, look: DrawOptions) -> Drawing {
    let mut drawing = Drawing::new(size);
    if chart.axis.is_none() {
        gaussian::alone(&mut drawing, chart, look);
        return drawing;
    }
    let plot = ChartLayout::new(chart, size, look);
    backdrop(&mut drawing, &plot);
    if look.is_blank {
        k_row::boxes(&mut drawing, &plot);
        cell_axis(&mut drawing, &plot);
        return drawing;
    }
    bars::draw(&mut drawing, &plot);
    k_row::draw(&mut drawing, &plot);
    if look.to_go == 0.0 && !look.is_guessing {
        gaussian::over_bars(&mut drawing, &plot);
        likelihoods::draw(&mut drawing, &plot);
        // A curve runs where the labels would be.
        if chart.bell.is_none() {
            bar_labels::draw(&mut drawing, &plot);
        }
    }
    cell_axis(&mut drawing, &plot);

    drawing
}

/// A bar chart with everything but its bars, for a view that draws something else in their place.
pub fn draw_frame(
    layout: &ChartLayout,
    size: Point,
    draw_bars: impl FnOnce(&mut Drawing),
) -> Drawing {
    let mut drawing = Drawing::new(size);
    backdrop(&mut drawing, layout);
    k_row::draw(&mut drawing, layout);
    likelihoods::draw(&mut drawing, layout);
    draw_bars(&mut drawing);
    cell_axis(&mut drawing, layout);
    drawing
}

/// What lies behind the bars and under them.
fn backdrop(drawing: &mut Drawing, plot: &ChartLayout) {
    let (chart, look) = (plot.chart, plot.look);
    for column in look.light.iter().flat_map(|light| &light.columns) {
        let top = plot.ceiling - 18.0;
        drawing.block(
            Colour::Tint,
            Area::new((plot.x(*column as f64), top), plot.column, plot.bottom - top),
        );
    }
    if let Some((first, last)) = look.marked {
        let corner = (plot.x(first as f64), plot.ceiling - 18.0);
        let area = Area::new(
            corner,
            (last + 1 - first) as f64 * plot.column,
            plot.k_bottom - plot.ceiling + 22.0,
        );
        drawing.fill(Colour::Bel, area.rounded(4.0).outline(), 0.13);
    }
    if !look.is_small {
        bel_axis(drawing, plot);
        if chart.corridor {
            corridor::draw(drawing, plot);
        }
        if !look.is_guessing && !look.is_blank {
            corridor::reading(drawing, plot);
        }
    }
}

/// The rules across the chart, and the names of its rows.
fn bel_axis(drawing: &mut Drawing, plot: &ChartLayout) {
    for (bel, label) in ticks(0.0, plot.top, ((plot.base - plot.ceiling) / 42.0).min(6.0)) {
        let (y, size) =
            (plot.y(bel), if label.len() > 4 && !plot.has_margin() { 9.0 } else { 12.0 });
        drawing.line(Colour::Line, [(plot.left, y), (plot.right, y)], 1.0);
        drawing.text(Colour::Muted, label, (plot.left - 6.0, y), Font::plain(size).right());
    }
    let meaning = match plot.chart.cells_to_a_bar() {
        None => "how much it is believed".into(),
        Some(cells) => format!("how much it is believed, {cells} cells to a bar"),
    };
    drawing.text(Colour::Bel, "Bel", (2.0, plot.head + 9.0), Font::bold(14.0).left());
    drawing.text(Colour::Muted, meaning, (32.0, plot.head + 9.0), Font::plain(12.0).left());
    drawing.text(
        Colour::Know,
        "K",
        (2.0, (plot.k_top + plot.k_bottom) / 2.0),
        Font::bold(14.0).left(),
    );
}

/// The label of each column, or of a few round values if there is no room for all.
fn cell_axis(drawing: &mut Drawing, plot: &ChartLayout) {
    let (chart, columns) = (plot.chart, &plot.chart.columns);
    let (size, y) =
        if plot.look.is_small { (9.0, plot.bottom - 7.0) } else { (13.0, plot.bottom - 11.0) };
    if columns.iter().all(|column| Font::plain(size).width(&column.label) + 3.0 <= plot.column) {
        for (place, column) in columns.iter().enumerate() {
            drawing.text(
                Colour::Text,
                &column.label,
                (plot.middle_of(place), y),
                Font::plain(size),
            );
        }
    } else {
        let last = chart.left + chart.width * columns.len() as f64;
        let room = width_of(columns.last().map_or("", |column| &column.ends.1), size) + 2.5 * size;
        let most = ((plot.right - plot.left) / room).min((last - chart.left) / chart.cell);
        for (value, label) in ticks(chart.left, last, most) {
            let x = plot.x_of(value).min(plot.right + 8.0 - width_of(&label, size) / 2.0);
            drawing.tag(Colour::Text, &label, (x, y), Font::plain(size));
        }
    }
    if let Some(name) = plot.look.marks.map(|marks| &marks.axis).filter(|_| plot.has_margin()) {
        drawing.text_within(
            Colour::Muted,
            name,
            (2.0, y),
            Font::plain(12.0).left(),
            plot.left - 10.0,
        );
    }
}
