//! Draws a dot, and the line above the picture that says what its marks are.

use super::dots::Dot;
use crate::drawing::{Colour, Drawing, Font, Point, Rect};
use std::f64::consts::TAU;

/// What the key names.
pub struct Key {
    pub count: usize,
    /// How many particles a dot stands for.
    pub per_dot: usize,
    /// Whether the exact Bel is drawn as outlines. A map has its own key to its shading.
    pub has_outlines: bool,
    /// Whether any dot is of particles that have died.
    pub has_dead: bool,
}

fn type_size((width, height): Point) -> f64 {
    if width < 560.0 || height < 240.0 { 11.0 } else { 15.0 }
}

/// How much of a picture of this size is left under the key.
pub fn room_under_key(size @ (width, height): Point) -> Point {
    (width, height - 1.6 * type_size(size))
}

pub fn draw_dot(drawing: &mut Drawing, Dot { middle: (x, y), diameter, is_dead }: Dot) {
    let corners = if diameter < 12.0 { 12 } else { 28 };
    let corner = |index: u8| {
        let angle = TAU * f64::from(index) / f64::from(corners);
        (x + diameter / 2.0 * angle.cos(), y + diameter / 2.0 * angle.sin())
    };
    let circle: Vec<Point> = (0..=corners).map(corner).collect();
    if is_dead {
        drawing.line(Colour::Grey, circle, 1.0);
    } else {
        drawing.fill(Colour::Guess, circle, 1.0);
    }
}

/// Draws a bar of the exact Bel, as a quiet outline.
pub fn draw_outline(drawing: &mut Drawing, bar: Rect) {
    let is_wide = bar.width >= 5.0;
    let outline = bar.rounded(if bar.width > 14.0 { 3.0 } else { 0.0 }).outline();
    drawing.fill(Colour::Bel, outline.clone(), if is_wide { 0.1 } else { 0.3 });
    if is_wide {
        drawing.line(Colour::Bel, outline, 1.0);
    }
}

impl Key {
    /// Puts the key above a `picture` that was drawn for the [`room_under_key`] of `size`.
    pub fn above(&self, picture: Drawing, size: Point) -> Drawing {
        let top = size.1 - room_under_key(size).1;
        let mut drawing = Drawing::new((size.0, top + picture.size.1));
        drawing.title = picture.title.clone();
        drawing.place(picture, (0.0, top));

        let font = Font::bold(type_size(size)).left();
        let y = top / 2.0;
        let mut left = 2.0;
        // Writes an entry's words, and returns the middle of the place for its mark.
        let mut entry = |drawing: &mut Drawing, colour: Colour, text: &str| {
            let mark = (left + font.size / 2.0, y);
            drawing.try_label(colour, text, (left + 1.3 * font.size, y), font);
            left += font.width(text) + 2.4 * font.size;
            mark
        };

        let diameter = 0.8 * font.size;
        if self.has_outlines {
            let middle = entry(&mut drawing, Colour::Bel, "exact Bel");
            draw_outline(&mut drawing, Rect::around(middle, diameter, font.size));
        }
        let middle = entry(&mut drawing, Colour::Guess, &self.particles_in_words());
        draw_dot(&mut drawing, Dot { middle, diameter, is_dead: false });
        if self.has_dead {
            let middle = entry(&mut drawing, Colour::Grey, "died");
            draw_dot(&mut drawing, Dot { middle, diameter, is_dead: true });
        }
        drawing
    }

    fn particles_in_words(&self) -> String {
        match (self.count, self.per_dot) {
            (1, _) => "1 particle".into(),
            (count, 1) => format!("{count} particles"),
            (count, per_dot) => format!("{count} particles, {per_dot} to a dot"),
        }
    }
}
