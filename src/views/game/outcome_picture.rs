//! Draws how a game ended: a sentence, the scenery with the truth in it, and what each decision
//! earned.

use super::outcome::Gain;
use super::review::GameReview;
use crate::drawing::{Colour, Drawing, Font, Point, Rect};
use crate::views::shared::DrawOptions;
use itertools::Itertools;

/// The tiles of the decisions are left out if each would be narrower than this.
const NARROWEST_TILE: f64 = 100.0;

pub fn draw_outcome(review: &GameReview, (width, height): Point, options: DrawOptions) -> Drawing {
    let outcome = &review.outcome;
    let mut drawing = Drawing::new((width, height));
    drawing.title = outcome.headline.clone();

    let is_tall = height >= 400.0;
    let size = (height / 22.0).clamp(13.0, 21.0);
    let middle = width / 2.0;
    let mut top =
        drawing.paragraph(Colour::Text, &outcome.headline, (middle, 0.0), Font::bold(size), width);
    if is_tall {
        top = drawing.paragraph(
            Colour::Muted,
            &review.verdict,
            (middle, top + 2.0),
            Font::plain(14.0),
            width,
        ) + 8.0;
    }

    let count = outcome.gains.len() as f64;
    let pitch = (width / count.max(1.0)).min(250.0);
    let has_tiles = count > 0.0 && pitch >= NARROWEST_TILE && height >= 280.0;
    let tile_height = if is_tall { 58.0 } else { 40.0 };
    let footer = if has_tiles { tile_height + 10.0 } else { 0.0 };

    let room = (width, (height - top - footer - 4.0).max(100.0));
    let scenery = outcome.scenery.picture(room, DrawOptions { shows_robot: true, ..options });
    drawing.size.1 = height.max(top + 4.0 + scenery.size.1 + footer);
    drawing.place(scenery, (0.0, top + 4.0));

    for (place, gain) in outcome.gains.iter().enumerate().filter(|_| has_tiles) {
        let x = middle + pitch * (place as f64 - (count - 1.0) / 2.0);
        let y = drawing.size.1 - tile_height / 2.0;
        draw_gain(&mut drawing, gain, Rect::around((x, y), pitch - 8.0, tile_height));
    }
    drawing
}

fn draw_gain(drawing: &mut Drawing, gain: &Gain, tile: Rect) {
    drawing.block(Colour::Faint, tile.rounded(10.0));
    let at = |share: f64| (tile.middle().0, tile.top + share * tile.height);
    let room = tile.width - 10.0;
    let size = (tile.height / 4.0).max(12.0);
    drawing.text_fitted(Colour::Muted, &gain.label, at(0.28), Font::plain(size), room);

    let colour = if gain.is_loss { Colour::Reading } else { Colour::Know };
    let font = Font::bold(1.25 * size);
    let both = gain.found.iter().chain([&gain.amount]).join(": ");
    drawing.text_fitted(
        colour,
        font.first_fitting(&[&both, &gain.amount], room),
        at(0.7),
        font,
        room,
    );
}
