//! Draws the heading of a plan's decision, and under it one choice's worth as a sentence and a sum.

use super::decision::{ChoiceWorth, PlanChoice, WrittenSum, WrittenTerm};
use crate::drawing::{Colour, Drawing, Font, Rect};

/// The distance between the lines of a sum, in type sizes.
const SUM_LEADING: f64 = 1.55;

/// How much of an explanation is written, from the most to the least.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Extent {
    Everything,
    /// Without the terms of the best play afterwards.
    GainsNow,
    Sentence,
}

/// One line of a sum.
struct SumLine<'a> {
    words: &'a str,
    number: &'a str,
    is_total: bool,
}

/// Draws as much of the explanation as `area` has room for.
pub fn draw_explanation(
    drawing: &mut Drawing,
    heading: &str,
    remark: &str,
    choice: Option<&PlanChoice>,
    area: Rect,
) {
    let font = Font::bold((area.height / 12.0).clamp(14.0, 20.0)).left();
    let at = (area.left, area.top + 0.7 * font.size);
    drawing.text_fitted(Colour::Text, heading, at, font, area.width);
    let top = area.top + 1.5 * font.size + if area.height > 200.0 { 8.0 } else { 0.0 };

    let sentences = format!("{remark} {}", choice.map_or("", |choice| &choice.reason));
    let worth = choice.and_then(|choice| choice.worth.as_ref());
    let fits = |(extent, size): &(Extent, f64)| {
        let sum = sum_lines(worth, *extent).len() as f64 * SUM_LEADING * size;
        top + Font::plain(*size).height(&sentences, area.width) + sum + 0.3 * size <= area.bottom()
    };
    let extents = [Extent::Everything, Extent::GainsNow, Extent::Sentence];
    let mut all =
        extents.into_iter().flat_map(|extent| [15.0, 14.0, 13.0, 12.0].map(|size| (extent, size)));
    let Some((extent, size)) = all.find(fits) else { return };

    let font = Font::plain(size).left();
    let bottom = drawing.paragraph(Colour::Text, &sentences, (area.left, top), font, area.width);
    let lines = sum_lines(worth, extent);
    let pitch = ((area.bottom() - bottom) / (lines.len() as f64 + 0.5))
        .clamp(SUM_LEADING * size, 2.0 * size);
    for (place, line) in lines.iter().enumerate() {
        let corner = (area.left, bottom + 0.3 * pitch + pitch * place as f64);
        draw_sum_line(drawing, line, Rect::new(corner, area.width - 2.0, pitch), size);
    }
}

fn sum_lines(worth: Option<&ChoiceWorth>, extent: Extent) -> Vec<SumLine<'_>> {
    let mut lines = Vec::new();
    let Some(worth) = worth else { return lines };
    if extent <= Extent::GainsNow {
        lines.extend(lines_of("Gains now", &worth.now));
    }
    if extent == Extent::Everything {
        lines.extend(lines_of("Best play afterwards", &worth.later));
        lines.push(SumLine { words: "Worth", number: &worth.total, is_total: true });
    }
    lines
}

/// A sum's total, and then its terms.
fn lines_of<'a>(name: &'a str, sum: &'a WrittenSum) -> impl Iterator<Item = SumLine<'a>> {
    let term = |WrittenTerm { case, product }: &'a WrittenTerm| SumLine {
        words: case,
        number: product,
        is_total: false,
    };
    [SumLine { words: name, number: &sum.total, is_total: true }]
        .into_iter()
        .chain(sum.terms.iter().map(term))
}

fn draw_sum_line(drawing: &mut Drawing, line: &SumLine, area: Rect, size: f64) {
    let (colour, font) = match line.is_total {
        true => (Colour::Text, Font::bold(size)),
        false => (Colour::Muted, Font::plain(size - 1.0)),
    };
    if line.is_total {
        drawing.line(Colour::Line, [(area.left, area.top), (area.right(), area.top)], 1.0);
    }

    let y = area.middle().1;
    let number_width = font.width(line.number).min(area.width / 2.0);
    drawing.text_fitted(colour, line.number, (area.right(), y), font.right(), number_width);

    // A long case keeps what is observed, and drops the choice that follows.
    let room = area.width - number_width - 10.0;
    let first_part = line.words.split_once("; ").map_or(line.words, |(first, _)| first);
    let words = font.first_fitting(&[line.words, first_part], room);
    drawing.text_fitted(colour, words, (area.left, y), font.left(), room);
}
