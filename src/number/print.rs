//! Formats numbers as fractions, as decimals and as ranges in words.

use super::Number::{self, Approximate, Big, Small};
use super::WideFloat;
use std::fmt;

/// Prints an integer, a fraction in lowest terms, or twelve digits of an approximate number.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Small(whole, 1) => write!(out, "{whole}"),
            Small(top, bottom) => write!(out, "{top}/{bottom}"),
            Big(value) if self.is_integer() => write!(out, "{}", value.numerator()),
            Big(value) => write!(out, "{}/{}", value.numerator(), value.denominator()),
            Approximate(value) => {
                let text = significant(*value, 12);
                write!(out, "{text}{}", if text.contains(['.', 'e']) { "" } else { ".0" })
            }
        }
    }
}

impl Number {
    /// Formats the number to `digits` significant digits. A tiny number never prints as 0.
    pub fn decimal(&self, digits: u32) -> String {
        significant(self.wide(), digits)
    }

    /// Formats the number as a person would write a position or a setting: `2.8` rather than
    /// `14/5`. An exact number is never rounded, so `1/3` stays a fraction.
    pub fn plain(&self) -> String {
        match self {
            Small(_, bottom @ 2..) if 1_000_000 % bottom == 0 => fixed(self.to_f64(), 6),
            _ => self.to_string(),
        }
    }

    /// Formats the number as a fraction, if it is exact and fits in `room` characters.
    pub fn fraction(&self, room: usize) -> Option<String> {
        let text = (self.is_exact() && self.bits() <= 4 * room).then(|| self.to_string());
        text.filter(|text| text.len() <= room)
    }

    /// Formats the number as a fraction of at most `room` characters, or else as
    /// [`Number::rounded`] does.
    pub fn brief(&self, room: usize) -> String {
        self.fraction(room).unwrap_or_else(|| self.rounded())
    }

    /// Formats the number to two, three or five significant digits, depending on its size.
    pub fn rounded(&self) -> String {
        self.to_digits(match self.to_f64().abs() {
            10.0.. => 5,
            0.1.. => 3,
            _ => 2,
        })
    }

    /// Formats the number to `digits` significant digits, with `≈` in front unless the text is
    /// exact.
    pub fn to_digits(&self, digits: u32) -> String {
        let text = self.decimal(digits);
        if self.bits() < 200 && Number::from_decimal(&text).as_ref() == Some(self) {
            return text;
        }
        // Nearly 1 is not shown as 1: certainty is a different thing.
        if text == "1" && *self < Number::ONE {
            return ">0.999".into();
        }
        format!("≈{text}")
    }
}

/// Formats `value` with at most `places` decimal places.
pub fn fixed(value: f64, places: u32) -> String {
    let scaled = libm::round(value * 10u64.pow(places) as f64) as i64;
    with_decimal_point(scaled, places as usize)
}

/// Formats `scaled / 10^places`, without trailing zeros.
fn with_decimal_point(scaled: i64, places: usize) -> String {
    let digits = format!("{:01$}", scaled.unsigned_abs(), places + 1);
    let (whole, decimals) = digits.split_at(digits.len() - places);
    let decimals = decimals.trim_end_matches('0');

    let sign = if scaled < 0 { "-" } else { "" };
    let separator = if decimals.is_empty() { "" } else { "." };
    [sign, whole, separator, decimals].concat()
}

/// Formats `value` to `digits` significant digits, with an exponent if it is very large or small.
fn significant(value: WideFloat, digits: u32) -> String {
    if value.digits == 0.0 {
        return "0".into();
    }

    let log = value.log10().clamp(-9e18, 9e18);
    let mut power = libm::floor(log) as i64;
    let leading = if log.abs() < 290.0 {
        value.to_f64() / libm::pow(10.0, power as f64)
    } else {
        libm::pow(10.0, log - power as f64).copysign(value.digits)
    };

    let places = digits - 1;
    let mut scaled = libm::round(leading * 10i64.pow(places) as f64) as i64;
    if scaled.abs() >= 10i64.pow(digits) {
        // Rounding carried into an extra digit.
        scaled /= 10;
        power += 1;
    }

    if (-3..=i64::from(places)).contains(&power) {
        with_decimal_point(scaled, (i64::from(places) - power) as usize)
    } else {
        format!("{}e{power}", with_decimal_point(scaled, places as usize))
    }
}

/// Describes sorted, distinct numbers in words: `1, 3 and 6 to 14`. A long list ends in a count.
pub fn ranges(numbers: &[Number]) -> String {
    let gaps = numbers.windows(2).map(|pair| &pair[1] - &pair[0]);
    let step = gaps.min().map_or(Number::ONE, |gap| gap.min(Number::ONE));

    let mut parts = Vec::new();
    let mut listed = 0;
    for run in numbers.chunk_by(|a, b| b - a == step) {
        if parts.len() >= 12 {
            parts.push(format!("{} more", numbers.len() - listed));
            break;
        }
        listed += run.len();
        match run {
            [first, _, .., last] => parts.push(format!("{} to {}", first.plain(), last.plain())),
            _ => parts.extend(run.iter().map(Number::plain)),
        }
    }

    match parts.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => parts.concat(),
    }
}
