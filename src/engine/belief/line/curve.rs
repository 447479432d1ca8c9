//! Values and sets as functions of the cell number i.

use super::bell::BellCurve;
use crate::number::Number;
use crate::theory::Value;

#[derive(Clone)]
pub enum Curve {
    Same(Value),
    /// `offset + slope · i`, with a slope that is not 0.
    Sloped {
        offset: Number,
        slope: Number,
    },
    Bell(Box<BellCurve>),
}

pub enum CurveSet {
    Listed(Vec<Curve>),
    /// An interval has no step.
    Between {
        first: Curve,
        last: Curve,
        step: Option<Number>,
    },
}

impl Curve {
    pub const ZERO: Curve = Curve::Same(Value::Number(Number::ZERO));

    pub fn truth(truth: bool) -> Curve {
        Curve::Same(Value::Bool(truth))
    }

    pub fn straight(offset: Number, slope: Number) -> Curve {
        if slope.is_zero() {
            Curve::Same(Value::Number(offset))
        } else {
            Curve::Sloped { offset, slope }
        }
    }

    /// The number, if it is the same at every cell.
    pub fn constant(&self) -> Option<&Number> {
        match self {
            Curve::Same(value) => value.as_number(),
            _ => None,
        }
    }

    /// Offset and slope, if it is exact and straight.
    pub fn parts(&self) -> Option<(&Number, &Number)> {
        match self {
            Curve::Same(Value::Number(number)) if number.is_exact() => {
                Some((number, &Number::ZERO))
            }
            Curve::Sloped { offset, slope } => Some((offset, slope)),
            _ => None,
        }
    }

    pub fn minus(&self, other: &Curve) -> Option<Curve> {
        let ((a, b), (c, d)) = (self.parts()?, other.parts()?);
        Some(Curve::straight(a - c, b - d))
    }

    pub fn negated(&self) -> Option<Curve> {
        Curve::ZERO.minus(self)
    }

    /// The discrete Normal of this offset, if that is a curve too.
    pub fn normal(&self, sigma: &Curve, cell: &Curve) -> Option<Curve> {
        let (offset, slope) = self.parts()?;
        let bell = BellCurve {
            floor: Number::ZERO,
            scale: Number::ONE,
            offset: offset.clone(),
            slope: slope.clone(),
            sigma: sigma.constant().filter(|sigma| !sigma.is_negative())?.clone(),
            cell: cell.constant().filter(|cell| cell.is_positive())?.clone(),
        };
        Some(if slope.is_zero() {
            Curve::Same(Value::Number(Number::Approximate(bell.mass(0))))
        } else {
            Curve::Bell(Box::new(bell))
        })
    }
}
