//! Works out where the parts of a bar chart lie.

use super::split_key;
use crate::drawing::{Font, Point, Rect};
use crate::views::shared::{BeliefChart, DrawOptions, UpdateStages};

/// The share of its column that a bar of Bel takes.
pub const BEL_WIDTH: f64 = 0.68;
/// In columns that are narrower than this, only the true robot is drawn.
pub const NARROWEST_FOR_ROBOTS: f64 = 18.0;
/// The smallest type in which the floor's tiles are numbered.
pub const SMALLEST_TILE_TEXT: f64 = 10.0;

/// A chart laid out at one size. Positions are in pixels, and y grows downwards.
#[derive(Clone, Copy)]
pub struct BarChartLayout<'a> {
    pub chart: &'a BeliefChart,
    /// The options that the chart is drawn with.
    pub options: DrawOptions<'a>,
    /// The x of the first column's left edge.
    pub left: f64,
    /// The x of the last column's right edge.
    pub right: f64,
    pub column_width: f64,
    /// The size of ordinary text, and the largest size of a bar's number.
    pub text_size: f64,
    pub number_size: f64,
    /// The rows over the bars, from the top down. One that the chart does not need has no height.
    pub note_row: Rect,
    pub key_row: Rect,
    pub likelihood_row: Rect,
    pub spread_row: Rect,
    /// The height of those rows together.
    pub header_height: f64,
    /// The y of the highest Bel on the axis.
    pub ceiling: f64,
    /// The y of Bel 0.
    pub base: f64,
    /// The y of the corridor's top. Its bottom is the K row.
    pub corridor_top: f64,
    pub robot_height: f64,
    /// The y of the K row's top.
    pub k_top: f64,
    /// The y of the K row's bottom.
    pub k_bottom: f64,
    /// Whether each tile of the K row has room for its number. If not, an axis lies under the row.
    pub has_numbered_tiles: bool,
    /// How much lower the tiles lie past a cliff.
    pub cliff_depth: f64,
    /// The y of the top of the last row, which holds the reading's bracket.
    pub footer_top: f64,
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
        // Each length goes from its size on a phone to its size in a lesson on a laptop.
        let roominess = ((height - 240.0) / 280.0).min((width - 300.0) / 400.0).clamp(0.0, 1.0);
        let between = |least: f64, most: f64| (least + (most - least) * roominess).round();
        let is_full = !options.is_small;
        let annotations = options.annotations.filter(|_| is_full);

        let (left, right) = sides(chart, width, options);
        let column_width = (right - left) / chart.columns.len().max(1) as f64;
        let text_size = between(12.0, 14.0);

        let has_likelihoods = annotations.is_some_and(|notes| notes.likelihoods.is_some());
        let has_spread = annotations.is_some_and(|notes| notes.shows_spread);
        let row = |top: f64, is_needed: bool, height: f64| {
            Rect::new((left, top), right - left, if is_needed { height } else { 0.0 })
        };
        let note_row = row(0.0, is_full, between(18.0, 28.0));
        let key_height = split_key::height(chart, right - left, text_size);
        let key_row = row(note_row.bottom(), is_full, key_height);
        let likelihood_row = row(key_row.bottom(), has_likelihoods, between(20.0, 36.0));
        let spread_row = row(likelihood_row.bottom(), has_spread, between(28.0, 34.0));

        let tile_font = Font::bold(SMALLEST_TILE_TEXT);
        let has_numbered_tiles = is_full
            && chart.columns.iter().all(|tile| tile_font.width(&tile.label) + 5.0 <= column_width);
        let has_cliff = chart.corridor && annotations.is_some_and(|notes| notes.cliff.is_some());
        let cliff_depth = if has_cliff { between(30.0, 84.0) } else { 0.0 };
        let footer_top = height - if is_full { between(20.0, 28.0) } else { 0.0 };
        let k_bottom = footer_top - cliff_depth - if has_numbered_tiles { 0.0 } else { 18.0 };
        let k_top = k_bottom - if is_full { between(23.0, 36.0) } else { 8.0 };

        let has_signs = has_cliff
            || annotations.is_some_and(|notes| !notes.landmarks.is_empty())
            || chart.columns.iter().any(|column| column.slippery);
        let headroom = if has_signs || (roominess > 0.6 && column_width >= NARROWEST_FOR_ROBOTS) {
            19.0
        } else {
            4.0
        };
        let robot_height = between(29.0, 54.0).min((1.25 * column_width).max(24.0));
        let corridor_top =
            if chart.corridor && is_full { k_top - robot_height - headroom } else { k_top };

        let base = corridor_top - between(3.0, 8.0);
        let label_room = if is_full { between(31.0, 46.0) } else { 16.0 };
        BarChartLayout {
            chart,
            options,
            left,
            right,
            column_width,
            text_size,
            number_size: if is_full { between(13.0, 18.0) } else { 11.0 },
            note_row,
            key_row,
            likelihood_row,
            spread_row,
            header_height: spread_row.bottom(),
            ceiling: (spread_row.bottom() + label_room).min(base - 10.0),
            base,
            corridor_top,
            robot_height,
            k_top,
            k_bottom,
            has_numbered_tiles,
            cliff_depth,
            footer_top,
            bottom: height,
            top: axis_top(chart, options),
        }
    }

    /// The step's update, if it is to be drawn in stages.
    pub fn update(&self) -> Option<&'a UpdateStages> {
        self.options.annotations?.update.as_ref().filter(|_| self.options.guesses.is_none())
    }

    /// The first column that lies past the cliff, if there is a cliff.
    pub fn cliff(&self) -> Option<usize> {
        self.options.annotations?.cliff.filter(|_| self.cliff_depth > 0.0)
    }

    /// How far a column's tile lies under the corridor's floor.
    pub fn drop_at(&self, column: usize) -> f64 {
        if self.cliff().is_some_and(|cliff| column >= cliff) { self.cliff_depth } else { 0.0 }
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

    /// Returns the y of the top of a bar, which is broken off if it is too high for the axis.
    pub fn bar_top(&self, bel: f64) -> f64 {
        self.y(bel.min(self.top))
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
            self.column_width.min(100.0) * share
        };
        let height = (self.y(from) - self.y(to)).max(1.0);
        Rect::new((self.x(column + 0.5) - width / 2.0, self.y(from) - height), width, height)
    }
}

/// Returns the x of the columns' left and right edges.
fn sides(chart: &BeliefChart, width: f64, options: DrawOptions) -> (f64, f64) {
    if options.is_small && !options.is_aligned {
        return (4.0, width - 4.0);
    }
    let margin = match width {
        ..480.0 => 16.0,
        ..700.0 => 76.0,
        _ => 96.0,
    };
    // A wall, or the line that closes a ring, lies outside the columns.
    let end = if chart.walls || chart.ring { 8.0 } else { 0.0 };
    (margin + end, width - 2.0 - end)
}

/// Returns the Bel at the top of the axis.
fn axis_top(chart: &BeliefChart, options: DrawOptions) -> f64 {
    let steady = options.annotations.and_then(|annotations| annotations.steady_top);
    let needed = match steady {
        _ if options.guesses.is_some() => chart.top.max(0.3) * 1.15,
        Some(steady) if options.top == 0.0 => steady,
        _ => chart.top,
    };
    if needed > 0.0 { needed.max(options.top).clamp(1e-9, 1.0) } else { 1.0 }
}
