//! The floor, its doors and walls, the robot, and the reading with its bound.

use super::bars::Frame;
use super::shapes::{Align, Drawing, Ink, rounded, width_of};
use crate::Chart;

pub fn draw(drawing: &mut Drawing, chart: &Chart, frame: &Frame, shows_robot: bool) {
    let floor = frame.bottom - 30.0;
    let tall = (floor - frame.k.1 - 28.0).min(44.0);
    drawing.block(Ink::Line, [frame.left, floor, frame.right - frame.left, 7.0], 0.0);
    for (place, column) in chart.columns.iter().enumerate() {
        let x = frame.x(place as f64);
        if column.slippery {
            drawing.block(Ink::Bel(0), [x, floor, frame.column, 7.0], 0.0);
            if frame.column > 12.0 {
                drawing.words(
                    Ink::Bel(0),
                    "≈≈",
                    (x + frame.column / 2.0, floor - 6.0),
                    12.0,
                    Align::Centre,
                );
            }
        } else if place % 2 == 1 && frame.column > 8.0 {
            drawing.block(Ink::Floor, [x, floor, frame.column, 7.0], 0.0);
        }
        if column.door {
            let width = (frame.column * 0.7).clamp(1.0, 36.0);
            let door = [x + (frame.column - width) / 2.0, floor - tall, width, tall];
            drawing.fill(Ink::Bel(1), &rounded(door, 2.0), 0.3);
            drawing.line(Ink::Bel(1), &rounded(door, 2.0), 1.5);
            drawing.block(
                Ink::Bel(1),
                [door[0] + width * 0.78, floor - tall / 2.0, width * 0.1, width * 0.1],
                2.0,
            );
        }
    }
    for (edge, side) in [(frame.left, -1.0), (frame.right, 1.0)] {
        if chart.walls {
            drawing.block(
                Ink::Muted,
                [edge - 3.0 + 3.0 * side, floor - tall, 6.0, tall + 7.0],
                0.0,
            );
        } else if chart.ring {
            drawing.dashes(
                Ink::Muted,
                &[
                    (edge, floor + 3.0),
                    (edge + 7.0 * side, floor + 3.0),
                    (edge + 7.0 * side, floor - tall - 5.0),
                    ((frame.left + frame.right) / 2.0, floor - tall - 5.0),
                ],
            );
        }
    }
    if frame.left > 60.0 {
        drawing.words(
            Ink::Muted,
            if chart.ring { "ring" } else { "corridor" },
            (2.0, floor - 8.0),
            12.0,
            Align::Left,
        );
    }
    let Some(place) = chart.robot.filter(|_| shows_robot) else { return };
    let x = frame.x(place as f64 + 0.5);
    robot(drawing, x, floor, tall / 44.0, if chart.is_settled { 1.0 } else { 0.3 });
    if !chart.is_settled && !chart.columns.iter().any(|column| column.door) && tall > 30.0 {
        let (words, room) = ("perhaps here", width_of("perhaps here", 11.0) + 24.0);
        let (x, align) =
            if x + room < frame.right { (x + 22.0, Align::Left) } else { (x - 22.0, Align::Right) };
        drawing.words(Ink::Muted, words, (x, floor - 18.0), 11.0, align);
    }
}

fn robot(drawing: &mut Drawing, x: f64, floor: f64, scale: f64, opacity: f64) {
    // Body, wheels, aerial and eyes: offset from the middle, height above the floor, width, height, radius.
    let parts = [
        [0.0, 31.0, 30.0, 23.0, 7.0],
        [-8.0, 8.0, 8.0, 8.0, 4.0],
        [8.0, 8.0, 8.0, 8.0, 4.0],
        [0.0, 38.0, 2.0, 7.0, 0.0],
        [0.0, 43.0, 5.0, 5.0, 2.5],
        [-6.0, 24.0, 6.0, 6.0, 3.0],
        [6.0, 24.0, 6.0, 6.0, 3.0],
    ];
    for (part, sizes) in parts.into_iter().enumerate() {
        let [offset, top, width, height, radius] = sizes.map(|size: f64| size * scale);
        let (ink, opacity) = if part < 5 { (Ink::Text, opacity) } else { (Ink::Paper, 1.0) };
        drawing.fill(
            ink,
            &rounded([x + offset - width / 2.0, floor - top, width, height], radius),
            opacity,
        );
    }
}

pub fn reading(drawing: &mut Drawing, chart: &Chart, frame: &Frame) {
    let Some(reading) = &chart.reading else { return };
    let (x, y) = (frame.x_of(chart, reading.at), frame.k.1 + 15.0);
    let half = width_of(&reading.label, 12.0) / 2.0 + 4.0;
    let middle = x.max(frame.left + half).min(frame.right - half);
    if let Some((low, high)) = reading.bound {
        for (end, side) in [
            (frame.x_of(chart, low - 0.45 * chart.cell), -1.0),
            (frame.x_of(chart, high + 0.45 * chart.cell), 1.0),
        ] {
            let inner = middle + side * half;
            drawing.line(
                Ink::Reading,
                &[(end, y - 9.0), (end, y), (inner, y)]
                    [..if (end - inner) * side > 0.0 { 3 } else { 1 }],
                2.0,
            );
        }
    }
    drawing.fill(Ink::Reading, &[(x, y - 13.0), (x + 4.0, y - 7.0), (x - 4.0, y - 7.0)], 1.0);
    drawing.words(Ink::Reading, &reading.label, (middle, y + 1.0), 12.0, Align::Centre);
}
