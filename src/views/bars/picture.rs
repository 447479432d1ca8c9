//! Draws a whole chart: Bel, the corridor and K on one axis.

use super::bar_labels::BarLabels;
use super::floor::Floor;
use super::layout::BarChartLayout;
use super::playback::Playback;
use super::{
    axes, bar_shapes, bracket, corridor, gaussian, k_row, likelihoods, move_picture, note,
    reading_picture, split_key, spread,
};
use crate::drawing::{Colour, Drawing, Point, Rect};
use crate::views::shared::{
    BeliefChart, ChartNote, DrawOptions, UpdateKind, UpdateStages, labels_from_texts,
};
use std::borrow::Cow;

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
        axes::draw_grid(&mut drawing, &layout, false);
        k_row::draw_empty_boxes(&mut drawing, &layout);
        axes::draw_cell_axis(&mut drawing, &layout);
        return drawing;
    }

    let texts = match options.annotations {
        Some(annotations) => Cow::Borrowed(&annotations.labels[..]),
        None => {
            let decimals = chart.columns.iter().all(|column| column.text == column.decimal);
            Cow::Owned(labels_from_texts(chart, decimals))
        }
    };
    let labels = BarLabels::new(&layout, &texts);
    split_key::draw(&mut drawing, chart, layout.key_row, layout.text_size);
    spread::draw(&mut drawing, &layout);
    match layout.update() {
        Some(update) => draw_stage(&mut drawing, &layout, update, labels),
        None => draw_without_stages(&mut drawing, &layout, labels),
    }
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
    axes::draw_grid(&mut drawing, layout, true);
    draw_floor(&mut drawing, layout, &Floor::at_rest(layout));
    likelihoods::draw(&mut drawing, layout);
    draw_bars(&mut drawing);
    drawing
}

/// Draws the stage of an update that is playing, or that the student has stopped on.
fn draw_stage(
    drawing: &mut Drawing,
    layout: &BarChartLayout,
    update: &UpdateStages,
    labels: BarLabels,
) {
    let playback = Playback::new(layout.options.stages_remaining);
    draw_floor(drawing, layout, &Floor::during(layout, update, playback));

    let mut has_grid = false;
    match &update.kind {
        UpdateKind::Reading(reading) => {
            has_grid = !labels.are_complete();
            if has_grid {
                axes::draw_grid(drawing, layout, labels.are_percentages());
            }
            reading_picture::draw(drawing, layout, reading, &update.before, labels, playback);
        }
        UpdateKind::Move(stages) => {
            move_picture::draw(drawing, layout, stages, &update.before, playback);
        }
    }

    let words = update.note(playback.stage());
    let is_reading = matches!(update.kind, UpdateKind::Reading(_));
    if has_grid || !is_reading || !note::draw_beside_bars(drawing, layout, words) {
        note::draw_over_bars(drawing, layout, words);
    }
}

/// Draws the bars over the outlines of the step before.
fn draw_without_stages(drawing: &mut Drawing, layout: &BarChartLayout, labels: BarLabels) {
    let BarChartLayout { chart, options, .. } = *layout;
    // A curve runs where the labels would be.
    let has_labels = chart.bell.is_none() && !options.is_guessing;
    let needs_grid = !has_labels || !labels.are_complete() || options.guesses.is_some();
    if needs_grid && !options.is_small {
        axes::draw_grid(drawing, layout, has_labels && labels.are_percentages());
    }
    draw_floor(drawing, layout, &Floor::at_rest(layout));
    bar_shapes::draw(drawing, layout);
    if !options.is_small {
        note::draw_over_bars(drawing, layout, &plain_note(layout));
    }
    if options.animation_remaining > 0.0 || options.is_guessing {
        return;
    }

    gaussian::draw_over_bars(drawing, layout);
    likelihoods::draw(drawing, layout);
    for (index, column) in chart.columns.iter().enumerate().filter(|_| has_labels) {
        // The label steps over an outline that would strike through it.
        let top = layout.bar_top(column.bel);
        let outline = layout.bar_top(column.before);
        let is_struck = outline < top && outline > top - labels.height();
        labels.draw(drawing, index, if is_struck { outline } else { top });
    }
}

/// Says what the bars, the outlines and the likelihoods stand for, where that is not plain.
fn plain_note(layout: &BarChartLayout) -> ChartNote {
    let chart = layout.chart;
    let heading = chart.cells_to_a_bar().map(|cells| format!("{cells} cells to a bar"));
    let has_outlines = chart.columns.iter().any(|column| column.before > 0.0);
    let has_likelihoods = layout.likelihood_row.height > 0.0 && chart.is_reading;
    let actions = layout.options.annotations.map_or(0, |annotations| annotations.actions);
    let text = match actions {
        _ if layout.options.is_guessing => "Dashed: Bel now.".into(),
        _ if !has_outlines => String::new(),
        2.. if has_likelihoods => format!("Dashed: {actions} actions ago. ℓ: the last reading."),
        _ => "Dashed: the step before.".into(),
    };
    ChartNote::new(heading.unwrap_or_default(), text)
}

/// Draws what lies behind the bars and the robots: the corridor, highlights and the rows' names.
fn draw_backdrop(drawing: &mut Drawing, layout: &BarChartLayout) {
    let BarChartLayout { chart, options, .. } = *layout;
    let has_corridor = chart.corridor && !options.is_small;
    if has_corridor {
        corridor::draw_back_wall(drawing, layout);
    }

    let top = layout.key_row.bottom();
    let columns_area = |first: usize, last: usize| {
        let width = (last + 1 - first) as f64 * layout.column_width;
        let bottom = layout.k_bottom + layout.drop_at(last) + 3.0;
        Rect::new((layout.x(first as f64), top), width, bottom - top)
    };
    for &column in options.highlight.iter().flat_map(|highlight| &highlight.columns) {
        drawing.block(Colour::Tint, columns_area(column, column));
    }
    if let Some((first, last)) = options.marked {
        drawing.fill(Colour::Bel, columns_area(first, last).rounded(4.0).outline(), 0.13);
    }

    if !options.is_small {
        axes::draw_row_names(drawing, layout);
    }
    if has_corridor {
        corridor::draw_scenery(drawing, layout);
    }
}

/// Draws the tiles of K, the robots on them, and the axis and the reading's bracket under them.
fn draw_floor(drawing: &mut Drawing, layout: &BarChartLayout, floor: &Floor) {
    k_row::draw(drawing, layout, floor);
    axes::draw_cell_axis(drawing, layout);
    if layout.options.is_small {
        return;
    }
    if !layout.options.is_guessing {
        bracket::draw(drawing, layout);
    }
    if layout.chart.corridor {
        corridor::draw_robots(drawing, layout, floor);
        corridor::name_true_robot(drawing, layout, floor);
    }
}
