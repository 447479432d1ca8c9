//! Whether what a student typed is the answer.

use crate::engine::Answer;
use crate::number::Number;
use crate::syntax::{members, stretches};
use crate::theory::{Theory, Value};

/// Whether the response is right, or why it cannot be read.
pub fn mark(typed: &str, truth: &Answer, theory: &Theory) -> Result<bool, String> {
    match truth {
        Answer::Value(Value::Number(truth)) => {
            Ok(is_close(typed, &Number::from_field(typed)?, truth))
        }
        Answer::Value(value) => Ok(names(typed.trim(), value, theory)),
        Answer::Values(values) => match Value::numbers(values) {
            Some(numbers) => lists_numbers(typed, &numbers),
            None => Ok(lists_names(typed, values, theory)),
        },
        Answer::Undetermined => Ok(typed.trim().eq_ignore_ascii_case("undetermined")),
    }
}

/// A fraction must be equal. A decimal may be off by 0.5%, or by 0.005 if that is under 5%.
fn is_close(typed: &str, given: &Number, truth: &Number) -> bool {
    let (gap, size) = ((given - truth).abs().to_f64(), truth.abs().to_f64());
    let may_round =
        !truth.is_exact() || (typed.contains(['.', ',', '%', 'e']) && !truth.is_integer());
    let slack = (0.005 * size).max(0.005f64.min(0.05 * size)) + 1e-12 * size;
    given.cmp(truth).is_eq() || (may_round && gap > 0.0 && gap <= slack)
}

fn names(word: &str, value: &Value, theory: &Theory) -> bool {
    let is = |name: &str| name.eq_ignore_ascii_case(word);
    match value {
        Value::Bool(true) => is("yes") || is("true"),
        Value::Bool(false) => is("no") || is("false"),
        _ => is(&theory.show(value)),
    }
}

fn lists_numbers(typed: &str, truth: &[Number]) -> Result<bool, String> {
    let step = truth.array_windows().map(|[low, high]| high - low).fold(Number::ONE, Number::min);
    Ok(members(&stretches(typed)?, &step)? == truth)
}

fn lists_names(typed: &str, truth: &[Value], theory: &Theory) -> bool {
    let words =
        || typed.split([',', ' ', ';', '{', '}']).filter(|word| !matches!(*word, "" | "and"));
    truth.iter().all(|value| words().any(|word| names(word, value, theory)))
        && words().all(|word| truth.iter().any(|value| names(word, value, theory)))
}
