//! Draws the corridor: its doors, walls, landmarks and cliff, and a robot on each cell of K.

use super::floor::Floor;
use super::layout::{BarChartLayout, NARROWEST_FOR_ROBOTS};
use super::robots::{ROBOT_HEIGHT, RobotFigure};
use crate::drawing::{Colour, Drawing, Font, LabelPlacement, OptionalLabel, Rect};
use crate::views::shared::{BarLandmark, KStatus};

/// The angle through which a falling robot has turned, in radians.
const TUMBLE: f64 = 2.3;

/// Draws the corridor's back wall, which ends at the cliff.
pub fn draw_back_wall(drawing: &mut Drawing, layout: &BarChartLayout) {
    let end = layout.cliff().map_or(layout.right, |cliff| layout.x(cliff as f64));
    let corner = (layout.left, layout.corridor_top);
    let wall = Rect::new(corner, end - layout.left, layout.k_top - layout.corridor_top);
    drawing.block(Colour::Faint, wall.rounded(8.0));
}

/// Draws all that is in the corridor but the robots.
pub fn draw_scenery(drawing: &mut Drawing, layout: &BarChartLayout) {
    let columns = &layout.chart.columns;
    for (index, column) in columns.iter().enumerate() {
        if column.door {
            draw_door(drawing, layout, index);
        }
        if column.slippery {
            draw_puddle(drawing, layout, index);
        }
    }
    draw_ends(drawing, layout);

    for landmark in layout.options.annotations.iter().flat_map(|notes| &notes.landmarks) {
        draw_landmark(drawing, layout, landmark);
    }
    if let Some(cliff) = layout.cliff() {
        draw_cliff(drawing, layout, cliff);
    }
    if let Some(first) = columns.iter().position(|column| column.slippery) {
        draw_sign(drawing, layout, "slippery", layout.middle_of(first));
    }
}

/// Names something at the top of the corridor, as near to `x` as there is room.
fn draw_sign(drawing: &mut Drawing, layout: &BarChartLayout, name: &str, x: f64) {
    let font = Font::bold(layout.text_size - 1.0);
    let half = font.width(name) / 2.0;
    let place = |shift: f64| LabelPlacement {
        at: (layout.inside(x + shift * half, half), layout.corridor_top + 9.0),
        font,
    };
    let places = [0.0, 1.0, -1.0, 2.0, -2.0].map(place).into();
    drawing.try_labels(&[OptionalLabel { colour: Colour::Text, text: name.into(), places }], &[]);
}

/// The area of a doorway or a bay in which the robot can stand.
fn doorway(layout: &BarChartLayout, column: usize) -> Rect {
    let height = layout.robot_height + 2.0;
    let width = (layout.column_width * 0.88).clamp(1.0, 1.15 * height);
    Rect::around((layout.middle_of(column), layout.k_top - height / 2.0), width, height)
}

fn draw_door(drawing: &mut Drawing, layout: &BarChartLayout, column: usize) {
    let door = doorway(layout, column);
    drawing.fill(Colour::Door, door.rounded(3.0).outline(), 0.35);
    drawing.line(Colour::Door, door.rounded(3.0).outline(), 1.5);
    let size = door.width * 0.08;
    let handle = Rect::around((door.left + door.width * 0.9, door.middle().1), size, size);
    drawing.block(Colour::Door, handle.rounded(2.0));
}

/// Draws a wavy layer on a slippery cell.
fn draw_puddle(drawing: &mut Drawing, layout: &BarChartLayout, column: usize) {
    let floor = layout.k_top;
    let left = layout.x(column as f64);
    let wave = (0..=8).map(|step| {
        let x = left + layout.column_width * f64::from(step) / 8.0;
        (x, floor - if step % 2 == 0 { 4.0 } else { 8.0 })
    });
    let bottom = [(left + layout.column_width, floor), (left, floor)];
    drawing.fill(Colour::Door, wave.chain(bottom).collect::<Vec<_>>(), 0.7);
}

/// Draws a landmark as a bay for the robot, under its name.
fn draw_landmark(drawing: &mut Drawing, layout: &BarChartLayout, landmark: &BarLandmark) {
    let bay = doorway(layout, landmark.column);
    drawing.fill(Colour::Green, bay.rounded(4.0).outline(), 0.16);
    drawing.line(Colour::Green, bay.rounded(4.0).outline(), 1.5);
    draw_sign(drawing, layout, &landmark.name, layout.middle_of(landmark.column));
}

/// Draws the rock that the floor rests on, down to the tiles that lie at its foot.
fn draw_cliff(drawing: &mut Drawing, layout: &BarChartLayout, cliff: usize) {
    let edge = layout.x(cliff as f64) - 1.0;
    let top = layout.k_bottom + 2.0;
    let depth = layout.cliff_depth - 2.0;
    let face = [(0.0, 0.0), (7.0, 0.2), (3.0, 0.4), (14.0, 0.6), (8.0, 0.8), (12.0, 1.0)]
        .map(|(inset, down)| ((edge - inset).max(layout.left), top + down * depth));
    let back = [(layout.left, top + depth), (layout.left, top)];
    drawing.fill(Colour::Floor, face.into_iter().chain(back).collect::<Vec<_>>(), 0.75);

    let font = Font::bold(layout.text_size).right();
    drawing.try_label(Colour::Text, "cliff", (edge - 22.0, top + depth / 2.0), font);
}

/// Draws the walls, or the dashed line that joins the two ends of a ring.
fn draw_ends(drawing: &mut Drawing, layout: &BarChartLayout) {
    let top = layout.corridor_top;
    for (edge, side) in [(layout.left, -1.0), (layout.right, 1.0)] {
        if layout.chart.walls {
            let wall = Rect::new((edge - 3.0 + 4.0 * side, top), 6.0, layout.k_bottom - top);
            drawing.block(Colour::Muted, wall.rounded(2.0));
        } else if layout.chart.ring {
            let outside = edge + 7.0 * side;
            let middle = (layout.left + layout.right) / 2.0;
            let high = (layout.k_top + layout.k_bottom) / 2.0;
            let low = layout.k_bottom + 4.0;
            let path = [(edge, high), (outside, high), (outside, low), (middle, low)];
            drawing.line(Colour::Grey, path, 1.5);
        }
    }
    if layout.chart.ring && layout.chart.reading.is_none() {
        let at =
            ((layout.left + layout.right) / 2.0, (layout.footer_top + layout.bottom) / 2.0 + 3.0);
        let font = Font::plain(layout.text_size - 1.0);
        drawing.try_label(Colour::Muted, "a ring: the two ends are joined", at, font);
    }
}

/// Draws a robot on each cell of K, as dark as it is believed, and the true robot in colour.
pub fn draw_robots(drawing: &mut Drawing, layout: &BarChartLayout, floor: &Floor) {
    let has_room = layout.column_width >= NARROWEST_FOR_ROBOTS
        && layout.chart.cells_to_a_bar().is_none()
        && !layout.options.is_guessing;
    for (column, cell) in floor.cells.iter().enumerate().filter(|_| has_room) {
        if !cell.status.is_in_k() || floor.actual == Some(column as f64) {
            continue;
        }
        let figure = place_robot(drawing, layout, column as f64, floor.fall);
        if cell.status == KStatus::Weightless {
            figure.outline(drawing);
        } else {
            figure.fill(drawing, Colour::Text, 0.18 + 0.72 * cell.bel.max(0.0).powf(0.8));
        }
    }

    if let Some(column) = floor.actual {
        place_robot(drawing, layout, column, floor.fall).fill(drawing, Colour::Reading, 1.0);
    }
}

/// Places a robot in a column. One that is past the cliff tumbles down, and its trail is drawn.
fn place_robot(
    drawing: &mut Drawing,
    layout: &BarChartLayout,
    column: f64,
    fall: f64,
) -> RobotFigure {
    let x = layout.x(column + 0.5);
    let scale = layout.robot_height / ROBOT_HEIGHT;
    let depth = layout.drop_at(column.round() as usize);
    if depth == 0.0 {
        return RobotFigure::new((x, layout.k_top), scale, 0.0);
    }

    let fallen = (depth - 6.0 * scale) * fall * fall;
    let top = layout.k_top + fallen - layout.robot_height;
    for (across, length) in [(-9.0, 0.4), (0.0, 0.6), (9.0, 0.4)] {
        let x = x + across * scale;
        drawing.line(Colour::Grey, [(x, top - 2.0 - length * fallen), (x, top - 2.0)], 1.5);
    }
    RobotFigure::new((x, layout.k_top + fallen), scale, TUMBLE * fall)
}

/// Labels the true robot, over its head or else under its tile, if either place is free.
pub fn name_true_robot(drawing: &mut Drawing, layout: &BarChartLayout, floor: &Floor) {
    let Some(column) = floor.actual else { return };
    let text = "really here";
    let font = Font::bold(layout.text_size - 1.0);
    let x = layout.inside(layout.x(column + 0.5), font.width(text) / 2.0);
    let has_headroom = layout.k_top - layout.corridor_top > layout.robot_height + font.size;
    let is_on_floor = layout.drop_at(column.round() as usize) == 0.0;

    let over = (has_headroom && is_on_floor).then_some(layout.corridor_top + 9.0);
    let under = match layout.cliff() {
        Some(_) if is_on_floor => Some(layout.k_bottom + 12.0),
        _ => layout.chart.reading.is_none().then_some(layout.footer_top + 12.0),
    };
    let places =
        over.into_iter().chain(under).map(|y| LabelPlacement { at: (x, y), font }).collect();
    drawing
        .try_labels(&[OptionalLabel { colour: Colour::Reading, text: text.into(), places }], &[]);
}
