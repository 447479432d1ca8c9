//! Draws the Over time view: belief at each moment as an outline, and belief now about that moment
//! as a bar.

use super::model::{
    Estimate, FilteredAndSmoothedBelief, FilteredAndSmoothedEstimate, GaussianBand, OverTimeView,
};
use crate::drawing::{ClickTarget, Colour, Drawing, Font, Motion, Point, Rect, label_size, ticks};
use crate::number::fixed;
use crate::views::shared::{
    ChartColumn, ChartColumnLayout, DrawOptions, brief, without_underscores,
};

const SMALLEST_TYPE: f64 = 10.0;
const LEAST_ROW_PITCH: f64 = 20.0;
const LEAST_STRIP_PITCH: f64 = 44.0;

struct OverTimePainter<'a> {
    view: &'a OverTimeView,
    options: DrawOptions<'a>,
    font: Font,
    /// The y under the key, at which the moments start.
    top: f64,
}

pub fn draw_over_time(view: &OverTimeView, size: Point, options: DrawOptions) -> Drawing {
    let mut drawing = Drawing::new(size);
    drawing.title =
        "What was believed at each moment, and what is believed about it now. The table \
                     below has the numbers."
            .into();
    let font = Font::plain(label_size(size));
    draw_key(&mut drawing, font);

    let painter = OverTimePainter { view, options, font, top: 1.7 * font.size };
    if view.moments[0].then.axis.is_some() {
        painter.draw_as_rows(&mut drawing);
    } else {
        painter.draw_as_columns(&mut drawing);
    }
    drawing
}

/// Names the two kinds of bar, at the top right.
fn draw_key(drawing: &mut Drawing, font: Font) {
    let side = 0.9 * font.size;
    let y = 0.7 * font.size;
    let mut right = drawing.size.0 - 2.0;
    for (words, is_now) in [("believed about it now", true), ("believed at the time", false)] {
        drawing.text(Colour::Muted, words, (right, y), font.right());
        let sample = Rect::around((right - font.width(words) - 0.8 * side, y), side, side);
        draw_bar(drawing, sample, is_now);
        right = sample.left - font.size;
    }
}

/// Draws a bar of what is believed now, or the outline of what was believed at the time.
fn draw_bar(drawing: &mut Drawing, bar: Rect, is_now: bool) {
    let bar = bar.rounded((bar.width / 8.0).min(4.0));
    if is_now {
        drawing.block(Colour::Bel, bar);
    } else {
        drawing.fill(Colour::Bel, bar.outline(), 0.08);
        drawing.dashes(Colour::Text, bar.outline());
    }
}

/// Returns the longest form of a bar's number that fits in `room`.
fn bar_label(column: &ChartColumn, font: Font, room: f64) -> Option<String> {
    let bare = brief(column.bel).replace('≈', "");
    // Long fractions are hard to compare.
    let fraction = Some(column.text.clone()).filter(|text| text.len() <= 4);
    fraction
        .into_iter()
        .chain([column.decimal.clone(), brief(column.bel), bare])
        .find(|text| font.width(text) <= room)
}

impl OverTimePainter<'_> {
    fn is_lit(&self, moment: &FilteredAndSmoothedBelief) -> bool {
        self.options.highlight.is_some_and(|highlight| highlight.moment == Some(moment.time))
    }

    /// The motion of a moment's bars. Only those of the latest moment move.
    fn motion(&self, place: usize, motion: Motion) -> Option<Motion> {
        (place + 1 == self.view.moments.len()).then_some(motion)
    }

    /// Lets a click in `area` ask about a bin at a moment, and lights the area while it is asked.
    fn add_mark(&self, drawing: &mut Drawing, place: usize, bin: usize, area: Rect) {
        let mark = self.view.mark(place, bin);
        if self.options.highlight.is_some_and(|highlight| highlight.mark == Some(mark)) {
            drawing.block(Colour::Tint, area.rounded(6.0));
            drawing.line(Colour::Reading, area.rounded(6.0).outline(), 2.0);
        }
        drawing.marks.push(ClickTarget { area, index: mark });
    }

    /// Draws a row for each moment, on the corridor's axis.
    fn draw_as_rows(&self, drawing: &mut Drawing) {
        let moments = &self.view.moments;
        let font = self.font;
        let (width, height) = drawing.size;
        let is_wide = width >= 560.0;
        let left = font.size * if is_wide { 11.0 } else { 3.8 };
        let lanes = ChartColumnLayout::new(&moments[0].then, left, width - 6.0, font);
        let footer = 4.0 + font.leading() * (1 + lanes.key().len()) as f64;
        let pitch = ((height - self.top - footer) / moments.len() as f64).max(LEAST_ROW_PITCH);

        let all =
            moments.iter().flat_map(|moment| moment.then.columns.iter().chain(&moment.now.columns));
        let most = all.map(|column| column.bel).fold(1e-9, f64::max);
        let value_font = Font::bold(font.size.min(lanes.width / 4.2).max(SMALLEST_TYPE));
        let has_values = pitch >= 3.4 * font.size;
        let room = pitch - if has_values { 1.5 * value_font.size + 4.0 } else { 4.0 };

        for (place, moment) in moments.iter().enumerate() {
            let row = Rect::new((0.0, self.top + pitch * place as f64), width, pitch);
            let base = row.bottom();
            if self.is_lit(moment) {
                drawing.block(Colour::Tint, row);
            }
            drawing.line(Colour::Line, [(0.0, base), (width, base)], 1.0);
            self.draw_row_name(
                drawing,
                moment,
                Rect::new((2.0, row.top), left - 6.0, pitch),
                is_wide,
            );

            for (lane, then) in moment.then.in_play() {
                let now = &moment.now.columns[lane];
                let cell = Rect::new((lanes.edge(lane), row.top), lanes.width, pitch);
                self.add_mark(drawing, place, lane, cell);
                let bar = |bel: f64, share: f64| {
                    let width = lanes.width.min(130.0) * share;
                    let height = (room * bel / most).max(1.0);
                    Rect::new((lanes.middle(lane) - width / 2.0, base - height), width, height)
                };
                drawing.moving(self.motion(place, Motion::Rise), |drawing| {
                    if then.bel > 1e-2 * most {
                        draw_bar(drawing, bar(then.bel, 0.8), false);
                    }
                    if now.bel > 1e-3 * most {
                        draw_bar(drawing, bar(now.bel, 0.62), true);
                    }
                });

                let label = bar_label(now, value_font, lanes.width);
                if let Some(text) = label.filter(|_| has_values && now.bel > 0.005) {
                    let y = bar(now.bel.max(then.bel), 1.0).top - 0.7 * value_font.size;
                    drawing.moving(self.motion(place, Motion::Appear), |drawing| {
                        drawing.text(Colour::Text, text, (lanes.middle(lane), y), value_font)
                    });
                }
            }
        }

        let bottom = self.top + pitch * moments.len() as f64;
        drawing.size.1 = height.max((bottom + footer).floor());
        lanes.label(drawing, bottom + 3.0);
        for note in lanes.key() {
            let at = (2.0, bottom + 3.0 + font.leading());
            drawing.paragraph(Colour::Muted, &note, at, font.left(), width - 4.0);
        }
    }

    /// Names a moment at the foot of `area`, over what was observed if that fits.
    fn draw_row_name(
        &self,
        drawing: &mut Drawing,
        moment: &FilteredAndSmoothedBelief,
        area: Rect,
        is_wide: bool,
    ) {
        let name = Font::bold(self.font.size).left();
        let small = Font::plain(self.font.size - 2.0).left();
        let needed = small.height(&moment.saw, area.width);
        let fits = is_wide && needed + name.leading() <= area.height;
        let top = area.bottom() - if fits { needed } else { 0.0 } - 1.0;

        let at = (area.left, top - name.leading() / 2.0);
        drawing.text_within(Colour::Text, &moment.name, at, name, area.width);
        if fits {
            drawing.paragraph(Colour::Muted, &moment.saw, (area.left, top), small, area.width);
        }
    }

    /// Draws a column for each moment, and a strip for each world or each Gaussian fluent.
    fn draw_as_columns(&self, drawing: &mut Drawing) {
        let OverTimeView { moments, bands } = self.view;
        let (width, height) = drawing.size;
        let name_font = Font::bold(self.font.size);
        let small = Font::plain((self.font.size - 2.0).max(11.0));
        let left = if bands.is_empty() { 2.0 } else { 3.4 * small.size };
        let slot = (width - left - 2.0) / moments.len() as f64;
        let middle = |place: usize| left + slot * (place as f64 + 0.5);

        let strips = if bands.is_empty() { moments[0].then.columns.len() } else { bands.len() };
        let room = height - self.top - name_font.leading() - 5.0;
        let words =
            moments.iter().map(|moment| small.height(&moment.saw, slot - 6.0)).fold(0.0, f64::max);
        let has_words = moments.iter().all(|moment| small.fits(&moment.saw, slot - 6.0, 3))
            && room - words >= LEAST_STRIP_PITCH * strips as f64;
        let room = if has_words { room - words } else { room };
        let pitch = (room / strips.max(1) as f64).max(LEAST_STRIP_PITCH);
        let bottom = self.top + pitch * strips as f64;
        drawing.size.1 = (height + pitch * strips as f64 - room).round().max(height);

        for (place, moment) in moments.iter().enumerate() {
            let x = middle(place);
            if self.is_lit(moment) {
                let column = Rect::new((x - slot / 2.0, self.top), slot, drawing.size.1 - self.top);
                drawing.block(Colour::Tint, column.rounded(8.0));
            }
            let at = (x, bottom + 3.0 + name_font.leading() / 2.0);
            drawing.try_label(Colour::Text, &moment.name, at, name_font);
            if has_words {
                let at = (x, bottom + 3.0 + name_font.leading());
                drawing.paragraph(Colour::Muted, &moment.saw, at, small, slot - 6.0);
            }
        }

        for strip in 0..strips {
            let name = match bands.get(strip) {
                Some(band) => band.name.clone(),
                None => without_underscores(&moments[0].then.columns[strip].label),
            };
            let top = self.top + pitch * strip as f64;
            let colour = if bands.is_empty() { Colour::Know } else { Colour::Text };
            let under_name = drawing.paragraph(
                colour,
                &name,
                (4.0, top + 0.04 * pitch),
                name_font.left(),
                width - 6.0,
            );
            let area = Rect::new(
                (left, under_name),
                width - left - 2.0,
                (top + pitch - under_name).max(20.0),
            );
            drawing.line(
                Colour::Line,
                [(area.left, area.bottom()), (area.right(), area.bottom())],
                1.0,
            );

            if let Some(band) = bands.get(strip) {
                draw_band(drawing, band, area, small);
                continue;
            }
            for place in 0..moments.len() {
                let cell = Rect::new((middle(place) - slot / 2.0, area.top), slot, area.height);
                self.add_mark(drawing, place, strip, cell);
                self.draw_bar_pair(drawing, place, strip, cell);
            }
        }
    }

    /// Draws a bin's bars of then and now side by side, on a scale from 0 to 1.
    fn draw_bar_pair(&self, drawing: &mut Drawing, place: usize, bin: usize, area: Rect) {
        let moment = &self.view.moments[place];
        let half = (area.width * 0.46).min(130.0);
        let size = (half / 4.5).min(self.font.size + 2.0).min(area.height / 3.0).max(SMALLEST_TYPE);
        for (chart, is_now) in [(&moment.then, false), (&moment.now, true)] {
            let column = &chart.columns[bin];
            let x = area.middle().0 + if is_now { half / 2.0 } else { -half / 2.0 };
            let height = (area.height - 1.4 * size) * column.bel;
            let bar = Rect::new((x - half * 0.43, area.bottom() - height), half * 0.86, height);
            drawing
                .moving(self.motion(place, Motion::Rise), |drawing| draw_bar(drawing, bar, is_now));

            let font = Font { is_bold: is_now && half >= 40.0, ..Font::plain(size) };
            let colour = if is_now { Colour::Text } else { Colour::Muted };
            if let Some(text) = bar_label(column, font, half - 1.0) {
                drawing.moving(self.motion(place, Motion::Appear), |drawing| {
                    drawing.text(colour, text, (x, bar.top - 0.7 * size), font)
                });
            }
        }
    }
}

/// Draws each mean of a band, with two deviations either way. The scale suits what is believed now.
fn draw_band(drawing: &mut Drawing, band: &GaussianBand, area: Rect, font: Font) {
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
        drawing.try_label(Colour::Muted, &label, (area.left - 4.0, y(value)), font.right());
    }

    for (index, FilteredAndSmoothedEstimate { then, now }) in band.estimates.iter().enumerate() {
        let x = area.left + slot * (index as f64 + 0.5);
        let half = (slot * 0.18).min(22.0);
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
                font.left(),
            );
        }
    }
}
