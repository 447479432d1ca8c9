//! The key that names a map's marks.

use super::model::MapView;
use super::paint::{SHADES, paint, paint_landmark, paint_wall};
use crate::drawing::{Colour, Drawing, Font, Point, Rect};
use crate::views::bars::robot;
use crate::views::shared::KStatus;
use itertools::Itertools;

const MOST_LANDMARKS: usize = 8;

enum KeySample<'a> {
    Square { status: KStatus, shade: u8 },
    Wall,
    Landmark { sign: &'a str },
    Robot { is_settled: bool },
}

struct KeyEntry<'a> {
    sample: KeySample<'a>,
    words: String,
}

/// A map's key, whose entries flow along and wrap.
pub struct MapKey<'a> {
    entries: Vec<KeyEntry<'a>>,
    font: Font,
}

impl<'a> MapKey<'a> {
    pub fn new(map: &'a MapView, shows_robot: bool, font: Font) -> MapKey<'a> {
        let entry = |sample, words: &str| KeyEntry { sample, words: words.into() };
        let square = |status, shade, words: &str| entry(KeySample::Square { status, shade }, words);
        let most = map.heaviest.first().map_or("", |top| &map.squares[*top].text);
        let mut entries = vec![
            square(KStatus::Possible, SHADES, &format!("Bel {most}")),
            square(KStatus::Possible, 1, "less"),
            square(KStatus::Weightless, 0, "in K, Bel 0"),
            square(KStatus::RuledOut, 0, "ruled out"),
        ];
        if map.squares.iter().any(|square| square.is_wall) {
            entries.push(entry(KeySample::Wall, "wall"));
        }

        let landmarks = map.landmarks.iter().unique_by(|landmark| &landmark.sign);
        for landmark in landmarks.take(MOST_LANDMARKS) {
            entries.push(entry(KeySample::Landmark { sign: &landmark.sign }, &landmark.name));
        }
        match map.robot.filter(|_| shows_robot) {
            Some(robot) if robot.is_settled => {
                entries.push(entry(KeySample::Robot { is_settled: true }, "really here"))
            }
            Some(_) => entries.push(entry(KeySample::Robot { is_settled: false }, "likeliest")),
            None => {}
        }
        MapKey { entries, font: font.left() }
    }

    /// The width of the widest entry.
    pub fn least_width(&self) -> f64 {
        self.entries.iter().map(|entry| self.width_of(entry)).fold(0.0, f64::max)
    }

    /// The key's height, if it is `room` wide.
    pub fn height(&self, room: f64) -> f64 {
        self.corners(room).last().map_or(0.0, |(_, top)| top + self.line_height())
    }

    pub fn draw(&self, drawing: &mut Drawing, (left, top): Point, room: f64) {
        let side = self.font.size + 2.0;
        for (entry, (x, y)) in self.entries.iter().zip(self.corners(room)) {
            let area = Rect::new((left + x, top + y + 2.0), side, side).rounded(3.0);
            match entry.sample {
                KeySample::Square { status, shade } => paint(drawing, status, shade, area),
                KeySample::Wall => paint_wall(drawing, area),
                KeySample::Landmark { sign } => paint_landmark(drawing, sign, area),
                KeySample::Robot { is_settled } => {
                    robot(drawing, (area.middle().0, area.bottom()), side / 40.0, is_settled)
                }
            }
            let at = (area.right() + 5.0, area.middle().1);
            drawing.text_within(Colour::Muted, &entry.words, at, self.font, room - side);
        }
    }

    fn line_height(&self) -> f64 {
        self.font.size * 1.6
    }

    fn width_of(&self, entry: &KeyEntry) -> f64 {
        self.font.size + 7.0 + self.font.width(&entry.words)
    }

    /// The top left corner of each entry. A key that is only as wide as one entry is a column.
    fn corners(&self, room: f64) -> Vec<Point> {
        let is_column = room <= self.least_width() + self.font.size;
        let mut corners = Vec::new();
        let mut x = 0.0;
        let mut y = 0.0;
        for entry in &self.entries {
            if x > 0.0 && (is_column || x + self.width_of(entry) > room) {
                x = 0.0;
                y += self.line_height();
            }
            corners.push((x, y));
            x += self.width_of(entry) + self.font.size;
        }
        corners
    }
}
