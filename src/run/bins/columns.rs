//! Columns along an axis.

use super::extent::{ValueRange, placed};
use super::facts::short;
use crate::engine::{EvenGrid, WeightedStates};
use crate::number::Number;

/// `len` columns from `first`, each `width` wide and so of one or more cells.
#[derive(Clone)]
pub struct ColumnBins {
    pub slot: usize,
    pub first: Number,
    pub cell: Number,
    pub width: Number,
    pub len: usize,
}

impl ColumnBins {
    /// At most `most` columns that cover the extent.
    pub fn new(slot: usize, extent: &ValueRange, most: usize) -> ColumnBins {
        let cell = extent.spacing();
        let gaps = (&(&extent.high - &extent.low) / &cell).floor();
        let each = &(&gaps / &Number::from(most)).floor() + &Number::ONE;
        let len = (&gaps / &each).floor().to_f64() as usize + 1;
        ColumnBins { slot, first: extent.low.clone(), width: &each * &cell, cell, len }
    }

    /// Whether several cells share a column.
    pub fn is_coarse(&self) -> bool {
        self.cell != self.width
    }

    /// The column that a value falls in.
    pub fn containing(&self, value: &Number) -> Option<usize> {
        let column = (&(&placed(value) - &self.first) / &self.width).floor().to_integer()?;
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

    /// `10`, or `10 to 19`.
    pub fn label(&self, column: usize) -> String {
        let low = short(&self.low(column));
        if self.is_coarse() { format!("{low} to {}", short(&self.high(column))) } else { low }
    }

    /// The weight in each column, where each is one stretch of a line.
    pub(super) fn tally_line(
        &self,
        lattice: &EvenGrid,
        worlds: &WeightedStates,
    ) -> Vec<Option<Number>> {
        let first_index = |column| {
            let cells_before = (&(&lattice.origin - &self.low(column)) / &lattice.cell).floor();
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
