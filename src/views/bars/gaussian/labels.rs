//! Names the parts of a scene, each beside the thing that it names.

use super::band;
use super::inset::Inset;
use super::scene::{PossibleValues, Scene};
use super::shape::{GaussianShape, fractions};
use super::viewport::Viewport;
use crate::drawing::{Colour, Drawing, Font, LabelPlacement, OptionalLabel, Point, Rect};

/// The sides of a shape on which its label may stand, the best first.
const DIRECTIONS: [Point; 8] = [
    (1.0, -1.0),
    (-1.0, -1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
    (-1.0, 1.0),
    (1.0, 1.0),
    (-0.1, -1.0),
    (0.1, 1.0),
];

/// Returns points along a path that are too close together for a label to pass between them.
fn points_along(path: &[Point]) -> Vec<Point> {
    let along = |&[from, to]: &[Point; 2]| {
        let steps = ((to.0 - from.0).hypot(to.1 - from.1) / 8.0) as u32 + 1;
        fractions(steps)
            .map(move |share| (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)))
    };
    path.array_windows().flat_map(along).collect()
}

/// Draws labels in a viewport, clear of each other and of the scene's lines.
struct Labeller<'a> {
    viewport: &'a Viewport,
    taken: Vec<Rect>,
}

impl<'a> Labeller<'a> {
    fn new(viewport: &'a Viewport, scene: &Scene) -> Labeller<'a> {
        let shapes = scene.before.into_iter().chain([scene.now]);
        let outlines = shapes.flat_map(|shape| viewport.visible_pieces(&shape.outline(viewport)));
        let lines = scene.readings.iter().filter_map(|band| band::line(viewport, band));
        let points = outlines.chain(lines.map(Vec::from)).flat_map(|path| points_along(&path));
        Labeller { viewport, taken: points.map(|point| Rect::around(point, 2.0, 2.0)).collect() }
    }

    /// Draws `text` at the first of `places` that is free, and returns whether one was.
    fn label(
        &self,
        drawing: &mut Drawing,
        colour: Colour,
        text: &str,
        mut places: Vec<LabelPlacement>,
    ) -> bool {
        let bounds = self.viewport.area;
        places.retain(|place| {
            let area = place.font.area(text, place.at);
            area.left >= bounds.left
                && area.right() <= bounds.right()
                && area.top >= bounds.top
                && area.bottom() <= bounds.bottom()
        });
        drawing.try_labels(&[OptionalLabel { colour, text: text.into(), places }], &self.taken)
    }

    /// Lists places just outside a shape, at its furthest point in each direction. A curve's are
    /// first on the side away from the `other` curve.
    fn beside(
        &self,
        shape: GaussianShape,
        other: Option<GaussianShape>,
        font: Font,
    ) -> Vec<LabelPlacement> {
        let mut outline = shape.outline(self.viewport);
        if shape.is_curve() {
            // The tails are further out than the bell, but a label belongs by the bell.
            let base = self.viewport.area.bottom();
            let peak = outline.iter().map(|point| point.1).fold(base, f64::min);
            outline.retain(|point| point.1 <= peak + 0.3 * (base - peak));
        }

        let place = |(across, down): Point| {
            let reach = |point: &Point| across * point.0 + down * point.1;
            let (x, y) = outline.iter().max_by(|one, other| reach(one).total_cmp(&reach(other)))?;
            let font = if across > 0.0 { font.left() } else { font.right() };
            Some(LabelPlacement { at: (x + 8.0 * across, y + 0.8 * font.size * down), font })
        };
        let side = match (shape, other) {
            (GaussianShape::Curve { mean, .. }, Some(GaussianShape::Curve { mean: other, .. })) => {
                (mean - other).signum()
            }
            _ => 1.0,
        };
        DIRECTIONS.into_iter().filter_map(|(across, down)| place((side * across, down))).collect()
    }

    /// Lists places in the viewport's corners.
    fn corners(&self, font: Font) -> Vec<LabelPlacement> {
        let area = self.viewport.area;
        let heights = [area.top + 1.1 * font.size, area.bottom() - 1.1 * font.size];
        let both_sides = |y: f64| {
            [
                LabelPlacement { at: (area.left + 8.0, y), font: font.left() },
                LabelPlacement { at: (area.right() - 8.0, y), font: font.right() },
            ]
        };
        heights.into_iter().flat_map(both_sides).collect()
    }

    /// Names the belief of the step before, and returns whether there was a place for that.
    fn label_before(&self, drawing: &mut Drawing, scene: &Scene, font: Font) -> bool {
        scene.before.is_some_and(|before| {
            self.label(drawing, Colour::Muted, "before", self.beside(before, Some(scene.now), font))
        })
    }

    /// Names the belief, at the place where it comes to rest.
    fn label_bel(&self, drawing: &mut Drawing, scene: &Scene, font: Font) {
        let is_ellipse = !scene.now.is_curve() && scene.possible == PossibleValues::All;
        let texts: &[&str] = if is_ellipse { &["95% of Bel", "Bel"] } else { &["Bel"] };
        for text in texts {
            if self.label(drawing, Colour::Bel, text, self.beside(scene.now, scene.before, font)) {
                return;
            }
        }
    }
}

/// Labels the scene in the `main` plot. If there is an inset, the belief is named there.
pub fn draw(
    drawing: &mut Drawing,
    scene: &Scene,
    main: &Viewport,
    inset: Option<&Inset>,
    size: f64,
) {
    let bold = Font::bold(size);
    let plain = Font::plain(size);
    let mut labeller = Labeller::new(main, scene);
    labeller.taken.extend(inset.iter().flat_map(|inset| [inset.card, inset.source]));

    if !scene.now.is_curve() {
        let texts = match scene.possible {
            PossibleValues::All => ["K: every point is possible", "K: every point", "K: all"],
            PossibleValues::Line(_) => ["K: only this line is possible", "K: this line", "K: line"],
            PossibleValues::One => ["K: only this point is possible", "K: this point", "K: point"],
        };
        for text in texts.into_iter().filter(|text| bold.width(text) < 0.45 * main.area.width) {
            if labeller.label(drawing, Colour::Know, text, labeller.corners(bold)) {
                break;
            }
        }
    }

    for reading in scene.readings {
        let mut places = band::label_places(main, reading, bold);
        let remark = if places.is_empty() { ", off the chart" } else { "" };
        places.extend(labeller.corners(bold));
        labeller.label(drawing, Colour::Reading, &format!("{}{remark}", reading.label), places);
    }

    let inset_labeller = inset.map(|inset| Labeller::new(&inset.viewport, scene));
    let closest = inset_labeller.as_ref().unwrap_or(&labeller);
    closest.label_bel(drawing, scene, bold);
    if !closest.label_before(drawing, scene, plain) {
        labeller.label_before(drawing, scene, plain);
    }
}
