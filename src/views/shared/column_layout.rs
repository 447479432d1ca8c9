//! The columns that several rows of a picture share, and their labels.

use super::chart::BeliefChart;
use crate::drawing::{Colour, Drawing, Font};

const LABEL: Font = Font::plain(12.0);
const MOST_LINES: usize = 3;

/// Spreads a chart's columns evenly across a picture.
pub struct ChartColumnLayout<'a> {
    pub chart: &'a BeliefChart,
    pub left: f64,
    /// The width of one column.
    pub width: f64,
}

impl<'a> ChartColumnLayout<'a> {
    pub fn new(chart: &'a BeliefChart, left: f64, right: f64) -> ChartColumnLayout<'a> {
        ChartColumnLayout { chart, left, width: (right - left) / chart.columns.len().max(1) as f64 }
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
            && !self
                .chart
                .columns
                .iter()
                .all(|column| LABEL.fits(&column.label, self.width - 6.0, MOST_LINES))
    }

    /// The lines that explain the labels: what each letter means, or how many cells share a column.
    pub fn key(&self) -> Vec<String> {
        let worlds = ('A'..).zip(&self.chart.columns).filter(|_| self.are_lettered());
        let cells = self
            .chart
            .cells_to_a_bar()
            .map(|cells| format!("Each column stands for {cells} cells."));
        worlds.map(|(letter, world)| format!("{letter}: {}", world.label)).chain(cells).collect()
    }

    pub fn label_height(&self) -> f64 {
        let worlds =
            self.chart.columns.iter().filter(|_| self.chart.axis.is_none() && !self.are_lettered());
        worlds
            .map(|column| LABEL.height(&column.label, self.width - 6.0))
            .fold(LABEL.leading(), f64::max)
    }

    /// Draws the columns' labels below `top`. If the columns are narrow, only some are labelled.
    pub fn label(&self, drawing: &mut Drawing, top: f64) {
        let columns = &self.chart.columns;
        let are_lettered = self.are_lettered();
        let widest = columns.iter().map(|column| LABEL.width(&column.ends.0)).fold(0.0, f64::max);
        let stride = ((widest + 8.0) / self.width).ceil().max(1.0) as usize;

        for (index, (letter, column)) in ('A'..).zip(columns).enumerate().step_by(stride) {
            let at = (self.middle(index), top + LABEL.leading() / 2.0);
            if self.chart.axis.is_some() {
                drawing.try_label(Colour::Text, &column.ends.0, at, LABEL);
            } else if are_lettered {
                drawing.text(Colour::Text, letter, at, LABEL);
            } else {
                drawing.paragraph(
                    Colour::Text,
                    &column.label,
                    (at.0, top),
                    LABEL,
                    self.width - 6.0,
                );
            }
        }
    }
}
