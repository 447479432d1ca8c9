//! How a game went: the sum that gives its score, the true path, and each decision beside the best.

use super::review::{GameReview, ReviewRow};
use crate::drawing::{Area, Colour, Drawing, Font, Point};
use crate::views::map::floor;
use crate::views::shared::DrawOptions;

const WORDS: Font = Font::plain(12.5).left();
const BOLD: Font = Font::bold(12.5).left();

pub fn draw_review(reckoning: &GameReview, size @ (width, height): Point) -> Drawing {
    let GameReview { rulings, labels, route, verdict, .. } = reckoning;
    let mut drawing = Drawing {
        title: format!("{verdict} The tables list each decision."),
        ..Drawing::new(size)
    };
    let below = account(&mut drawing, &reckoning.account, width);
    let mut top =
        drawing.paragraph(Colour::Text, verdict, (2.0, below + 4.0), WORDS, width - 4.0) + 6.0;
    let strip = (width * 0.36)
        .min(if route.is_some() { 320.0 } else { 72.0 * labels.len() as f64 })
        .max(110.0);
    let (left, room) = (strip + 14.0, width - strip - 16.0);
    if let Some((map, path)) = route {
        let tiling = floor(
            &mut drawing,
            map,
            Area::new((0.0, top), strip, (height - top).max(160.0)),
            DrawOptions { shows_robot: true, ..DrawOptions::default() },
        );
        drawing.line(
            Colour::Reading,
            path.iter().map(|square| tiling.area(*square).middle()).collect::<Vec<_>>(),
            3.0,
        );
    } else {
        top = drawing.paragraph(
            Colour::Muted,
            "Bel, and ● the truth. Each worth counts from that decision on.",
            (2.0, top),
            Font::plain(11.0).left(),
            width,
        );
    }
    let (least, column) = (
        ((height - top - 18.0) / rulings.len() as f64).clamp(20.0, 72.0),
        strip / labels.len().max(1) as f64,
    );
    let mut path = Vec::new();
    for (place, ruling) in rulings.iter().enumerate() {
        let lines = lines(place, ruling, labels.iter().all(String::is_empty));
        let tall: f64 = lines.iter().map(|(_, text, font)| font.height(text, room)).sum();
        let row = Area::new((0.0, top), strip, least.max(tall + 3.0));
        lines.iter().fold(row.middle().1 - tall / 2.0, |top, (ink, text, font)| {
            drawing.paragraph(*ink, text, (left, top), *font, room)
        });
        drawing.line(
            Colour::Line,
            [(if route.is_some() { left } else { 0.0 }, row.bottom()), (width, row.bottom())],
            1.0,
        );
        for (bin, bel) in
            ruling.bars.iter().enumerate().filter(|(_, bel)| route.is_none() && **bel > 0.0)
        {
            let height = (bel * (row.height - 4.0)).max(1.0);
            drawing.fill(
                Colour::Bel,
                Area::new(
                    (column * (bin as f64 + 0.12), row.bottom() - height),
                    column * 0.76,
                    height,
                )
                .outline(),
                0.55,
            );
        }
        path.extend(
            ruling
                .actual
                .filter(|_| route.is_none())
                .map(|bin| (column * (bin as f64 + 0.5), row.middle().1)),
        );
        top = row.bottom();
    }
    drawing.line(Colour::Text, path.clone(), 1.5);
    for point in path {
        drawing.block(Colour::Text, Area::around(point, 9.0, 9.0).rounded(4.5));
    }
    for (bin, label) in labels.iter().enumerate().filter(|_| route.is_none()) {
        drawing.tag(
            Colour::Text,
            label,
            (column * (bin as f64 + 0.5), top + 9.0),
            Font::plain(11.0),
        );
    }
    drawing.size.1 = height.max(top + 18.0);
    drawing
}

/// The parts of the score side by side, two to a row if it is narrow. Returns where they end.
fn account(drawing: &mut Drawing, parts: &[(String, String)], width: f64) -> f64 {
    let across = if width < 600.0 { 2 } else { 4 };
    let (pitch, mut bottom) = ((width / across as f64).min(190.0), 0.0);
    for (place, (name, amount)) in parts.iter().enumerate() {
        let tile = Area::new(
            (pitch * (place % across) as f64, 48.0 * (place / across) as f64),
            pitch - 6.0,
            44.0,
        );
        drawing.block(if place == 3 { Colour::Tint } else { Colour::Faint }, tile.rounded(7.0));
        let sign = ["", "+ ", "+ ", "= "][place];
        drawing.text(
            Colour::Muted,
            format!("{sign}{name}"),
            (tile.middle().0, tile.top + 11.0),
            Font::plain(12.0),
        );
        drawing.text(Colour::Text, amount, (tile.middle().0, tile.top + 31.0), Font::bold(17.0));
        bottom = tile.bottom();
    }
    bottom
}

/// Worlds have no labels, so there the truth is put in words.
fn lines(
    place: usize,
    ReviewRow { really, chose, worth, better, .. }: &ReviewRow,
    names_truth: bool,
) -> Vec<(Colour, String, Font)> {
    let decision = match better {
        _ if chose.is_empty() => (Colour::Muted, format!("The end. Really: {really}."), WORDS),
        None => (Colour::Know, format!("{}. {chose}, worth {worth}: the best ✓", place + 1), BOLD),
        Some((best, more)) => (
            Colour::Reading,
            format!("{}. {chose}, worth {worth}. Better: {best}, {more}", place + 1),
            BOLD,
        ),
    };
    let truth = (names_truth && !chose.is_empty())
        .then(|| (Colour::Muted, format!("Really: {really}."), WORDS));
    [decision].into_iter().chain(truth).collect()
}
