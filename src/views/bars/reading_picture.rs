//! Draws the bars in each stage of a reading: rule out, multiply and rescale.

use super::bar_labels::BarLabels;
use super::bar_shapes::{bar, ghost, whole_bar};
use super::layout::BarChartLayout;
use super::likelihoods;
use super::playback::{Playback, mix};
use crate::drawing::{Colour, Drawing};
use crate::views::shared::{ReadingStages, ShareLabel};

/// Draws the stage that is playing. `before` is the earlier Bel, and `after` labels the new one.
pub fn draw(
    drawing: &mut Drawing,
    layout: &BarChartLayout,
    reading: &ReadingStages,
    before: &[ShareLabel],
    after: BarLabels,
    playback: Playback,
) {
    let progress = playback.progress(playback.stage());
    match playback.stage() {
        1 => rule_out(drawing, layout, before, progress),
        2 => multiply(drawing, layout, before, &reading.weights, progress),
        _ => rescale(drawing, layout, &reading.weights, after, progress),
    }
}

/// The bars of the cells that leave K sink away, and leave their ghosts.
fn rule_out(drawing: &mut Drawing, layout: &BarChartLayout, before: &[ShareLabel], progress: f64) {
    let labels = BarLabels::new(layout, before);
    for (index, (column, old)) in layout.chart.columns.iter().zip(before).enumerate() {
        let stays = column.standing.is_in_k();
        let height = if stays { old.share } else { mix(old.share, 0.0, progress) };
        if height < old.share {
            ghost(drawing, layout, index, old.share);
        }
        if height > 0.0 {
            whole_bar(drawing, layout, index, height);
        }
    }

    for (index, (column, old)) in layout.chart.columns.iter().zip(before).enumerate() {
        let labels = if column.standing.is_in_k() { labels } else { labels.muted() };
        labels.draw(drawing, index, layout.bar_top(old.share));
    }
}

/// Each bar shrinks inside its ghost, under the likelihood that multiplies it.
fn multiply(
    drawing: &mut Drawing,
    layout: &BarChartLayout,
    before: &[ShareLabel],
    weights: &[ShareLabel],
    progress: f64,
) {
    let has_pills = likelihoods::draw(drawing, layout);
    let old_labels = BarLabels::new(layout, before).muted();
    let new_labels = BarLabels::new(layout, weights).coloured(Colour::Bel);
    let height = |index: usize| mix(before[index].share, weights[index].share, progress);
    let in_k = || layout.chart.in_play().filter(|(_, column)| column.standing.is_in_k());

    for (index, _) in in_k().filter(|(index, _)| before[*index].share > 0.0) {
        ghost(drawing, layout, index, before[index].share);
        bar(drawing, layout, index, height(index));
    }

    for (index, _) in in_k() {
        // The new number lies in the ghost if it has room there, and otherwise over it.
        let old_top = layout.bar_top(before[index].share);
        let new_top = layout.bar_top(height(index));
        let has_room = new_top - old_top >= new_labels.height();
        let bottom = if has_room { new_top } else { new_top.min(old_top) };
        let mut top = new_labels.draw(drawing, index, bottom).min(old_top);
        if before[index].share > 0.0 && top - old_labels.height() > layout.header_height {
            top = old_labels.draw(drawing, index, top);
        }
        if has_pills {
            draw_dotted_line(drawing, layout.middle_of(index), layout.likelihood_row.bottom(), top);
        }
    }
}

/// Leads the eye from a likelihood down to its bar.
fn draw_dotted_line(drawing: &mut Drawing, x: f64, top: f64, bottom: f64) {
    if bottom - top > 14.0 {
        drawing.dashes(Colour::Floor, [(x, top + 4.0), (x, bottom - 4.0)]);
    }
}

/// All the bars grow by one factor, to the new Bel.
fn rescale(
    drawing: &mut Drawing,
    layout: &BarChartLayout,
    weights: &[ShareLabel],
    labels: BarLabels,
    progress: f64,
) {
    likelihoods::draw(drawing, layout);
    let columns = &layout.chart.columns;
    let height = |index: usize| mix(weights[index].share, columns[index].bel, progress);
    for index in 0..columns.len() {
        bar(drawing, layout, index, height(index));
    }
    for index in 0..columns.len() {
        labels.draw(drawing, index, layout.bar_top(height(index)));
    }
}
