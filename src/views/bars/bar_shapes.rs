//! Draws single bars, and the bars, guess and outlines of a step that is not shown in stages.

use super::layout::{BEL_WIDTH, BarChartLayout};
use super::playback::mix;
use crate::drawing::{Colour, Drawing, Font, Rect};
use crate::number::fixed;
use crate::views::shared::{ChartColumn, KStatus};
use itertools::Itertools;

// The share of its column that a guess takes, and an outline.
const GUESS_WIDTH: f64 = 0.76;
const OUTLINE_WIDTH: f64 = 0.82;
const CORNER_RADIUS: f64 = 4.0;

/// A move with more flows than this is not shown flow by flow.
const MOST_FLOWS: usize = 600;

pub fn draw(drawing: &mut Drawing, layout: &BarChartLayout) {
    if layout.options.animation_remaining > 0.0
        && layout.chart.split.is_none()
        && (1..MOST_FLOWS).contains(&layout.chart.flows.len())
    {
        return draw_flows(drawing, layout);
    }
    for (index, column) in layout.chart.columns.iter().enumerate() {
        if !layout.options.is_guessing {
            let time = 1.0 - layout.options.animation_remaining;
            bar(drawing, layout, index, mix(column.before, column.bel, time));
        }
        guess(drawing, layout, index);
    }
    draw_outlines(drawing, layout);
}

/// Draws a move in progress: the pieces of each bar slide to their new columns.
fn draw_flows(drawing: &mut Drawing, layout: &BarChartLayout) {
    let time = 1.0 - layout.options.animation_remaining;
    let columns = layout.chart.columns.len();
    let mut gone = vec![0.0; columns];
    let mut arrived = vec![0.0; columns];
    for &(from, to, share) in &layout.chart.flows {
        let column = mix(from as f64, to as f64, time);
        let bottom = mix(gone[from], arrived[to], time);
        drawing.fill(
            Colour::Bel,
            layout.bar(column, bottom, bottom + share, BEL_WIDTH).outline(),
            0.9,
        );
        gone[from] += share;
        arrived[to] += share;
    }
}

/// The area of a bar of this height, broken off at the top of the axis.
fn area(layout: &BarChartLayout, index: usize, height: f64) -> Rect {
    let area = layout.bar(index as f64, 0.0, height.min(layout.top), BEL_WIDTH);
    area.rounded(if area.width > 16.0 { CORNER_RADIUS } else { 0.0 })
}

/// Draws one bar, as a stack of parts if the chart is split by another fluent. A column that has
/// any belief gets at least a sliver.
pub fn bar(drawing: &mut Drawing, layout: &BarChartLayout, index: usize, height: f64) {
    let column = &layout.chart.columns[index];
    if column.parts.is_empty() || column.bel == 0.0 {
        if height > 0.0 || column.standing == KStatus::Possible {
            whole_bar(drawing, layout, index, height);
        }
        return;
    }

    // A bar that is too low to show its parts has the colour of the largest.
    let shown = height.min(layout.top);
    let whole = layout.bar(index as f64, 0.0, shown, BEL_WIDTH);
    let largest = column.parts.iter().position_max_by(|a, b| a.total_cmp(b)).unwrap_or(0);
    drawing.block(Colour::of_part(largest), whole);

    let mut bottom = 0.0;
    for (part, bel) in column.parts.iter().enumerate() {
        let top = bottom + bel / column.bel * shown;
        if part != largest && layout.y(bottom) - layout.y(top) >= 0.5 {
            drawing.block(Colour::of_part(part), layout.bar(index as f64, bottom, top, BEL_WIDTH));
        }
        bottom = top;
    }
    mark_break(drawing, layout, whole, height);
}

/// Draws one bar without its parts. In a chart that is split it is grey, so as not to pass for one.
pub fn whole_bar(drawing: &mut Drawing, layout: &BarChartLayout, index: usize, height: f64) {
    let colour = if layout.chart.split.is_some() { Colour::Floor } else { Colour::Bel };
    let area = area(layout, index, height);
    drawing.block(colour, area);
    mark_break(drawing, layout, area, height);
}

/// Draws the pale shape that a bar had before it shrank.
pub fn ghost(drawing: &mut Drawing, layout: &BarChartLayout, index: usize, height: f64) {
    let area = area(layout, index, height);
    drawing.fill(Colour::Bel, area.outline(), 0.1);
    if layout.column_width >= 16.0 {
        drawing.dashes(Colour::Floor, area.outline());
    }
}

/// Cuts a slanted gap across a bar that is too high for the axis.
fn mark_break(drawing: &mut Drawing, layout: &BarChartLayout, area: Rect, height: f64) {
    if height > layout.top * 1.001 {
        let y = area.top + area.height / 4.0;
        let left = area.left - 1.0;
        let right = area.right() + 1.0;
        let gap = [(left, y + 4.0), (right, y - 4.0), (right, y + 1.0), (left, y + 9.0)];
        drawing.fill(Colour::Paper, gap, 1.0);
    }
}

/// Draws the student's guess for one column, if there is one.
fn guess(drawing: &mut Drawing, layout: &BarChartLayout, index: usize) {
    let guessed = layout.options.guesses.and_then(|guesses| guesses.get(index)?.height().ok());
    let Some(height) = guessed.filter(|height| *height > 0.0) else { return };
    let outline = layout.bar(index as f64, 0.0, height, GUESS_WIDTH).outline();
    drawing.fill(
        Colour::Guess,
        outline.clone(),
        if layout.options.is_guessing { 0.35 } else { 0.12 },
    );
    drawing.line(Colour::Guess, outline, 2.0);
    if layout.options.is_guessing && layout.column_width > 28.0 {
        let above = (layout.middle_of(index), layout.y(height) - 10.0);
        drawing.text(Colour::Guess, fixed(height, 2), above, Font::bold(12.0));
    }
}

/// Draws the Bel of the step before: a dashed outline for each bar, or one dashed skyline if the
/// columns are narrow. While the student is guessing, it outlines the chart's own Bel instead.
fn draw_outlines(drawing: &mut Drawing, layout: &BarChartLayout) {
    let before =
        |column: &ChartColumn| if layout.options.is_guessing { column.bel } else { column.before };
    let bars = (0..).map(f64::from).zip(layout.chart.columns.iter().map(before));
    if layout.column_width >= if layout.options.is_small { 16.0 } else { 12.0 } {
        for (index, bel) in bars.filter(|(_, bel)| *bel > 0.004 * layout.top) {
            let area = layout.bar(index, 0.0, bel.min(layout.top), OUTLINE_WIDTH);
            if bel <= layout.top * 1.001 {
                drawing.dashes(Colour::Muted, area.outline());
            } else {
                draw_broken_outline(drawing, area, bel);
            }
        }
    } else if bars.clone().any(|(_, bel)| bel > 0.0) {
        let tops = bars.clone().flat_map(|(index, bel)| {
            [index, index + 1.0].map(|edge| (layout.x(edge), layout.y(bel.min(layout.top))))
        });
        drawing.dashes(Colour::Muted, tops.collect::<Vec<_>>());
        for (index, bel) in bars.filter(|(_, bel)| *bel > layout.top * 1.001).take(1) {
            draw_broken_outline(drawing, layout.bar(index, 0.0, layout.top, 1.0), bel);
        }
    }
}

/// Draws an outline that is too tall for the axis. It ends in a point, under a label with its Bel.
fn draw_broken_outline(drawing: &mut Drawing, area: Rect, bel: f64) {
    let (x, _) = area.middle();
    let shoulder = area.top + 8.0;
    let outline = [
        (area.left, area.bottom()),
        (area.left, shoulder),
        (x, area.top),
        (area.right(), shoulder),
        (area.right(), area.bottom()),
    ];
    drawing.dashes(Colour::Muted, outline);
    let words = if bel == 1.0 { "was 1".into() } else { format!("was ≈{}", fixed(bel, 2)) };
    drawing.try_label(Colour::Muted, &words, (x, area.top - 7.0), Font::plain(11.0));
}
