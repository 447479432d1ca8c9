//! Draws the steps of a run as small maps.

use crate::drawing::{Colour, Drawing, Font, Point, Rect};
use crate::views::shared::{KStatus, MapRect, MapThumbnail};
use itertools::Itertools;

const PANEL: Point = (184.0, 128.0);

/// Draws the map of one step, as large as fits. Bel is shaded against the step's heaviest square.
pub fn map_thumb(thumb: &MapThumbnail, size @ (width, height): Point) -> Drawing {
    let whole = thumb.bounds;
    let scale = (width / whole.width).min(height / whole.height);
    let left = (width - scale * whole.width) / 2.0;
    let top = (height - scale * whole.height) / 2.0;
    let area = |bounds: MapRect| {
        let below_top = if thumb.is_upward {
            whole.y + whole.height - bounds.y - bounds.height
        } else {
            bounds.y - whole.y
        };
        Rect::new(
            (left + scale * (bounds.x - whole.x), top + scale * below_top),
            scale * bounds.width,
            scale * bounds.height,
        )
    };

    let mut drawing = Drawing::new(size);
    // Values beyond the range of a float leave nothing to draw.
    if !scale.is_normal() {
        return drawing;
    }
    drawing.block(Colour::Faint, area(whole));
    let most = thumb.squares.iter().map(|square| square.bel).fold(f64::MIN_POSITIVE, f64::max);
    for square in &thumb.squares {
        let (colour, opacity) = match square.standing {
            KStatus::Possible => (Colour::Bel, 0.15 + 0.85 * square.bel / most),
            KStatus::Weightless => (Colour::Hatch, 1.0),
            KStatus::Outside | KStatus::RuledOut => (Colour::Grey, 0.45),
        };
        drawing.fill(colour, area(square.bounds).outline(), opacity);
    }
    drawing
}

/// Draws the steps up to `last` as small multiples, `across` to a row.
pub fn map_figure(thumbs: &[MapThumbnail], last: usize, across: usize) -> Drawing {
    let thumbs: Vec<&MapThumbnail> = thumbs.iter().filter(|thumb| thumb.step <= last).collect();
    let title = |thumb: &MapThumbnail| format!("S{}: {}", thumb.step, thumb.label);
    let size = (PANEL.0 * across as f64, PANEL.1 * thumbs.len().div_ceil(across) as f64);

    let mut drawing = Drawing::new(size);
    drawing.title =
        format!("The map at each step. {}", thumbs.iter().map(|thumb| title(thumb)).join(". "));
    drawing.block(Colour::Paper, Rect::new((0.0, 0.0), size.0, size.1));
    for (index, thumb) in thumbs.into_iter().enumerate() {
        let left = PANEL.0 * (index % across) as f64 + 6.0;
        let top = PANEL.1 * (index / across) as f64;
        drawing.text_within(
            Colour::Text,
            &title(thumb),
            (left, top + 10.0),
            Font::bold(11.0).left(),
            PANEL.0 - 20.0,
        );
        drawing.place(map_thumb(thumb, (PANEL.0 - 12.0, PANEL.1 - 28.0)), (left, top + 22.0));
    }
    drawing
}
