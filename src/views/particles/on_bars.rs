//! Particles, stacked over the exact bars, part of the way through their three stages.

use super::model::{ParticleGroup, ParticlesView};
use crate::drawing::{Area, Colour, Drawing, Font, Point};
use crate::views::bars::{ChartLayout, draw_frame, mix};
use crate::views::shared::{Chart, DrawOptions, KStatus};

/// Moving, weighing and resampling.
pub const STAGES: u8 = 3;

// The share of its column that the exact bar takes, and the particles.
const EXACT: f64 = 0.78;
const STACK: f64 = 0.34;

/// For each packet after so many stages: its column, its bottom and its height.
fn stacked(cloud: &ParticlesView, columns: usize, stage: u8) -> Vec<[f64; 3]> {
    let mut tops = vec![0.0; columns];
    let share = |count: usize| count as f64 / cloud.sampling.count as f64;
    let stack = |&ParticleGroup { from, to, count, weight, copies }: &ParticleGroup| {
        let (column, height) = match stage {
            0 => (from, share(count)),
            1 => (to, share(count)),
            2 => (to, weight),
            _ => (to, share(copies)),
        };
        tops[column] += height;
        [column as f64, tops[column] - height, height]
    };
    cloud.packets.iter().map(stack).collect()
}

/// The top of the highest stack, in any stage.
fn highest(cloud: &ParticlesView, columns: usize) -> f64 {
    (0..=STAGES)
        .flat_map(|stage| stacked(cloud, columns, stage))
        .map(|[_, bottom, height]| bottom + height)
        .fold(0.0, f64::max)
}

/// Draws the particles over the exact bars. `stage` runs from 0 to [`STAGES`].
pub fn particles_on_bars(
    chart: &Chart,
    particles: &ParticlesView,
    stage: f64,
    size: Point,
    options: DrawOptions,
) -> Drawing {
    let top = highest(particles, chart.columns.len());
    let layout = ChartLayout::new(chart, size, DrawOptions { top, to_go: 0.0, ..options });
    draw_frame(&layout, size, |drawing| draw(drawing, &layout, particles, stage))
}

fn draw(drawing: &mut Drawing, plot: &ChartLayout, cloud: &ParticlesView, stage: f64) {
    let columns = || {
        plot.chart
            .columns
            .iter()
            .enumerate()
            .filter(|(_, column)| column.standing == KStatus::Possible)
    };
    for (place, column) in columns() {
        let outline = plot.bar(place as f64, 0.0, column.bel, EXACT).outline();
        drawing.fill(Colour::Bel, outline.clone(), 0.3);
        if plot.column > 8.0 {
            drawing.line(Colour::Bel, outline, 1.0);
        }
    }
    let (done, mut tops) = ((stage as u8).min(STAGES - 1), vec![0.0f64; plot.chart.columns.len()]);
    for ((packet, from), to) in cloud
        .packets
        .iter()
        .zip(stacked(cloud, tops.len(), done))
        .zip(stacked(cloud, tops.len(), done + 1))
    {
        let [column, bottom, height] =
            [0, 1, 2].map(|part| mix(from[part], to[part], stage - f64::from(done)));
        tops[packet.to] = tops[packet.to].max(bottom + height);
        if height > 1e-9 {
            let count = if stage > 2.5 && packet.copies > 0 { packet.copies } else { packet.count };
            beads(drawing, plot.bar(column, bottom, bottom + height, STACK), count);
        }
    }
    for (place, column) in
        columns().filter(|_| stage.fract() == 0.0 && Font::bold(12.0).width("1/10") < plot.column)
    {
        let above = (plot.middle_of(place), plot.y(column.bel.max(tops[place])) - 9.0);
        drawing.tag(Colour::Bel, &column.text, above, Font::bold(12.0));
    }
}

/// One for each particle, if they have room.
fn beads(drawing: &mut Drawing, area: Area, count: usize) {
    let pitch = area.height / count as f64;
    if pitch < 4.0 {
        return drawing.block(Colour::Guess, area);
    }
    for bead in 0..count {
        let own =
            Area::new((area.left, area.top + bead as f64 * pitch + 0.75), area.width, pitch - 1.5);
        drawing.block(Colour::Guess, own.rounded(9.0));
    }
}
