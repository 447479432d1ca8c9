//! The geometry of a Gaussian's curve or ellipse, and the way from one to the next.

use super::viewport::Viewport;
use crate::drawing::Point;
use crate::views::bars::playback::mix;
use crate::views::shared::{Bell, Ellipse};
use std::f64::consts::TAU;

/// The ellipse that holds 95% of a Gaussian lies this many deviations out: √(−2 ln 0.05).
const RADIUS: f64 = 2.4477;
/// A curve is flat to the eye from this many deviations out.
const CURVE_REACH: f64 = 4.5;
const SEGMENTS: u32 = 128;

/// Yields `steps + 1` evenly spaced numbers from 0 to 1.
pub fn fractions(steps: u32) -> impl Iterator<Item = f64> {
    (0..=steps).map(move |step| f64::from(step) / f64::from(steps))
}

/// A Gaussian's density at `offset` from its mean. The `deviation` must be above 0.
pub fn density(offset: f64, deviation: f64) -> f64 {
    libm::exp(-0.5 * (offset / deviation).powi(2)) / (deviation * TAU.sqrt())
}

#[derive(Clone, Copy)]
pub enum GaussianShape {
    Curve {
        mean: f64,
        deviation: f64,
    },
    /// The unit circle's (a, b) is drawn at `mean` + a · `lean` + b · (`girth`, 0). In this form, a
    /// move such as x := x + v changes only `lean`, and so is animated as a shear.
    Ellipse {
        mean: Point,
        lean: Point,
        girth: f64,
    },
}

impl From<&Bell> for GaussianShape {
    fn from(&Bell { mean, deviation, .. }: &Bell) -> GaussianShape {
        GaussianShape::Curve { mean, deviation }
    }
}

impl From<&Ellipse> for GaussianShape {
    fn from(&Ellipse { mean, deviation, correlation, .. }: &Ellipse) -> GaussianShape {
        GaussianShape::Ellipse {
            mean,
            lean: (RADIUS * deviation.0 * correlation, RADIUS * deviation.1),
            girth: RADIUS * deviation.0 * (1.0 - correlation.powi(2)).max(0.0).sqrt(),
        }
    }
}

impl GaussianShape {
    /// The shape on its way to `goal`, as `time` goes from 0 to 1.
    pub fn towards(self, goal: GaussianShape, time: f64) -> GaussianShape {
        let mixed = |from: Point, to: Point| (mix(from.0, to.0, time), mix(from.1, to.1, time));
        match (self, goal) {
            _ if time >= 1.0 => goal,
            (
                GaussianShape::Curve { mean, deviation },
                GaussianShape::Curve { mean: to_mean, deviation: to_deviation },
            ) => GaussianShape::Curve {
                mean: mix(mean, to_mean, time),
                deviation: mix(deviation, to_deviation, time),
            },
            (
                GaussianShape::Ellipse { mean, lean, girth },
                GaussianShape::Ellipse { mean: to_mean, lean: to_lean, girth: to_girth },
            ) => GaussianShape::Ellipse {
                mean: mixed(mean, to_mean),
                lean: mixed(lean, to_lean),
                girth: mix(girth, to_girth, time),
            },
            _ => goal,
        }
    }

    pub fn is_curve(self) -> bool {
        matches!(self, GaussianShape::Curve { .. })
    }

    /// The greatest density of a curve. A known value and an ellipse have none.
    pub fn peak(self) -> Option<f64> {
        match self {
            GaussianShape::Curve { deviation, .. } if deviation > 0.0 => {
                Some(density(0.0, deviation))
            }
            _ => None,
        }
    }

    /// The shape's outline in pixels, which may reach outside the viewport. A known value is an
    /// upright line.
    pub fn outline(self, viewport: &Viewport) -> Vec<Point> {
        match self {
            GaussianShape::Curve { mean, deviation: 0.0 } => {
                let x = viewport.x(mean);
                vec![(x, viewport.area.bottom()), (x, viewport.area.top)]
            }
            GaussianShape::Curve { mean, deviation } => {
                let point = |share: f64| {
                    let offset = CURVE_REACH * deviation * (2.0 * share - 1.0);
                    viewport.pixel((mean + offset, density(offset, deviation)))
                };
                let left = viewport.x(mean - CURVE_REACH * deviation).min(viewport.area.left);
                let right = viewport.x(mean + CURVE_REACH * deviation).max(viewport.area.right());
                let base = viewport.area.bottom();
                let bell = fractions(SEGMENTS).map(point);
                [(left, base)].into_iter().chain(bell).chain([(right, base)]).collect()
            }
            GaussianShape::Ellipse { mean, lean, girth } => {
                let point = |share: f64| {
                    let along = (share * TAU).cos();
                    let sideways = (share * TAU).sin();
                    let x = mean.0 + along * lean.0 + sideways * girth;
                    viewport.pixel((x, mean.1 + along * lean.1))
                };
                fractions(SEGMENTS).map(point).collect()
            }
        }
    }
}
