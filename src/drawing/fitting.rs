//! Fits one line of text into a width, by its wording, its size or its length.

use super::colour::Colour;
use super::shapes::{Drawing, Font, Point};

/// Text is not made smaller than this to fit.
const SMALLEST_SIZE: f64 = 10.5;

impl Drawing {
    /// Draws `text` on one line within the width `room`. A long text is set smaller, and then cut.
    pub fn text_fitted(&mut self, colour: Colour, text: &str, at: Point, font: Font, room: f64) {
        let share = (room / font.width(text).max(1.0)).min(1.0);
        let size = (font.size * share).max(SMALLEST_SIZE.min(font.size));
        let font = Font { size, ..font };
        if font.width(text) <= room + 0.5 {
            return self.text(colour, text, at, font);
        }

        let mut width = font.width("…");
        let kept = text.chars().take_while(|letter| {
            width += font.width(&letter.to_string());
            width <= room
        });
        self.text(colour, kept.chain(['…']).collect::<String>(), at, font);
    }
}

impl Font {
    /// The first of `wordings` that fits the width `room` in nearly this size, or else the last.
    pub fn first_fitting<'a>(self, wordings: &[&'a str], room: f64) -> &'a str {
        let smaller = Font { size: (self.size * 0.85).max(SMALLEST_SIZE), ..self };
        let fitting = wordings.iter().find(|text| smaller.width(text) <= room);
        fitting.or(wordings.last()).copied().unwrap_or_default()
    }
}
