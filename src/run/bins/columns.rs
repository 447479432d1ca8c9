//! Columns: bins of equal width along one numeric fluent.

use super::facts::short;
use super::value_range::{ValueRange, axis_position};
use crate::engine::{EvenGrid, WeightedStates};
use crate::number::Number;

/// A row of `len` columns, each of one or more cells.
#[derive(Clone)]
pub struct ColumnBins {
    pub slot: usize,
    /// The first cell of the first column.
    pub first: Number,
    /// The distance between neighbouring cells.
    pub cell: Number,
    /// The width of a column, which is a whole multiple of `cell`.
    pub width: Number,
    pub len: usize,
}

impl ColumnBins {
    /// Makes at most `most` columns that cover `range`.
    pub fn new(slot: usize, range: &ValueRange, most: usize) -> ColumnBins {
        let cell = range.spacing();
        let gaps = (&(&range.high - &range.low) / &cell).floor();
        let cells_per_column = &(&gaps / &Number::from(most)).floor() + &Number::ONE;
        let len = (&gaps / &cells_per_column).floor().to_f64() as usize + 1;
        ColumnBins { slot, first: range.low.clone(), width: &cells_per_column * &cell, cell, len }
    }

    /// Whether several cells share a column.
    pub fn is_coarse(&self) -> bool {
        self.cell != self.width
    }

    /// The column that a value falls in.
    pub fn containing(&self, value: &Number) -> Option<usize> {
        let column = (&(&axis_position(value) - &self.first) / &self.width).floor().to_integer()?;
        usize::try_from(column).ok().filter(|column| *column < self.len)
    }

    /// The first cell of a column.
    pub fn low(&self, column: usize) -> Number {
        &self.first + &(&self.width * &Number::from(column))
    }

    /// The last cell of a column.
    pub fn high(&self, column: usize) -> Number {
        &self.low(column + 1) - &self.cell
    }

    /// A column's label, such as `10` or `10 to 19`.
    pub fn label(&self, column: usize) -> String {
        let low = short(&self.low(column));
        if self.is_coarse() { format!("{low} to {}", short(&self.high(column))) } else { low }
    }

    /// The weight in each column, for states that are stored as an evenly spaced line. Each column
    /// is then one range of indices, and is summed as such.
    pub(super) fn tally_line(
        &self,
        grid: &EvenGrid,
        worlds: &WeightedStates,
    ) -> Vec<Option<Number>> {
        let first_index = |column| {
            let cells_before = (&(&grid.origin - &self.low(column)) / &grid.cell).floor();
            (-cells_before.to_f64()).max(0.0) as usize
        };
        let edges: Vec<usize> = (0..=self.len).map(first_index).collect();

        let weight = |&[start, end]: &[usize; 2]| {
            let first = worlds.members.partition_point(|members| members.end <= start);
            (worlds.members[first..].iter())
                .map(|members| members.start.max(start)..members.end.min(end))
                .take_while(|cells| !cells.is_empty())
                .map(|cells| worlds.weights.sum(cells))
                .reduce(|sum, weight| &sum + &weight)
        };
        edges.array_windows().map(weight).collect()
    }
}
