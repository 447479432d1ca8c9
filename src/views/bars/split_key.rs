//! The key to the colours of bars that are split by another fluent.

use crate::drawing::{Colour, Drawing, Font, Point, Rect};
use crate::views::shared::BeliefChart;

const LINE_HEIGHT: f64 = 19.0;
/// The width of a colour's sample, with the gap after it.
const SAMPLE_WIDTH: f64 = 17.0;
const GAP: f64 = 16.0;

fn names(chart: &BeliefChart) -> &[String] {
    chart.split.as_ref().map_or(&[][..], |(_, names)| names)
}

/// Returns the top left corner of each entry, in lines of this `width`.
fn corners(chart: &BeliefChart, width: f64, text_size: f64) -> Vec<Point> {
    let mut next = (0.0, 0.0);
    let place = |name: &String| {
        let length = SAMPLE_WIDTH + Font::plain(text_size).width(name);
        let (x, y) = next;
        let corner = if x > 0.0 && x + length > width { (0.0, y + LINE_HEIGHT) } else { (x, y) };
        next = (corner.0 + length + GAP, corner.1);
        corner
    };
    names(chart).iter().map(place).collect()
}

/// The height of the key, which is 0 if the bars are not split.
pub fn height(chart: &BeliefChart, width: f64, text_size: f64) -> f64 {
    corners(chart, width, text_size).last().map_or(0.0, |(_, top)| top + LINE_HEIGHT)
}

pub fn draw(drawing: &mut Drawing, chart: &BeliefChart, area: Rect, text_size: f64) {
    let entries = names(chart).iter().zip(corners(chart, area.width, text_size));
    for (part, (name, (x, y))) in entries.enumerate() {
        let left = area.left + x;
        let middle = area.top + y + LINE_HEIGHT / 2.0;
        let sample = Rect::around((left + 6.0, middle), 12.0, 12.0).rounded(3.0);
        drawing.block(Colour::of_part(part), sample);

        let font = Font::plain(text_size).left();
        let room = area.width - SAMPLE_WIDTH;
        drawing.text_within(Colour::Text, name, (left + SAMPLE_WIDTH, middle), font, room);
    }
}
