//! Powers, roots and logarithms.

use super::Number::{self, Approximate};
use super::WideFloat;
use std::f64::consts::{LN_2, LN_10, LOG2_E};

/// Within this, an `f64` holds every whole number.
const LARGEST_WHOLE: f64 = 9e15;

fn exp(power: f64) -> WideFloat {
    if power.abs() < 700.0 {
        libm::exp(power).into()
    } else {
        WideFloat::with_power(1.0, power * LOG2_E)
    }
}

impl Number {
    /// It must not be negative.
    pub(crate) fn sqrt(&self) -> Number {
        Approximate(self.wide().sqrt())
    }

    pub(crate) fn exp(&self) -> Number {
        Approximate(exp(self.to_f64()))
    }

    /// The natural logarithm of a number above 0.
    pub(crate) fn log(&self) -> Number {
        let (wide, above_one) = (self.wide(), (self - &Number::ONE).wide());
        Approximate(match above_one.to_f64().abs() {
            ..1e-30 => above_one,
            ..0.5 => libm::log1p(above_one.to_f64()).into(),
            _ if wide.scale == 0.0 => libm::log(wide.digits).into(),
            _ => (wide.log10() * LN_10).into(),
        })
    }

    /// Exact if this is. For a negative exponent it must not be 0.
    pub(crate) fn whole_power(&self, exponent: i64) -> Number {
        let (mut power, size) = (Number::ONE, exponent.unsigned_abs());
        for bit in (0..u64::BITS - size.leading_zeros()).rev() {
            power = &power * &power;
            if size >> bit & 1 == 1 {
                power = &power * self;
            }
        }
        if exponent < 0 { &Number::ONE / &power } else { power }
    }

    /// An approximate power of a number above 0.
    pub(crate) fn power(&self, exponent: &Number) -> Number {
        let direct = libm::pow(self.to_f64(), exponent.to_f64());
        if self.wide().scale == 0.0 && direct.is_normal() {
            return Approximate(direct.into());
        }
        (&self.log() * exponent).exp()
    }

    /// About how many bits each further power of an exact number takes.
    pub(crate) fn bits_per_power(&self) -> f64 {
        match self {
            Number::Small(top, bottom) => {
                libm::log(f64::from(*top).abs().max(1.0) * f64::from(*bottom)) / LN_2
            }
            _ => self.bits() as f64,
        }
    }

    /// The exact integer that it equals, even if it is approximate.
    pub(crate) fn as_whole(&self) -> Option<i64> {
        if self.is_exact() {
            return self.to_integer();
        }
        let value = self.to_f64();
        let is_whole = value.abs() < LARGEST_WHOLE && self.floor().cmp(self).is_eq();
        is_whole.then_some(value as i64)
    }

    /// The same number, marked as approximate.
    pub(crate) fn approximated(&self) -> Number {
        Approximate(self.wide())
    }
}
