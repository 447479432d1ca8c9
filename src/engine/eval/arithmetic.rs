//! Applies the language's operators and functions to numbers, with their errors and their cost.

use crate::engine::meter::{MAX_BITS, WorkMeter, limit};
use crate::number::{Number, Tolerance, add_or_cancel};
use crate::syntax::{ArithmeticOperator, Diagnostic, Kind, Result, Span};
use crate::theory::{MathFunction, MinOrMax};

#[cold]
fn undefined(cause: &str, span: Span) -> Box<Diagnostic> {
    Kind::Model.at(span, cause, "Guard it with 'if … then … else …'.")
}

/// Applies a binary operator, and charges the meter for the work.
pub fn compute(
    operator: ArithmeticOperator,
    left: &Number,
    right: &Number,
    span: Span,
    meter: &WorkMeter,
) -> Result<Number> {
    let result = match operator {
        ArithmeticOperator::Add => add_or_cancel(left, right),
        ArithmeticOperator::Subtract if left.is_exact() && right.is_exact() => left - right,
        ArithmeticOperator::Subtract => add_or_cancel(left, &-right),
        ArithmeticOperator::Multiply => left * right,
        ArithmeticOperator::Divide | ArithmeticOperator::Modulo if right.is_zero() => {
            return Err(undefined("This divides by 0", span));
        }
        ArithmeticOperator::Divide => left / right,
        ArithmeticOperator::Modulo => left.modulo(right),
        ArithmeticOperator::Power => power(left, right, span, meter)?,
    };
    // A short result may have come from long operands.
    meter.spend((left.bits() + right.bits()) / 256)?;
    checked_result(result, span, meter)
}

/// Applies a function of one number, and charges the meter for the work.
pub fn apply(
    function: MathFunction,
    operand: &Number,
    span: Span,
    meter: &WorkMeter,
) -> Result<Number> {
    meter.spend(4)?;
    meter.weigh_at(operand, span)?;

    let result = match function {
        MathFunction::Floor => floor(operand),
        MathFunction::Ceil => -&floor(&-operand),
        MathFunction::Sqrt if operand.is_negative() => {
            return Err(undefined(&format!("{} has no square root", operand.brief(20)), span));
        }
        MathFunction::Sqrt => operand.sqrt(),
        MathFunction::Exp => operand.exp(),
        MathFunction::Log if !operand.is_positive() => {
            return Err(undefined(&format!("{} has no logarithm", operand.brief(20)), span));
        }
        MathFunction::Log => operand.log(),
    };
    checked_result(result, span, meter)
}

/// Rounds down, to an exact integer where one can be had. An approximate number that misses an
/// integer only by rounding error gives that integer instead, still marked as approximate.
fn floor(number: &Number) -> Number {
    let nearest = Number::from(number.to_f64().round() as i64);
    if number.cmp(&nearest).is_ne() && Tolerance::LastDigits.are_equal(number, &nearest) {
        return nearest.approximated();
    }
    let below = number.floor();
    below.as_whole().map_or(below, Number::from)
}

/// Returns the lesser or the greater number. The result is approximate if either operand is.
pub fn extreme_of(extreme: MinOrMax, left: Number, right: Number) -> Number {
    let is_exact = left.is_exact() && right.is_exact();
    let chosen = match extreme {
        MinOrMax::Min => left.min(right),
        MinOrMax::Max => left.max(right),
    };
    if is_exact { chosen } else { chosen.approximated() }
}

/// Charges the meter for `result`, and fails if the number has grown too large.
fn checked_result(result: Number, span: Span, meter: &WorkMeter) -> Result<Number> {
    meter.weigh_at(&result, span)?;
    if matches!(&result, Number::Approximate(wide) if wide.scale > 1e6) {
        let cause = "An approximate number has grown over the limit of 10^77000000";
        let remedy =
            "Check for a large power, or a value that is multiplied by itself at every step.";
        return Err(Kind::Limit.at(span, cause, remedy));
    }
    Ok(result)
}

fn power(base: &Number, exponent: &Number, span: Span, meter: &WorkMeter) -> Result<Number> {
    meter.spend(20)?;
    if base.is_zero() && exponent.is_negative() {
        return Err(undefined("This divides by 0", span));
    }

    if exponent.is_integer() {
        let bits = base.bits_per_power() * exponent.to_f64().abs();
        let Some(whole) = exponent.to_integer().filter(|_| bits <= MAX_BITS as f64) else {
            let remedy = "Use a smaller exponent, or exp(b * log(a)) for an approximation.";
            return Err(limit(span, "This power is", MAX_BITS, "bits", remedy));
        };
        meter.spend((bits * bits) as usize / 100_000)?;
        let power = base.whole_power(whole);
        return Ok(if base.is_exact() { power } else { power.approximated() });
    }

    match exponent.as_whole() {
        _ if base.is_positive() => Ok(base.power(exponent)),
        Some(whole) => Ok(base.approximated().whole_power(whole).approximated()),
        None if base.is_zero() => Ok(base.approximated()),
        None => Err(undefined(
            &format!("{} is negative, so it has only whole powers", base.brief(20)),
            span,
        )),
    }
}
