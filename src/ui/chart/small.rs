//! Pictures in SVG: thumbnails, small multiples, the diagram of histories, and exports.

use super::bars::{self, Look};
use super::shapes::{Align, Drawing, Ink, Point, fitted, rounded, width_of};
use crate::{Chart, Panel, Screen, Situations, Standing, Thumb};

const PANEL: Point = (184.0, 128.0);

/// Three paths, which the style sheet colours: a filmstrip redraws many of these at every step.
pub fn thumb(thumb: &Thumb) -> String {
    let mut paths = [String::new(), String::new(), String::new()];
    for &(left, right, height, standing) in &thumb.bars {
        let width = (720.0 * (right - left)).max(10.0) as u32;
        let (x, width, height) = (
            (720.0 * left) as u32,
            if width > 40 { width - 15 } else { width + 2 },
            (340.0 * height) as u32,
        );
        paths[0] += &format!("M{x} 340v-{height}h{width}V340");
        paths[if standing == Standing::Possible { 1 } else { 2 }] +=
            &format!("M{x} 400v-40h{width}v40");
    }
    let [bel, possible, weightless] = paths;
    format!(
        "<svg viewBox=\"0 0 720 400\" aria-hidden=\"true\"><path d=\"{bel}\"/><path d=\"{possible}\"/><path d=\"{weightless}\"/></svg>"
    )
}

/// A chart of either kind. Cards become rows with bars.
fn any_chart(drawing: &mut Drawing, chart: &Chart, size: Point, look: &Look) {
    if super::is_drawn(chart) {
        return bars::draw(drawing, chart, size, look);
    }
    let worlds: Vec<_> =
        chart.columns.iter().filter(|column| column.standing != Standing::Outside).collect();
    let pitch = (size.1 / worlds.len().max(1) as f64).min(if look.is_small { 26.0 } else { 44.0 });
    let font = (pitch * 0.42).min(14.0);
    for (place, world) in worlds.iter().enumerate() {
        let (top, room) = (place as f64 * pitch, size.0 - 8.0);
        let value = if world.bel > 0.0 { &world.text } else { world.standing.words() };
        drawing.words(
            Ink::Text,
            &fitted(
                &if look.is_small || world.facts.is_empty() {
                    world.label.clone()
                } else {
                    world.facts.join(", ")
                },
                font,
                room - width_of(value, font) - 6.0,
            ),
            (4.0, top + pitch * 0.3),
            font,
            Align::Left,
        );
        drawing.words(Ink::Text, value, (size.0 - 4.0, top + pitch * 0.3), -font, Align::Right);
        drawing.block(Ink::Faint, [4.0, top + pitch * 0.6, room, pitch * 0.28], 0.0);
        drawing.block(Ink::Bel(0), [4.0, top + pitch * 0.6, room * world.bel, pitch * 0.28], 0.0);
    }
}

fn describe(title: &str, chart: &Chart) -> String {
    let believed = chart
        .columns
        .iter()
        .filter(|column| column.bel > 0.005)
        .take(12)
        .map(|column| format!("{}: {}", column.label, column.text));
    format!("{title}. {}", believed.collect::<Vec<_>>().join("; "))
}

pub fn panel(panel: &Panel, is_dark: bool) -> String {
    let mut drawing = Drawing::default();
    drawing.words(Ink::Text, &fitted(&panel.title, 11.0, 296.0), (4.0, 8.0), -11.0, Align::Left);
    drawing.origin = (0.0, 18.0);
    any_chart(
        &mut drawing,
        &panel.chart,
        (320.0, 92.0),
        &Look { is_small: true, ..Look::default() },
    );
    drawing.svg((320.0, 110.0), &describe(&panel.title, &panel.chart), is_dark)
}

/// The run as small multiples on one scale, `across` to a row.
pub fn figure(panels: &[Panel], across: usize, is_dark: bool) -> String {
    let size = (PANEL.0 * across as f64, PANEL.1 * panels.len().div_ceil(across) as f64);
    let mut drawing = Drawing::default();
    drawing.block(Ink::Paper, [0.0, 0.0, size.0, size.1], 0.0);
    let look = Look {
        is_small: true,
        top: panels.iter().fold(0.0, |top, panel| panel.chart.top.max(top)),
        ..Look::default()
    };
    let corner =
        |place: usize| (PANEL.0 * (place % across) as f64, PANEL.1 * (place / across) as f64);
    for (place, panel) in panels.iter().enumerate() {
        drawing.origin = corner(place);
        drawing.words(
            Ink::Text,
            &fitted(&panel.title, 11.0, PANEL.0 - 20.0),
            (6.0, 10.0),
            -11.0,
            Align::Left,
        );
        drawing.origin.1 += 18.0;
        any_chart(&mut drawing, &panel.chart, (PANEL.0 - 10.0, PANEL.1 - 26.0), &look);
        drawing.origin = (0.0, 0.0);
        // An arrow runs along the gutters, from the side of one panel to the top of the other.
        let Some((from, label)) = panel.arrow.as_ref().and_then(|(from, label)| {
            Some((panels.iter().position(|panel| panel.step == *from)?, label))
        }) else {
            continue;
        };
        let (start, end) = (corner(from), corner(place));
        let (gutter, (x, y)) = (start.0 + PANEL.0 - 6.0, (end.0 + PANEL.0 - 24.0, end.1 - 2.0));
        drawing.line(
            Ink::Reading,
            &[
                (gutter - 16.0, start.1 + 50.0),
                (gutter, start.1 + 50.0),
                (gutter, y.max(start.1 + 50.0)),
                (x, y.max(start.1 + 50.0)),
                (x, y + 26.0),
            ],
            1.5,
        );
        drawing.fill(Ink::Reading, &[(x - 4.0, y + 24.0), (x + 4.0, y + 24.0), (x, y + 32.0)], 1.0);
        drawing.words(
            Ink::Reading,
            &fitted(label, 10.0, 60.0),
            (gutter - 2.0, start.1 + 41.0),
            10.0,
            Align::Right,
        );
    }
    drawing.svg(
        size,
        &panels
            .iter()
            .map(|panel| describe(&panel.title, &panel.chart))
            .collect::<Vec<_>>()
            .join(". "),
        is_dark,
    )
}

/// The chart or the figure as a file, on white.
pub fn picture(screen: &Screen, is_whole: bool, shows_robot: bool) -> String {
    if is_whole {
        return figure(&screen.figure, screen.figure.len().clamp(1, 3), false);
    }
    let (mut drawing, title) =
        (Drawing::default(), format!("{} · S{}: {}", screen.title, screen.step, screen.heading));
    drawing.block(Ink::Paper, [0.0, 0.0, 900.0, 480.0], 0.0);
    drawing.words(
        Ink::Text,
        &fitted(title.trim_start_matches([' ', '·']), 16.0, 800.0),
        (18.0, 24.0),
        -16.0,
        Align::Left,
    );
    for (part, label) in screen.chart.split.iter().flat_map(|split| &split.1).enumerate() {
        drawing.words(
            Ink::Bel(part),
            &format!("■ {label}"),
            (884.0, 76.0 + 16.0 * part as f64),
            12.0,
            Align::Right,
        );
    }
    if !screen.chart.common.is_empty() {
        drawing.words(
            Ink::Muted,
            &fitted(&format!("In every world: {}", screen.chart.common.join(", ")), 11.0, 860.0),
            (20.0, 470.0),
            11.0,
            Align::Left,
        );
    }
    drawing.origin = (16.0, 46.0);
    any_chart(
        &mut drawing,
        &screen.chart,
        (868.0, 414.0),
        &Look { shows_robot, ..Look::default() },
    );
    drawing.svg((900.0, 480.0), &describe(&title, &screen.chart), false)
}

pub fn diagram(situations: &Situations, shows_actual: bool, is_dark: bool) -> String {
    const WIDTH: f64 = 368.0;
    const BOX: Point = (62.0, 20.0);
    let layers = situations.observed.len();
    // Long labels go above their rows, and short ones beside them.
    let is_wordy = situations.rows.iter().any(|row| row.len() > 4);
    let (left, pitch, top) = if is_wordy { (2.0, 44.0, 48.0) } else { (26.0, 32.0, 34.0) };
    let stride = (WIDTH - left - BOX.0 - 2.0) / layers.max(1) as f64;
    let corner =
        |layer: usize, row: usize| (left + layer as f64 * stride, top + row as f64 * pitch);
    let is_any_lit = situations.nodes.iter().any(|node| node.is_lit);
    let mut drawing = Drawing::default();
    for (layer, observed) in situations.observed.iter().enumerate() {
        let (name, arguments) = observed.split_at(observed.find('(').unwrap_or(observed.len()));
        for (line, y) in [(name, 7.0), (arguments, 20.0)] {
            drawing.words(
                Ink::Muted,
                &fitted(line, 10.0, stride - 4.0),
                (corner(layer, 0).0 + (BOX.0 + stride) / 2.0, y),
                10.0,
                Align::Centre,
            );
        }
    }
    for edge in &situations.edges {
        let (from, to) = (corner(edge.layer, edge.from), corner(edge.layer + 1, edge.to));
        let (from, to) = ((from.0 + BOX.0, from.1 + BOX.1 / 2.0), (to.0, to.1 + BOX.1 / 2.0));
        match (edge.is_lit, edge.likelihood == "0") {
            (false, true) => drawing.dashes(Ink::Floor, &[from, to]),
            (is_lit, _) => drawing.line(
                if is_lit { Ink::Reading } else { Ink::Floor },
                &[from, to],
                if is_lit { 2.0 } else { 1.0 },
            ),
        }
    }
    for (row, label) in situations.rows.iter().enumerate() {
        let y = corner(0, row).1;
        drawing.words(
            Ink::Text,
            &fitted(label, 10.0, WIDTH - 4.0),
            (2.0, if is_wordy { y - 8.0 } else { y + BOX.1 / 2.0 }),
            10.0,
            Align::Left,
        );
    }
    for node in &situations.nodes {
        let (x, y) = corner(node.layer, node.row);
        let area = [x, y, BOX.0, BOX.1];
        drawing.block(
            if node.standing == Standing::Possible { Ink::Know } else { Ink::Paper },
            area,
            4.0,
        );
        if node.standing == Standing::Weightless {
            drawing.hatch(Ink::Hatch, area);
        }
        drawing.line(
            if node.is_lit { Ink::Reading } else { Ink::Know },
            &rounded(area, 4.0),
            if node.is_lit { 3.0 } else { 1.0 },
        );
        let count = if node.histories.is_empty() || node.histories == "1" {
            String::new()
        } else {
            format!(" ({})", node.histories)
        };
        let words = format!(
            "{}{}{count}",
            if node.is_actual && shows_actual { "★ " } else { "" },
            node.weight
        );
        let size = (10.0 * (BOX.0 + 2.0) / width_of(&words, 10.0)).min(10.5);
        drawing.words(
            if node.standing == Standing::Possible { Ink::Paper } else { Ink::Text },
            &words,
            (x + BOX.0 / 2.0, y + BOX.1 / 2.0),
            size,
            Align::Centre,
        );
        if node.is_removed {
            drawing.words(Ink::Text, "✕", (x + BOX.0 + 9.0, y + BOX.1 / 2.0), -12.0, Align::Centre);
        }
    }
    for edge in &situations.edges {
        let siblings = situations
            .edges
            .iter()
            .filter(|other| {
                (other.layer, other.from) == (edge.layer, edge.from)
                    && (other.is_lit || !is_any_lit)
            })
            .count();
        if (edge.is_lit || !is_any_lit) && siblings <= 3 && edge.from.abs_diff(edge.to) <= 1
            || siblings == 1 && edge.is_lit == is_any_lit
        {
            let (from, to) = (corner(edge.layer, edge.from), corner(edge.layer + 1, edge.to));
            let at = (
                from.0 + BOX.0 + (0.33 * (stride - BOX.0)).max(width_of(&edge.likelihood, 4.3)),
                from.1 + BOX.1 / 2.0 + 0.33 * (to.1 - from.1)
                    - if siblings == 1 { 6.0 } else { 0.0 },
            );
            let (label, width) =
                (edge.likelihood.trim_start_matches('≈'), width_of(&edge.likelihood, 8.0));
            drawing.fill(
                Ink::Paper,
                &rounded([at.0 - width / 2.0, at.1 - 4.0, width, 8.0], 0.0),
                0.85,
            );
            drawing.words(Ink::Reading, label, at, 9.0, Align::Centre);
        }
    }
    drawing.svg(
        (WIDTH, corner(0, situations.rows.len()).1),
        "The histories in K over the last actions. The tables below list them.",
        is_dark,
    )
}
