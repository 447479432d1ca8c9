//! The range and spacing of a numeric fluent's values.

use crate::engine::{Model, StateStorage, WeightedStates};
use crate::number::Number;

/// The least and greatest value of a fluent, and the spacing of all its values.
#[derive(Clone, Debug)]
pub struct ValueRange {
    pub low: Number,
    pub high: Number,
    /// The spacing, or 0 for a single value that has none.
    pub cell: Number,
}

/// Where a number lies on an axis. An approximate number is truncated to exact millionths.
pub(super) fn axis_position(number: &Number) -> Number {
    if number.is_exact() {
        return number.clone();
    }
    Number::ratio((number.to_f64().clamp(-1e12, 1e12) * 1e6) as i64, 1_000_000)
}

impl ValueRange {
    pub fn point(value: &Number) -> ValueRange {
        ValueRange { low: axis_position(value), high: axis_position(value), cell: Number::ZERO }
    }

    /// The range of a slot over `worlds`, or `None` if there is no state or the slot is not
    /// numeric.
    pub fn of(model: &Model, worlds: &WeightedStates, slot: usize) -> Option<ValueRange> {
        if let StateStorage::Line(grid) = &worlds.states {
            let first = worlds.indices().next()?;
            let last = worlds.indices().next_back()?;
            let low = grid.value(first);
            let high = grid.value(last);
            return Some(ValueRange { low, high, cell: grid.cell.clone() });
        }

        let point = |index| model.value(worlds, index, slot).as_number().map(ValueRange::point);
        worlds.indices().filter_map(point).reduce(|range, next| range.and(&next))
    }

    /// The smallest range that covers both, with a spacing that fits the values of both.
    pub fn and(self, other: &ValueRange) -> ValueRange {
        // Once the spacing is a very long fraction, refining it further is of no use.
        let cell = if self.cell.bits() > 200 {
            self.cell
        } else {
            self.cell.common_unit(&other.cell).common_unit(&(&other.low - &self.low))
        };
        let low = self.low.min(other.low.clone());
        let high = self.high.max(other.high.clone());
        ValueRange { low, high, cell }
    }

    /// The distance between cells, taken as 1 if the range has no spacing.
    pub fn spacing(&self) -> Number {
        if self.cell.is_zero() { Number::ONE } else { self.cell.clone() }
    }

    /// Adds a cell or two at each end of a short range.
    pub fn padded(&self) -> ValueRange {
        self.widened(match (&(&self.high - &self.low) / &self.spacing()).to_f64() {
            ..4.0 => 2,
            ..30.0 => 1,
            _ => 0,
        })
    }

    /// Adds `spare` cells at each end.
    pub fn widened(&self, spare: i64) -> ValueRange {
        let cell = self.spacing();
        let margin = &cell * &Number::from(spare);
        ValueRange { low: &self.low - &margin, high: &self.high + &margin, cell }
    }
}
