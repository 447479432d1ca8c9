//! Draws the bars of Bel, the student's guess and the outlines, at any point of a step's animation.

use super::layout::BarChartLayout;
use crate::drawing::{Colour, Drawing, Font, Rect};
use crate::number::fixed;
use crate::views::shared::{ChartColumn, KStatus};

// The share of its column that each kind of bar takes.
const BEL_WIDTH: f64 = 0.64;
const GUESS_WIDTH: f64 = 0.74;
const OUTLINE_WIDTH: f64 = 0.8;

/// A move with more flows than this is not shown flow by flow.
const MOST_FLOWS: usize = 600;

/// Interpolates between two values, easing in and out as `time` goes from 0 to 1.
pub fn mix(from: f64, to: f64, time: f64) -> f64 {
    let time = time.clamp(0.0, 1.0);
    from + (to - from) * (time * time * (3.0 - 2.0 * time))
}

pub fn draw(drawing: &mut Drawing, layout: &BarChartLayout) {
    if layout.options.animation_remaining > 0.0
        && (1..MOST_FLOWS).contains(&layout.chart.flows.len())
    {
        return draw_flows(drawing, layout);
    }
    for (index, column) in layout.chart.columns.iter().enumerate() {
        if !layout.options.is_guessing {
            bar(drawing, layout, index, column);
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

/// Returns the Bel that a bar shows at this point of the animation. A reading has three phases: it
/// rules out cells, then weighs, then normalises.
fn height(layout: &BarChartLayout, column: &ChartColumn) -> f64 {
    let time = 1.0 - layout.options.animation_remaining;
    match 3.0 * time {
        _ if layout.options.animation_remaining == 0.0 || !layout.chart.is_reading => {
            mix(column.before, column.bel, time)
        }
        phase if !column.standing.is_in_k() => mix(column.before, 0.0, phase),
        phase @ ..2.0 => mix(column.before, column.weighed, phase - 1.0),
        phase => mix(column.weighed, column.bel, phase - 2.0),
    }
}

/// Draws one bar, as a stack of parts if the chart is split by another fluent.
fn bar(drawing: &mut Drawing, layout: &BarChartLayout, index: usize, column: &ChartColumn) {
    let height = height(layout, column);
    let parts: Vec<f64> = if column.parts.is_empty() || column.bel == 0.0 {
        vec![height]
    } else {
        column.parts.iter().map(|bel| bel / column.bel * height).collect()
    };
    let mut bottom = 0.0;
    for (part, height) in parts.into_iter().enumerate() {
        if height > 1e-4 * layout.top || (part == 0 && column.standing == KStatus::Possible) {
            drawing.block(
                Colour::of_part(part),
                layout.bar(index as f64, bottom, bottom + height, BEL_WIDTH),
            );
        }
        bottom += height;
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
