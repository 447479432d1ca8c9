//! The look of one square of a map, and of its sample in the key.

use crate::drawing::{Colour, Drawing, Font, Rect};
use crate::views::shared::KStatus;

/// The number of shades from the least Bel to the most. Small neighbours of one shade are drawn as
/// one.
pub const SHADES: u8 = 12;
/// Squares with a shorter side than this get no lines, letters or patterns of their own.
pub const DETAILED_SIDE: f64 = 11.0;
/// Squares with at least this side are drawn as rounded tiles, with gaps between them.
const TILED_SIDE: f64 = 22.0;

/// The part of a square that is painted.
pub fn tile(square: Rect) -> Rect {
    if square.height < TILED_SIDE {
        return square;
    }
    let gap = if square.height < 2.0 * TILED_SIDE { 2.0 } else { 4.0 };
    Rect::around(square.middle(), square.width - gap, square.height - gap).rounded(1.5 * gap)
}

/// The opacity of a Bel that is this share of the most.
pub fn opacity(share: f64) -> f64 {
    0.12 + 0.88 * share
}

pub fn paint_wall(drawing: &mut Drawing, area: Rect) {
    drawing.fill(Colour::Grey, area.outline(), 0.32);
}

pub fn paint_landmark(drawing: &mut Drawing, sign: &str, area: Rect) {
    drawing.block(Colour::Door, area.rounded(3.0));
    drawing.text(Colour::Paper, sign, area.middle(), Font::bold(area.height * 0.75));
}

/// Fills `area` with the shade or the pattern of a status.
pub fn paint(drawing: &mut Drawing, status: KStatus, shade: u8, area: Rect) {
    let across = [(area.left, area.middle().1), (area.right(), area.middle().1)];
    match status {
        KStatus::Outside => {}
        KStatus::Possible => {
            drawing.fill(Colour::Bel, area.outline(), opacity(f64::from(shade) / f64::from(SHADES)))
        }
        KStatus::Weightless if area.height >= DETAILED_SIDE => {
            drawing.block(Colour::Paper, area);
            let stripes = Rect::around(area.middle(), area.width - 3.0, area.height - 3.0);
            drawing.hatch(Colour::Hatch, stripes);
            drawing.line(Colour::Know, area.outline(), 1.0);
        }
        KStatus::Weightless => drawing.line(Colour::Know, across, area.height / 3.0),
        KStatus::RuledOut if area.height >= DETAILED_SIDE => {
            let side = (area.height * 0.36).max(8.0);
            let cross = Rect::around(area.middle(), side, side);
            drawing.line(
                Colour::Muted,
                [(cross.left, cross.top), (cross.right(), cross.bottom())],
                2.0,
            );
            drawing.line(
                Colour::Muted,
                [(cross.left, cross.bottom()), (cross.right(), cross.top)],
                2.0,
            );
        }
        KStatus::RuledOut => drawing.dashes(Colour::Floor, across),
    }
}
