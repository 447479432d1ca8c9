//! Draws a game's ledger: the parts of its score, the true path, and each decision beside the best.

use super::review::{ActualPathOnMap, GameReview, GameReviewRow, ScorePart, ValuedChoice};
use crate::drawing::{Colour, Drawing, Font, Point, Rect};
use crate::views::map::floor;
use crate::views::shared::DrawOptions;

/// Under the score, a strip on the left has the map or each row's bars, and the rows' words stand
/// to its right.
pub fn draw_ledger(review: &GameReview, size @ (width, height): Point) -> Drawing {
    let GameReview { rows, labels, route, verdict, account, .. } = review;
    let font = Font::plain((height / 32.0).min(width / 50.0).clamp(11.5, 16.0)).left();
    let mut drawing = Drawing::new(size);
    drawing.title = format!("{verdict} The tables list each decision.");
    let under_account = draw_account(&mut drawing, account, width, font.size);
    let corner = (2.0, under_account + 4.0);
    let mut top = drawing.paragraph(Colour::Text, verdict, corner, font, width - 4.0) + 6.0;

    let widest_strip = if route.is_some() { 320.0 } else { 72.0 * labels.len() as f64 };
    let strip_width = (width * 0.36).min(widest_strip).max(110.0);
    if let Some(route) = route {
        let area = Rect::new((0.0, top), strip_width, (height - top).max(160.0));
        draw_route(&mut drawing, route, area);
    } else {
        let font = Font { size: (font.size - 2.0).max(11.0), ..font };
        let keys = [
            "Bel, and ● the truth. Each worth counts from that decision on.",
            "Bel, and ● the truth",
        ];
        top = drawing.paragraph(
            Colour::Muted,
            font.first_fitting(&keys, 0.8 * width),
            (2.0, top),
            font,
            width,
        );
    }

    let text_left = strip_width + 14.0;
    let text_width = width - strip_width - 16.0;
    let least_height = ((height - top - 18.0) / rows.len() as f64).clamp(18.0, 110.0);
    let column_width = strip_width / labels.len().max(1) as f64;
    let middle_of = |column: usize| column_width * (column as f64 + 0.5);
    let names_truth = labels.iter().all(String::is_empty);
    let mut true_path = Vec::new();
    for (place, row) in rows.iter().enumerate() {
        let lines = row_text(place, row, names_truth, font);
        let text_height: f64 =
            lines.iter().map(|(_, text, font)| font.height(text, text_width)).sum();
        let area = Rect::new((0.0, top), strip_width, least_height.max(text_height + 3.0));
        let mut line_top = area.middle().1 - text_height / 2.0;
        for (colour, text, font) in &lines {
            line_top = drawing.paragraph(*colour, text, (text_left, line_top), *font, text_width);
        }

        top = area.bottom();
        let rule_left = if route.is_some() { text_left } else { 0.0 };
        drawing.line(Colour::Line, [(rule_left, top), (width, top)], 1.0);
        if route.is_none() {
            draw_bars(&mut drawing, &row.bars, area, column_width);
            true_path.extend(row.actual.map(|column| (middle_of(column), area.middle().1)));
        }
    }

    drawing.line(Colour::Text, true_path.clone(), 1.5);
    for point in true_path {
        drawing.block(Colour::Text, Rect::around(point, 9.0, 9.0).rounded(4.5));
    }
    if route.is_none() {
        for (column, label) in labels.iter().enumerate() {
            drawing.try_label(
                Colour::Text,
                label,
                (middle_of(column), top + 9.0),
                Font::plain(11.0),
            );
        }
    }
    drawing.size.1 = height.max(top + 18.0);
    drawing
}

/// Draws the parts of the score side by side, in type of about `size`. Returns their lower edge.
fn draw_account(drawing: &mut Drawing, parts: &[ScorePart], width: f64, size: f64) -> f64 {
    let height = 3.4 * size;
    let mut left = 0.0;
    for (place, ScorePart { name, amount }) in parts.iter().enumerate() {
        let pitch = width * [0.36, 0.26, 0.19, 0.19][place];
        let tile = Rect::new((left, 0.0), pitch - 4.0, height);
        let is_total = place == 3;
        drawing.block(if is_total { Colour::Tint } else { Colour::Faint }, tile.rounded(9.0));

        let at = |share: f64| (tile.middle().0, share * height);
        let heading = format!("{}{name}", ["", "+ ", "+ ", "= "][place]);
        drawing.text_fitted(Colour::Muted, &heading, at(0.27), Font::plain(size - 1.0), tile.width);
        drawing.text_fitted(
            Colour::Text,
            amount,
            at(0.69),
            Font::bold(1.3 * size),
            tile.width - 4.0,
        );
        left += pitch;
    }
    height
}

fn draw_route(drawing: &mut Drawing, route: &ActualPathOnMap, area: Rect) {
    let options = DrawOptions { shows_robot: true, ..DrawOptions::default() };
    let layout = floor(drawing, &route.map, area, options);
    let points: Vec<Point> =
        route.squares.iter().map(|square| layout.area(*square).middle()).collect();
    drawing.line(Colour::Reading, points, 3.0);
}

/// Draws one row's belief as bars that stand on the bottom of `area`.
fn draw_bars(drawing: &mut Drawing, bars: &[f64], area: Rect, column_width: f64) {
    for (column, bel) in bars.iter().enumerate().filter(|(_, bel)| **bel > 0.0) {
        let height = (bel * (area.height - 4.0)).max(1.0);
        let corner = (column_width * (column as f64 + 0.12), area.bottom() - height);
        drawing.fill(Colour::Bel, Rect::new(corner, column_width * 0.76, height).outline(), 0.55);
    }
}

/// The words of one row. Worlds have no labels under the bars, so for them it also `names_truth`.
fn row_text(
    place: usize,
    row: &GameReviewRow,
    names_truth: bool,
    font: Font,
) -> Vec<(Colour, String, Font)> {
    let bold = Font { is_bold: true, ..font };
    let really = &row.really;
    let Some(ValuedChoice { label, worth }) = &row.chosen else {
        return vec![(Colour::Muted, format!("The end. Really: {really}."), font)];
    };

    let decision = format!("{}. {label}, worth {worth}", place + 1);
    let mut lines = vec![match &row.better {
        None => (Colour::Know, format!("{decision}: the best ✓"), bold),
        Some(best) => {
            (Colour::Reading, format!("{decision}. Better: {}, {}", best.label, best.worth), bold)
        }
    }];
    if names_truth {
        lines.push((Colour::Muted, format!("Really: {really}."), font));
    }
    lines
}
