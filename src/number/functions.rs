//! Powers, roots and logarithms.

use super::Number::{self, Approximate};
use super::WideFloat;
use std::f64::consts::{LN_2, LN_10, LOG2_E};

/// An `f64` holds every whole number up to this size.
const LARGEST_WHOLE: f64 = 9e15;

/// Returns e to the given power, even beyond the range of an `f64`.
fn exp(power: f64) -> WideFloat {
    if power.abs() < 700.0 {
        libm::exp(power).into()
    } else {
        WideFloat::with_power(1.0, power * LOG2_E)
    }
}

impl Number {
    /// Returns the approximate square root. The number must not be negative.
    pub(crate) fn sqrt(&self) -> Number {
        Approximate(self.wide().sqrt())
    }

    pub(crate) fn exp(&self) -> Number {
        Approximate(exp(self.to_f64()))
    }

    /// Returns the natural logarithm. The number must be above 0.
    pub(crate) fn log(&self) -> Number {
        let wide = self.wide();
        let above_one = (self - &Number::ONE).wide();
        Approximate(match above_one.to_f64().abs() {
            ..1e-30 => above_one,
            ..0.5 => libm::log1p(above_one.to_f64()).into(),
            _ if wide.scale == 0.0 => libm::log(wide.digits).into(),
            _ => (wide.log10() * LN_10).into(),
        })
    }

    /// Raises the number to a whole power by repeated squaring. An exact base gives an exact
    /// result. The base must not be 0 if the exponent is negative.
    pub(crate) fn whole_power(&self, exponent: i64) -> Number {
        let mut power = Number::ONE;
        let size = exponent.unsigned_abs();
        for bit in (0..u64::BITS - size.leading_zeros()).rev() {
            power = &power * &power;
            if size >> bit & 1 == 1 {
                power = &power * self;
            }
        }
        if exponent < 0 { &Number::ONE / &power } else { power }
    }

    /// Raises the number to any power, approximately. The base must be above 0.
    pub(crate) fn power(&self, exponent: &Number) -> Number {
        let direct = libm::pow(self.to_f64(), exponent.to_f64());
        if self.wide().scale == 0.0 && direct.is_normal() {
            return Approximate(direct.into());
        }
        (&self.log() * exponent).exp()
    }

    /// Estimates how many bits an exact power of this number gains each time the exponent grows by
    /// 1.
    pub(crate) fn bits_per_power(&self) -> f64 {
        match self {
            Number::Small(top, bottom) => {
                libm::log(f64::from(*top).abs().max(1.0) * f64::from(*bottom)) / LN_2
            }
            _ => self.bits() as f64,
        }
    }

    /// Returns the integer that the number equals, if any. Unlike [`Number::to_integer`], this
    /// accepts an approximate number.
    pub(crate) fn as_whole(&self) -> Option<i64> {
        if self.is_exact() {
            return self.to_integer();
        }
        let value = self.to_f64();
        let is_whole = value.abs() < LARGEST_WHOLE && self.floor().cmp(self).is_eq();
        is_whole.then_some(value as i64)
    }

    /// Returns the same value as an approximate number.
    pub(crate) fn approximated(&self) -> Number {
        Approximate(self.wide())
    }
}
