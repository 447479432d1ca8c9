//! Draws a reading as a band across the plot.

use super::clip::HalfPlane;
use super::viewport::Viewport;
use crate::drawing::{Colour, Drawing, Font, LabelPlacement, Point};
use crate::views::shared::ReadingBand;

/// A band is this many translucent layers, each wider than the last, so that it has no hard edge.
const LAYERS: u8 = 10;
const LAYER_OPACITY: f64 = 0.03;
/// The widest layer reaches this many deviations from the line.
const REACH: f64 = 2.5;
/// A label keeps clear of its band, but goes no further from the line than this many pixels.
const FURTHEST_LABEL: f64 = 40.0;

/// The half-plane whose edge is the line of values that fit the reading exactly.
fn side_of(band: &ReadingBand, viewport: &Viewport) -> HalfPlane {
    viewport.half_plane(band.across, band.up, band.value)
}

pub fn draw(drawing: &mut Drawing, viewport: &Viewport, band: &ReadingBand) {
    let side = side_of(band, viewport);
    for layer in (1..=LAYERS).filter(|_| band.deviation > 0.0) {
        let reach = band.deviation * REACH * f64::from(layer) / f64::from(LAYERS);
        let half = side.widened(reach).clip_polygon(&viewport.area.outline());
        let strip = side.opposite().widened(reach).clip_polygon(&half);
        viewport.fill(drawing, Colour::Reading, &strip, LAYER_OPACITY);
    }
    if let Some(line) = side.edge_in(viewport.area) {
        drawing.line(Colour::Reading, line, 1.5);
    }
}

/// The ends of the part of the band's line that is in view, the upper end first.
pub fn line(viewport: &Viewport, band: &ReadingBand) -> Option<[Point; 2]> {
    side_of(band, viewport).edge_in(viewport.area)
}

/// Lists places for the band's label on either side of it, the best first. There are none if its
/// line is out of view.
pub fn label_places(viewport: &Viewport, band: &ReadingBand, font: Font) -> Vec<LabelPlacement> {
    let side = side_of(band, viewport);
    let Some([from, to]) = side.edge_in(viewport.area) else { return vec![] };
    let slope = side.across.hypot(side.down);
    let gap = (REACH * band.deviation / slope).min(FURTHEST_LABEL) + 0.7 * font.size;
    let near_end = font.size / (to.0 - from.0).hypot(to.1 - from.1).max(1.0);

    let mut places = Vec::new();
    for share in [near_end, 1.0 - near_end, 0.2, 0.8, 0.35, 0.65] {
        for sign in [side.across.signum(), -side.across.signum()] {
            let outwards = (sign * side.across / slope, sign * side.down / slope);
            let x = from.0 + share * (to.0 - from.0) + gap * outwards.0;
            let y = from.1 + share * (to.1 - from.1) + gap * outwards.1;
            let font = if outwards.0 >= 0.0 { font.left() } else { font.right() };
            places.push(LabelPlacement { at: (x, y), font });
        }
    }
    places
}
