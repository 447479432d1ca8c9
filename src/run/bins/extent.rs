//! How far a fluent's values run.

use crate::engine::{Model, StateStorage, WeightedStates};
use crate::number::Number;

/// The least and greatest value of a fluent, and the spacing of all its values (0 if there is one).
#[derive(Clone, Debug)]
pub struct ValueRange {
    pub low: Number,
    pub high: Number,
    pub cell: Number,
}

/// The nearest millionth, for placing an approximate value on an axis.
pub(super) fn placed(number: &Number) -> Number {
    if number.is_exact() {
        return number.clone();
    }
    Number::ratio((number.to_f64().clamp(-1e12, 1e12) * 1e6) as i64, 1_000_000)
}

impl ValueRange {
    pub fn point(value: &Number) -> ValueRange {
        ValueRange { low: placed(value), high: placed(value), cell: Number::ZERO }
    }

    /// None if there is no state, or the fluent is no number.
    pub fn of(model: &Model, worlds: &WeightedStates, slot: usize) -> Option<ValueRange> {
        if let StateStorage::Line(lattice) = &worlds.states {
            let (first, last) = (worlds.indices().next()?, worlds.indices().next_back()?);
            let (low, high) = (lattice.value(first), lattice.value(last));
            return Some(ValueRange { low, high, cell: lattice.cell.clone() });
        }
        let point = |index| model.value(worlds, index, slot).as_number().map(ValueRange::point);
        worlds.indices().filter_map(point).reduce(|extent, next| extent.and(&next))
    }

    pub fn and(self, other: &ValueRange) -> ValueRange {
        // Values with no common spacing worth the name are simply binned.
        let cell = if self.cell.bits() > 200 {
            self.cell
        } else {
            self.cell.common_unit(&other.cell).common_unit(&(&other.low - &self.low))
        };
        let (low, high) = (self.low.min(other.low.clone()), self.high.max(other.high.clone()));
        ValueRange { low, high, cell }
    }

    pub fn spacing(&self) -> Number {
        if self.cell.is_zero() { Number::ONE } else { self.cell.clone() }
    }

    /// With a cell or two to spare at each end, if it is short.
    pub fn padded(&self) -> ValueRange {
        self.widened(match (&(&self.high - &self.low) / &self.spacing()).to_f64() {
            ..4.0 => 2,
            ..30.0 => 1,
            _ => 0,
        })
    }

    pub fn widened(&self, spare: i64) -> ValueRange {
        let cell = self.spacing();
        let margin = &cell * &Number::from(spare);
        ValueRange { low: &self.low - &margin, high: &self.high + &margin, cell }
    }
}
