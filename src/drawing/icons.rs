//! The icons on cards and behind doors. Each is designed on a grid of 48 by 48, and scaled to its area.

use super::colour::Colour;
use super::shapes::{Drawing, Font, Point, Rect};
use crate::theory::{BuiltinFactIcon, FactIcon};
use std::f64::consts::TAU;

/// Draws in grid coordinates into one area of a drawing.
struct IconPainter<'a> {
    drawing: &'a mut Drawing,
    area: Rect,
}

/// A polygon with its corners rounded, by two rounds of Chaikin's corner cutting.
fn smooth(points: &[(i8, i8)]) -> Vec<Point> {
    (0..2).fold(sharp(points), |points, _| {
        let sides = points.iter().zip(points.iter().cycle().skip(1));
        let along = |(a, b): (&Point, &Point), share: f64| {
            (a.0 + share * (b.0 - a.0), a.1 + share * (b.1 - a.1))
        };
        sides.flat_map(|side| [along(side, 0.25), along(side, 0.75)]).collect()
    })
}

/// A polygon with its corners as given.
fn sharp(points: &[(i8, i8)]) -> Vec<Point> {
    points.iter().map(|&(x, y)| (x.into(), y.into())).collect()
}

/// Completes a symmetric outline from its right half.
fn mirrored(half: &[(i8, i8)]) -> Vec<(i8, i8)> {
    half.iter().copied().chain(half.iter().rev().map(|&(x, y)| (48 - x, y))).collect()
}

fn circle((x, y): (i8, i8), radius: f64) -> Vec<Point> {
    let angles = (0..20).map(|step| f64::from(step) * TAU / 20.0);
    angles
        .map(|angle| (f64::from(x) + radius * angle.cos(), f64::from(y) + radius * angle.sin()))
        .collect()
}

impl IconPainter<'_> {
    /// Converts grid coordinates to those of the drawing.
    fn in_drawing(&self, points: &[Point]) -> Vec<Point> {
        let scale = self.area.width / 48.0;
        points
            .iter()
            .map(|(x, y)| (self.area.left + x * scale, self.area.top + y * scale))
            .collect()
    }

    /// The width of a line that is `usual` in an icon of middling size.
    fn stroke_width(&self, usual: f64) -> f64 {
        usual * (self.area.width / 48.0).clamp(0.5, 1.6)
    }

    /// Draws an outlined, tinted polygon that hides what is behind it.
    fn shape(&mut self, colour: Colour, opacity: f64, points: Vec<Point>) {
        let points = self.in_drawing(&[&points[..], &points[..2]].concat());
        self.drawing.fill(Colour::Paper, points.clone(), 1.0);
        self.drawing.fill(colour, points.clone(), opacity);
        self.drawing.line(colour, points, self.stroke_width(1.5));
    }

    fn line(&mut self, colour: Colour, points: &[(i8, i8)]) {
        self.drawing.line(colour, self.in_drawing(&sharp(points)), self.stroke_width(2.0));
    }

    /// Draws rays around a point, from radius `near` to `far`. Their directions are given in
    /// eighths of a turn, clockwise from the right.
    fn rays(&mut self, (x, y): (i8, i8), [near, far]: [f64; 2], eighths: impl Iterator<Item = u8>) {
        for angle in eighths.map(|eighth| f64::from(eighth) * TAU / 8.0) {
            let at = |radius: f64| {
                (f64::from(x) + radius * angle.cos(), f64::from(y) + radius * angle.sin())
            };
            self.drawing.line(Colour::Door, self.in_drawing(&[at(near), at(far)]), 2.0);
        }
    }

    fn bulb(&mut self, colour: Colour, opacity: f64) {
        self.shape(
            colour,
            opacity,
            smooth(&mirrored(&[(30, 10), (37, 18), (35, 28), (29, 33), (29, 38), (29, 38)])),
        );
        self.shape(Colour::Grey, 0.5, sharp(&mirrored(&[(29, 38), (28, 45)])));
    }

    fn icon(&mut self, icon: BuiltinFactIcon) {
        let vase = || {
            smooth(&mirrored(&[(32, 3), (32, 3), (27, 12), (39, 24), (36, 37), (30, 45), (30, 45)]))
        };
        match icon {
            BuiltinFactIcon::Vase => self.shape(Colour::Bel, 0.15, vase()),
            BuiltinFactIcon::Jar => self.shape(Colour::Door, 0.7, vase()),
            BuiltinFactIcon::Glass => {
                self.shape(
                    Colour::Know,
                    0.15,
                    smooth(&mirrored(&[(35, 4), (35, 4), (36, 20), (26, 28)])),
                );
                self.line(Colour::Know, &[(24, 28), (24, 44), (16, 45), (32, 45), (24, 44)]);
            }
            BuiltinFactIcon::Shards => {
                self.shape(
                    Colour::Reading,
                    0.15,
                    sharp(&[
                        (11, 25),
                        (18, 31),
                        (22, 21),
                        (28, 30),
                        (36, 24),
                        (35, 37),
                        (30, 45),
                        (18, 45),
                        (13, 37),
                    ]),
                );
                self.shape(Colour::Reading, 0.15, sharp(&[(1, 45), (5, 36), (10, 45)]));
                self.shape(Colour::Reading, 0.15, sharp(&[(37, 45), (44, 37), (47, 45)]));
            }
            BuiltinFactIcon::Ball => {
                self.shape(Colour::Pink, 0.35, circle((24, 30), 15.0));
                self.line(Colour::Pink, &[(10, 26), (18, 31), (30, 32), (38, 28)]);
            }
            BuiltinFactIcon::Lamp => {
                self.line(Colour::Grey, &[(24, 22), (24, 44), (15, 45), (33, 45), (24, 44)]);
                self.shape(Colour::Pink, 0.35, sharp(&mirrored(&[(31, 4), (39, 23)])));
            }
            BuiltinFactIcon::Bomb => {
                self.line(Colour::Door, &[(28, 17), (32, 9), (38, 7)]);
                self.rays((40, 7), [2.0, 6.0], 0..8);
                self.shape(Colour::Text, 0.85, circle((22, 30), 15.0));
            }
            BuiltinFactIcon::Book => {
                for side in [
                    [(24, 14), (4, 10), (4, 36), (24, 41)],
                    [(24, 14), (44, 10), (44, 36), (24, 41)],
                ] {
                    self.shape(Colour::Bel, 0.2, sharp(&side));
                }
            }
            BuiltinFactIcon::Shelf => self
                .line(Colour::Grey, &[(10, 46), (10, 39), (3, 39), (45, 39), (38, 39), (38, 46)]),
            BuiltinFactIcon::Light => {
                self.bulb(Colour::Door, 0.55);
                self.rays((24, 22), [16.0, 21.0], [0, 4, 5, 6, 7].into_iter());
            }
            BuiltinFactIcon::Dark => self.bulb(Colour::Grey, 0.75),
            BuiltinFactIcon::Sun => {
                self.shape(Colour::Door, 0.55, circle((24, 24), 11.0));
                self.rays((24, 24), [15.0, 22.0], 0..8);
            }
            BuiltinFactIcon::Rain => {
                self.shape(
                    Colour::Grey,
                    0.3,
                    smooth(&[
                        (2, 29),
                        (3, 15),
                        (14, 15),
                        (17, 3),
                        (33, 3),
                        (35, 14),
                        (46, 15),
                        (46, 29),
                    ]),
                );
                for x in [14, 25, 36] {
                    self.line(Colour::Bel, &[(x, 34), (x - 4, 45)]);
                }
            }
            BuiltinFactIcon::Car => {
                self.shape(
                    Colour::Pink,
                    0.55,
                    sharp(&[
                        (2, 37),
                        (2, 27),
                        (10, 25),
                        (16, 15),
                        (32, 15),
                        (38, 25),
                        (46, 28),
                        (46, 37),
                    ]),
                );
                self.shape(Colour::Pink, 0.0, sharp(&[(15, 25), (18, 19), (30, 19), (33, 25)]));
                for x in [13, 36] {
                    self.shape(Colour::Text, 0.85, circle((x, 38), 5.0));
                }
            }
            BuiltinFactIcon::Goat => {
                for stroke in [
                    [(11, 30), (10, 45)],
                    [(16, 30), (16, 45)],
                    [(27, 30), (27, 45)],
                    [(31, 30), (33, 45)],
                    [(8, 22), (3, 16)],
                    [(41, 20), (40, 27)],
                ] {
                    self.line(Colour::Grey, &stroke);
                }
                self.line(Colour::Grey, &[(36, 10), (33, 4), (27, 3)]);
                let body =
                    [(6, 19), (28, 20), (33, 7), (40, 10), (48, 20), (37, 20), (35, 35), (6, 35)];
                self.shape(Colour::Grey, 0.25, smooth(&body));
            }
            BuiltinFactIcon::Treasure => {
                for coin in [(12, 23), (36, 23), (19, 19), (29, 19), (24, 14), (24, 24)] {
                    self.shape(Colour::Door, 0.5, circle(coin, 5.5));
                }
                self.shape(Colour::WoodEdge, 0.6, sharp(&mirrored(&[(43, 25), (41, 44)])));
                self.line(Colour::WoodEdge, &[(6, 31), (42, 31)]);
                self.shape(Colour::Door, 0.7, sharp(&mirrored(&[(27, 28), (27, 36)])));
            }
            BuiltinFactIcon::Tiger => {
                for ear in [(10, 10), (38, 10)] {
                    self.shape(Colour::Reading, 0.5, circle(ear, 6.0));
                }
                self.shape(Colour::Reading, 0.5, circle((24, 26), 19.0));
                for (x, y) in [(20, 9), (24, 8), (28, 9)] {
                    self.line(Colour::Text, &[(x, y), (x, 15)]);
                }
                for [(x, y), (to_x, to_y)] in
                    [[(5, 24), (11, 26)], [(6, 32), (12, 31)], [(24, 33), (19, 38)]]
                {
                    self.line(Colour::Text, &[(x, y), (to_x, to_y)]);
                    self.line(Colour::Text, &[(48 - x, y), (48 - to_x, to_y)]);
                }
                for eye in [(17, 22), (31, 22)] {
                    self.shape(Colour::Text, 1.0, circle(eye, 1.5));
                }
                self.shape(Colour::Text, 1.0, sharp(&[(21, 29), (27, 29), (24, 33)]));
            }
        }
    }
}

/// Draws a fact's icon, or the text that stands for one, in a square area.
pub fn draw_icon(drawing: &mut Drawing, icon: &FactIcon, area: Rect) {
    match icon {
        FactIcon::Drawn(icon) => IconPainter { drawing, area }.icon(*icon),
        FactIcon::Text(text) => {
            let size = area.width * (0.95 / Font::plain(1.0).width(text)).min(0.75);
            drawing.text(Colour::Text, text, area.middle(), Font::plain(size));
        }
    }
}
