//! The number on each bar, in the longest form that has room.

use super::plot::ChartLayout;
use crate::drawing::{Area, Colour, Drawing, Font};
use crate::number::fixed;
use crate::views::shared::Column;

fn fits(plot: &ChartLayout, text: &str, size: f64) -> bool {
    Font::bold(size).width(text) <= plot.column
}

/// The larger of two sizes, if every label fits at that.
fn size(plot: &ChartLayout) -> f64 {
    let (larger, smaller) = match plot.column {
        _ if plot.look.is_small => (9.0, 9.0),
        ..48.0 => (11.0, 9.0),
        _ => (14.0, 12.0),
    };
    if plot.chart.columns.iter().all(|column| fits(plot, &column.text, larger)) {
        larger
    } else {
        smaller
    }
}

/// `≈.44`, or nothing where two places would say 0 or 1.
pub fn brief(share: f64) -> String {
    if (0.005..=0.995).contains(&share) {
        format!("≈{}", fixed(share, 2).trim_start_matches('0'))
    } else {
        String::new()
    }
}

/// Whether a bar rises far enough above its neighbours for its label to overhang them.
fn stands_out(plot: &ChartLayout, place: usize, size: f64) -> bool {
    let columns = &plot.chart.columns;
    let neighbours = [place.checked_sub(1), Some(place + 1)].into_iter().flatten();
    neighbours
        .filter_map(|other| columns.get(other))
        .all(|other| plot.y(other.bel) > plot.y(columns[place].bel) + size)
}

pub fn draw(drawing: &mut Drawing, plot: &ChartLayout) {
    let size = size(plot);
    let is_worth_it =
        |column: &Column| column.bel > 0.002 || (column.bel > 0.0 && column.text.len() < 7);
    let labelled =
        || plot.chart.columns.iter().enumerate().filter(|(_, column)| is_worth_it(column));
    let has_room = labelled().all(|(place, column)| {
        fits(plot, &column.text, size)
            || fits(plot, &brief(column.bel), size)
            || stands_out(plot, place, size)
    });
    let peak = labelled().max_by(|(_, a), (_, b)| a.bel.total_cmp(&b.bel)).map(|(place, _)| place);
    for (place, column) in
        labelled().filter(|(place, _)| (has_room && plot.column > 12.0) || Some(*place) == peak)
    {
        let may_overhang = !has_room || stands_out(plot, place, size);
        let longer = [&column.text, &column.decimal]
            .into_iter()
            .find(|text| may_overhang || fits(plot, text, size));
        let text = longer.cloned().unwrap_or_else(|| brief(column.bel));
        // The label steps over an outline that would strike through it.
        let (top, outline) = (plot.y(column.bel), plot.y(column.before));
        let beneath = if outline < top && outline > top - size - 6.0 { outline } else { top };
        let width = Font::bold(size).width(&text);
        let at = (plot.inside(plot.middle_of(place), width / 2.0), beneath - size * 0.7);
        if !text.is_empty() && drawing.is_free(Font::bold(size).area(&text, at)) {
            drawing.fill(Colour::Paper, Area::around(at, width, size).outline(), 0.6);
            drawing.text(Colour::Text, text, at, Font::bold(size));
        }
    }
}
