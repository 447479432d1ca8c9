//! Draws K as the floor: a row of tiles that are solid, hatched, crossed or plain.

use super::floor::Floor;
use super::layout::{BarChartLayout, SMALLEST_TILE_TEXT};
use crate::drawing::{Colour, Drawing, Font, Rect};
use crate::views::shared::KStatus;

/// The mark of a tile that a student who is guessing has not put in K.
const UNDECIDED: &str = "?";

pub fn draw(drawing: &mut Drawing, layout: &BarChartLayout, floor: &Floor) {
    let options = layout.options;
    let status = |column: usize| {
        if options.is_guessing { KStatus::Outside } else { floor.cells[column].status }
    };
    // Tiles with no room for their numbers are joined into spans, which have room for a word.
    let may_join = !layout.has_numbered_tiles && options.guesses.is_none();
    let are_joined = |a: &usize, b: &usize| {
        may_join && status(*a) == status(*b) && layout.drop_at(*a) == layout.drop_at(*b)
    };
    let font = number_font(layout);

    let columns: Vec<usize> = (0..floor.cells.len()).collect();
    for span in columns.chunk_by(are_joined) {
        let first = span[0];
        let area = area(layout, first, span.len());
        draw_span(drawing, status(first), area);

        let guess = options.guesses.and_then(|guesses| guesses.get(first));
        let is_guessed = guess.is_some_and(|guess| guess.is_in_k);
        if is_guessed {
            drawing.line(Colour::Guess, area.rounded(5.0).outline(), 3.0);
        }

        let mark = match status(first) {
            _ if is_guessed && options.is_guessing => "✓",
            _ if options.is_guessing => UNDECIDED,
            KStatus::RuledOut => "✕",
            _ => "",
        };
        if layout.has_numbered_tiles {
            let number = &layout.chart.columns[first].label;
            draw_number(drawing, status(first), area, mark, number, font);
        } else if options.is_guessing {
            draw_first_that_fits(drawing, status(first), area, &[mark], font);
        } else if !options.is_small {
            draw_first_that_fits(drawing, status(first), area, words(status(first)), font);
        }
    }
}

/// Draws one tile of another view's floor, with its number.
pub fn draw_tile(drawing: &mut Drawing, status: KStatus, area: Rect, number: &str, font: Font) {
    draw_span(drawing, status, area);
    let mark = if status == KStatus::RuledOut && !number.is_empty() { "✕" } else { "" };
    draw_number(drawing, status, area, mark, number, font);
}

/// Draws an empty box for each cell, or one for them all if the cells are narrow.
pub fn draw_empty_boxes(drawing: &mut Drawing, layout: &BarChartLayout) {
    let columns = &layout.chart.columns;
    if layout.column_width < 8.0 {
        return drawing.line(Colour::Muted, area(layout, 0, columns.len()).outline(), 1.0);
    }
    let font = Font::plain(number_font(layout).size);
    for (index, column) in columns.iter().enumerate() {
        let area = area(layout, index, 1);
        drawing.line(Colour::Muted, area.outline(), 1.0);
        if layout.has_numbered_tiles {
            drawing.text(Colour::Muted, &column.label, area.middle(), font);
        }
    }
}

/// The area of `count` tiles, starting with that of column `first`.
fn area(layout: &BarChartLayout, first: usize, count: usize) -> Rect {
    let gap = (layout.column_width * 0.03).min(1.5);
    let corner = (layout.x(first as f64) + gap, layout.k_top + layout.drop_at(first));
    Rect::new(
        corner,
        count as f64 * layout.column_width - 2.0 * gap,
        layout.k_bottom - layout.k_top,
    )
}

/// The largest font in which every tile has room for its number.
fn number_font(layout: &BarChartLayout) -> Font {
    if !layout.has_numbered_tiles {
        return Font::bold(layout.text_size - 1.0);
    }
    let widths = layout.chart.columns.iter().map(|column| Font::bold(1.0).width(&column.label));
    let size = (layout.column_width - 8.0) / widths.fold(0.1, f64::max);
    Font::bold(size.floor().clamp(SMALLEST_TILE_TEXT, layout.text_size + 1.0))
}

/// What a span of tiles may say, the longest form first.
fn words(status: KStatus) -> &'static [&'static str] {
    match status {
        KStatus::Outside => &[],
        KStatus::Possible => &["possible", "✓"],
        KStatus::Weightless => &["Bel = 0", "0"],
        KStatus::RuledOut => &["✕ ruled out", "✕ out", "✕"],
    }
}

/// Writes a tile's number, with its mark if both have room. If not, a cross strikes the tile out.
fn draw_number(
    drawing: &mut Drawing,
    status: KStatus,
    area: Rect,
    mark: &str,
    number: &str,
    font: Font,
) {
    let marked = format!("{mark} {number}");
    let tight =
        if mark == UNDECIDED { format!("{number}{mark}") } else { format!("{mark}{number}") };
    let forms = [if mark == UNDECIDED { &tight } else { marked.trim_start() }, &tight, number];
    if status == KStatus::RuledOut && !fits(forms[1], font, area) {
        let inner = Rect::around(area.middle(), area.width - 4.0, area.height - 4.0);
        drawing.line(
            Colour::Floor,
            [(inner.left, inner.top), (inner.right(), inner.bottom())],
            1.5,
        );
        drawing.line(
            Colour::Floor,
            [(inner.left, inner.bottom()), (inner.right(), inner.top)],
            1.5,
        );
    }
    draw_first_that_fits(drawing, status, area, &forms, font);
}

fn fits(text: &str, font: Font, area: Rect) -> bool {
    font.width(text) + 2.0 < area.width
}

fn draw_first_that_fits(
    drawing: &mut Drawing,
    status: KStatus,
    area: Rect,
    texts: &[&str],
    font: Font,
) {
    let Some(text) = texts.iter().find(|text| fits(text, font, area)) else { return };
    let colour = match status {
        KStatus::Possible => Colour::Paper,
        KStatus::Weightless => Colour::Text,
        KStatus::Outside | KStatus::RuledOut => Colour::Muted,
    };
    drawing.text(colour, *text, area.middle(), font);
}

/// Draws a span of tiles with one status. Pattern tells the statuses apart, as well as colour.
pub fn draw_span(drawing: &mut Drawing, status: KStatus, area: Rect) {
    let area = area.rounded(if area.width > 14.0 { area.height / 5.0 } else { 0.0 });
    match status {
        KStatus::Outside => drawing.fill(Colour::Line, area.outline(), 0.6),
        KStatus::Possible => drawing.block(Colour::Know, area),
        KStatus::Weightless => {
            let colour = if area.height >= 20.0 { Colour::Hatch } else { Colour::Know };
            let inner = Rect::around(area.middle(), (area.width - 3.0).max(0.0), area.height - 3.0);
            drawing.hatch(colour, inner);
            drawing.line(Colour::Know, area.outline(), 1.0);
        }
        KStatus::RuledOut => drawing.line(Colour::Muted, area.outline(), 1.0),
    }
}
