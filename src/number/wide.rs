//! A floating-point type whose exponent is too wide for a long run to underflow.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg};

/// One unit of [`WideFloat::scale`] is this many binary places.
const UNIT_BITS: f64 = 256.0;
/// 2²⁵⁶, the factor that one unit of scale stands for.
const UNIT: f64 = f64::from_bits((1023 + 256) << 52);
/// 2¹²⁸. Digits other than 0 lie in `LOW..HIGH` in size.
const HIGH: f64 = f64::from_bits((1023 + 128) << 52);
const LOW: f64 = 1.0 / HIGH;
/// Very negative scales saturate at this size, so that they stay finite. The engine refuses large
/// positive scales long before they reach it.
const MAX_SCALE: f64 = 1e300;

/// The number `digits · 2^(256 · scale)`. Everyday numbers have scale 0, and cost what an `f64`
/// costs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WideFloat {
    /// The significand: 0, or at least 2⁻¹²⁸ and under 2¹²⁸ in size.
    pub digits: f64,
    /// The exponent, in units of 256 bits. It is always a whole number.
    pub scale: f64,
}

impl WideFloat {
    pub const ZERO: WideFloat = WideFloat { digits: 0.0, scale: 0.0 };

    /// Returns `digits · 2^(256 · scale)`, rescaling the digits if they are out of range.
    pub fn new(digits: f64, scale: f64) -> WideFloat {
        if (LOW..HIGH).contains(&digits.abs()) {
            WideFloat { digits, scale }
        } else {
            WideFloat::rescaled(digits, scale)
        }
    }

    /// Brings `digits` into range. NaN becomes 0, and an infinity becomes the largest `f64`.
    fn rescaled(mut digits: f64, mut scale: f64) -> WideFloat {
        if digits == 0.0 || digits.is_nan() {
            return WideFloat::ZERO;
        }
        if digits.abs() > f64::MAX {
            digits = f64::MAX.copysign(digits);
        }

        while digits.abs() >= HIGH {
            digits /= UNIT;
            scale += 1.0;
        }
        while digits.abs() < LOW {
            digits *= UNIT;
            scale -= 1.0;
        }
        WideFloat { digits, scale: if scale < -MAX_SCALE { -MAX_SCALE } else { scale } }
    }

    /// Returns `digits · 2^power`.
    pub fn with_power(digits: f64, power: f64) -> WideFloat {
        let power = power.clamp(-MAX_SCALE, MAX_SCALE);
        let scale = libm::round(power / UNIT_BITS);
        WideFloat::new(digits * libm::exp2(power - scale * UNIT_BITS), scale)
    }

    /// Returns the binary logarithm of the absolute value, rounded down. 0 gives `f64::MIN`.
    pub fn magnitude(self) -> f64 {
        let exponent = (self.digits.to_bits() >> 52) as i32 & 0x7ff;
        if exponent == 0 { f64::MIN } else { self.scale * UNIT_BITS + f64::from(exponent - 1023) }
    }

    pub(crate) fn abs(self) -> WideFloat {
        WideFloat { digits: self.digits.abs(), ..self }
    }

    /// Returns the square root. The number must not be negative.
    pub(crate) fn sqrt(self) -> WideFloat {
        WideFloat::with_power(self.digits.sqrt(), self.scale * UNIT_BITS / 2.0)
    }

    /// Returns the decimal logarithm of the absolute value.
    pub fn log10(self) -> f64 {
        libm::log10(self.digits.abs()) + self.scale * UNIT_BITS * std::f64::consts::LOG10_2
    }

    /// Returns the digits that this number would have at another scale.
    pub fn digits_at(self, scale: f64) -> f64 {
        if self.scale == scale {
            return self.digits;
        }
        libm::scalbn(self.digits, ((self.scale - scale).clamp(-8.0, 8.0) * UNIT_BITS) as i32)
    }

    /// Returns the nearest finite `f64`.
    pub fn to_f64(self) -> f64 {
        self.digits_at(0.0).clamp(f64::MIN, f64::MAX)
    }

    pub fn compare(self, other: WideFloat) -> Ordering {
        (self + -other).digits.total_cmp(&0.0)
    }
}

impl From<f64> for WideFloat {
    fn from(value: f64) -> WideFloat {
        WideFloat::new(value, 0.0)
    }
}

impl Add for WideFloat {
    type Output = WideFloat;
    fn add(self, other: WideFloat) -> WideFloat {
        let gap = self.scale - other.scale;
        if self.digits == 0.0 {
            other
        } else if gap == 0.0 {
            WideFloat::new(self.digits + other.digits, self.scale)
        } else if gap > 1.0 || other.digits == 0.0 {
            self
        } else if gap < -1.0 {
            other
        } else if gap > 0.0 {
            WideFloat::new(self.digits + other.digits / UNIT, self.scale)
        } else {
            WideFloat::new(self.digits / UNIT + other.digits, other.scale)
        }
    }
}

impl Mul for WideFloat {
    type Output = WideFloat;
    fn mul(self, other: WideFloat) -> WideFloat {
        WideFloat::new(self.digits * other.digits, self.scale + other.scale)
    }
}

impl Div for WideFloat {
    type Output = WideFloat;
    fn div(self, other: WideFloat) -> WideFloat {
        WideFloat::new(self.digits / other.digits, self.scale - other.scale)
    }
}

impl Neg for WideFloat {
    type Output = WideFloat;
    fn neg(self) -> WideFloat {
        WideFloat::new(-self.digits, self.scale)
    }
}
