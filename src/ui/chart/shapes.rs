//! Shapes in CSS pixels, their colours, and their SVG.

use crate::Standing;
use crate::number::fixed;
use crate::ui::markup::escape;

pub const FONT: &str = "Inter, system-ui, sans-serif";

#[derive(Clone, Copy, PartialEq)]
pub enum Ink {
    Text,
    Muted,
    Line,
    Faint,
    Paper,
    Know,
    Hatch,
    Reading,
    Guess,
    Floor,
    /// Bel, and the further parts of a split bar.
    Bel(usize),
}

impl Ink {
    /// The style sheet has the same colours.
    pub fn rgb(self, is_dark: bool) -> u32 {
        let pair = match self {
            Ink::Text => [0x1b2430, 0xe8ecf2],
            Ink::Muted => [0x566173, 0xa5b0c0],
            Ink::Line => [0xd9dee6, 0x39424f],
            Ink::Faint => [0xf0f2f6, 0x232a34],
            Ink::Paper => [0xffffff, 0x1a2029],
            Ink::Know => [0x0f766e, 0x4cc9b8],
            Ink::Hatch => [0x8fd3ca, 0x23665f],
            Ink::Reading => [0xb84a00, 0xffa561],
            Ink::Guess => [0x8a3ab9, 0xd6a2f5],
            Ink::Floor => [0xc3cad6, 0x4b5665],
            Ink::Bel(part) => [
                [0x2563a8, 0x72aef0],
                [0xd08a14, 0xf0c060],
                [0x8a3ab9, 0xd6a2f5],
                [0x4d8b31, 0x96d178],
                [0xb8336a, 0xf58fb8],
                [0x6b7686, 0xa5b0c0],
            ][part % 6],
        };
        pair[usize::from(is_dark)]
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

pub type Point = (f64, f64);

pub enum Shape {
    Fill {
        points: Vec<Point>,
        opacity: f64,
    },
    Stroke {
        points: Vec<Point>,
        width: f64,
        is_dashed: bool,
    },
    /// Centred on its height.
    Words {
        text: String,
        at: Point,
        size: f64,
        align: Align,
        is_bold: bool,
    },
}

#[derive(Default)]
pub struct Drawing {
    pub shapes: Vec<(Ink, Shape)>,
    /// Added to every point from now on.
    pub origin: Point,
}

/// A box by its left, top, width and height.
pub type Area = [f64; 4];

/// The outline of a box with corners of this radius.
pub fn rounded([x, y, width, height]: Area, radius: f64) -> Vec<Point> {
    let radius = radius.min(width / 2.0).min(height / 2.0);
    if radius < 1.5 {
        return vec![(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)];
    }
    let [x, y, width, height] = [x, y, width, height].map(libm::round);
    let centres = [
        (x + width - radius, y + height - radius),
        (x + radius, y + height - radius),
        (x + radius, y + radius),
        (x + width - radius, y + radius),
    ];
    let point = |place: usize| {
        let (corner, turn) =
            (place / 5 % 4, (place / 5 * 4 + place % 5) as f64 * std::f64::consts::FRAC_PI_8);
        (
            centres[corner].0 + radius * js_sys::Math::cos(turn),
            centres[corner].1 + radius * js_sys::Math::sin(turn),
        )
    };
    (0..=20).map(point).collect()
}

/// About how wide a text is, without asking the browser.
pub fn width_of(text: &str, size: f64) -> f64 {
    text.chars().count() as f64 * size * 0.58
}

/// As much of a text as fits.
pub fn fitted(text: &str, size: f64, room: f64) -> String {
    let most = (room / width_of("x", size * 0.92)) as usize;
    if text.chars().count() <= most {
        text.into()
    } else {
        text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
    }
}

impl Drawing {
    fn placed(&self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|(x, y)| (x + self.origin.0, y + self.origin.1)).collect()
    }

    pub fn fill(&mut self, ink: Ink, points: &[Point], opacity: f64) {
        self.shapes.push((ink, Shape::Fill { points: self.placed(points), opacity }));
    }

    pub fn block(&mut self, ink: Ink, area: Area, radius: f64) {
        self.fill(ink, &rounded(area, radius), 1.0);
    }

    pub fn line(&mut self, ink: Ink, points: &[Point], width: f64) {
        self.shapes
            .push((ink, Shape::Stroke { points: self.placed(points), width, is_dashed: false }));
    }

    pub fn dashes(&mut self, ink: Ink, points: &[Point]) {
        self.shapes.push((
            ink,
            Shape::Stroke { points: self.placed(points), width: 1.0, is_dashed: true },
        ));
    }

    /// A negative size is bold.
    pub fn words(&mut self, ink: Ink, text: &str, at: Point, size: f64, align: Align) {
        let at = (at.0 + self.origin.0, at.1 + self.origin.1);
        self.shapes.push((
            ink,
            Shape::Words { text: text.into(), at, size: size.abs(), align, is_bold: size < 0.0 },
        ));
    }

    pub fn hatch(&mut self, ink: Ink, [x, y, width, height]: Area) {
        for stripe in 1..((width + height) / 7.0).min(400.0) as usize + 1 {
            let along = stripe as f64 * 7.0;
            self.line(
                ink,
                &[
                    (x + along.min(width), y + (along - width).max(0.0)),
                    (x + (along - height).max(0.0), y + along.min(height)),
                ],
                2.0,
            );
        }
    }

    /// A stretch of the K row. Pattern and word tell the states apart, as well as colour.
    pub fn standing(&mut self, standing: Standing, area @ [x, y, width, height]: Area) {
        let (radius, middle) =
            (if width > 14.0 { height / 6.0 } else { 0.0 }, (x + width / 2.0, y + height / 2.0));
        let (ink, words): (_, &[&str]) = match standing {
            Standing::Outside => return self.block(Ink::Faint, area, radius),
            Standing::Possible => {
                self.block(Ink::Know, area, radius);
                (Ink::Paper, &["possible", "✓"])
            }
            Standing::Weightless => {
                self.hatch(if height < 20.0 { Ink::Know } else { Ink::Hatch }, area);
                self.line(Ink::Know, &rounded(area, radius), 1.0);
                (Ink::Text, &["Bel = 0", "0"])
            }
            Standing::RuledOut => {
                self.line(Ink::Muted, &rounded(area, radius), 1.0);
                (Ink::Muted, &["✕ ruled out", "✕ out", "✕"])
            }
        };
        if let Some(word) =
            words.iter().find(|word| width_of(word, 11.0) + 2.0 < width).filter(|_| height >= 20.0)
        {
            self.words(ink, word, middle, 12.0, Align::Centre);
        }
    }

    /// `title` is what a screen reader says of it; with none, it is decoration.
    pub fn svg(&self, (width, height): Point, title: &str, is_dark: bool) -> String {
        let (width, height) = (fixed(width, 0), fixed(height, 0));
        let role = if title.is_empty() {
            "aria-hidden=\"true\">".into()
        } else {
            format!("role=\"img\"><title>{}</title>", escape(title))
        };
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\" font-family=\"{FONT}\" {role}"
        );
        let list = |points: &[Point]| {
            points
                .iter()
                .map(|(x, y)| [fixed(*x, 1), fixed(*y, 1)].join(","))
                .collect::<Vec<_>>()
                .join(" ")
        };
        for (ink, shape) in &self.shapes {
            let colour = format!("#{:06x}", ink.rgb(is_dark));
            svg += &match shape {
                Shape::Fill { points, opacity } => format!(
                    "<polygon points=\"{}\" fill=\"{colour}\" opacity=\"{}\"/>",
                    list(points),
                    fixed(*opacity, 2)
                ),
                Shape::Stroke { points, width, is_dashed } => {
                    let dashes = if *is_dashed { " stroke-dasharray=\"3 3\"" } else { "" };
                    format!(
                        "<polyline points=\"{}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{}\"{dashes}/>",
                        list(points),
                        fixed(*width, 1)
                    )
                }
                Shape::Words { text, at, size, align, is_bold } => format!(
                    "<text x=\"{}\" y=\"{}\" font-size=\"{}\" text-anchor=\"{}\" fill=\"{colour}\"{}>{}</text>",
                    fixed(at.0, 1),
                    fixed(at.1 + 0.35 * size, 1),
                    fixed(*size, 1),
                    ["start", "middle", "end"][*align as usize],
                    if *is_bold { " font-weight=\"bold\"" } else { "" },
                    escape(text),
                ),
            };
        }
        svg + "</svg>"
    }
}

/// Round values from `low` to `high`, at most about `most` of them, each with its label.
pub fn ticks(low: f64, high: f64, most: f64) -> Vec<(f64, String)> {
    let rough = (high - low) / most.max(1.0);
    let power = libm::pow(10.0, libm::floor(libm::log10(rough)));
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|lead| lead * power)
        .find(|step| *step >= rough * 0.999)
        .unwrap_or(10.0 * power);
    let first = libm::ceil(low / step - 1e-9);
    let label = |value: f64| crate::number::Number::Approximate(value.into()).decimal(7);
    (0..40)
        .map(|place| (first + f64::from(place)) * step)
        .take_while(|value| step > 0.0 && *value <= high + step * 1e-9)
        .map(|value| (value, label(value)))
        .collect()
}
