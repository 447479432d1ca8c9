//! The columns that several rows of a picture share, and their labels.

use super::chart::Chart;
use crate::drawing::{Colour, Drawing, Font};

const LABEL: Font = Font::plain(12.0);
const MOST_LINES: usize = 3;

pub struct ColumnLayout<'a> {
    pub chart: &'a Chart,
    pub left: f64,
    pub width: f64,
}

impl<'a> ColumnLayout<'a> {
    pub fn new(chart: &'a Chart, left: f64, right: f64) -> ColumnLayout<'a> {
        ColumnLayout { chart, left, width: (right - left) / chart.columns.len().max(1) as f64 }
    }

    pub fn edge(&self, lane: usize) -> f64 {
        self.left + lane as f64 * self.width
    }

    pub fn middle(&self, lane: usize) -> f64 {
        self.edge(lane) + self.width / 2.0
    }

    /// Whether they are worlds whose words have no room, and so go by letters.
    fn are_lettered(&self) -> bool {
        self.chart.axis.is_none()
            && !self
                .chart
                .columns
                .iter()
                .all(|own| LABEL.fits(&own.label, self.width - 6.0, MOST_LINES))
    }

    /// What must be said for the labels to be understood.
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
        worlds.map(|own| LABEL.height(&own.label, self.width - 6.0)).fold(LABEL.leading(), f64::max)
    }

    /// Cells that are narrow are labelled only here and there.
    pub fn label(&self, drawing: &mut Drawing, top: f64) {
        let (columns, are_lettered) = (&self.chart.columns, self.are_lettered());
        let widest = columns.iter().map(|own| LABEL.width(&own.ends.0)).fold(0.0, f64::max);
        let stride = ((widest + 8.0) / self.width).ceil().max(1.0) as usize;
        for (lane, (letter, own)) in ('A'..).zip(columns).enumerate().step_by(stride) {
            let at = (self.middle(lane), top + LABEL.leading() / 2.0);
            if self.chart.axis.is_some() {
                drawing.tag(Colour::Text, &own.ends.0, at, LABEL);
            } else if are_lettered {
                drawing.text(Colour::Text, letter, at, LABEL);
            } else {
                drawing.paragraph(Colour::Text, &own.label, (at.0, top), LABEL, self.width - 6.0);
            }
        }
    }
}
