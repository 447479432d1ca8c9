//! Draws the bracket under the floor that says which cells a reading allows.

use super::layout::BarChartLayout;
use crate::drawing::{Colour, Drawing, Font};
use crate::number::Number;
use crate::views::shared::Reading;

fn words(reading: &Reading) -> String {
    let written = |value: f64| Number::Approximate(value.into()).decimal(7);
    let read = format!("a reading of {}", written(reading.at));
    match reading.bound {
        Some((low, high)) if low < high => {
            format!("{read} fits {} to {}", written(low), written(high))
        }
        Some((only, _)) => format!("{read} fits only {}", written(only)),
        None => read,
    }
}

pub fn draw(drawing: &mut Drawing, layout: &BarChartLayout) {
    let Some(reading) = &layout.chart.reading else { return };
    let words = words(reading);
    let font = Font::bold(layout.text_size - 1.0);
    let half = font.width(&words) / 2.0 + 6.0;

    let (low, high) = reading.bound.unwrap_or((reading.at, reading.at));
    let left = layout.x_of(low - 0.48 * layout.chart.cell);
    let right = layout.x_of(high + 0.48 * layout.chart.cell);
    let middle = layout.inside((left + right) / 2.0, half);
    let top = layout.footer_top + 2.0;

    // The words interrupt a bracket that is wide enough, and lie under any other.
    let mut y = (top + layout.bottom) / 2.0;
    if right - left > 2.0 * half + 12.0 {
        drawing.line(Colour::Reading, [(left, top + 1.0), (left, y), (middle - half, y)], 2.0);
        drawing.line(Colour::Reading, [(right, top + 1.0), (right, y), (middle + half, y)], 2.0);
    } else {
        let path = [(left, top - 1.0), (left, top + 3.0), (right, top + 3.0), (right, top - 1.0)];
        drawing.line(Colour::Reading, path, 2.0);
        y += 2.0;
    }
    drawing.try_label(Colour::Reading, &words, (middle, y), font);
}
