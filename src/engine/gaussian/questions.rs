//! Know, Bel, means and covariances of Gaussian fluents.

use super::affine::Affine;
use crate::engine::eval::Evaluator;
use crate::engine::situation::Normal;
use crate::number::{Number, Wide, cell_mass, upper_tail};
use crate::syntax::{Comparison, Result};
use crate::theory::{Attitude, ClosedForm, Region, Value};

/// This many deviations out stands for infinity.
const FAR: f64 = 1e140;

/// How the agent stands towards a claim.
struct Stance {
    is_known: bool,
    is_possible: bool,
    bel: Number,
}

impl Stance {
    fn certain(truth: bool) -> Stance {
        Stance { is_known: truth, is_possible: truth, bel: Number::from(usize::from(truth)) }
    }

    /// K is the whole line, so nothing is known of a quantity that varies at all.
    fn open(bel: Number) -> Stance {
        Stance { is_known: false, is_possible: true, bel }
    }
}

pub fn answer(
    eval: &Evaluator,
    question: &ClosedForm,
    normal: &Normal,
    variables: &[Value],
) -> Result<Value> {
    let affine = |linear| Affine::of(eval, linear, normal.mean.len(), variables);
    let (attitude, quantity, region) = match question {
        ClosedForm::Mean(quantity) => return Ok(Value::Number(affine(quantity)?.mean(normal))),
        ClosedForm::Covariance(one, other) => {
            return Ok(Value::Number(affine(one)?.covariance(&affine(other)?, normal)));
        }
        ClosedForm::Claim { attitude, quantity, region } => (attitude, affine(quantity)?, region),
    };
    let spread =
        Spread { mean: quantity.mean(normal), variance: quantity.covariance(&quantity, normal) };
    let stance = match region {
        Region::Beside(comparison) => spread.beside_zero(*comparison),
        Region::Between { low, high } => {
            let number = |end| eval.number(end, &eval.model.nowhere(), variables);
            spread.between(&number(low)?, &number(high)?)
        }
    };
    Ok(match attitude {
        Attitude::Know => Value::Bool(stance.is_known),
        Attitude::Possible => Value::Bool(stance.is_possible),
        Attitude::Bel => Value::Number(stance.bel),
    })
}

/// Belief about one quantity.
struct Spread {
    mean: Number,
    variance: Number,
}

impl Spread {
    fn beside_zero(&self, comparison: Comparison) -> Stance {
        if self.variance.is_zero() {
            return Stance::certain(comparison.holds(self.mean.cmp(&Number::ZERO)));
        }
        Stance::open(match comparison {
            Comparison::Equal => Number::ZERO,
            Comparison::Unequal => Number::ONE,
            Comparison::Less | Comparison::AtMost => mass(-FAR, self.standard(&Number::ZERO)),
            Comparison::Greater | Comparison::AtLeast => mass(self.standard(&Number::ZERO), FAR),
        })
    }

    fn between(&self, low: &Number, high: &Number) -> Stance {
        if self.variance.is_zero() || low > high {
            Stance::certain((low..=high).contains(&&self.mean))
        } else if low.cmp(high).is_eq() {
            Stance::open(Number::ZERO)
        } else if (high - low).wide().compare(self.deviation()).is_lt() {
            // Subtracting two tails would lose the digits of a thin interval.
            let offset = &(&(low + high) / &Number::from(2usize)) - &self.mean;
            Stance::open(Number::Approximate(cell_mass(
                offset.wide(),
                self.deviation(),
                (high - low).wide(),
            )))
        } else {
            Stance::open(mass(self.standard(low), self.standard(high)))
        }
    }

    fn deviation(&self) -> Wide {
        self.variance.wide().sqrt()
    }

    /// How many deviations above the mean a value is.
    fn standard(&self, value: &Number) -> f64 {
        ((value - &self.mean).wide() / self.deviation()).to_f64().clamp(-FAR, FAR)
    }
}

/// The mass of the standard Normal over an interval, taken from the nearer tail.
fn mass(low: f64, high: f64) -> Number {
    let (near, far) = if low + high < 0.0 { (-high, -low) } else { (low, high) };
    Number::Approximate(upper_tail(near) + -upper_tail(far))
}
