//! The bars of Bel, part of the way through a step.

use super::plot::ChartLayout;
use crate::drawing::{Area, Colour, Drawing, Font};
use crate::number::fixed;
use crate::views::shared::{Column, KStatus};

// The share of its column that each kind of bar takes.
const BEL: f64 = 0.64;
const GUESS: f64 = 0.74;
const BEFORE: f64 = 0.8;

/// A move with more flows than this is not shown flow by flow.
const MOST_FLOWS: usize = 600;

/// From one height to another, easing in and out as `time` goes from 0 to 1.
pub fn mix(from: f64, to: f64, time: f64) -> f64 {
    let time = time.clamp(0.0, 1.0);
    from + (to - from) * (time * time * (3.0 - 2.0 * time))
}

pub fn draw(drawing: &mut Drawing, plot: &ChartLayout) {
    if plot.look.to_go > 0.0 && (1..MOST_FLOWS).contains(&plot.chart.flows.len()) {
        return flows(drawing, plot);
    }
    for (place, column) in plot.chart.columns.iter().enumerate() {
        if !plot.look.is_guessing {
            bar(drawing, plot, place, column);
        }
        guess(drawing, plot, place);
    }
    outlines(drawing, plot);
}

/// A move spreads each bar: its pieces slide to their new columns.
fn flows(drawing: &mut Drawing, plot: &ChartLayout) {
    let (time, columns) = (1.0 - plot.look.to_go, plot.chart.columns.len());
    let (mut gone, mut arrived) = (vec![0.0; columns], vec![0.0; columns]);
    for &(from, to, share) in &plot.chart.flows {
        let (column, bottom) =
            (mix(from as f64, to as f64, time), mix(gone[from], arrived[to], time));
        drawing.fill(Colour::Bel, plot.bar(column, bottom, bottom + share, BEL).outline(), 0.9);
        gone[from] += share;
        arrived[to] += share;
    }
}

/// A reading strikes out cells, then weighs, then normalises.
fn height(plot: &ChartLayout, column: &Column) -> f64 {
    let time = 1.0 - plot.look.to_go;
    match 3.0 * time {
        _ if plot.look.to_go == 0.0 || !plot.chart.is_reading => {
            mix(column.before, column.bel, time)
        }
        phase if !column.standing.is_in_k() => mix(column.before, 0.0, phase),
        phase @ ..2.0 => mix(column.before, column.weighed, phase - 1.0),
        phase => mix(column.weighed, column.bel, phase - 2.0),
    }
}

fn bar(drawing: &mut Drawing, plot: &ChartLayout, place: usize, column: &Column) {
    let height = height(plot, column);
    let parts: Vec<f64> = if column.parts.is_empty() || column.bel == 0.0 {
        vec![height]
    } else {
        column.parts.iter().map(|bel| bel / column.bel * height).collect()
    };
    let mut bottom = 0.0;
    for (part, height) in parts.into_iter().enumerate() {
        if height > 1e-4 * plot.top || (part == 0 && column.standing == KStatus::Possible) {
            drawing
                .block(Colour::of_part(part), plot.bar(place as f64, bottom, bottom + height, BEL));
        }
        bottom += height;
    }
}

fn guess(drawing: &mut Drawing, plot: &ChartLayout, place: usize) {
    let guessed = plot.look.guesses.and_then(|guesses| guesses.get(place)?.height().ok());
    let Some(height) = guessed.filter(|height| *height > 0.0) else { return };
    let outline = plot.bar(place as f64, 0.0, height, GUESS).outline();
    drawing.fill(Colour::Guess, outline.clone(), if plot.look.is_guessing { 0.35 } else { 0.12 });
    drawing.line(Colour::Guess, outline, 2.0);
    if plot.look.is_guessing && plot.column > 28.0 {
        let above = (plot.middle_of(place), plot.y(height) - 10.0);
        drawing.text(Colour::Guess, fixed(height, 2), above, Font::bold(12.0));
    }
}

/// The step before: each bar dashed, or one dashed skyline if they are narrow.
fn outlines(drawing: &mut Drawing, plot: &ChartLayout) {
    let before = |column: &Column| if plot.look.is_guessing { column.bel } else { column.before };
    let bars = (0..).map(f64::from).zip(plot.chart.columns.iter().map(before));
    if plot.column >= if plot.look.is_small { 16.0 } else { 12.0 } {
        for (place, bel) in bars.filter(|(_, bel)| *bel > 0.004 * plot.top) {
            let area = plot.bar(place, 0.0, bel.min(plot.top), BEFORE);
            if bel <= plot.top * 1.001 {
                drawing.dashes(Colour::Muted, area.outline());
            } else {
                broken_off(drawing, area, bel);
            }
        }
    } else if bars.clone().any(|(_, bel)| bel > 0.0) {
        let tops = bars.clone().flat_map(|(place, bel)| {
            [place, place + 1.0].map(|edge| (plot.x(edge), plot.y(bel.min(plot.top))))
        });
        drawing.dashes(Colour::Muted, tops.collect::<Vec<_>>());
        for (place, bel) in bars.filter(|(_, bel)| *bel > plot.top * 1.001).take(1) {
            broken_off(drawing, plot.bar(place, 0.0, plot.top, 1.0), bel);
        }
    }
}

/// An outline that is too tall for the axis ends in a point, beside its height.
fn broken_off(drawing: &mut Drawing, area: Area, bel: f64) {
    let ((x, _), shoulder) = (area.middle(), area.top + 8.0);
    let outline = [
        (area.left, area.bottom()),
        (area.left, shoulder),
        (x, area.top),
        (area.right(), shoulder),
        (area.right(), area.bottom()),
    ];
    drawing.dashes(Colour::Muted, outline);
    let words = if bel == 1.0 { "was 1".into() } else { format!("was ≈{}", fixed(bel, 2)) };
    drawing.tag(Colour::Muted, &words, (x, area.top - 7.0), Font::plain(11.0));
}
