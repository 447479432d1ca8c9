//! The inset, which magnifies a belief that is too small to see on the main plot's axes.

use super::scene::Scene;
use super::viewport::{Viewport, margin_for_ticks};
use crate::drawing::{Colour, Drawing, Font, Point, Rect};
use crate::number::Number;
use crate::views::shared::{GaussianExtent, Interval};

/// The gap between the inset and the edges of the main plot.
const GAP: f64 = 6.0;
/// A magnification is one of these times a power of ten.
const ROUND_FACTORS: [f64; 9] = [1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0];
/// The frame around the magnified place is at least this large, so that it can be seen.
const SMALLEST_FRAME: f64 = 12.0;

pub struct Inset {
    /// The whole inset, with its title and the labels of its axes.
    pub card: Rect,
    pub viewport: Viewport,
    /// The place in the main plot that is magnified.
    pub source: Rect,
    title: String,
    font: Font,
}

impl Inset {
    /// Lays out an inset of `region`, on the side of the `main` plot that is further from it.
    /// There is none if it would be no larger there.
    pub fn new(main: &Viewport, region: GaussianExtent, font: Font) -> Option<Inset> {
        let card = card(main, region);
        let left = match region.up {
            Some(up) => margin_for_ticks(up, card.height, font).min(card.width / 3.0),
            None => GAP,
        };
        let corner = (card.left + left, card.top + 2.0 * font.size);
        let area = Rect::new(corner, card.width - left - GAP, card.height - 3.7 * font.size);

        let (x_unit, y_unit) = main.units_per_pixel();
        let across_at_most = area.width * x_unit / region.across.width();
        let up_at_most = region.up.map_or(f64::INFINITY, |up| area.height * y_unit / up.width());
        let factor = round_factor(across_at_most.min(up_at_most))?;
        let across = Interval::around(region.across.middle(), area.width * x_unit / factor);
        let up = region
            .up
            .map_or(main.up, |up| Interval::around(up.middle(), area.height * y_unit / factor));

        let source = Rect::around(
            main.pixel((across.middle(), up.middle())),
            (across.width() / x_unit).max(SMALLEST_FRAME),
            (up.width() / y_unit).max(SMALLEST_FRAME),
        );
        let verb = if region.up.is_some() { "Magnified" } else { "Widened" };
        let title = format!("{verb} {}×", Number::Approximate(factor.into()).decimal(7));
        Some(Inset { card, viewport: Viewport { area, across, up }, source, title, font })
    }

    pub fn draw(&self, drawing: &mut Drawing, scene: &Scene) {
        let Inset { card, viewport, source, title, font } = self;
        for tie in ties(*source, *card) {
            drawing.line(Colour::Grey, tie, 1.0);
        }
        drawing.line(Colour::Muted, source.outline(), 1.0);
        drawing.block(Colour::Paper, card.rounded(5.0));
        drawing.line(Colour::Muted, card.rounded(5.0).outline(), 1.0);

        let title_at = (card.middle().0, card.top + 1.05 * font.size);
        drawing.text_within(Colour::Text, title, title_at, Font::bold(font.size), card.width);
        viewport.draw_ticks_across(drawing, viewport.area.bottom() + 0.9 * font.size, *font);
        if !scene.now.is_curve() {
            viewport.draw_ticks_up(drawing, *font);
        }
        scene.draw(drawing, viewport);
    }
}

/// Places the inset in a corner of the main plot. A curve's is at the top, clear of its tails.
fn card(main: &Viewport, region: GaussianExtent) -> Rect {
    let plot = main.area;
    let width = 0.42 * plot.width - GAP;
    let height = (0.66 * plot.height).max(230.0).min(1.1 * width).min(plot.height - 2.0 * GAP);
    let is_on_right = main.across.share(region.across.middle()) < 0.53;
    let left = if is_on_right { plot.right() - GAP - width } else { plot.left + GAP };
    let top = if region.up.is_some() { plot.bottom() - GAP - height } else { plot.top + GAP };
    Rect::new((left, top), width, height)
}

/// The greatest round magnification up to `most`, if there is one above 1.
fn round_factor(most: f64) -> Option<f64> {
    let power = libm::pow(10.0, libm::log10(most).floor());
    let factors = ROUND_FACTORS.map(|factor| factor * power);
    factors.into_iter().rfind(|factor| *factor <= most && *factor > 1.0 && factor.is_finite())
}

/// The lines that join like corners of two rectangles without passing through either.
fn ties(one: Rect, other: Rect) -> Vec<[Point; 2]> {
    let starts = one.outline();
    let ends = other.outline();
    let is_outer = |&[from, to]: &[Point; 2]| {
        let turns = || {
            starts.iter().chain(&ends).map(|corner| {
                (to.0 - from.0) * (corner.1 - from.1) - (to.1 - from.1) * (corner.0 - from.0)
            })
        };
        turns().all(|turn| turn >= -1e-6) || turns().all(|turn| turn <= 1e-6)
    };
    starts.iter().zip(&ends).take(4).map(|(from, to)| [*from, *to]).filter(is_outer).collect()
}
