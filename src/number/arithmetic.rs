//! The [`Number`] type, with its arithmetic and comparisons.

use super::WideFloat;
use dashu_base::{BitTest, Gcd, Signed, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use std::borrow::{Borrow, Cow};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};
use std::rc::Rc;

/// An exact rational, or a floating-point value that is marked as approximate.
#[derive(Clone, Debug)]
pub enum Number {
    /// Numerator and positive denominator in lowest terms, without allocation.
    Small(i32, i32),
    /// A rational too large to be `Small`.
    Big(Rc<RBig>),
    Approximate(WideFloat),
}
use Number::{Approximate, Big, Small};

impl Number {
    pub const ZERO: Number = Small(0, 1);
    pub const ONE: Number = Small(1, 1);

    /// Returns the exact fraction `top / bottom`. `bottom` must not be 0.
    pub fn ratio(mut top: i64, mut bottom: i64) -> Number {
        if bottom != 1 {
            // Euclid's algorithm leaves the greatest common divisor in `a`.
            let mut a = top.abs();
            let mut b = bottom.abs();
            while b != 0 {
                (a, b) = (b, a % b);
            }

            let divisor = a * bottom.signum();
            top /= divisor;
            bottom /= divisor;
        }

        if top == top as i32 as i64 && bottom == bottom as i32 as i64 {
            Small(top as i32, bottom as i32)
        } else {
            Big(Rc::new(RBig::from_parts(IBig::from(top), UBig::from(bottom as u64))))
        }
    }

    /// Wraps a rational, as `Small` if it fits.
    pub(super) fn from_big(value: RBig) -> Number {
        match (i32::try_from(value.numerator()), i32::try_from(value.denominator())) {
            (Ok(top), Ok(bottom)) => Small(top, bottom),
            _ => Big(Rc::new(value)),
        }
    }

    /// Returns an exact number as a big rational. An approximate number gives 0, so callers must
    /// handle that case first.
    pub(super) fn big(&self) -> Cow<'_, RBig> {
        match self {
            Small(top, 1) => Cow::Owned(RBig::from(*top)),
            Small(top, bottom) => {
                Cow::Owned(RBig::from_parts((*top).into(), (*bottom as u32).into()))
            }
            Big(value) => Cow::Borrowed(value),
            Approximate(_) => Cow::Owned(RBig::ZERO),
        }
    }

    /// Converts the number to floating point, rounding if necessary.
    pub fn wide(&self) -> WideFloat {
        match self {
            Small(top, bottom) => WideFloat::from(f64::from(*top) / f64::from(*bottom)),
            Approximate(value) => *value,
            Big(value) => {
                let leading = |whole: &UBig| {
                    let dropped = whole.bit_len().saturating_sub(64);
                    let digits = u64::try_from(whole >> dropped).unwrap_or(u64::MAX);
                    WideFloat::with_power(digits as f64, dropped as f64)
                };
                let size =
                    leading(&value.numerator().unsigned_abs()) / leading(value.denominator());
                if value.numerator().is_negative() { -size } else { size }
            }
        }
    }

    pub fn to_f64(&self) -> f64 {
        self.wide().to_f64()
    }

    /// Returns the value if it is an exact integer of fewer than 62 bits.
    pub fn to_integer(&self) -> Option<i64> {
        match self {
            Small(whole, 1) => Some(i64::from(*whole)),
            Big(value) if value.denominator().is_one() && value.numerator().bit_len() < 62 => {
                i64::try_from(value.numerator()).ok()
            }
            _ => None,
        }
    }

    pub fn is_exact(&self) -> bool {
        !matches!(self, Approximate(_))
    }

    /// Whether the number is an exact integer.
    pub fn is_integer(&self) -> bool {
        matches!(self, Small(_, 1)) || matches!(self, Big(value) if value.denominator().is_one())
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0, _) | Approximate(WideFloat { digits: 0.0, .. }))
    }

    pub fn is_negative(&self) -> bool {
        *self < Number::ZERO
    }

    pub fn is_positive(&self) -> bool {
        *self > Number::ZERO
    }

    /// Returns how many binary digits the number holds on the heap, as a measure of what arithmetic
    /// on it costs. Small and approximate numbers give 0.
    pub fn bits(&self) -> usize {
        match self {
            Big(value) => value.numerator().bit_len() + value.denominator().bit_len(),
            _ => 0,
        }
    }

    pub fn abs(&self) -> Number {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn floor(&self) -> Number {
        match self {
            Small(top, bottom) => Small(top.div_euclid(*bottom), 1),
            Big(value) => Number::from_big(value.floor().into()),
            Approximate(value) if value.scale > 0.0 => self.clone(),
            Approximate(value) => Approximate(libm::floor(value.to_f64()).into()),
        }
    }

    /// Returns the remainder, which has the sign of `divisor`. `divisor` must not be 0.
    pub fn modulo(&self, divisor: &Number) -> Number {
        match (self, divisor) {
            (Small(a, 1), Small(b @ 1.., 1)) => Small(a.rem_euclid(*b), 1),
            _ => self - &(divisor * &(self / divisor).floor()),
        }
    }

    /// Returns the largest rational of which both numbers are whole multiples. Both must be exact.
    pub fn common_unit(&self, other: &Number) -> Number {
        if self.is_zero() || other.is_zero() {
            return (self + other).abs();
        }
        if matches!(self, Small(..)) && matches!(other, Small(..)) && other.modulo(self).is_zero() {
            return self.abs();
        }

        let a = self.big();
        let b = other.big();
        let top = a.numerator().unsigned_abs().gcd(&b.numerator().unsigned_abs());
        let bottom = a.denominator() / a.denominator().gcd(b.denominator()) * b.denominator();
        Number::from_big(RBig::from_parts(top.into(), bottom))
    }
}

impl From<i64> for Number {
    fn from(whole: i64) -> Number {
        Number::ratio(whole, 1)
    }
}

impl From<usize> for Number {
    fn from(count: usize) -> Number {
        Number::ratio(count as i64, 1)
    }
}

/// Implements an operator for `&Number`. `$small` gives the numerator and denominator of the result
/// for the operands a/b and c/d, and `$wide` is the operator on floats.
///
/// The caller of `/` must rule out division by 0.
macro_rules! arithmetic {
    ($name:ident, $method:ident, $small:expr, $wide:expr) => {
        impl $name for &Number {
            type Output = Number;
            fn $method(self, other: &Number) -> Number {
                match (self, other) {
                    (Small(a, b), Small(c, d)) => {
                        let (top, bottom) = $small(*a as i64, *b as i64, *c as i64, *d as i64);
                        Number::ratio(top, bottom)
                    }
                    (Approximate(_), _) | (_, Approximate(_)) => {
                        Approximate($wide(self.wide(), other.wide()))
                    }
                    _ => Number::from_big(self.big().as_ref().$method(other.big().as_ref())),
                }
            }
        }
    };
}
arithmetic!(Add, add, |a, b, c, d| (a * d + c * b, b * d), WideFloat::add);
arithmetic!(Sub, sub, |a, b, c, d| (a * d - c * b, b * d), |x: WideFloat, y: WideFloat| x + -y);
arithmetic!(Mul, mul, |a, b, c, d| (a * c, b * d), WideFloat::mul);
arithmetic!(Div, div, |a, b, c, d| (a * d, b * c), WideFloat::div);

impl AddAssign<&Number> for Number {
    fn add_assign(&mut self, other: &Number) {
        *self = &*self + other;
    }
}

impl<Term: Borrow<Number>> Sum<Term> for Number {
    fn sum<I: Iterator<Item = Term>>(terms: I) -> Number {
        terms.fold(Number::ZERO, |sum, term| &sum + term.borrow())
    }
}

impl Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        &Number::ZERO - self
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Number) -> Ordering {
        match (self, other) {
            (Small(a, b), Small(c, d)) => (*a as i64 * *d as i64).cmp(&(*c as i64 * *b as i64)),
            (Approximate(_), _) | (_, Approximate(_)) => self.wide().compare(other.wide()),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Tests identity, for use as a key: an approximate number never equals an exact one. The
/// language's `=` is `cmp(..).is_eq()`.
impl PartialEq for Number {
    fn eq(&self, other: &Number) -> bool {
        self.is_exact() == other.is_exact() && self.cmp(other).is_eq()
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Small(top, bottom) => (top, bottom).hash(state),
            Big(value) => value.hash(state),
            Approximate(value) => value.digits.to_bits().hash(state),
        }
    }
}
