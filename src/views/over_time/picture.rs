//! Draws the Over time view: belief at each moment as an outline, and belief now about that moment
//! as a bar.

use super::model::{
    Estimate, FilteredAndSmoothedBelief, FilteredAndSmoothedEstimate, GaussianBand, OverTimeView,
};
use crate::drawing::{Colour, Drawing, Font, Point, Rect, ticks};
use crate::number::fixed;
use crate::views::bars::brief;
use crate::views::shared::{ChartColumn, ChartColumnLayout, DrawOptions};

const SMALL: Font = Font::plain(11.0);
const NAME: Font = Font::bold(12.0);

pub fn draw_over_time(view: &OverTimeView, size: Point, options: DrawOptions) -> Drawing {
    let mut drawing = Drawing::new(size);
    drawing.title =
        "What was believed at each moment, and what is believed about it now. The table \
                     below has the numbers."
            .into();
    let is_lit = |moment: &FilteredAndSmoothedBelief| {
        options.highlight.is_some_and(|highlight| highlight.moment == Some(moment.time))
    };
    if view.moments[0].then.axis.is_some() {
        draw_as_rows(&mut drawing, &view.moments, is_lit);
    } else {
        draw_as_columns(&mut drawing, view, is_lit);
    }
    drawing
}

/// Returns the longest form of a bar's number that fits in `room`.
fn bar_label(column: &ChartColumn, font: Font, room: f64) -> Option<String> {
    let bare = brief(column.bel).replace('≈', "");
    // Long fractions are hard to compare.
    let fraction = Some(column.text.clone()).filter(|text| text.len() <= 3);
    fraction
        .into_iter()
        .chain([column.decimal.clone(), brief(column.bel), bare])
        .find(|text| font.width(text) <= room)
}

/// Draws a row for each moment, on the corridor's axis.
fn draw_as_rows(
    drawing: &mut Drawing,
    moments: &[FilteredAndSmoothedBelief],
    is_lit: impl Fn(&FilteredAndSmoothedBelief) -> bool,
) {
    let (width, height) = drawing.size;
    let is_wide = drawing.size.0 >= 560.0;
    let lanes =
        ChartColumnLayout::new(&moments[0].then, if is_wide { 140.0 } else { 44.0 }, width - 6.0);
    let footer = 20.0 + 15.0 * lanes.key().len() as f64;
    let pitch = ((height - footer) / moments.len() as f64).clamp(34.0, 130.0);
    let all =
        moments.iter().flat_map(|moment| moment.then.columns.iter().chain(&moment.now.columns));
    let top = all.map(|column| column.bel).fold(1e-9, f64::max);
    let has_values = pitch >= 64.0;
    let room = pitch - if has_values { 22.0 } else { 6.0 };

    for (row, moment) in moments.iter().enumerate() {
        let base = pitch * (row + 1) as f64;
        if is_lit(moment) {
            drawing.block(Colour::Tint, Rect::new((0.0, base - pitch), width, pitch));
        }
        drawing.line(Colour::Line, [(0.0, base), (width, base)], 1.0);
        drawing.text_within(
            Colour::Text,
            &moment.name,
            (2.0, base - if is_wide { 25.0 } else { 10.0 }),
            NAME.left(),
            lanes.left - 6.0,
        );
        if is_wide && SMALL.width(&moment.saw) <= lanes.left - 4.0 {
            drawing.text(Colour::Muted, &moment.saw, (2.0, base - 10.0), SMALL.left());
        }
        for (lane, (then, now)) in moment.then.columns.iter().zip(&moment.now.columns).enumerate() {
            let bar = |bel: f64, share: f64| {
                let width = lanes.width.min(90.0) * share;
                let height = (room * bel / top).max(1.0);
                Rect::new((lanes.middle(lane) - width / 2.0, base - height), width, height)
            };
            if now.bel > 1e-3 * top {
                drawing.block(Colour::Bel, bar(now.bel, 0.62));
            }
            if then.bel > 1e-2 * top {
                drawing.dashes(Colour::Text, bar(then.bel, 0.8).outline());
            }
            if let Some(text) =
                bar_label(now, SMALL, lanes.width).filter(|_| has_values && now.bel > 0.005)
            {
                drawing.text(
                    Colour::Text,
                    text,
                    (lanes.middle(lane), bar(now.bel.max(then.bel), 1.0).top - 8.0),
                    SMALL,
                );
            }
        }
    }

    let bottom = pitch * moments.len() as f64 + 3.0;
    drawing.size.1 = height.max(bottom + footer);
    lanes.label(drawing, bottom);
    for note in lanes.key() {
        drawing.paragraph(Colour::Muted, &note, (2.0, bottom + 17.0), SMALL.left(), width - 4.0);
    }
}

/// Draws a column for each moment, and a strip for each world or each Gaussian fluent.
fn draw_as_columns(
    drawing: &mut Drawing,
    OverTimeView { moments, bands }: &OverTimeView,
    is_lit: impl Fn(&FilteredAndSmoothedBelief) -> bool,
) {
    let (width, height) = drawing.size;
    let left = if bands.is_empty() { 2.0 } else { 38.0 };
    let slot = ((width - left - 2.0) / moments.len() as f64).min(170.0);
    let middle = |index: usize| left + slot * (index as f64 + 0.5);
    let has_words = moments.iter().all(|moment| SMALL.fits(&moment.saw, slot - 4.0, 3));
    let words = moments
        .iter()
        .filter(|_| has_words)
        .map(|moment| SMALL.height(&moment.saw, slot - 4.0))
        .fold(0.0, f64::max);

    let strips = if bands.is_empty() { moments[0].then.columns.len() } else { bands.len() };
    let pitch = ((height - 24.0 - words) / strips.max(1) as f64).max(84.0);
    let bottom = pitch * strips as f64;
    drawing.size.1 = height.max(bottom + 24.0 + words);

    for (index, moment) in moments.iter().enumerate() {
        if is_lit(moment) {
            drawing.block(
                Colour::Tint,
                Rect::new((middle(index) - slot / 2.0, 0.0), slot, drawing.size.1).rounded(6.0),
            );
        }
        drawing.try_label(Colour::Text, &moment.name, (middle(index), bottom + 12.0), NAME);
        if has_words {
            drawing.paragraph(
                Colour::Muted,
                &moment.saw,
                (middle(index), bottom + 21.0),
                SMALL,
                slot - 4.0,
            );
        }
    }

    for strip in 0..strips {
        let name = bands
            .get(strip)
            .map_or_else(|| &moments[0].then.columns[strip].label, |band| &band.name);
        let top = drawing.paragraph(
            Colour::Text,
            name,
            (2.0, pitch * strip as f64 + 6.0),
            NAME.left(),
            width - 4.0,
        );
        let area = Rect::new(
            (left, top + 4.0),
            slot * moments.len() as f64,
            (pitch * (strip + 1) as f64 - top - 4.0).max(20.0),
        );
        drawing.line(
            Colour::Line,
            [(area.left, area.bottom()), (area.right(), area.bottom())],
            1.0,
        );
        match bands.get(strip) {
            Some(band) => draw_band(drawing, band, area),
            None => (0..moments.len()).for_each(|index| {
                let pair =
                    [&moments[index].then, &moments[index].now].map(|chart| &chart.columns[strip]);
                draw_bar_pair(
                    drawing,
                    pair,
                    Rect::new((middle(index) - slot / 2.0, area.top), slot, area.height),
                );
            }),
        }
    }
}

/// Draws the bars of then and now side by side, on a scale from 0 to 1.
fn draw_bar_pair(drawing: &mut Drawing, pair: [&ChartColumn; 2], area: Rect) {
    let half = (area.width * 0.44).min(58.0);
    for (column, is_now) in pair.into_iter().zip([false, true]) {
        let x = area.middle().0 + if is_now { half / 2.0 } else { -half / 2.0 };
        let height = (area.height - 15.0) * column.bel;
        let bar = Rect::new((x - half * 0.4, area.bottom() - height), half * 0.8, height);
        let font = if half < 40.0 { Font::plain(10.0) } else { Font { is_bold: is_now, ..SMALL } };
        if is_now {
            drawing.block(Colour::Bel, bar)
        } else {
            drawing.dashes(Colour::Text, bar.outline())
        }
        if let Some(text) = bar_label(column, font, half - 1.0) {
            drawing.text(
                if is_now { Colour::Text } else { Colour::Muted },
                text,
                (x, bar.top - 8.0),
                font,
            );
        }
    }
}

/// Draws each mean of a band, with two deviations either way. The scale suits what is believed now.
fn draw_band(drawing: &mut Drawing, band: &GaussianBand, area: Rect) {
    let ends = || {
        band.estimates.iter().flat_map(|FilteredAndSmoothedEstimate { then, now }| {
            [then.mean, now.mean - 2.0 * now.deviation, now.mean + 2.0 * now.deviation]
        })
    };
    let low = ends().fold(f64::MAX, f64::min);
    let high = ends().fold(f64::MIN, f64::max);
    let margin = ((high - low) * 0.15).max(1e-6 * (1.0 + high.abs()));
    let low = low - margin;
    let high = high + margin;

    let slot = area.width / band.estimates.len() as f64;
    let y =
        |value: f64| area.bottom() - ((value - low) / (high - low)).clamp(0.0, 1.0) * area.height;
    for (value, label) in ticks(low, high, area.height / 36.0) {
        drawing.line(Colour::Faint, [(area.left, y(value)), (area.right(), y(value))], 1.0);
        drawing.try_label(Colour::Muted, &label, (area.left - 4.0, y(value)), SMALL.right());
    }

    for (index, FilteredAndSmoothedEstimate { then, now }) in band.estimates.iter().enumerate() {
        let x = area.left + slot * (index as f64 + 0.5);
        let half = (slot * 0.18).min(12.0);
        for (Estimate { mean, deviation }, is_now) in [(then, false), (now, true)] {
            let left = if is_now { x + 1.0 } else { x - half - 1.0 };
            let top = y(mean + 2.0 * deviation);
            let bar = Rect::new((left, top), half, (y(mean - 2.0 * deviation) - top).max(1.0));
            if is_now {
                drawing.fill(Colour::Bel, bar.outline(), 0.45);
            } else if bar.top > area.top && bar.bottom() < area.bottom() {
                drawing.dashes(Colour::Text, bar.outline());
            } else {
                // It runs off the scale, so it has no ends.
                for side in [bar.left, bar.right()] {
                    drawing.dashes(Colour::Text, [(side, bar.top), (side, bar.bottom())]);
                }
            }
            drawing.line(
                if is_now { Colour::Bel } else { Colour::Text },
                [(left, y(*mean)), (left + half, y(*mean))],
                3.0,
            );
        }
        if slot > 90.0 {
            drawing.try_label(
                Colour::Text,
                &format!("≈{}", fixed(now.mean, 1)),
                (x + half + 4.0, y(now.mean)),
                SMALL.left(),
            );
        }
    }
}
