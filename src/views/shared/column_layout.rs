//! The columns that several rows of a picture share, and their labels.

use super::chart::BeliefChart;
use super::plain_words::without_underscores;
use crate::drawing::{Colour, Drawing, Font};

const MOST_LINES: usize = 3;
const SMALLEST_TYPE: f64 = 12.0;

/// Spreads a chart's columns evenly across a picture.
pub struct ChartColumnLayout<'a> {
    pub chart: &'a BeliefChart,
    pub left: f64,
    /// The width of one column.
    pub width: f64,
    /// The font of the labels.
    font: Font,
}

impl<'a> ChartColumnLayout<'a> {
    /// Lays the columns out from `left` to `right`. The names of worlds are set smaller than `font`
    /// if that makes them fit.
    pub fn new(chart: &'a BeliefChart, left: f64, right: f64, font: Font) -> ChartColumnLayout<'a> {
        let width = (right - left) / chart.columns.len().max(1) as f64;
        let layout = |font: Font| ChartColumnLayout { chart, left, width, font };
        [font, Font::plain(font.size.min(SMALLEST_TYPE))]
            .into_iter()
            .map(layout)
            .find(|layout| !layout.are_lettered())
            .unwrap_or_else(|| layout(font))
    }

    /// The x coordinate of a column's left edge.
    pub fn edge(&self, index: usize) -> f64 {
        self.left + index as f64 * self.width
    }

    pub fn middle(&self, index: usize) -> f64 {
        self.edge(index) + self.width / 2.0
    }

    /// Whether the columns are worlds whose names do not fit, and so are labelled A, B, C and so
    /// on.
    fn are_lettered(&self) -> bool {
        self.chart.axis.is_none()
            && !self.chart.columns.iter().all(|column| {
                self.font.fits(&without_underscores(&column.label), self.width - 6.0, MOST_LINES)
            })
    }

    /// The lines that explain the labels: what each letter means, or how many cells share a column.
    pub fn key(&self) -> Vec<String> {
        let worlds = ('A'..).zip(&self.chart.columns).filter(|_| self.are_lettered());
        let cells = self
            .chart
            .cells_to_a_bar()
            .map(|cells| format!("Each column stands for {cells} cells."));
        worlds
            .map(|(letter, world)| format!("{letter}: {}", without_underscores(&world.label)))
            .chain(cells)
            .collect()
    }

    pub fn label_height(&self) -> f64 {
        let worlds =
            self.chart.columns.iter().filter(|_| self.chart.axis.is_none() && !self.are_lettered());
        worlds
            .map(|column| self.font.height(&without_underscores(&column.label), self.width - 6.0))
            .fold(self.font.leading(), f64::max)
    }

    /// Draws the columns' labels below `top`. If the columns are narrow, only some are labelled.
    pub fn label(&self, drawing: &mut Drawing, top: f64) {
        let columns = &self.chart.columns;
        let are_lettered = self.are_lettered();
        let widest =
            columns.iter().map(|column| self.font.width(&column.ends.0)).fold(0.0, f64::max);
        let stride = ((widest + 8.0) / self.width).ceil().max(1.0) as usize;

        for (index, (letter, column)) in ('A'..).zip(columns).enumerate().step_by(stride) {
            let at = (self.middle(index), top + self.font.leading() / 2.0);
            if self.chart.axis.is_some() {
                drawing.try_label(Colour::Text, &column.ends.0, at, self.font);
            } else if are_lettered {
                drawing.text(Colour::Text, letter, at, self.font);
            } else {
                drawing.paragraph(
                    Colour::Text,
                    &without_underscores(&column.label),
                    (at.0, top),
                    self.font,
                    self.width - 6.0,
                );
            }
        }
    }
}
