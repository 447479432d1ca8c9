//! Floating point whose exponent a long run cannot exhaust.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg};

/// One unit of [`WideFloat::scale`] is this many binary places.
const UNIT_BITS: f64 = 256.0;
const UNIT: f64 = f64::from_bits((1023 + 256) << 52);
const HIGH: f64 = f64::from_bits((1023 + 128) << 52);
const LOW: f64 = 1.0 / HIGH;
/// Small scales saturate here, so that they stay finite. The engine refuses large ones long before.
const FARTHEST: f64 = 1e300;

/// `digits · 2^(256 · scale)`. Everyday numbers have scale 0, and cost what an `f64` costs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WideFloat {
    /// 0, or at least 2⁻¹²⁸ and under 2¹²⁸ in size.
    pub digits: f64,
    /// A whole number.
    pub scale: f64,
}

impl WideFloat {
    pub const ZERO: WideFloat = WideFloat { digits: 0.0, scale: 0.0 };

    pub fn new(digits: f64, scale: f64) -> WideFloat {
        if (LOW..HIGH).contains(&digits.abs()) {
            WideFloat { digits, scale }
        } else {
            WideFloat::rescaled(digits, scale)
        }
    }

    fn rescaled(mut digits: f64, mut scale: f64) -> WideFloat {
        if digits == 0.0 || digits.is_nan() {
            return WideFloat::ZERO;
        }
        if digits.abs() > f64::MAX {
            digits = f64::MAX.copysign(digits);
        }
        while digits.abs() >= HIGH {
            (digits, scale) = (digits / UNIT, scale + 1.0);
        }
        while digits.abs() < LOW {
            (digits, scale) = (digits * UNIT, scale - 1.0);
        }
        WideFloat { digits, scale: if scale < -FARTHEST { -FARTHEST } else { scale } }
    }

    /// `digits · 2^power`.
    pub fn with_power(digits: f64, power: f64) -> WideFloat {
        let power = power.clamp(-FARTHEST, FARTHEST);
        let scale = libm::round(power / UNIT_BITS);
        WideFloat::new(digits * libm::exp2(power - scale * UNIT_BITS), scale)
    }

    /// The binary logarithm of its size, rounded down.
    pub fn magnitude(self) -> f64 {
        let exponent = (self.digits.to_bits() >> 52) as i32 & 0x7ff;
        if exponent == 0 { f64::MIN } else { self.scale * UNIT_BITS + f64::from(exponent - 1023) }
    }

    pub(crate) fn abs(self) -> WideFloat {
        WideFloat { digits: self.digits.abs(), ..self }
    }

    /// It must not be negative.
    pub(crate) fn sqrt(self) -> WideFloat {
        WideFloat::with_power(self.digits.sqrt(), self.scale * UNIT_BITS / 2.0)
    }

    pub fn log10(self) -> f64 {
        libm::log10(self.digits.abs()) + self.scale * UNIT_BITS * std::f64::consts::LOG10_2
    }

    /// The digits that this number would have at another scale.
    pub fn digits_at(self, scale: f64) -> f64 {
        if self.scale == scale {
            return self.digits;
        }
        libm::scalbn(self.digits, ((self.scale - scale).clamp(-8.0, 8.0) * UNIT_BITS) as i32)
    }

    /// The nearest finite `f64`.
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
