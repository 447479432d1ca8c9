//! Draws the number on each bar, in the longest form for which all the bars have room.

use super::layout::BarChartLayout;
use crate::drawing::{Colour, Drawing, Font};
use crate::views::shared::ShareLabel;
use itertools::Itertools;

/// In columns that are narrower than this, a bar that is too low to see has no label.
const WIDE_COLUMN: f64 = 30.0;
const LOWEST_VISIBLE_BAR: f64 = 0.002;

#[derive(Clone, Copy, PartialEq)]
enum LabelForm {
    TwoLines,
    OneLine,
    /// A fraction with its numerator over its denominator.
    Stacked,
    Rough,
    /// Only the bar in this column has a label.
    Peak(usize),
}

/// The labels of one row of bars, with the form and the size that they share.
#[derive(Clone, Copy)]
pub struct BarLabels<'a> {
    layout: &'a BarChartLayout<'a>,
    labels: &'a [ShareLabel],
    form: LabelForm,
    font: Font,
    colour: Colour,
}

impl<'a> BarLabels<'a> {
    pub fn new(layout: &'a BarChartLayout<'a>, labels: &'a [ShareLabel]) -> BarLabels<'a> {
        let columns: Vec<usize> = labels.iter().positions(|label| is_seen(layout, label)).collect();
        let shown = || columns.iter().map(|column| &labels[*column]);
        let nearest = columns.windows(2).map(|pair| pair[1] - pair[0]).min();
        let room = nearest.map_or(f64::INFINITY, |apart| apart as f64 * layout.column_width);

        // The largest size at which the widest of the texts has room.
        let size_for = |texts: Vec<&str>| {
            let widest = texts.iter().map(|text| Font::bold(1.0).width(text)).fold(0.1, f64::max);
            ((0.94 * room - 1.0) / widest).min(layout.number_size).floor()
        };
        let inline = size_for(shown().map(|label| label.first.as_str()).collect());
        let stacked = size_for(shown().flat_map(|label| label.first.split('/')).collect());
        let rough = size_for(shown().map(|label| label.rough.as_str()).collect());
        let has_second_lines = shown().any(|label| !label.second.is_empty())
            && shown().all(|label| second_font(inline).width(&label.second) < room - 2.0);

        let is_small = layout.options.is_small;
        let least = if is_small { 8.0 } else { 10.0 };
        let (form, size) = if inline >= least && has_second_lines && !is_small {
            (LabelForm::TwoLines, inline)
        } else if inline >= least {
            (LabelForm::OneLine, inline)
        } else if stacked >= least && !is_small {
            (LabelForm::Stacked, stacked.min(12.0))
        } else if rough >= least - 1.0 {
            (LabelForm::Rough, rough)
        } else {
            (LabelForm::Peak(peak(labels)), layout.number_size.min(layout.text_size))
        };
        BarLabels { layout, labels, form, font: Font::bold(size), colour: Colour::Text }
    }

    /// The same labels in small grey type, for bars that belong to the past.
    pub fn muted(self) -> BarLabels<'a> {
        let form = if self.form == LabelForm::TwoLines { LabelForm::OneLine } else { self.form };
        let font = Font::plain(self.font.size.min(self.layout.text_size + 1.0));
        BarLabels { form, font, colour: Colour::Muted, ..self }
    }

    pub fn coloured(self, colour: Colour) -> BarLabels<'a> {
        BarLabels { colour, ..self }
    }

    /// Whether every bar that can be seen has its number.
    pub fn are_complete(&self) -> bool {
        !matches!(self.form, LabelForm::Peak(_))
    }

    pub fn are_percentages(&self) -> bool {
        self.labels.iter().any(|label| label.first.ends_with('%'))
    }

    /// The room that a label takes over its bar.
    pub fn height(&self) -> f64 {
        let line = 1.2 * self.font.size;
        3.0 + match self.form {
            LabelForm::TwoLines => line + 1.2 * second_font(self.font.size).size,
            LabelForm::Stacked => 2.0 * line,
            LabelForm::OneLine | LabelForm::Rough | LabelForm::Peak(_) => line,
        }
    }

    /// Draws a column's label over the y of `bottom`, and returns the y of the label's top.
    pub fn draw(&self, drawing: &mut Drawing, column: usize, bottom: f64) -> f64 {
        let layout = self.layout;
        let Some(label) = self.labels.get(column) else { return bottom };
        let is_zero = label.first == "0" && layout.column_width >= WIDE_COLUMN / 2.0;
        let is_wanted = match self.form {
            LabelForm::Peak(peak) => column == peak,
            _ => is_zero || is_seen(layout, label),
        };
        if !is_wanted {
            return bottom;
        }

        let font = self.font;
        let lines = match (self.form, label.first.split_once('/')) {
            (LabelForm::TwoLines, _) => vec![
                (label.second.as_str(), second_font(font.size), Colour::Muted),
                (label.first.as_str(), font, self.colour),
            ],
            (LabelForm::Stacked, Some((numerator, denominator))) => {
                let x = layout.middle_of(column);
                let y = bottom - 4.5 - 1.2 * font.size;
                let half = font.width(denominator) / 2.0;
                drawing.line(self.colour, [(x - half, y), (x + half, y)], 1.0);
                vec![(denominator, font, self.colour), (numerator, font, self.colour)]
            }
            (LabelForm::Rough, _) => vec![(label.rough.as_str(), font, self.colour)],
            _ => vec![(label.first.as_str(), font, self.colour)],
        };

        // The lines are listed from the bottom up.
        let mut top = bottom - 3.0;
        for (text, font, colour) in lines.into_iter().filter(|(text, ..)| !text.is_empty()) {
            let x = layout.inside(layout.middle_of(column), font.width(text) / 2.0);
            drawing.try_label(colour, text, (x, top - 0.6 * font.size), font);
            top -= 1.2 * font.size;
        }
        top
    }
}

/// The highest bar, or the middle one of several that tie.
fn peak(labels: &[ShareLabel]) -> usize {
    let highest = labels.iter().map(|label| label.share).fold(0.0, f64::max);
    let tied: Vec<usize> = labels.iter().positions(|label| label.share == highest).collect();
    tied.get(tied.len() / 2).copied().unwrap_or(0)
}

fn second_font(first_size: f64) -> Font {
    Font::plain((0.75 * first_size).round().max(10.0))
}

/// Whether a bar is high enough, or its column wide enough, to deserve a label.
fn is_seen(layout: &BarChartLayout, label: &ShareLabel) -> bool {
    label.share > LOWEST_VISIBLE_BAR * layout.top
        || (label.share > 0.0 && layout.column_width >= WIDE_COLUMN)
}
