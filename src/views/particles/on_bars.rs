//! Draws particles as stacks of dots, each beside the outline of its column's exact Bel.

use super::dots::Stacks;
use super::key::{Key, draw_dot, draw_outline};
use super::labels::{self, Mark, MarkKind};
use super::model::ParticlesView;
use crate::drawing::{Colour, Drawing, Point, Rect};
use crate::views::bars::{BarChartLayout, draw_frame};
use crate::views::shared::{BarAnnotations, BeliefChart, DrawOptions, KStatus};

/// A column's outline and its stack are together no wider than this.
const WIDEST_PAIR: f64 = 150.0;
/// In a narrower column, the stack stands in front of the outline and not beside it.
const NARROWEST_PAIR: f64 = 14.0;
/// A lower picture gives the room of the row of likelihoods to the stacks.
const LOWEST_WITH_LIKELIHOODS: f64 = 320.0;
/// A chart with no margin has the word Bel at the start of the key's row, within this width.
const BEL_NAME_WIDTH: f64 = 36.0;

/// Where a column's two marks stand. Each is a rectangle of no height.
struct Feet {
    outline: Rect,
    stack: Rect,
}

impl Feet {
    fn of(layout: &BarChartLayout, column: usize) -> Feet {
        let width = (layout.x(1.0) - layout.x(0.0)).min(WIDEST_PAIR);
        let left = layout.middle_of(column) - width / 2.0;
        let part = |from: f64, to: f64| {
            Rect::new((left + from * width, layout.y(0.0)), (to - from) * width, 0.0)
        };
        if width < NARROWEST_PAIR {
            return Feet { outline: part(0.0, 1.0), stack: part(0.0, 1.0) };
        }
        Feet { outline: part(0.08, 0.41), stack: part(0.44, 0.92) }
    }
}

/// Draws the particles and the exact Bel. `stage` runs from 0 to 3.
pub fn particles_on_bars(
    chart: &BeliefChart,
    particles: &ParticlesView,
    stage: f64,
    size: Point,
    options: DrawOptions,
) -> Drawing {
    let annotations = options.annotations.map(|annotations| BarAnnotations {
        likelihoods: annotations.likelihoods.clone().filter(|_| size.1 >= LOWEST_WITH_LIKELIHOODS),
        ..annotations.clone()
    });
    let options = DrawOptions {
        annotations: annotations.as_ref(),
        top: chart.top,
        animation_remaining: 0.0,
        ..options
    };
    let layout = BarChartLayout::new(chart, size, options);
    let feet = (0..chart.columns.len()).map(|column| Feet::of(&layout, column).stack);
    let stacks = Stacks::new(particles, &layout, feet.collect());
    let dots = stacks.dots(stage);

    let mut drawing = draw_frame(&layout, size, |drawing| {
        let mut marks = outlines(&layout);
        for mark in &marks {
            draw_outline(drawing, mark.area);
        }
        for dot in &dots {
            draw_dot(drawing, *dot);
        }
        if stage >= 1.0 && stage.fract() == 0.0 {
            marks.extend(measure_stacks(drawing, &stacks, stage as u8, particles.settings.count));
            let lit = options.highlight.map_or(&[][..], |highlight| &highlight.columns);
            labels::draw(drawing, &marks, lit);
        }
    });

    let cells = chart.cells_to_a_bar().map(|cells| format!(", {cells} cells to a bar"));
    let key = Key {
        count: particles.settings.count,
        per_dot: stacks.per_dot,
        outlines: Some(format!("exact Bel{}", cells.unwrap_or_default())),
        has_dead: dots.iter().any(|dot| dot.is_dead),
    };
    let row = layout.note_row;
    let left = row.left.max(BEL_NAME_WIDTH);
    key.draw(&mut drawing, Rect::new((left, row.top), row.right() - left, row.height));
    drawing
}

/// The outline of each column that has some Bel.
fn outlines(layout: &BarChartLayout) -> Vec<Mark> {
    let mut marks = Vec::new();
    for (index, column) in layout.chart.columns.iter().enumerate() {
        if column.standing == KStatus::Possible {
            let foot = Feet::of(layout, index).outline;
            let height = (foot.top - layout.y(column.bel)).max(1.0);
            let label = layout.options.annotations.and_then(|all| all.labels.get(index));
            let text = label.map_or(&column.text, |label| &label.first);
            marks.push(Mark {
                kind: MarkKind::Outline,
                column: index,
                area: Rect::new((foot.left, foot.top - height), foot.width, height),
                share: column.bel,
                exact: text.contains('/').then(|| text.clone()),
            });
        }
    }
    marks
}

/// Returns a mark for each stack that has weight after `stage`. Where a few dots stand too far
/// apart to show their stack's height, it also tints that height.
fn measure_stacks(drawing: &mut Drawing, stacks: &Stacks, stage: u8, count: usize) -> Vec<Mark> {
    let mut marks = Vec::new();
    for (column, tally) in stacks.tallies.iter().enumerate() {
        let share = tally.share(stage, count);
        let Some(last) = stacks.at_rest(column, stage).pop().filter(|_| share > 0.0) else {
            continue;
        };

        let area = stacks.area(column, stage);
        let dots_top = last.middle.1 - last.diameter / 2.0;
        if dots_top - area.top > 0.25 * last.diameter {
            drawing.fill(Colour::Guess, area.rounded(6.0).outline(), 0.1);
        }

        let top = area.top.min(dots_top);
        let here = match stage {
            1 => Some(tally.moved),
            2 => None,
            _ => Some(tally.copies),
        };
        marks.push(Mark {
            kind: MarkKind::Stack,
            column,
            area: Rect::new((area.left, top), area.width, area.bottom() - top),
            share,
            exact: here.map(|here| here.to_string()),
        });
    }
    marks
}
