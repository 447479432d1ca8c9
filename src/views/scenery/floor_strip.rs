//! Draws a corridor where there is no room for the main chart: small bars on a floor that is K.

use crate::drawing::{Colour, Drawing, Font, Point, Rect};
use crate::views::shared::{BeliefChart, DrawOptions, KStatus};

const FONT: Font = Font::plain(11.0);
const TILE_HEIGHT: f64 = 9.0;

/// Draws a chart that has an axis, with its landmarks, its cliff and the true cell.
pub fn draw_floor_strip(
    chart: &BeliefChart,
    (width, height): Point,
    options: DrawOptions,
) -> Drawing {
    let mut drawing = Drawing::new((width, height));
    let left = 24.0;
    let pitch = (width - left) / chart.columns.len().max(1) as f64;
    let middle = |column: usize| left + pitch * (column as f64 + 0.5);
    let floor = height - TILE_HEIGHT - 16.0;
    let tallest = (floor - 16.0).max(4.0);
    let cliff = options.annotations.and_then(|annotations| annotations.cliff);

    drawing.text(Colour::Bel, "Bel", (0.0, floor - 14.0), Font::bold(11.0).left());
    drawing.text(Colour::Know, "K", (0.0, floor + TILE_HEIGHT / 2.0), Font::bold(11.0).left());
    for (index, column) in chart.columns.iter().enumerate() {
        let x = middle(index);
        let tile = Rect::new((x - 0.47 * pitch, floor), 0.94 * pitch, TILE_HEIGHT);
        match column.standing {
            KStatus::Possible => drawing.block(Colour::Know, tile),
            KStatus::Weightless => drawing.hatch(Colour::Know, tile),
            _ if cliff.is_none_or(|cliff| index < cliff) => drawing.block(Colour::Line, tile),
            _ => {}
        }

        if column.bel > 0.0 {
            let bar = (tallest * column.bel / chart.top).clamp(1.0, tallest);
            drawing.block(
                Colour::Bel,
                Rect::new((x - 0.3 * pitch, floor - 2.0 - bar), 0.6 * pitch, bar),
            );
            if FONT.width(&column.text) < pitch {
                drawing.text(Colour::Text, &column.text, (x, floor - 9.0 - bar), FONT);
            }
        }
    }

    if let Some(column) = chart.robot.filter(|_| options.shows_robot && chart.is_settled) {
        let x = middle(column);
        let dot = Rect::around((x, floor + TILE_HEIGHT / 2.0), 13.0, 13.0).rounded(6.5);
        drawing.block(Colour::Reading, dot);
        drawing.try_label(Colour::Reading, "● true cell", (0.0, 7.0), Font::bold(11.0).left());
    }

    // A name takes the place of its cell's number.
    let y = height - 7.0;
    for landmark in options.annotations.iter().flat_map(|annotations| &annotations.landmarks) {
        drawing.try_label(
            Colour::Green,
            &landmark.name,
            (middle(landmark.column), y),
            Font::bold(11.0),
        );
    }
    if let Some(cliff) = cliff {
        drawing.try_label(Colour::Reading, "cliff", (middle(cliff), y), Font::bold(11.0));
    }
    for (index, column) in chart.columns.iter().enumerate() {
        drawing.try_label(Colour::Muted, &format!(" {} ", column.label), (middle(index), y), FONT);
    }
    drawing
}
