//! Belief about one quantity.

use crate::number::{Number, WideFloat, cell_mass, upper_tail};
use std::f64::consts::TAU;

/// This many deviations out stands for infinity.
const FAR: f64 = 1e140;

pub struct ScalarNormal {
    pub mean: Number,
    pub variance: Number,
}

impl ScalarNormal {
    pub fn is_known(&self) -> bool {
        !self.variance.is_positive()
    }

    pub fn deviation(&self) -> WideFloat {
        self.variance.wide().sqrt()
    }

    /// How many deviations above the mean a value is.
    fn standard(&self, value: &Number) -> f64 {
        ((value - &self.mean).wide() / self.deviation()).to_f64().clamp(-FAR, FAR)
    }

    /// At a value that it allows. What is known has no density, and counts as 1.
    pub fn density(&self, value: &Number) -> Number {
        if self.is_known() {
            return Number::ONE;
        }
        let height = Number::Approximate((-0.5 * self.standard(value).powi(2)).into()).exp();
        Number::Approximate(height.wide() / (self.deviation() * WideFloat::from(TAU.sqrt())))
    }

    /// The mass of the cell centred on a value that it allows.
    pub fn cell(&self, value: &Number, width: &Number) -> Number {
        if self.is_known() {
            return Number::ONE;
        }
        Number::Approximate(cell_mass((value - &self.mean).wide(), self.deviation(), width.wide()))
    }

    /// The mass of an interval, which may lack an end.
    pub fn between(&self, low: Option<&Number>, high: Option<&Number>) -> Number {
        if let Some((low, high)) = low.zip(high)
            && (high - low).wide().compare(self.deviation()).is_lt()
        {
            // Subtracting two tails would lose the digits of a thin interval.
            return self.cell(&(&(low + high) / &Number::from(2usize)), &(high - low));
        }
        let (low, high) = (
            low.map_or(-FAR, |low| self.standard(low)),
            high.map_or(FAR, |high| self.standard(high)),
        );
        let (near, far) = if low + high < 0.0 { (-high, -low) } else { (low, high) };
        Number::Approximate(upper_tail(near) + -upper_tail(far))
    }
}
