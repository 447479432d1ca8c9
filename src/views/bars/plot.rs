//! Where the parts of a bar chart lie.

use crate::drawing::{Area, Point};
use crate::views::shared::{Chart, DrawOptions};

/// A chart, laid out at one size.
pub struct ChartLayout<'a> {
    pub chart: &'a Chart,
    pub look: DrawOptions<'a>,
    pub left: f64,
    pub right: f64,
    /// The width of a column.
    pub column: f64,
    /// From the top down: the end of the row for ℓ, the highest Bel, Bel 0, the top and bottom of the
    /// K row, and the edge.
    pub head: f64,
    pub ceiling: f64,
    pub base: f64,
    pub k_top: f64,
    pub k_bottom: f64,
    pub bottom: f64,
    /// The Bel at the ceiling.
    pub top: f64,
}

impl<'a> ChartLayout<'a> {
    pub fn new(chart: &'a Chart, (width, height): Point, look: DrawOptions<'a>) -> ChartLayout<'a> {
        let (is_narrow, is_low) = (width < 480.0, height < 300.0);
        let (left, right, ceiling, gap, k_height) = match (look.is_small, is_low) {
            (true, _) if look.is_aligned => {
                (if is_narrow { 38.0 } else { 68.0 }, width - 10.0, 16.0, 3.0, 8.0)
            }
            (true, _) => (4.0, width - 4.0, 16.0, 3.0, 8.0),
            (false, true) => (if is_narrow { 38.0 } else { 68.0 }, width - 10.0, 28.0, 8.0, 26.0),
            (false, false) => (if is_narrow { 38.0 } else { 68.0 }, width - 10.0, 36.0, 14.0, 34.0),
        };
        let below_k = match chart {
            _ if look.is_small => 16.0,
            Chart { corridor: true, .. } if is_low => 80.0,
            Chart { corridor: true, .. } => 100.0,
            Chart { reading: Some(_), .. } => 54.0,
            _ => 28.0,
        };
        let k_top = height - below_k - k_height;
        let head =
            if look.marks.is_some_and(|marks| marks.likelihoods.is_some()) { 26.0 } else { 0.0 };
        let needed = if look.guesses.is_some() { chart.top.max(0.3) * 1.15 } else { chart.top };
        ChartLayout {
            chart,
            look,
            left,
            right,
            column: (right - left) / chart.columns.len().max(1) as f64,
            head,
            ceiling: ceiling + head,
            base: k_top - gap,
            k_top,
            k_bottom: height - below_k,
            bottom: height,
            top: if needed > 0.0 { needed.max(look.top).clamp(1e-9, 1.0) } else { 1.0 },
        }
    }

    /// The left edge of a column, or a place between two.
    pub fn x(&self, column: f64) -> f64 {
        self.left + column * self.column
    }

    pub fn middle_of(&self, column: usize) -> f64 {
        self.x(column as f64 + 0.5)
    }

    /// Where a value of the fluent lies.
    pub fn x_of(&self, value: f64) -> f64 {
        self.x((value - self.chart.left) / self.chart.width).clamp(self.left, self.right)
    }

    /// The nearest place at which something that reaches `half` either way stays inside.
    pub fn inside(&self, x: f64, half: f64) -> f64 {
        x.max(self.left + half).min(self.right - half)
    }

    pub fn y(&self, bel: f64) -> f64 {
        self.base - (bel / self.top).clamp(0.0, 1.08) * (self.base - self.ceiling)
    }

    /// The nearest column.
    pub fn column_at(&self, x: f64) -> usize {
        (((x - self.left) / self.column) as usize).min(self.chart.columns.len().saturating_sub(1))
    }

    pub fn bel_at(&self, y: f64) -> f64 {
        ((self.base - y) / (self.base - self.ceiling) * self.top).clamp(0.0, 1.0)
    }

    /// Whether there is room on the left for the names of the rows.
    pub fn has_margin(&self) -> bool {
        self.left > 60.0 && !self.look.is_small
    }

    /// A bar from one Bel to another, over a `share` of its column. Any belief at all is seen.
    pub fn bar(&self, column: f64, from: f64, to: f64, share: f64) -> Area {
        let width = if self.column < 6.0 { self.column } else { self.column.min(90.0) * share };
        let height = (self.y(from) - self.y(to)).max(1.0);
        Area::new((self.x(column + 0.5) - width / 2.0, self.y(from) - height), width, height)
    }
}
