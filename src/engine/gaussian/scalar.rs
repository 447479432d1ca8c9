//! The Normal distribution of a single quantity.

use crate::number::{Number, WideFloat, cell_mass, upper_tail};
use std::f64::consts::TAU;

/// This many deviations out stands for infinity.
const FAR: f64 = 1e140;

pub struct ScalarNormal {
    pub mean: Number,
    pub variance: Number,
}

impl ScalarNormal {
    /// Whether the variance is 0, so that the quantity can only equal its mean.
    pub fn is_known(&self) -> bool {
        !self.variance.is_positive()
    }

    pub fn deviation(&self) -> WideFloat {
        self.variance.wide().sqrt()
    }

    /// Returns how many standard deviations above the mean a value is.
    fn z_score(&self, value: &Number) -> f64 {
        ((value - &self.mean).wide() / self.deviation()).to_f64().clamp(-FAR, FAR)
    }

    /// Returns the density at a possible value. A known quantity has no density, and gives 1.
    pub fn density(&self, value: &Number) -> Number {
        if self.is_known() {
            return Number::ONE;
        }
        let height = Number::Approximate((-0.5 * self.z_score(value).powi(2)).into()).exp();
        Number::Approximate(height.wide() / (self.deviation() * WideFloat::from(TAU.sqrt())))
    }

    /// Returns the mass of the cell of this `width` centred on a possible value.
    pub fn cell(&self, value: &Number, width: &Number) -> Number {
        if self.is_known() {
            return Number::ONE;
        }
        Number::Approximate(cell_mass((value - &self.mean).wide(), self.deviation(), width.wide()))
    }

    /// Returns the mass of an interval. A missing end is infinite.
    pub fn between(&self, low: Option<&Number>, high: Option<&Number>) -> Number {
        if let Some((low, high)) = low.zip(high)
            && (high - low).wide().compare(self.deviation()).is_lt()
        {
            // Subtracting two tails would lose the digits of a thin interval.
            return self.cell(&(&(low + high) / &Number::from(2usize)), &(high - low));
        }

        let low = low.map_or(-FAR, |low| self.z_score(low));
        let high = high.map_or(FAR, |high| self.z_score(high));
        // Mirror an interval that lies mostly below the mean, so that the tails are small.
        let (near, far) = if low + high < 0.0 { (-high, -low) } else { (low, high) };
        Number::Approximate(upper_tail(near) + -upper_tail(far))
    }
}
