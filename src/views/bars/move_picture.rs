//! Draws a move in two rows on one scale: the earlier bars are cut in the upper row, and their
//! pieces slide down ribbons to add up in the lower.

use super::bar_labels::BarLabels;
use super::layout::{BEL_WIDTH, BarChartLayout};
use super::playback::{Playback, mix};
use crate::drawing::{Colour, Drawing, Font, Rect};
use crate::views::shared::{MovePiece, MoveStages, ShareLabel};
use itertools::Itertools;

/// The line between two pieces of a bar, and the gap between two that are not yet added up.
const CUT_WIDTH: f64 = 1.5;
const LOOSE_GAP: f64 = 7.0;
const RIBBON_GAP: f64 = 3.0;
/// The gap between the ribbons' ends and the highest label under them.
const RIBBON_CLEARANCE: f64 = 4.0;

/// The colours of the pieces that come from one bar.
#[derive(Clone, Copy)]
struct Shade {
    fill: Colour,
    text: Colour,
}

/// The shades of neighbouring bars. The highest bar has the first.
const SHADES: [Shade; 5] = [
    Shade { fill: Colour::Bel, text: Colour::Paper },
    Shade { fill: Colour::Guess, text: Colour::Paper },
    Shade { fill: Colour::Lilac, text: Colour::Text },
    Shade { fill: Colour::Grey, text: Colour::Paper },
    Shade { fill: Colour::Sky, text: Colour::Text },
];

/// Where a piece lies among those that start in one column, or that land in one.
#[derive(Clone, Copy)]
struct StackPlace {
    /// The number of the pieces before it, and their share of Bel.
    rank: usize,
    below: f64,
    /// The number of all the column's pieces, and their share.
    count: usize,
    total: f64,
}

/// Stacks the pieces by the column that `column_of` gives each.
fn stacked(pieces: &[MovePiece], column_of: fn(&MovePiece) -> usize) -> Vec<StackPlace> {
    let place = |(index, piece): (usize, &MovePiece)| {
        let shares = |pieces: &[MovePiece]| -> Vec<f64> {
            let same = pieces.iter().filter(|other| column_of(other) == column_of(piece));
            same.map(|other| other.share).collect()
        };
        let earlier = shares(&pieces[..index]);
        let all = shares(pieces);
        StackPlace {
            rank: earlier.len(),
            below: earlier.iter().sum(),
            count: all.len(),
            total: all.iter().sum(),
        }
    };
    pieces.iter().enumerate().map(place).collect()
}

/// One piece, with its shade and its places in the two rows.
struct PlacedPiece<'a> {
    piece: &'a MovePiece,
    shade: Shade,
    start: StackPlace,
    end: StackPlace,
}

/// A move laid out in its two rows.
struct MovePicture<'a> {
    upper: BarChartLayout<'a>,
    lower: BarChartLayout<'a>,
    /// The y at which the ribbons end.
    ribbons_bottom: f64,
    pieces: Vec<PlacedPiece<'a>>,
    /// Whether any bar has several pieces, in either row.
    has_stacks: bool,
}

/// Draws the stage that is playing. `before` is the earlier Bel.
pub fn draw(
    drawing: &mut Drawing,
    layout: &BarChartLayout,
    stages: &MoveStages,
    before: &[ShareLabel],
    playback: Playback,
) {
    let old_labels = BarLabels::new(layout, before).muted();
    let new_labels = BarLabels::new(layout, &stages.after);
    let picture =
        MovePicture::new(layout, &stages.pieces, old_labels.height(), new_labels.height());
    let MovePicture { upper, lower, .. } = &picture;

    // The earlier bars rise from the lower row, and are then cut.
    let rise = mix(lower.base - upper.base, 0.0, 1.5 * playback.progress(1));
    let cut = mix(0.0, CUT_WIDTH, 3.0 * playback.progress(1) - 2.0);
    drawing.line(Colour::Line, [(layout.left, upper.base), (layout.right, upper.base)], 1.0);
    for placed in &picture.pieces {
        let mut area = picture.start_of(placed);
        area.top += rise;
        picture.draw_piece(drawing, placed, area, cut, playback.stage() == 1 && cut > 0.0);
    }
    for (column, old) in before.iter().enumerate().filter(|(_, old)| old.share > 0.0) {
        old_labels.draw(drawing, column, upper.y(old.share) + rise);
    }

    if playback.stage() > 1 {
        picture.draw_slide(drawing, playback, new_labels.height());
    }
    if playback.stage() > 2 && playback.progress(3) > 0.5 {
        for (column, new) in stages.after.iter().enumerate() {
            new_labels.draw(drawing, column, lower.y(new.share));
        }
    }
    picture.draw_margin(drawing, &stages.rule);
}

impl<'a> MovePicture<'a> {
    /// Lays out the two rows, each under labels of the given height.
    fn new(
        layout: &BarChartLayout<'a>,
        pieces: &'a [MovePiece],
        upper_labels: f64,
        lower_labels: f64,
    ) -> MovePicture<'a> {
        let starts = stacked(pieces, |piece| piece.from);
        let ends = stacked(pieces, |piece| piece.to);
        let highest = |places: &[StackPlace]| places.iter().map(|at| at.total).fold(1e-9, f64::max);
        let has_stacks = starts.iter().chain(&ends).any(|place| place.count > 1);

        // A move has no likelihoods, so it takes their row.
        let has_spread = layout.spread_row.height > 0.0;
        let top = if has_spread { layout.header_height } else { layout.likelihood_row.top };
        let ribbons = (0.2 * (layout.base - top)).clamp(16.0, 84.0);
        let room = (layout.base - top - upper_labels - ribbons - lower_labels).max(8.0);
        let scale = room / (highest(&starts) + highest(&ends));
        let row = |base: f64, top: f64| BarChartLayout {
            base,
            top,
            ceiling: base - top * scale,
            ..*layout
        };
        let upper = row(top + upper_labels + highest(&starts) * scale, highest(&starts));
        let lower = row(layout.base, highest(&ends));

        let sources: Vec<usize> = pieces.iter().map(|piece| piece.from).dedup().collect();
        let rank = |piece: &MovePiece| sources.partition_point(|source| *source < piece.from);
        let tallest = starts.iter().position_max_by(|a, b| a.total.total_cmp(&b.total));
        let first_shade = tallest.map_or(0, |tallest| rank(&pieces[tallest]) % SHADES.len());
        let shade = |piece: &MovePiece| {
            let place = if has_stacks { rank(piece) + SHADES.len() - first_shade } else { 0 };
            SHADES[place % SHADES.len()]
        };

        let pieces = (pieces.iter().zip(starts).zip(ends))
            .map(|((piece, start), end)| PlacedPiece { piece, shade: shade(piece), start, end })
            .collect();
        MovePicture {
            upper,
            lower,
            ribbons_bottom: upper.base + ribbons - RIBBON_CLEARANCE,
            pieces,
            has_stacks,
        }
    }

    fn start_of(&self, PlacedPiece { piece, start, .. }: &PlacedPiece) -> Rect {
        self.upper.bar(piece.from as f64, start.below, start.below + piece.share, BEL_WIDTH)
    }

    fn end_of(&self, PlacedPiece { piece, end, .. }: &PlacedPiece) -> Rect {
        self.lower.bar(piece.to as f64, end.below, end.below + piece.share, BEL_WIDTH)
    }

    /// Draws the ribbons and the pieces that go down them. Until they are added up, the pieces lie
    /// apart, in the `headroom` that their label will take.
    fn draw_slide(&self, drawing: &mut Drawing, playback: Playback, headroom: f64) {
        let slide = playback.progress(2);
        for placed in &self.pieces {
            self.draw_ribbon(drawing, placed, slide);
        }

        for placed in &self.pieces {
            let gap = LOOSE_GAP.min(headroom / placed.end.count as f64);
            let lift = mix(gap * placed.end.rank as f64, 0.0, 2.0 * playback.progress(3));
            let start = self.start_of(placed);
            let mut area = self.end_of(placed);
            area.left = mix(start.left, area.left, slide);
            area.top = mix(start.top, area.top - lift, slide);
            self.draw_piece(drawing, placed, area, CUT_WIDTH, slide == 1.0);
        }
    }

    /// Draws a piece in `area`, less a line of width `cut` along its top.
    fn draw_piece(
        &self,
        drawing: &mut Drawing,
        PlacedPiece { piece, shade, .. }: &PlacedPiece,
        area: Rect,
        cut: f64,
        shows_numerator: bool,
    ) {
        let height = (area.height - cut).max(1.0);
        let area = Rect::new((area.left, area.bottom() - height), area.width, height);
        let radius = if self.has_stacks { 0.0 } else { 4.0 };
        drawing.block(shade.fill, area.rounded(radius));

        let numerator = piece.numerator.filter(|_| shows_numerator && self.has_stacks);
        let Some(text) = numerator.map(|numerator| numerator.to_string()) else { return };
        let font = Font::bold(height.floor().min(self.lower.text_size - 1.0));
        if font.size >= 10.0 && font.width(&text) < area.width {
            drawing.text(shade.text, text, area.middle(), font);
        }
    }

    /// Draws a ribbon that is as wide as its piece is large, for a `length` from 0 to 1.
    fn draw_ribbon(&self, drawing: &mut Drawing, placed: &PlacedPiece, length: f64) {
        const SEGMENTS: u8 = 14;
        let bar_width = self.start_of(placed).width;
        let scale = 0.75 * bar_width / self.upper.top.max(self.lower.top);
        let left_edge = |column: usize, place: StackPlace| {
            let gap = RIBBON_GAP.min(0.4 * bar_width / place.count as f64);
            let all = place.total * scale + gap * (place.count - 1) as f64;
            self.lower.middle_of(column) - all / 2.0 + place.below * scale + gap * place.rank as f64
        };
        let from = left_edge(placed.piece.from, placed.start);
        let to = left_edge(placed.piece.to, placed.end);
        let top = self.upper.base + 2.0;
        let width = (placed.piece.share * scale).max(1.6);

        let edge = |shift: f64| {
            (0..=SEGMENTS).map(move |segment| {
                let along = length * f64::from(segment) / f64::from(SEGMENTS);
                (mix(from, to, along) + shift, top + along * (self.ribbons_bottom - top))
            })
        };
        let outline: Vec<_> = edge(0.0).chain(edge(width).rev()).collect();
        drawing.fill(placed.shade.fill, outline, 0.5);
    }

    /// Names the upper row, and writes beside the ribbons how the bars are cut.
    fn draw_margin(&self, drawing: &mut Drawing, rule: &[String]) {
        let layout = &self.upper;
        let font = Font::plain(layout.text_size - 1.0).left();
        if !layout.has_margin() {
            let is_free = self.pieces.iter().all(|placed| self.start_of(placed).left > 44.0);
            if is_free {
                drawing.try_label(Colour::Muted, "before", (1.0, layout.base - 9.0), font);
            }
            return;
        }
        drawing.try_label(Colour::Muted, "before", (2.0, layout.base - 10.0), font);

        let widest = rule.iter().map(|line| Font::bold(1.0).width(line)).fold(0.1, f64::max);
        let font = Font::bold((layout.left / widest).floor().clamp(10.0, font.size)).left();
        let bel_name_top = self.lower.base - 2.6 * layout.number_size;
        if layout.base + 4.0 + rule.len() as f64 * font.leading() < bel_name_top {
            for (line, text) in (0..).map(f64::from).zip(rule) {
                let y = layout.base + 4.0 + (line + 0.5) * font.leading();
                drawing.try_label(Colour::Reading, text, (2.0, y), font);
            }
        }
    }
}
