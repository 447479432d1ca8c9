//! The one policy for deciding that approximate numbers are equal, or that a sum of them is 0.
//!
//! - Exact numbers get no tolerance.
//! - Every tolerance is relative: a share of the numbers that were compared, or of the terms that
//!   were summed. So an answer does not change when all of its numbers are scaled by 10⁻³⁰.
//! - The caller chooses a [`Tolerance`] by how much arithmetic lies behind its numbers. No other
//!   part of the engine has a tolerance of its own.

use super::{Number, WideFloat};

/// How much error approximate numbers may carry, as a share of their size.
#[derive(Clone, Copy, Debug)]
pub enum Tolerance {
    /// The last binary digits, which one operation may round away.
    LastDigits,
    /// The rounding of one long sum.
    OneSum,
    /// The rounding of many steps, such as those behind a plan's worth.
    ManySteps,
    /// The gap between two different ways of working out one number.
    TwoMethods,
    /// The mass that a finite list of readings cuts from the tails of a Normal.
    CutTails,
}

impl Tolerance {
    fn share(self) -> f64 {
        match self {
            Tolerance::LastDigits => 2e-15,
            Tolerance::OneSum => 1e-13,
            Tolerance::ManySteps => 1e-12,
            Tolerance::TwoMethods => 1e-9,
            Tolerance::CutTails => 1e-3,
        }
    }

    /// Whether `part` is too small to notice beside `whole`. Signs are ignored.
    pub fn is_negligible(self, part: WideFloat, whole: WideFloat) -> bool {
        part.abs().compare(whole.abs() * WideFloat::from(self.share())).is_le()
    }

    /// Whether two numbers are equal, or are approximate and differ by no more than this share of
    /// the larger.
    pub fn are_equal(self, one: &Number, other: &Number) -> bool {
        if one.is_exact() && other.is_exact() {
            return one == other;
        }
        let gap = (one - other).wide();
        self.is_negligible(gap, one.wide()) || self.is_negligible(gap, other.wide())
    }
}

/// Returns `one + other`, or 0 if the two cancel so that only their last digits are left.
pub fn add_or_cancel(one: &Number, other: &Number) -> Number {
    match one + other {
        Number::Approximate(sum) if Tolerance::LastDigits.is_negligible(sum, other.wide()) => {
            Number::Approximate(WideFloat::ZERO)
        }
        sum => sum,
    }
}

/// Rounds an approximate number to the digits that [`Tolerance::ManySteps`] trusts, so that it can
/// be a key in a map. Keys that are equal stand for numbers that are equal within that tolerance.
pub fn rounded_for_key(number: Number) -> Number {
    const DROPPED_BITS: u64 = (1 << 12) - 1;

    let Number::Approximate(WideFloat { digits, scale }) = number else { return number };
    let bits = (digits.to_bits() + DROPPED_BITS.div_ceil(2)) & !DROPPED_BITS;
    Number::Approximate(WideFloat::new(f64::from_bits(bits), scale))
}

/// A sum whose terms may cancel. The sum remembers how large its terms were, because its rounding
/// error is a share of their size and not of the total's.
#[derive(Clone, Debug)]
pub struct SignedSum {
    total: Number,
    /// The sizes of the approximate terms, added up.
    size: WideFloat,
}

impl SignedSum {
    pub const ZERO: SignedSum = SignedSum { total: Number::ZERO, size: WideFloat::ZERO };

    /// Returns the sum as it was computed, with any rounding left in. Callers use this to charge
    /// the work meter for long numbers.
    pub fn raw(&self) -> &Number {
        &self.total
    }

    /// Returns the sum, or 0 if its terms cancel to within their rounding.
    pub fn value(&self) -> Number {
        match self.total {
            Number::Approximate(total) if Tolerance::OneSum.is_negligible(total, self.size) => {
                Number::Approximate(WideFloat::ZERO)
            }
            _ => self.total.clone(),
        }
    }

    pub fn add(&mut self, term: &Number) {
        self.total += term;
        if !self.total.is_exact() {
            self.size = self.size + term.wide().abs();
        }
    }

    /// Adds `factor` times each term of `other`.
    pub fn add_scaled(&mut self, other: &SignedSum, factor: &Number) {
        if other.total.is_exact() {
            return self.add(&(&other.total * factor));
        }
        self.total += &(&other.total * factor);
        self.size = self.size + other.size * factor.wide().abs();
    }

    /// Divides each term by `divisor`, which must not be 0.
    pub fn divided_by(&self, divisor: &Number) -> SignedSum {
        let total = &self.total / divisor;
        if self.total.is_exact() {
            return SignedSum::from(total);
        }
        SignedSum { total, size: self.size / divisor.wide().abs() }
    }

    /// Whether two sums are equal, or differ by no more than many steps may have rounded away.
    pub fn ties_with(&self, other: &SignedSum) -> bool {
        match &self.total - &other.total {
            Number::Approximate(gap) => {
                Tolerance::ManySteps.is_negligible(gap, self.size + other.size)
            }
            gap => gap.is_zero(),
        }
    }
}

impl FromIterator<Number> for SignedSum {
    fn from_iter<Terms: IntoIterator<Item = Number>>(terms: Terms) -> SignedSum {
        let mut sum = SignedSum::ZERO;
        for term in terms {
            sum.add(&term);
        }
        sum
    }
}

impl From<Number> for SignedSum {
    fn from(term: Number) -> SignedSum {
        SignedSum::from_iter([term])
    }
}
