//! Works out where the parts of a bar chart lie.

use crate::drawing::{Point, Rect};
use crate::views::shared::{BeliefChart, DrawOptions};

/// A chart laid out at one size. Positions are in pixels, and y grows downwards.
pub struct BarChartLayout<'a> {
    pub chart: &'a BeliefChart,
    /// The options that the chart is drawn with.
    pub options: DrawOptions<'a>,
    /// The x of the first column's left edge.
    pub left: f64,
    /// The x of the last column's right edge.
    pub right: f64,
    pub column_width: f64,
    /// The height of the row of likelihoods at the top, or 0 if there is no such row.
    pub header_height: f64,
    /// The y of the highest Bel on the axis.
    pub ceiling: f64,
    /// The y of Bel 0.
    pub base: f64,
    /// The y of the K row's top.
    pub k_top: f64,
    /// The y of the K row's bottom.
    pub k_bottom: f64,
    /// The y of the picture's bottom edge.
    pub bottom: f64,
    /// The Bel at the ceiling.
    pub top: f64,
}

impl<'a> BarChartLayout<'a> {
    pub fn new(
        chart: &'a BeliefChart,
        (width, height): Point,
        options: DrawOptions<'a>,
    ) -> BarChartLayout<'a> {
        let is_narrow = width < 480.0;
        let is_low = height < 300.0;
        let (left, right, ceiling, gap, k_height) = match (options.is_small, is_low) {
            (true, _) if options.is_aligned => {
                (if is_narrow { 38.0 } else { 68.0 }, width - 10.0, 16.0, 3.0, 8.0)
            }
            (true, _) => (4.0, width - 4.0, 16.0, 3.0, 8.0),
            (false, true) => (if is_narrow { 38.0 } else { 68.0 }, width - 10.0, 28.0, 8.0, 26.0),
            (false, false) => (if is_narrow { 38.0 } else { 68.0 }, width - 10.0, 36.0, 14.0, 34.0),
        };

        let below_k = match chart {
            _ if options.is_small => 16.0,
            BeliefChart { corridor: true, .. } if is_low => 80.0,
            BeliefChart { corridor: true, .. } => 100.0,
            BeliefChart { reading: Some(_), .. } => 54.0,
            _ => 28.0,
        };

        let k_top = height - below_k - k_height;
        let header_height =
            if options.annotations.is_some_and(|annotations| annotations.likelihoods.is_some()) {
                26.0
            } else {
                0.0
            };
        let needed = if options.guesses.is_some() { chart.top.max(0.3) * 1.15 } else { chart.top };

        BarChartLayout {
            chart,
            options,
            left,
            right,
            column_width: (right - left) / chart.columns.len().max(1) as f64,
            header_height,
            ceiling: ceiling + header_height,
            base: k_top - gap,
            k_top,
            k_bottom: height - below_k,
            bottom: height,
            top: if needed > 0.0 { needed.max(options.top).clamp(1e-9, 1.0) } else { 1.0 },
        }
    }

    /// Returns the x of a column's left edge. A fractional `column` gives a point inside the
    /// column.
    pub fn x(&self, column: f64) -> f64 {
        self.left + column * self.column_width
    }

    pub fn middle_of(&self, column: usize) -> f64 {
        self.x(column as f64 + 0.5)
    }

    /// Returns the x of a value of the fluent, kept within the chart.
    pub fn x_of(&self, value: f64) -> f64 {
        self.x((value - self.chart.left) / self.chart.width).clamp(self.left, self.right)
    }

    /// Returns the x nearest to `x` at which something that reaches `half` either way stays in the
    /// chart.
    pub fn inside(&self, x: f64, half: f64) -> f64 {
        x.max(self.left + half).min(self.right - half)
    }

    /// Returns the y of a Bel. One that is too high for the axis ends a little above the ceiling.
    pub fn y(&self, bel: f64) -> f64 {
        self.base - (bel / self.top).clamp(0.0, 1.08) * (self.base - self.ceiling)
    }

    /// Returns the column nearest to `x`.
    pub fn column_at(&self, x: f64) -> usize {
        (((x - self.left) / self.column_width) as usize)
            .min(self.chart.columns.len().saturating_sub(1))
    }

    /// Returns the Bel at `y`, kept between 0 and 1.
    pub fn bel_at(&self, y: f64) -> f64 {
        ((self.base - y) / (self.base - self.ceiling) * self.top).clamp(0.0, 1.0)
    }

    /// Whether there is room on the left for the names of the rows.
    pub fn has_margin(&self) -> bool {
        self.left > 60.0 && !self.options.is_small
    }

    /// Returns the area of a bar from one Bel to another, over a `share` of its column's width. It
    /// is at least a pixel high, so that any belief can be seen.
    pub fn bar(&self, column: f64, from: f64, to: f64, share: f64) -> Rect {
        let width = if self.column_width < 6.0 {
            self.column_width
        } else {
            self.column_width.min(90.0) * share
        };
        let height = (self.y(from) - self.y(to)).max(1.0);
        Rect::new((self.x(column + 0.5) - width / 2.0, self.y(from) - height), width, height)
    }
}
