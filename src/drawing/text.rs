//! Lays out text: estimates its width, breaks it into lines, and finds free places for labels.

use super::colour::Colour;
use super::shapes::{ColouredShape, Drawing, Font, Point, Rect, Shape, TextAlign};

impl Font {
    /// Estimates the width of `text` in DejaVu Sans, which is wider than the other system fonts.
    pub fn width(self, text: &str) -> f64 {
        let em = |c: char| match c {
            'i' | 'j' | 'l' | '\'' | '′' => 0.28,
            ' ' | '.' | ',' | ':' | ';' | '/' | '|' | 'I' | '·' => 0.33,
            'f' | 'r' | 't' | '(' | ')' | '-' | '!' | 'ℓ' => 0.41,
            'c' | 's' | 'z' | '?' | '_' => 0.54,
            'm' | 'M' | 'W' | '%' | '…' => 0.99,
            'a'..='v' | 'x' | 'y' | '0'..='9' => 0.636,
            'A'..='Z' => 0.72,
            '\0'..'\u{2e80}' => 0.84,
            _ => 1.25,
        };
        text.chars().map(em).sum::<f64>() * self.size * if self.is_bold { 1.14 } else { 1.0 }
    }

    /// The distance from one line to the next.
    pub fn leading(self) -> f64 {
        self.size * 1.3
    }

    /// The rectangle that `text` covers when it is anchored at this point.
    pub fn area(self, text: &str, (x, y): Point) -> Rect {
        let width = self.width(text);
        let shift = match self.align {
            TextAlign::Left => width / 2.0,
            TextAlign::Centre => 0.0,
            TextAlign::Right => -width / 2.0,
        };
        Rect::around((x + shift, y), width, self.size * 1.15)
    }

    /// Wraps `text` into lines at most `room` wide. A word that is too long for any line is broken.
    pub fn lines(self, text: &str, room: f64) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split_whitespace() {
            match lines.last_mut() {
                Some(line) if self.width(line) + self.width(" ") + self.width(word) <= room => {
                    *line += &format!(" {word}")
                }
                _ => {
                    let mut line = String::new();
                    for c in word.chars() {
                        if !line.is_empty() && self.width(&format!("{line}{c}")) > room {
                            lines.push(std::mem::take(&mut line));
                        }
                        line.push(c);
                    }
                    lines.push(line);
                }
            }
        }
        lines
    }

    /// Whether `text` wraps into at most `most` lines of width `room`, with no word broken.
    pub fn fits(self, text: &str, room: f64, most: usize) -> bool {
        text.split_whitespace().all(|word| self.width(word) <= room)
            && self.lines(text, room).len() <= most
    }

    /// The height of `text` when it is wrapped to the width `room`.
    pub fn height(self, text: &str, room: f64) -> f64 {
        self.lines(text, room).len() as f64 * self.leading()
    }
}

/// A label that is left out if there is no free place for it.
pub struct OptionalLabel {
    pub colour: Colour,
    pub text: String,
    /// The places to try, best first.
    pub places: Vec<LabelPlacement>,
}

/// A point at which a label may be anchored, and the font to use there.
pub struct LabelPlacement {
    pub at: Point,
    pub font: Font,
}

impl Drawing {
    /// Draws `text` wrapped to the width `room`, from `top` downwards. Returns the y of its bottom.
    pub fn paragraph(
        &mut self,
        colour: Colour,
        text: &str,
        (x, mut top): Point,
        font: Font,
        room: f64,
    ) -> f64 {
        for line in font.lines(text, room) {
            self.text(colour, line, (x, top + font.leading() / 2.0), font);
            top += font.leading();
        }
        top
    }

    /// Whether `area` is clear of all text, and within the drawing's sides and top. It may reach
    /// below the bottom.
    pub fn is_free(&self, area: Rect) -> bool {
        let is_clear = |ColouredShape { shape, .. }: &ColouredShape| match shape {
            Shape::Text { text, at, font } => !font.area(text, *at).meets(area),
            _ => true,
        };
        area.left >= 0.0
            && area.right() <= self.size.0
            && area.top >= 0.0
            && self.shapes.iter().all(is_clear)
    }

    /// Draws all the labels if each has a place that is clear of other text and of `taken`, and
    /// otherwise draws none. Returns whether they were drawn.
    pub fn try_labels(&mut self, labels: &[OptionalLabel], taken: &[Rect]) -> bool {
        let mut taken = taken.to_vec();
        let mut placed = Vec::new();
        for OptionalLabel { colour, text, places } in labels {
            let is_free = |LabelPlacement { at, font }: &&LabelPlacement| {
                let area = font.area(text, *at);
                self.is_free(area) && taken.iter().all(|other| !other.meets(area))
            };
            let Some(&LabelPlacement { at, font }) = places.iter().find(is_free) else {
                return false;
            };
            taken.push(font.area(&format!("{text} "), at));
            placed.push((*colour, text, at, font));
        }

        for (colour, text, at, font) in placed {
            self.text(colour, text, at, font);
        }
        true
    }

    /// Draws one label if its place is free, and returns whether it did.
    pub fn try_label(&mut self, colour: Colour, text: &str, at: Point, font: Font) -> bool {
        self.try_labels(
            &[OptionalLabel {
                colour,
                text: text.into(),
                places: vec![LabelPlacement { at, font }],
            }],
            &[],
        )
    }
}
