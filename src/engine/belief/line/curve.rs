//! Represents values and sets as functions of the cell index i.

use super::bell::NormalLikelihoodCurve;
use crate::number::Number;
use crate::theory::Value;

/// A value as a function of the cell index.
#[derive(Clone)]
pub enum CellFunction {
    /// The same value at every cell.
    Same(Value),
    /// `offset + slope · i`, with a slope that is not 0.
    Sloped {
        offset: Number,
        slope: Number,
    },
    Bell(Box<NormalLikelihoodCurve>),
}

/// A set whose members or ends are functions of the cell index.
pub enum CellFunctionSet {
    Listed(Vec<CellFunction>),
    /// A range, or an interval if there is no step.
    Between {
        first: CellFunction,
        last: CellFunction,
        step: Option<Number>,
    },
}

impl CellFunction {
    pub const ZERO: CellFunction = CellFunction::Same(Value::Number(Number::ZERO));

    pub fn truth(truth: bool) -> CellFunction {
        CellFunction::Same(Value::Bool(truth))
    }

    /// Returns the curve `offset + slope · i`.
    pub fn straight(offset: Number, slope: Number) -> CellFunction {
        if slope.is_zero() {
            CellFunction::Same(Value::Number(offset))
        } else {
            CellFunction::Sloped { offset, slope }
        }
    }

    /// Returns the curve's number, if it is the same at every cell.
    pub fn constant(&self) -> Option<&Number> {
        match self {
            CellFunction::Same(value) => value.as_number(),
            _ => None,
        }
    }

    /// Returns the offset and the slope, if the curve is an exact straight line.
    pub fn offset_and_slope(&self) -> Option<(&Number, &Number)> {
        match self {
            CellFunction::Same(Value::Number(number)) if number.is_exact() => {
                Some((number, &Number::ZERO))
            }
            CellFunction::Sloped { offset, slope } => Some((offset, slope)),
            _ => None,
        }
    }

    /// Returns the difference of two curves, if both are exact straight lines.
    pub fn minus(&self, other: &CellFunction) -> Option<CellFunction> {
        let (offset, slope) = self.offset_and_slope()?;
        let (other_offset, other_slope) = other.offset_and_slope()?;
        Some(CellFunction::straight(offset - other_offset, slope - other_slope))
    }

    pub fn negated(&self) -> Option<CellFunction> {
        CellFunction::ZERO.minus(self)
    }

    /// Returns the discrete Normal with this curve as its offset. The offset must be straight, and
    /// `sigma` and `cell` must be valid constants, or else the result is `None`.
    pub fn normal(&self, sigma: &CellFunction, cell: &CellFunction) -> Option<CellFunction> {
        let (offset, slope) = self.offset_and_slope()?;
        let bell = NormalLikelihoodCurve {
            floor: Number::ZERO,
            scale: Number::ONE,
            offset: offset.clone(),
            slope: slope.clone(),
            sigma: sigma.constant().filter(|sigma| !sigma.is_negative())?.clone(),
            cell: cell.constant().filter(|cell| cell.is_positive())?.clone(),
        };
        Some(if slope.is_zero() {
            CellFunction::Same(Value::Number(Number::Approximate(bell.mass(0))))
        } else {
            CellFunction::Bell(Box::new(bell))
        })
    }
}
