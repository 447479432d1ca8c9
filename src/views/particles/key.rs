//! Draws a dot and an outline, and the line at the top of the picture that says what they are.

use super::dots::Dot;
use crate::drawing::{Colour, Drawing, Font, Point, Rect};
use std::f64::consts::TAU;

/// What the key names.
pub struct Key {
    pub count: usize,
    /// How many particles a dot stands for.
    pub per_dot: usize,
    /// What the outlines are, if there are any. A map has its own key to its shading.
    pub outlines: Option<String>,
    /// Whether any dot is of particles that have died.
    pub has_dead: bool,
}

pub fn draw_dot(drawing: &mut Drawing, Dot { middle: (x, y), diameter, is_dead }: Dot) {
    let corners = (0.7 * diameter).clamp(8.0, 24.0) as u8;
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
    /// Draws the key along a `row`, in type that suits the row's height.
    pub fn draw(&self, drawing: &mut Drawing, row: Rect) {
        let font = Font::bold((0.6 * row.height).round().min(15.0)).left();
        let y = row.middle().1;
        let mut left = row.left;
        // Writes an entry's words if they have room, and returns the middle of its mark.
        let mut entry = |drawing: &mut Drawing, colour: Colour, text: &str| {
            let mark = (left + font.size / 2.0, y);
            let is_written = drawing.try_label(colour, text, (left + 1.3 * font.size, y), font);
            left += font.width(text) + 2.2 * font.size;
            is_written.then_some(mark)
        };

        let diameter = 0.8 * font.size;
        if let Some(middle) = entry(drawing, Colour::Guess, &self.particles_in_words()) {
            draw_dot(drawing, Dot { middle, diameter, is_dead: false });
        }
        if let Some(words) = &self.outlines
            && let Some(middle) = entry(drawing, Colour::Bel, words)
        {
            draw_outline(drawing, Rect::around(middle, diameter, font.size));
        }
        if self.has_dead
            && let Some(middle) = entry(drawing, Colour::Grey, "died")
        {
            draw_dot(drawing, Dot { middle, diameter, is_dead: true });
        }
    }

    fn particles_in_words(&self) -> String {
        match (self.count, self.per_dot) {
            (1, _) => "1 particle".into(),
            (count, 1) => format!("{count} particles"),
            (count, per_dot) => format!("{count} particles, {per_dot} to a dot"),
        }
    }
}
