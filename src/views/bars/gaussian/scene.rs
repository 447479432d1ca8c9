//! What a viewport shows: K, the readings, the belief before and the belief now.

use super::band;
use super::shape::GaussianShape;
use super::viewport::Viewport;
use crate::drawing::{Colour, Drawing, Point, Rect};
use crate::views::shared::{BeliefChart, DrawOptions, Ellipse, GaussianAnnotations, ReadingBand};

/// How much of the line or the plane is in K.
#[derive(Clone, Copy, PartialEq)]
pub enum PossibleValues {
    All,
    /// One line in the plane, which runs through the mean in this direction.
    Line(Point),
    /// Only the mean.
    One,
}

impl PossibleValues {
    fn of(ellipse: &Ellipse) -> PossibleValues {
        match ellipse.deviation {
            (0.0, 0.0) => PossibleValues::One,
            (x, y) if ellipse.is_flat() => {
                PossibleValues::Line((x, y.copysign(ellipse.correlation)))
            }
            _ => PossibleValues::All,
        }
    }
}

pub struct Scene<'a> {
    pub now: GaussianShape,
    pub before: Option<GaussianShape>,
    pub possible: PossibleValues,
    pub readings: &'a [ReadingBand],
    /// How far the belief has come from `before` to `now`, from 0 to 1.
    pub time: f64,
}

impl<'a> Scene<'a> {
    /// The scene of a chart, if that has a curve or an ellipse.
    pub fn new(
        chart: &BeliefChart,
        annotations: &'a GaussianAnnotations,
        options: DrawOptions,
    ) -> Option<Scene<'a>> {
        let readings = &annotations.readings[..];
        let time = 1.0 - options.animation_remaining;
        if let Some(ellipse) = chart.ellipses.first() {
            let before = chart.ellipses.get(1).map(GaussianShape::from);
            let possible = PossibleValues::of(ellipse);
            return Some(Scene { now: ellipse.into(), before, possible, readings, time });
        }

        let bell = chart.bell.as_ref()?;
        let before = annotations.curve_before.as_ref().map(GaussianShape::from);
        let possible = if bell.deviation > 0.0 { PossibleValues::All } else { PossibleValues::One };
        Some(Scene { now: bell.into(), before, possible, readings, time })
    }

    pub fn draw(&self, drawing: &mut Drawing, viewport: &Viewport) {
        self.draw_k_in_plane(drawing, viewport);
        for reading in self.readings {
            band::draw(drawing, viewport, reading);
        }

        if let Some(before) = self.before {
            let outline = before.outline(viewport);
            viewport.fill(drawing, Colour::Bel, &outline, 0.08);
            for piece in viewport.visible_pieces(&outline) {
                drawing.dashes(Colour::Muted, piece);
            }
        }

        let shape = self.before.map_or(self.now, |before| before.towards(self.now, self.time));
        let outline = shape.outline(viewport);
        // Blue straight over a band's orange would be grey.
        viewport.fill(drawing, Colour::Paper, &outline, 0.6);
        viewport.fill(drawing, Colour::Bel, &outline, 0.35);
        for piece in viewport.visible_pieces(&outline) {
            drawing.line(Colour::Bel, piece, 2.0);
        }
        if let GaussianShape::Ellipse { mean, .. } = shape {
            let size = if self.possible == PossibleValues::One { 10.0 } else { 5.0 };
            let dot = Rect::around(viewport.pixel(mean), size, size).rounded(size);
            viewport.fill(drawing, Colour::Bel, &dot.outline(), 1.0);
        }
    }

    /// Tints the part of the plane that is in K. A curve's K is the floor under it instead.
    fn draw_k_in_plane(&self, drawing: &mut Drawing, viewport: &Viewport) {
        let GaussianShape::Ellipse { mean, .. } = self.now else { return };
        match self.possible {
            PossibleValues::All => drawing.fill(Colour::Know, viewport.area.outline(), 0.07),
            PossibleValues::Line((x, y)) => {
                let side = viewport.half_plane(y, -x, y * mean.0 - x * mean.1);
                if let Some(line) = side.edge_in(viewport.area) {
                    drawing.line(Colour::Hatch, line, 7.0);
                }
            }
            PossibleValues::One => {
                let spot = Rect::around(viewport.pixel(mean), 20.0, 20.0).rounded(10.0);
                viewport.fill(drawing, Colour::Hatch, &spot.outline(), 1.0);
            }
        }
    }
}
