//! A rectangle of the picture, and the values that it shows.

use super::clip::HalfPlane;
use crate::drawing::{Colour, Drawing, Font, Point, Rect, ticks};
use crate::views::shared::Interval;

#[derive(Clone, Copy)]
pub struct Viewport {
    /// Where the viewport lies, in pixels.
    pub area: Rect,
    /// The values from its left edge to its right.
    pub across: Interval,
    /// The values from its bottom edge to its top.
    pub up: Interval,
}

impl Viewport {
    pub fn x(&self, value: f64) -> f64 {
        self.area.left + self.across.share(value) * self.area.width
    }

    pub fn y(&self, value: f64) -> f64 {
        self.area.bottom() - self.up.share(value) * self.area.height
    }

    pub fn pixel(&self, (across, up): Point) -> Point {
        (self.x(across), self.y(up))
    }

    /// How much of each axis's value a pixel stands for.
    pub fn units_per_pixel(&self) -> Point {
        (self.across.width() / self.area.width, self.up.width() / self.area.height)
    }

    /// The pixels whose values (x, y) have `across` · x + `up` · y ≥ `least`.
    pub fn half_plane(&self, across: f64, up: f64, least: f64) -> HalfPlane {
        let (x_unit, y_unit) = self.units_per_pixel();
        let x_at_origin = self.across.low - self.area.left * x_unit;
        let y_at_origin = self.up.low + self.area.bottom() * y_unit;
        HalfPlane {
            across: across * x_unit,
            down: -up * y_unit,
            offset: across * x_at_origin + up * y_at_origin - least,
        }
    }

    /// Fills the part of a polygon that is in the viewport.
    pub fn fill(&self, drawing: &mut Drawing, colour: Colour, polygon: &[Point], opacity: f64) {
        let sides = HalfPlane::sides_of(self.area);
        let inside = sides.iter().fold(polygon.to_vec(), |left, side| side.clip_polygon(&left));
        if inside.len() > 2 {
            drawing.fill(colour, inside, opacity);
        }
    }

    /// The pieces of a path that are in the viewport.
    pub fn visible_pieces(&self, path: &[Point]) -> Vec<Vec<Point>> {
        // A curve's tails run along the bottom edge, and must not be cut off by rounding.
        let sides = HalfPlane::sides_of(self.area).map(|side| side.widened(0.5));
        sides.iter().fold(vec![path.to_vec()], |pieces, side| {
            pieces.iter().flat_map(|piece| side.clip_path(piece)).collect()
        })
    }

    /// Draws a grid line at each round value across, with its label at the height `y`.
    pub fn draw_ticks_across(&self, drawing: &mut Drawing, y: f64, font: Font) {
        let most = self.area.width / (5.0 * font.size);
        for (value, label) in ticks(self.across.low, self.across.high, most.max(3.0)) {
            let x = self.x(value);
            drawing.line(Colour::Line, [(x, self.area.top), (x, self.area.bottom())], 1.0);
            drawing.try_label(Colour::Muted, &label, (x, y), font);
        }
    }

    /// Draws a grid line at each round value upwards, with its label on the left.
    pub fn draw_ticks_up(&self, drawing: &mut Drawing, font: Font) {
        for (value, label) in ticks_up(self.up, self.area.height, font) {
            let y = self.y(value);
            drawing.line(Colour::Line, [(self.area.left, y), (self.area.right(), y)], 1.0);
            drawing.try_label(Colour::Muted, &label, (self.area.left - 5.0, y), font.right());
        }
    }
}

fn ticks_up(values: Interval, height: f64, font: Font) -> Vec<(f64, String)> {
    ticks(values.low, values.high, (height / (4.5 * font.size)).max(4.0))
}

/// The margin that the labels of an upright axis need, if it shows these `values`.
pub fn margin_for_ticks(values: Interval, height: f64, font: Font) -> f64 {
    let widths = ticks_up(values, height, font).into_iter().map(|(_, label)| font.width(&label));
    widths.fold(font.width("−0"), f64::max) + 8.0
}
