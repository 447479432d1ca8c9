//! Works out a typed answer that is arithmetic, such as `0.8*0.01/(0.8*0.01+0.1*0.99)`.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/") signed)*
//! signed  = ("+" | "-") signed | atom ["^" signed]
//! atom    = number | "(" sum ")" | "sqrt" "(" sum ")"
//! ```
//!
//! It has no names, so an answer cannot ask the engine for the right value.

use crate::number::Number;
use crate::run::words::clipped;

/// The most characters of arithmetic. This also bounds how deep the parser recurses.
const MAX_CHARS: usize = 200;
/// The most bits that a power may have.
const MAX_POWER_BITS: f64 = 10_000.0;

/// The value of a typed number, or of typed arithmetic. The error says what to type instead.
pub fn evaluate(typed: &str) -> Result<Number, String> {
    let not_a_number = match Number::from_field(typed) {
        Ok(number) => return Ok(number),
        Err(why) => why,
    };
    let text =
        typed.replace(['−', '–'], "-").replace(['×', '·', '⋅'], "*").replace(['÷', '⁄'], "/");
    let text = text.trim().trim_start_matches('=');
    if !text.contains(['+', '-', '*', '/', '^', '(']) {
        return Err(not_a_number);
    }

    let value = if text.chars().count() > MAX_CHARS {
        Err(format!("It is over {MAX_CHARS} characters long. Simplify it first."))
    } else {
        Calculator { rest: text }.whole()
    };
    value.map_err(|why| format!("“{}” cannot be worked out. {why}", clipped(typed.trim(), 40)))
}

/// A recursive-descent parser that evaluates as it goes.
struct Calculator<'a> {
    /// The text that has not been read yet.
    rest: &'a str,
}

impl Calculator<'_> {
    /// Reads `symbol` if it comes next, and says whether it did.
    fn take(&mut self, symbol: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(symbol);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn whole(&mut self) -> Result<Number, String> {
        let value = self.sum()?;
        match self.rest.trim() {
            "" => Ok(value),
            rest if rest.starts_with(')') => Err("One “)” has no “(” before it.".into()),
            rest => Err(format!("Put +, -, * or / before “{}”.", clipped(rest, 10))),
        }
    }

    fn sum(&mut self) -> Result<Number, String> {
        let mut total = self.product()?;
        loop {
            total = if self.take("+") {
                &total + &self.product()?
            } else if self.take("-") {
                &total - &self.product()?
            } else {
                return Ok(total);
            };
        }
    }

    fn product(&mut self) -> Result<Number, String> {
        let mut total = self.signed()?;
        loop {
            total = if self.take("*") {
                &total * &self.signed()?
            } else if self.take("/") {
                &total / &divisor(self.signed()?)?
            } else {
                return Ok(total);
            };
        }
    }

    fn signed(&mut self) -> Result<Number, String> {
        if self.take("-") {
            return Ok(-&self.signed()?);
        }
        if self.take("+") {
            return self.signed();
        }
        let base = self.atom()?;
        if self.take("^") { power(base, &self.signed()?) } else { Ok(base) }
    }

    fn atom(&mut self) -> Result<Number, String> {
        if self.take("(") {
            self.rest_of_brackets()
        } else if self.take("sqrt(") {
            let square = Some(self.rest_of_brackets()?).filter(|square| !square.is_negative());
            Ok(square.ok_or("A number below 0 has no square root.")?.sqrt())
        } else {
            self.number()
        }
    }

    fn rest_of_brackets(&mut self) -> Result<Number, String> {
        let value = self.sum()?;
        if self.take(")") {
            Ok(value)
        } else {
            Err("One “(” is not closed where it should be.".into())
        }
    }

    fn number(&mut self) -> Result<Number, String> {
        let text = self.rest.trim_start();
        let mut rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || ".,%".contains(c));
        if rest.len() == text.len() {
            return Err("Use only numbers, brackets, and + - * / ^ between numbers.".into());
        }
        if let Some(exponent) = rest.strip_prefix(['e', 'E']) {
            let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        }
        self.rest = rest;
        Number::from_field(&text[..text.len() - rest.len()])
    }
}

fn divisor(number: Number) -> Result<Number, String> {
    if number.is_zero() { Err("It divides by 0.".into()) } else { Ok(number) }
}

fn power(base: Number, exponent: &Number) -> Result<Number, String> {
    let exponent =
        exponent.to_integer().ok_or("A power must be a whole number. For a root, use sqrt(…).")?;
    if base.bits_per_power().max(1.0) * exponent.unsigned_abs() as f64 > MAX_POWER_BITS {
        return Err("That power is too large.".into());
    }
    let base = if exponent < 0 { divisor(base)? } else { base };
    Ok(base.whole_power(exponent))
}

#[cfg(test)]
mod tests {
    use super::evaluate;

    #[test]
    fn arithmetic_is_exact_and_follows_the_usual_order() {
        for (typed, value) in [
            // 0.008 / 0.107
            ("0.8*0.01/(0.8*0.01+0.1*0.99)", "8/107"),
            ("= 1 − 2 × 3", "-5"),
            ("8/4/2", "1"),
            ("1-1/4-1/4", "1/2"),
            ("-2^2", "-4"),
            ("2^-3 * 50%", "1/16"),
            ("0,5 * 1e-1", "1/20"),
        ] {
            assert_eq!(evaluate(typed).unwrap().fraction(20).unwrap(), value, "{typed}");
        }
        assert_eq!(evaluate("sqrt(9/4)").unwrap().to_f64(), 1.5);
    }

    #[test]
    fn what_cannot_be_worked_out_is_explained() {
        for (typed, why) in [
            ("half", "is not a number"),
            ("bel(p = 1)", "Use only numbers"),
            ("(1+2", "not closed"),
            ("1+2)", "has no “(”"),
            ("2(3+4)", "before “(3+4)”"),
            ("1/(2-2)", "divides by 0"),
            ("0^-1", "divides by 0"),
            ("2^0.5", "whole number"),
            ("(9^999)^999", "too large"),
            ("sqrt(-1)", "no square root"),
            (&"(".repeat(9999), "characters long"),
        ] {
            assert!(evaluate(typed).unwrap_err().contains(why), "{typed}");
        }
    }
}
