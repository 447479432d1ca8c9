//! The drawing, and the shapes, rectangles and fonts that it is made of.

use super::colour::Colour;
use crate::run::words::clipped;
use std::f64::consts::FRAC_PI_8;
use std::ops::Range;

pub const FONT_FAMILY: &str = "Inter, system-ui, sans-serif";
/// A character of running text is narrower than a digit, by about this much.
pub const TEXT_TO_DIGIT_WIDTH: f64 = 0.92;

/// A position `(x, y)` in CSS pixels, with y growing downwards.
pub type Point = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TextAlign {
    Left,
    Centre,
    Right,
}

/// How a text is set. It is centred unless it is aligned otherwise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Font {
    pub size: f64,
    pub is_bold: bool,
    pub align: TextAlign,
}

impl Font {
    pub const fn plain(size: f64) -> Font {
        Font { size, is_bold: false, align: TextAlign::Centre }
    }

    pub const fn bold(size: f64) -> Font {
        Font { is_bold: true, ..Font::plain(size) }
    }

    pub const fn left(self) -> Font {
        Font { align: TextAlign::Left, ..self }
    }

    pub const fn right(self) -> Font {
        Font { align: TextAlign::Right, ..self }
    }
}

/// The size of ordinary labels in a picture of this size.
pub fn label_size((width, height): Point) -> f64 {
    if width < 480.0 || height < 260.0 {
        11.5
    } else if width < 700.0 || height < 400.0 {
        13.0
    } else {
        15.0
    }
}

/// Roughly estimates the width of `text` from its number of characters. [`Font::width`] takes
/// account of which characters they are.
pub fn width_of(text: &str, size: f64) -> f64 {
    text.chars().count() as f64 * size * 0.58
}

/// Cuts `text` to about the width `room`, with an ellipsis if it is cut.
pub fn clipped_to_width(text: &str, size: f64, room: f64) -> String {
    clipped(text, (room / width_of("x", size * TEXT_TO_DIGIT_WIDTH)) as usize)
}

/// A rectangle, perhaps with rounded corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
    /// The radius of its corners.
    radius: f64,
}

impl Rect {
    pub fn new((left, top): Point, width: f64, height: f64) -> Rect {
        Rect { left, top, width, height, radius: 0.0 }
    }

    /// The rectangle of this size that is centred on a point.
    pub fn around((x, y): Point, width: f64, height: f64) -> Rect {
        Rect::new((x - width / 2.0, y - height / 2.0), width, height)
    }

    pub fn rounded(self, radius: f64) -> Rect {
        Rect { radius: radius.min(self.width / 2.0).min(self.height / 2.0), ..self }
    }

    pub fn middle(self) -> Point {
        (self.left + self.width / 2.0, self.top + self.height / 2.0)
    }

    pub fn right(self) -> f64 {
        self.left + self.width
    }

    pub fn bottom(self) -> f64 {
        self.top + self.height
    }

    /// Whether the rectangles overlap. Touching at an edge does not count.
    pub fn meets(self, other: Rect) -> bool {
        self.left < other.right()
            && other.left < self.right()
            && self.top < other.bottom()
            && other.top < self.bottom()
    }

    /// The outline as a closed polygon, whose last point repeats the first.
    pub fn outline(self) -> Vec<Point> {
        let Rect { left, top, width, height, radius } = self;
        if radius < 1.5 {
            let right = left + width;
            let bottom = top + height;
            return vec![(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
        }

        let left = left.round();
        let top = top.round();
        // The centres of the top left and bottom right corners' arcs.
        let near = (left + radius, top + radius);
        let far = (left + width.round() - radius, top + height.round() - radius);
        let centres = [far, (near.0, far.1), near, (far.0, near.1)];
        let arcs = (0..).zip(centres).flat_map(|(corner, (x, y))| {
            let angles = (0..=4).map(move |step| f64::from(4 * corner + step) * FRAC_PI_8);
            angles.map(move |angle| (x + radius * angle.cos(), y + radius * angle.sin()))
        });
        arcs.chain([(far.0 + radius, far.1)]).collect()
    }
}

#[derive(Clone, Debug, PartialEq)]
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
    /// One line of text, centred vertically on `at`.
    Text {
        text: String,
        at: Point,
        font: Font,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct ColouredShape {
    pub colour: Colour,
    pub shape: Shape,
}

/// An area of a drawing where a click selects something.
#[derive(Clone, Debug, PartialEq)]
pub struct ClickTarget {
    pub area: Rect,
    /// The bin, the square or the mark that the click selects.
    pub index: usize,
}

/// An area of a drawing that is a button, for the keyboard and a screen reader too.
#[derive(Clone, Debug, PartialEq)]
pub struct DrawnButton {
    pub area: Rect,
    pub label: String,
    pub is_pressed: bool,
}

/// How shapes come to their places when the page goes on by one step. An offset leads from a
/// shape's place to where it starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    /// They fade in, once the rest have moved.
    Appear,
    /// They are uncovered from the top down.
    Grow,
    /// They stretch up from their bottom edge.
    Rise,
    /// They slide at once from an offset, to make room.
    Shift(Point),
    /// They come out from behind what is at an offset.
    Emerge(Point),
}

/// A run of a drawing's shapes that move as one.
#[derive(Clone, Debug, PartialEq)]
pub struct MovingShapes {
    pub shapes: Range<usize>,
    pub motion: Motion,
}

/// A shape that slides to its place from an offset, and then vanishes. A still picture has none.
#[derive(Clone, Debug, PartialEq)]
pub struct Trail {
    pub shape: ColouredShape,
    pub offset: Point,
}

/// A picture, as shapes to paint and areas to click.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawing {
    /// The width and the height.
    pub size: Point,
    /// The description that a screen reader gives.
    pub title: String,
    /// The shapes, from the back to the front.
    pub shapes: Vec<ColouredShape>,
    /// The areas where a click selects a bin of the main chart.
    pub spots: Vec<ClickTarget>,
    /// The areas where a click selects a square of the map.
    pub squares: Vec<ClickTarget>,
    /// A button for each of a plan's choices, in order.
    pub choices: Vec<DrawnButton>,
    /// The areas where a click selects a mark, which the view numbers in its own way.
    pub marks: Vec<ClickTarget>,
    /// The runs of shapes that move, in order. No two overlap.
    pub motions: Vec<MovingShapes>,
    pub trails: Vec<Trail>,
}

impl Drawing {
    pub fn new(size: Point) -> Drawing {
        Drawing { size, ..Drawing::default() }
    }

    /// Adds the shapes of another drawing, with its top left corner at this point. Its click areas
    /// and its motions are not copied.
    pub fn place(&mut self, other: Drawing, (left, top): Point) {
        for ColouredShape { colour, mut shape } in other.shapes {
            let points = match &mut shape {
                Shape::Fill { points, .. } | Shape::Stroke { points, .. } => &mut points[..],
                Shape::Text { at, .. } => std::slice::from_mut(at),
            };
            for (x, y) in points {
                *x += left;
                *y += top;
            }
            self.shapes.push(ColouredShape { colour, shape });
        }
    }

    /// Gives a motion, if there is one, to the shapes that `draw` adds. It replaces any that `draw`
    /// gives them.
    pub fn moving(&mut self, motion: impl Into<Option<Motion>>, draw: impl FnOnce(&mut Drawing)) {
        let first = self.shapes.len();
        let earlier = self.motions.len();
        draw(self);

        let shapes = first..self.shapes.len();
        if let Some(motion) = motion.into().filter(|_| !shapes.is_empty()) {
            self.motions.truncate(earlier);
            self.motions.push(MovingShapes { shapes, motion });
        }
    }

    pub fn fill(&mut self, colour: Colour, points: impl Into<Vec<Point>>, opacity: f64) {
        let shape = Shape::Fill { points: points.into(), opacity };
        self.shapes.push(ColouredShape { colour, shape });
    }

    /// Fills a rectangle with solid colour.
    pub fn block(&mut self, colour: Colour, area: Rect) {
        self.fill(colour, area.outline(), 1.0);
    }

    pub fn line(&mut self, colour: Colour, points: impl Into<Vec<Point>>, width: f64) {
        let shape = Shape::Stroke { points: points.into(), width, is_dashed: false };
        self.shapes.push(ColouredShape { colour, shape });
    }

    /// Draws an S-shaped line, which leaves and arrives vertically if `is_down`, and otherwise
    /// horizontally.
    pub fn curve(&mut self, colour: Colour, [from, to]: [Point; 2], is_down: bool, width: f64) {
        let point = |step: u8| {
            let along = f64::from(step) / 12.0;
            let across = along * along * (3.0 - 2.0 * along);
            let (x, y) = if is_down { (across, along) } else { (along, across) };
            (from.0 + x * (to.0 - from.0), from.1 + y * (to.1 - from.1))
        };
        self.line(colour, (0..=12).map(point).collect::<Vec<_>>(), width);
    }

    pub fn dashes(&mut self, colour: Colour, points: impl Into<Vec<Point>>) {
        let shape = Shape::Stroke { points: points.into(), width: 1.0, is_dashed: true };
        self.shapes.push(ColouredShape { colour, shape });
    }

    pub fn text(&mut self, colour: Colour, text: impl Into<String>, at: Point, font: Font) {
        let text = text.into();
        if !text.is_empty() {
            let shape = Shape::Text { text, at, font };
            self.shapes.push(ColouredShape { colour, shape });
        }
    }

    /// Draws as much of `text` as fits in the width `room`.
    pub fn text_within(&mut self, colour: Colour, text: &str, at: Point, font: Font, room: f64) {
        self.text(colour, clipped_to_width(text, font.size, room), at, font);
    }

    /// Fills a rectangle with diagonal stripes.
    pub fn hatch(&mut self, colour: Colour, Rect { left, top, width, height, .. }: Rect) {
        const PITCH: f64 = 7.0;
        for stripe in 1..=((width + height) / PITCH).min(400.0) as u32 {
            let along = f64::from(stripe) * PITCH;
            let upper = (left + along.min(width), top + (along - width).max(0.0));
            let lower = (left + (along - height).max(0.0), top + along.min(height));
            self.line(colour, [upper, lower], 2.0);
        }
    }
}
