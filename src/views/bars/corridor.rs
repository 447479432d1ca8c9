//! Draws the corridor: its floor, doors and walls, the robot, and the reading with its bound.

use super::layout::BarChartLayout;
use crate::drawing::{Colour, Drawing, Font, LabelPlacement, OptionalLabel, Point, Rect, width_of};
use crate::views::shared::BarLandmark;

const FLOOR_DEPTH: f64 = 7.0;
/// The height of the corridor where there is room, and of the robot in it.
const FULL_HEIGHT: f64 = 44.0;

/// Draws the floor and all that stands on it.
pub fn draw(drawing: &mut Drawing, layout: &BarChartLayout) {
    let chart = layout.chart;
    let floor = layout.bottom - 30.0;
    let height = (floor - layout.k_bottom - 28.0).min(FULL_HEIGHT);
    let edge = layout
        .options
        .annotations
        .and_then(|annotations| annotations.cliff)
        .unwrap_or(chart.columns.len());
    drawing.block(
        Colour::Line,
        Rect::new((layout.left, floor), layout.x(edge as f64) - layout.left, FLOOR_DEPTH),
    );
    if edge < chart.columns.len() {
        draw_cliff(drawing, layout, layout.x(edge as f64), floor);
    }

    for (index, column) in chart.columns.iter().enumerate().take(edge) {
        let tile = Rect::new((layout.x(index as f64), floor), layout.column_width, FLOOR_DEPTH);
        if column.slippery {
            drawing.block(Colour::Bel, tile);
            if layout.column_width > 12.0 {
                drawing.text(Colour::Bel, "≈≈", (tile.middle().0, floor - 6.0), Font::plain(12.0));
            }
        } else if index % 2 == 1 && layout.column_width > 8.0 {
            drawing.block(Colour::Floor, tile);
        }
        if column.door {
            let width = (layout.column_width * 0.7).clamp(1.0, 36.0);
            door(
                drawing,
                Rect::new((tile.middle().0 - width / 2.0, floor - height), width, height),
            );
        }
    }

    draw_ends(drawing, layout, floor, height);
    for BarLandmark { name, column } in
        layout.options.annotations.iter().flat_map(|annotations| &annotations.landmarks)
    {
        draw_landmark(drawing, layout, name, *column, floor - height);
    }

    if layout.has_margin() {
        let name = if chart.ring { "ring" } else { "corridor" };
        drawing.text(Colour::Muted, name, (2.0, floor - 8.0), Font::plain(12.0).left());
    }

    let Some(x) =
        chart.robot.filter(|_| layout.options.shows_robot).map(|index| layout.middle_of(index))
    else {
        return;
    };

    robot(drawing, (x, floor), height / FULL_HEIGHT, if chart.is_settled { 1.0 } else { 0.3 });
    let is_bare = !chart.columns.iter().any(|column| column.door)
        && layout.options.annotations.is_none_or(|annotations| annotations.landmarks.is_empty());
    if !chart.is_settled && is_bare && height > 30.0 {
        let words = "perhaps here";
        let font = Font::plain(11.0);
        let has_room = x + width_of(words, font.size) + 24.0 < layout.right;
        let (x, font) = if has_room { (x + 22.0, font.left()) } else { (x - 22.0, font.right()) };
        drawing.try_label(Colour::Muted, words, (x, floor - 18.0), font);
    }
}

/// Draws a landmark as a bay for the robot, with its name on whichever side has room.
fn draw_landmark(
    drawing: &mut Drawing,
    layout: &BarChartLayout,
    name: &str,
    column: usize,
    top: f64,
) {
    let x = layout.middle_of(column);
    let half = (layout.column_width * 0.45).clamp(3.0, 24.0);
    let floor = layout.bottom - 30.0;
    drawing.fill(
        Colour::Green,
        Rect::new((x - half, top), 2.0 * half, floor - top).outline(),
        0.15,
    );
    drawing.line(
        Colour::Green,
        [(x - half, top), (x - half, floor), (x + half, floor), (x + half, top)],
        2.5,
    );

    let font = Font::bold(11.0);
    let mut places = vec![
        LabelPlacement { at: (x + half + 4.0, top + 6.0), font: font.left() },
        LabelPlacement { at: (x - half - 4.0, top + 6.0), font: font.right() },
    ];
    if layout.chart.robot == Some(column + 1) && layout.options.shows_robot {
        places.reverse();
    }
    drawing.try_labels(&[OptionalLabel { colour: Colour::Text, text: name.into(), places }], &[]);
}

/// Draws a rock face at the x of `edge`, and the sea to its right.
fn draw_cliff(drawing: &mut Drawing, layout: &BarChartLayout, edge: f64, floor: f64) {
    let face = [(-8.0, 0.0), (2.0, 0.0), (-2.0, 6.0), (1.0, 11.0), (-5.0, 18.0), (-8.0, 7.0)];
    drawing.fill(Colour::Muted, face.map(|(x, y)| (edge + x, floor + y)), 1.0);
    let crests =
        (1..).map(|crest| (edge + 5.0 * f64::from(crest), floor + f64::from(7 + 3 * (crest % 2))));
    drawing.line(
        Colour::Bel,
        crests.take_while(|(x, _)| *x < layout.right).collect::<Vec<_>>(),
        1.2,
    );
}

fn door(drawing: &mut Drawing, door: Rect) {
    drawing.fill(Colour::Door, door.rounded(2.0).outline(), 0.3);
    drawing.line(Colour::Door, door.rounded(2.0).outline(), 1.5);
    let corner = (door.left + door.width * 0.78, door.middle().1);
    let size = door.width * 0.1;
    drawing.block(Colour::Door, Rect::new(corner, size, size).rounded(2.0));
}

/// Draws the walls, or the dashed line that joins the two ends of a ring.
fn draw_ends(drawing: &mut Drawing, layout: &BarChartLayout, floor: f64, height: f64) {
    for (edge, side) in [(layout.left, -1.0), (layout.right, 1.0)] {
        if layout.chart.walls {
            let corner = (edge - 3.0 + 3.0 * side, floor - height);
            drawing.block(Colour::Muted, Rect::new(corner, 6.0, height + FLOOR_DEPTH));
        } else if layout.chart.ring {
            let outside = edge + 7.0 * side;
            let middle = (layout.left + layout.right) / 2.0;
            let low = floor + 3.0;
            let high = floor - height - 5.0;
            drawing.dashes(
                Colour::Muted,
                [(edge, low), (outside, low), (outside, high), (middle, high)],
            );
        }
    }
}

/// Draws the robot, centred on `x` and standing on `floor`.
pub fn robot(drawing: &mut Drawing, (x, floor): Point, scale: f64, opacity: f64) {
    let part = |across: f64, above: f64, width: f64, height: f64, radius: f64| {
        let corner = (x + (across - width / 2.0) * scale, floor - above * scale);
        Rect::new(corner, width * scale, height * scale).rounded(radius * scale).outline()
    };
    let body = part(0.0, 31.0, 30.0, 23.0, 7.0);
    let wheels = [-8.0, 8.0].map(|across| part(across, 8.0, 8.0, 8.0, 4.0));
    let aerial = [part(0.0, 38.0, 2.0, 7.0, 0.0), part(0.0, 43.0, 5.0, 5.0, 2.5)];
    for outline in [body].into_iter().chain(wheels).chain(aerial) {
        drawing.fill(Colour::Text, outline, opacity);
    }
    for eye in [-6.0, 6.0] {
        drawing.fill(Colour::Paper, part(eye, 24.0, 6.0, 6.0, 3.0), 1.0);
    }
}

/// Draws a pointer under the cell that was read, and a bracket over the cells that the reading
/// allows.
pub fn reading(drawing: &mut Drawing, layout: &BarChartLayout) {
    let Some(reading) = &layout.chart.reading else { return };
    let x = layout.x_of(reading.at);
    let y = layout.k_bottom + 15.0;
    let half = Font::plain(12.0).width(&reading.label) / 2.0 + 4.0;
    let middle = layout.inside(x, half);
    for (cell, side) in reading.bound.iter().flat_map(|(low, high)| [(low, -1.0), (high, 1.0)]) {
        let end = layout.x_of(cell + side * 0.45 * layout.chart.cell);
        let beside_label = middle + side * half;
        if (end - beside_label) * side > 0.0 {
            drawing.line(Colour::Reading, [(end, y - 9.0), (end, y), (beside_label, y)], 2.0);
        }
    }
    drawing.fill(Colour::Reading, [(x, y - 13.0), (x + 4.0, y - 7.0), (x - 4.0, y - 7.0)], 1.0);
    drawing.text(Colour::Reading, &reading.label, (middle, y + 1.0), Font::plain(12.0));
}
