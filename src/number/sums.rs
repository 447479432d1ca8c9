//! Accumulates exact sums of products quickly when most of the factors are integers.

use super::arithmetic::Number;
use dashu_int::IBig;

/// A list of running sums. Integer terms are added in place, with no fraction to reduce, and all
/// other terms are summed apart until the end.
pub struct SumAccumulators {
    wholes: Vec<IBig>,
    fractions: Vec<Number>,
}

impl SumAccumulators {
    pub fn new(len: usize) -> SumAccumulators {
        SumAccumulators { wholes: vec![IBig::ZERO; len], fractions: vec![Number::ZERO; len] }
    }

    /// Adds `one · other` to the sum at `place`. If the product takes the slow, fractional path,
    /// returns that path's running sum, so that the caller can check its size.
    pub fn add(&mut self, place: usize, one: &Number, other: &Number) -> Option<&Number> {
        match (one, other) {
            (Number::Small(one, 1), Number::Small(other, 1)) => {
                self.wholes[place] += i64::from(*one) * i64::from(*other)
            }
            (Number::Big(big), Number::Small(1, 1)) if one.is_integer() => {
                self.wholes[place] += big.numerator()
            }
            (Number::Big(big), Number::Small(other, 1)) if one.is_integer() => {
                self.wholes[place] += big.numerator() * other
            }
            _ => {
                self.fractions[place] += &(one * other);
                return Some(&self.fractions[place]);
            }
        }
        None
    }

    /// Returns the sums in order.
    pub fn finish(self) -> impl Iterator<Item = Number> {
        self.wholes.into_iter().zip(self.fractions).map(|(whole, fraction)| {
            let whole = Number::from_big(whole.into());
            if fraction.is_zero() { whole } else { &whole + &fraction }
        })
    }
}
