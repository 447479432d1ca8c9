//! Draws particles as stacks over the exact bars, at any point of their three stages.

use super::model::{ParticleFlow, ParticlesView};
use crate::drawing::{Colour, Drawing, Font, Point, Rect};
use crate::views::bars::{BarChartLayout, draw_frame, mix};
use crate::views::shared::{BeliefChart, DrawOptions, KStatus};

/// The number of stages in the animation: moving, weighing and resampling.
pub const STAGES: u8 = 3;

// The share of its column that the exact bar takes, and the particles.
const EXACT_WIDTH: f64 = 0.78;
const STACK_WIDTH: f64 = 0.34;

/// Returns the column, the bottom and the height of each group after `stage` stages.
fn stacked(particles: &ParticlesView, columns: usize, stage: u8) -> Vec<[f64; 3]> {
    let mut tops = vec![0.0; columns];
    let share = |count: usize| count as f64 / particles.settings.count as f64;
    let stack = |&ParticleFlow { from, to, count, weight, copies }: &ParticleFlow| {
        let (column, height) = match stage {
            0 => (from, share(count)),
            1 => (to, share(count)),
            2 => (to, weight),
            _ => (to, share(copies)),
        };
        tops[column] += height;
        [column as f64, tops[column] - height, height]
    };
    particles.groups.iter().map(stack).collect()
}

/// Returns the top of the highest stack in any stage.
fn highest(particles: &ParticlesView, columns: usize) -> f64 {
    (0..=STAGES)
        .flat_map(|stage| stacked(particles, columns, stage))
        .map(|[_, bottom, height]| bottom + height)
        .fold(0.0, f64::max)
}

/// Draws the particles over the exact bars. `stage` runs from 0 to [`STAGES`].
pub fn particles_on_bars(
    chart: &BeliefChart,
    particles: &ParticlesView,
    stage: f64,
    size: Point,
    options: DrawOptions,
) -> Drawing {
    let top = highest(particles, chart.columns.len());
    let layout =
        BarChartLayout::new(chart, size, DrawOptions { top, animation_remaining: 0.0, ..options });
    draw_frame(&layout, size, |drawing| draw(drawing, &layout, particles, stage))
}

fn draw(drawing: &mut Drawing, layout: &BarChartLayout, particles: &ParticlesView, stage: f64) {
    let columns = || {
        layout
            .chart
            .columns
            .iter()
            .enumerate()
            .filter(|(_, column)| column.standing == KStatus::Possible)
    };

    for (index, column) in columns() {
        let outline = layout.bar(index as f64, 0.0, column.bel, EXACT_WIDTH).outline();
        drawing.fill(Colour::Bel, outline.clone(), 0.3);
        if layout.column_width > 8.0 {
            drawing.line(Colour::Bel, outline, 1.0);
        }
    }

    let done = (stage as u8).min(STAGES - 1);
    let mut tops = vec![0.0f64; layout.chart.columns.len()];
    for ((group, from), to) in particles
        .groups
        .iter()
        .zip(stacked(particles, tops.len(), done))
        .zip(stacked(particles, tops.len(), done + 1))
    {
        let [column, bottom, height] =
            [0, 1, 2].map(|part| mix(from[part], to[part], stage - f64::from(done)));
        tops[group.to] = tops[group.to].max(bottom + height);
        if height > 1e-9 {
            let count = if stage > 2.5 && group.copies > 0 { group.copies } else { group.count };
            draw_beads(drawing, layout.bar(column, bottom, bottom + height, STACK_WIDTH), count);
        }
    }

    for (index, column) in columns()
        .filter(|_| stage.fract() == 0.0 && Font::bold(12.0).width("1/10") < layout.column_width)
    {
        let above = (layout.middle_of(index), layout.y(column.bel.max(tops[index])) - 9.0);
        drawing.try_label(Colour::Bel, &column.text, above, Font::bold(12.0));
    }
}

/// Fills `area` with a bead for each of `count` particles, or with one block if they have no room.
fn draw_beads(drawing: &mut Drawing, area: Rect, count: usize) {
    let pitch = area.height / count as f64;
    if pitch < 4.0 {
        return drawing.block(Colour::Guess, area);
    }
    for bead in 0..count {
        let bead_area =
            Rect::new((area.left, area.top + bead as f64 * pitch + 0.75), area.width, pitch - 1.5);
        drawing.block(Colour::Guess, bead_area.rounded(9.0));
    }
}
