//! Bel, K and the corridor on one axis.

use super::shapes::{Align, Drawing, Ink, Point, rounded, ticks, width_of};
use super::{corridor, gaussian};
use crate::{Chart, Column, Guess, Standing};

/// How a chart is shown at one moment.
#[derive(Default)]
pub struct Look<'a> {
    /// A small chart has no corridor and few words.
    pub is_small: bool,
    pub shows_robot: bool,
    /// How much of the animation is left, from 1 to 0.
    pub to_go: f64,
    pub guesses: Option<&'a [Guess]>,
    /// The guess is still being drawn, so the present bars are only outlines.
    pub is_guessing: bool,
    /// The first and last column that are marked.
    pub marked: Option<(usize, usize)>,
    /// The highest Bel to make room for, if it is more than the chart's own.
    pub top: f64,
}

/// Where the parts of a chart lie.
pub struct Frame {
    pub left: f64,
    pub column: f64,
    pub right: f64,
    /// The heights of the highest Bel, of 0, and of the K row's top and bottom.
    pub ceiling: f64,
    pub base: f64,
    pub k: (f64, f64),
    pub bottom: f64,
    /// The Bel at the ceiling.
    pub top: f64,
}

impl Frame {
    pub fn new(chart: &Chart, (width, height): Point, look: &Look) -> Frame {
        let (left, right) = if look.is_small {
            (4.0, width - 4.0)
        } else {
            (if width < 480.0 { 38.0 } else { 68.0 }, width - 10.0)
        };
        let below = match look.is_small {
            true => 16.0,
            false if chart.corridor => {
                if height < 300.0 {
                    80.0
                } else {
                    100.0
                }
            }
            false => 28.0 + if chart.reading.is_some() { 26.0 } else { 0.0 },
        };
        let (k_height, gap, ceiling) = if look.is_small {
            (8.0, 3.0, 16.0)
        } else if height < 300.0 {
            (26.0, 8.0, 28.0)
        } else {
            (34.0, 14.0, 36.0)
        };
        let k = (height - below - k_height, height - below);
        let top = if look.guesses.is_some() { chart.top.max(0.3) * 1.15 } else { chart.top }
            .max(look.top)
            .clamp(1e-9, 1.0);
        Frame {
            left,
            right,
            column: (right - left) / chart.columns.len().max(1) as f64,
            ceiling,
            base: k.0 - gap,
            k,
            bottom: height,
            top,
        }
    }

    /// The left edge of a column, or a place between two.
    pub fn x(&self, column: f64) -> f64 {
        self.left + column * self.column
    }

    pub fn x_of(&self, chart: &Chart, value: f64) -> f64 {
        self.x((value - chart.left) / chart.width).clamp(self.left, self.right)
    }

    pub fn y(&self, bel: f64) -> f64 {
        self.base - (bel / self.top).clamp(0.0, 1.08) * (self.base - self.ceiling)
    }

    /// A bar from one height to another. Whatever has any belief at all is seen.
    fn bar(&self, column: f64, from: f64, to: f64, share: f64) -> Vec<Point> {
        let width =
            if self.column < 6.0 { self.column } else { (self.column * share).min(90.0 * share) };
        let height = (self.y(from) - self.y(to)).max(1.0);
        rounded([self.x(column + 0.5) - width / 2.0, self.y(from) - height, width, height], 0.0)
    }
}

fn ease(time: f64) -> f64 {
    let time = time.clamp(0.0, 1.0);
    time * time * (3.0 - 2.0 * time)
}

pub fn draw(drawing: &mut Drawing, chart: &Chart, size: Point, look: &Look) {
    if chart.axis.is_none() {
        return gaussian::alone(drawing, chart, size, look.is_small);
    }
    let frame = Frame::new(chart, size, look);
    if let Some((first, last)) = look.marked {
        drawing.fill(
            Ink::Bel(0),
            &rounded(
                [
                    frame.x(first as f64),
                    frame.ceiling - 18.0,
                    (last + 1 - first) as f64 * frame.column,
                    frame.k.1 - frame.ceiling + 22.0,
                ],
                4.0,
            ),
            0.13,
        );
    }
    if !look.is_small {
        for (bel, label) in ticks(0.0, frame.top, ((frame.base - frame.ceiling) / 42.0).min(6.0)) {
            drawing.line(
                Ink::Line,
                &[(frame.left, frame.y(bel)), (frame.right, frame.y(bel))],
                1.0,
            );
            drawing.words(
                Ink::Muted,
                &label,
                (frame.left - 6.0, frame.y(bel)),
                if label.len() > 4 && frame.left < 40.0 { 9.0 } else { 12.0 },
                Align::Right,
            );
        }
        let cells = libm::round(chart.width / chart.cell);
        let meaning = if cells > 1.0 {
            format!("how much it is believed, {} cells to a bar", cells as u64)
        } else {
            "how much it is believed".into()
        };
        drawing.words(Ink::Bel(0), "Bel", (2.0, 9.0), -14.0, Align::Left);
        drawing.words(Ink::Muted, &meaning, (30.0, 9.0), 12.0, Align::Left);
        drawing.words(Ink::Know, "K", (2.0, (frame.k.0 + frame.k.1) / 2.0), -14.0, Align::Left);
        if chart.corridor {
            corridor::draw(drawing, chart, &frame, look.shows_robot);
        }
        if !look.is_guessing {
            corridor::reading(drawing, chart, &frame);
        }
    }
    bars(drawing, chart, &frame, look);
    k_row(drawing, chart, &frame, look);
    if look.to_go == 0.0 && !look.is_guessing {
        gaussian::over_bars(drawing, chart, &frame);
        likelihoods(drawing, chart, &frame, look);
        // A curve runs where the labels would be.
        if chart.bell.is_none() {
            labels(drawing, chart, &frame, look);
        }
    }
    axis(drawing, chart, &frame, look.is_small);
}

/// A move spreads each bar. A reading strikes out cells, then weighs, then normalises.
fn bars(drawing: &mut Drawing, chart: &Chart, frame: &Frame, look: &Look) {
    let time = 1.0 - look.to_go;
    let mix = |from: f64, to: f64, time: f64| from + (to - from) * ease(time);
    if look.to_go > 0.0 && !chart.flows.is_empty() && chart.flows.len() < 600 {
        let (mut left, mut arrived) =
            (vec![0.0; chart.columns.len()], vec![0.0; chart.columns.len()]);
        for &(from, to, share) in &chart.flows {
            let bottom = mix(left[from], arrived[to], time);
            drawing.fill(
                Ink::Bel(0),
                &frame.bar(mix(from as f64, to as f64, time), bottom, bottom + share, 0.64),
                0.9,
            );
            (left[from], arrived[to]) = (left[from] + share, arrived[to] + share);
        }
        return;
    }
    for (place, column) in chart.columns.iter().enumerate() {
        let at = place as f64;
        let height = match time * 3.0 {
            _ if look.is_guessing => 0.0,
            _ if look.to_go == 0.0 || !chart.is_reading => mix(column.before, column.bel, time),
            _ if !column.standing.is_in_k() => mix(column.before, 0.0, time * 3.0),
            phase if phase < 2.0 => mix(column.before, column.weighed, phase - 1.0),
            phase => mix(column.weighed, column.bel, phase - 2.0),
        };
        let (whole, mut bottom) = ([column.bel], 0.0);
        for (part, share) in
            (if column.parts.is_empty() { &whole[..] } else { &column.parts }).iter().enumerate()
        {
            let share = if column.bel > 0.0 {
                share / column.bel * height
            } else if part == 0 {
                height
            } else {
                0.0
            };
            if share > 1e-4 * frame.top
                || (part == 0 && column.standing == Standing::Possible && !look.is_guessing)
            {
                drawing.fill(Ink::Bel(part), &frame.bar(at, bottom, bottom + share, 0.64), 1.0);
            }
            bottom += share;
        }
        if let Some(height) = look
            .guesses
            .and_then(|guesses| guesses.get(place)?.height().ok())
            .filter(|height| *height > 0.0)
        {
            drawing.fill(
                Ink::Guess,
                &frame.bar(at, 0.0, height, 0.74),
                if look.is_guessing { 0.35 } else { 0.12 },
            );
            drawing.line(Ink::Guess, &frame.bar(at, 0.0, height, 0.74), 2.0);
            if look.is_guessing && frame.column > 28.0 {
                drawing.words(
                    Ink::Guess,
                    &crate::number::fixed(height, 2),
                    (frame.x(at + 0.5), frame.y(height) - 10.0),
                    -12.0,
                    Align::Centre,
                );
            }
        }
    }
    let before = |column: &Column| if look.is_guessing { column.bel } else { column.before };
    let places =
        || chart.columns.iter().enumerate().map(|(place, column)| (place as f64, before(column)));
    if frame.column >= 12.0 {
        places()
            .filter(|bar| bar.1 > 0.004 * frame.top)
            .for_each(|(at, bel)| drawing.dashes(Ink::Muted, &frame.bar(at, 0.0, bel, 0.8)[..5]));
    } else if places().any(|bar| bar.1 > 0.0) {
        drawing.dashes(
            Ink::Muted,
            &places()
                .flat_map(|(at, bel)| {
                    [(frame.x(at), frame.y(bel)), (frame.x(at + 1.0), frame.y(bel))]
                })
                .collect::<Vec<_>>(),
        );
    }
}

fn k_row(drawing: &mut Drawing, chart: &Chart, frame: &Frame, look: &Look) {
    let guessed = |place: usize| {
        look.guesses.and_then(|guesses| guesses.get(place)).is_some_and(|guess| guess.is_in_k)
    };
    let mut first = 0;
    // Narrow cells that stand alike are one stretch, which has room for its word.
    for run in chart
        .columns
        .chunk_by(|a, b| a.standing == b.standing && frame.column < 34.0 && look.guesses.is_none())
    {
        let gap = (frame.column * 0.04).clamp(0.0, 2.0);
        let area = [
            frame.x(first as f64) + gap,
            frame.k.0,
            run.len() as f64 * frame.column - 2.0 * gap,
            frame.k.1 - frame.k.0,
        ];
        drawing.standing(if look.is_guessing { Standing::Outside } else { run[0].standing }, area);
        if guessed(first) {
            drawing.line(Ink::Guess, &rounded(area, 5.0), 3.0);
        }
        if look.is_guessing {
            drawing.words(
                if guessed(first) { Ink::Guess } else { Ink::Muted },
                if guessed(first) { "✓" } else { "?" },
                (area[0] + area[2] / 2.0, area[1] + area[3] / 2.0),
                13.0,
                Align::Centre,
            );
        }
        first += run.len();
    }
}

/// The number on each bar.
fn labels(drawing: &mut Drawing, chart: &Chart, frame: &Frame, look: &Look) {
    let longest =
        chart.columns.iter().map(|column| width_of(&column.text, 0.92)).fold(0.0, f64::max);
    let sizes: &[f64] = if look.is_small {
        &[9.0]
    } else if frame.column < 48.0 {
        &[11.0, 9.0]
    } else {
        &[14.0, 12.0]
    };
    let size = sizes
        .iter()
        .copied()
        .find(|size| size * longest <= frame.column + 1.0)
        .unwrap_or(sizes[sizes.len() - 1]);
    let labelled =
        || {
            chart.columns.iter().enumerate().filter(|(_, column)| {
                column.bel > 0.0 && (column.bel > 0.002 || column.text.len() < 7)
            })
        };
    let short = |column: &Column| {
        if column.bel < 0.005 || column.bel > 0.995 {
            String::new()
        } else {
            format!("≈{}", &crate::number::fixed(column.bel, 2)[1..])
        }
    };
    let fits = |text: &str| width_of(text, size * 0.92) <= frame.column + 1.0;
    let is_alone = |place: usize| {
        [place.wrapping_sub(1), place + 1].iter().all(|other| {
            chart
                .columns
                .get(*other)
                .is_none_or(|other| frame.y(other.bel) > frame.y(chart.columns[place].bel) + size)
        })
    };
    let has_room = labelled().all(|(place, column)| fits(&short(column)) || is_alone(place));
    let peak = labelled().max_by(|a, b| a.1.bel.total_cmp(&b.1.bel)).map(|peak| peak.0);
    for (place, column) in
        labelled().filter(|(place, _)| has_room && frame.column > 12.0 || Some(*place) == peak)
    {
        let stands_out = is_alone(place) || !has_room;
        let text = [column.text.clone(), column.decimal.clone()]
            .into_iter()
            .find(|text| fits(text) || stands_out)
            .unwrap_or_else(|| short(column));
        let (half, top) = (width_of(&text, size) / 2.0, frame.y(column.bel));
        // The label steps over an outline that would strike through it.
        let outline = frame.y(column.before);
        let y =
            if outline < top && outline > top - size - 6.0 { outline } else { top } - size * 0.7;
        let x = frame.x(place as f64 + 0.5).max(frame.left + half).min(frame.right - half);
        drawing.fill(Ink::Paper, &rounded([x - half, y - size / 2.0, 2.0 * half, size], 0.0), 0.8);
        drawing.words(Ink::Text, &text, (x, y), -size, Align::Centre);
    }
}

/// The reading's likelihood in each cell.
fn likelihoods(drawing: &mut Drawing, chart: &Chart, frame: &Frame, look: &Look) {
    let highest = chart.columns.iter().filter_map(|column| column.likelihood).fold(0.0, f64::max);
    if highest == 0.0 || look.guesses.is_some() {
        return;
    }
    // Likelihoods share the Bel axis where they fit on it. Elsewhere only their shape is shown.
    let scale = if highest > frame.top * 1.08 || highest < frame.top / 5.0 {
        frame.top / highest
    } else {
        1.0
    };
    if scale != 1.0 {
        drawing.words(Ink::Reading, "ℓ is scaled to fit", (frame.right, 9.0), 12.0, Align::Right);
    }
    let radius = (frame.column / 7.0).clamp(2.0, 6.0);
    let is_telling = |likelihood: &f64| *likelihood == 0.0 || *likelihood > highest / 100.0;
    for (place, likelihood) in
        chart.columns.iter().enumerate().filter_map(|(place, column)| {
            Some((place as f64, column.likelihood.filter(is_telling)?))
        })
    {
        let (x, y) = (
            frame.x(place + 0.5)
                + if frame.column > 20.0 { (frame.column * 0.42).min(42.0) } else { 0.0 },
            frame.y(likelihood * scale),
        );
        drawing.fill(
            Ink::Reading,
            &[(x - radius, y), (x, y - radius), (x + radius, y), (x, y + radius)],
            1.0,
        );
    }
}

fn axis(drawing: &mut Drawing, chart: &Chart, frame: &Frame, is_small: bool) {
    let (size, y) = if is_small { (9.0, frame.bottom - 7.0) } else { (13.0, frame.bottom - 11.0) };
    let widest =
        chart.columns.iter().map(|column| width_of(&column.label, size)).fold(0.0, f64::max);
    if widest + 3.0 <= frame.column {
        for (place, column) in chart.columns.iter().enumerate() {
            drawing.words(
                Ink::Text,
                &column.label,
                (frame.x(place as f64 + 0.5), y),
                size,
                Align::Centre,
            );
        }
    } else {
        let last = chart.left + chart.width * chart.columns.len() as f64;
        let room =
            width_of(chart.columns.last().map_or("", |column| &column.ends.1), size) + 2.5 * size;
        for (value, label) in ticks(
            chart.left,
            last,
            ((frame.right - frame.left) / room).min((last - chart.left) / chart.cell),
        ) {
            drawing.words(
                Ink::Text,
                &label,
                (frame.x_of(chart, value).min(frame.right + 8.0 - width_of(&label, size) / 2.0), y),
                size,
                Align::Centre,
            );
        }
    }
    if let Some(name) = chart.axis.as_ref().filter(|_| !is_small && frame.left > 60.0) {
        drawing.words(
            Ink::Muted,
            &super::shapes::fitted(name, 12.0, frame.left - 10.0),
            (2.0, y),
            12.0,
            Align::Left,
        );
    }
}
