//! Draws the robot: solid, faint or in outline, and upright or falling.

use crate::drawing::{Colour, Drawing, Point, Rect};

/// The robot's height at a scale of 1.
pub const ROBOT_HEIGHT: f64 = 44.0;

/// The outlines of a robot's parts, in the place where it is drawn.
pub struct RobotFigure {
    body: Vec<Point>,
    /// The wheels and the aerial.
    limbs: [Vec<Point>; 4],
    eyes: [Vec<Point>; 2],
}

impl RobotFigure {
    /// A robot that is centred on `x` and stands on `floor`, turned clockwise by `tilt` radians.
    pub fn new((x, floor): Point, scale: f64, tilt: f64) -> RobotFigure {
        const CENTRE: f64 = 20.0;
        let (sin, cos) = tilt.sin_cos();
        let placed = |(right, down): Point| {
            let turned = (right * cos - down * sin, right * sin + down * cos);
            (x + turned.0 * scale, floor + (turned.1 - CENTRE) * scale)
        };
        let part = |across: f64, above: f64, width: f64, height: f64, radius: f64| -> Vec<Point> {
            let area = Rect::new((across - width / 2.0, CENTRE - above), width, height);
            area.rounded(radius).outline().into_iter().map(placed).collect()
        };

        RobotFigure {
            body: part(0.0, 32.0, 30.0, 24.0, 7.0),
            limbs: [
                part(-8.0, 8.0, 8.0, 8.0, 4.0),
                part(8.0, 8.0, 8.0, 8.0, 4.0),
                part(0.0, 38.0, 2.0, 6.0, 0.0),
                part(0.0, 44.0, 6.0, 6.0, 3.0),
            ],
            eyes: [-6.0, 6.0].map(|across| part(across, 25.0, 6.0, 6.0, 3.0)),
        }
    }

    pub fn fill(self, drawing: &mut Drawing, colour: Colour, opacity: f64) {
        // A faint robot still hides the door behind it.
        drawing.fill(Colour::Paper, self.body.clone(), 1.0);
        for outline in [self.body].into_iter().chain(self.limbs) {
            drawing.fill(colour, outline, opacity);
        }
        for eye in self.eyes {
            drawing.fill(Colour::Paper, eye, 1.0);
        }
    }

    /// Draws the robot hollow, for a place that is possible but not believed.
    pub fn outline(self, drawing: &mut Drawing) {
        drawing.dashes(Colour::Know, self.body);
        for limb in self.limbs {
            drawing.dashes(Colour::Know, limb);
        }
        for eye in self.eyes {
            drawing.fill(Colour::Know, eye, 0.6);
        }
    }
}

/// Draws the true robot, centred on `x` and standing on `floor`. It is faint unless its place
/// `is_settled`.
pub fn robot(drawing: &mut Drawing, at: Point, scale: f64, is_settled: bool) {
    let (colour, opacity) = if is_settled { (Colour::Reading, 1.0) } else { (Colour::Text, 0.4) };
    RobotFigure::new(at, scale, 0.0).fill(drawing, colour, opacity);
}
