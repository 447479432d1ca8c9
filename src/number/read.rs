//! Parses text into exact numbers.

use super::Number;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// The most digits, and the largest exponent, that a written number may have.
const MAX_DIGITS: usize = 1000;

impl Number {
    /// Reads `3`, `-0.25`, `.25` or `2.5e-1`.
    pub fn from_decimal(text: &str) -> Option<Number> {
        if let Ok(whole) = text.parse() {
            return Some(Number::Small(whole, 1));
        }

        let (body, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, part) = body.split_once('.').unwrap_or((body, ""));
        let digits = [whole.strip_prefix(['-', '+']).unwrap_or(whole), part].concat();
        let power = i64::from(power.parse::<i32>().ok()?);
        let too_long = digits.len() > MAX_DIGITS || power.abs() > MAX_DIGITS as i64;
        if too_long || digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }

        let append_digit = |value: UBig, digit: u8| value * 10u8 + digit;
        let top = digits.bytes().map(|byte| byte - b'0').fold(UBig::ZERO, append_digit);
        let power = power - part.len() as i64;
        let top = (0..power).map(|_| 0).fold(top, append_digit);
        let bottom = (power..0).map(|_| 0).fold(UBig::ONE, append_digit);
        let size = Number::from_big(RBig::from_parts(IBig::from(top), bottom));
        Some(if whole.starts_with('-') { -&size } else { size })
    }

    /// Reads a form field. Besides decimals, it accepts `0,25`, `1/4`, `25%` and a typeset minus.
    /// The error names the cause and says what to type.
    pub fn from_field(text: &str) -> Result<Number, String> {
        let typed: String = text.trim().chars().take(40).collect();
        let tidy = text.trim().replace(['−', '–'], "-");
        let (body, percent_divisor) =
            tidy.strip_suffix('%').map_or((tidy.as_str(), 1), |body| (body, 100));

        let read_decimal = |text: &str| {
            let text = text.trim();
            if let Some((whole, part)) = text.split_once(',')
                && part.len() == 3
                && matches!(whole.parse::<i32>().map(i32::unsigned_abs), Ok(1..=999))
            {
                return Err(format!(
                    "“{typed}” could mean {whole}{part} or {whole}.{part}. Type the one you mean."
                ));
            }
            Number::from_decimal(&text.replace(',', ".")).ok_or_else(|| {
                format!("“{typed}” is not a number. Type one like 2, 0.25, 1/4 or 25%.")
            })
        };

        let (top, bottom) = body.split_once(['/', '⁄']).unwrap_or((body, "1"));
        let top = read_decimal(top)?;
        let bottom = read_decimal(bottom)?;
        if bottom.is_zero() {
            return Err(format!("“{typed}” divides by 0. Change the number after the slash."));
        }
        Ok(&(&top / &bottom) / &Number::ratio(percent_divisor, 1))
    }
}
