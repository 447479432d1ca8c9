//! Compares a typed response with the correct answer.

use super::arithmetic::evaluate;
use crate::engine::Answer;
use crate::number::Number;
use crate::syntax::stretches;
use crate::theory::{Theory, Value};
use itertools::Itertools;

/// How a readable response compares with the answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AnswerComparison {
    Right,
    /// A number that is right to one significant digit, and no further.
    TooRough,
    /// A response of 1 or more, for a probability that is only nearly 1.
    FalselyCertain,
    Wrong,
}

/// What marking needs to know of a question, besides its answer.
#[derive(Clone, Default)]
pub struct QuestionMarkingFacts {
    /// Whether the answer is a probability that is not 1, however it may round.
    pub is_uncertain: bool,
    /// For a set of a fluent's values, the step that the fluent was declared with.
    pub declared_step: Option<Number>,
}

/// Marks a response against the answer. The error says why the response cannot be read.
pub fn mark(
    typed: &str,
    truth: &Answer,
    rules: &QuestionMarkingFacts,
    theory: &Theory,
) -> Result<AnswerComparison, String> {
    let is_right = match truth {
        Answer::Value(Value::Number(truth)) => return mark_number(typed, truth, rules),
        Answer::Value(Value::List(list)) => lists_in_order(typed, &list.members, theory)?,
        Answer::Value(value) => names_value(typed.trim(), value, theory),
        Answer::Values(values) => match Value::numbers(values) {
            Some(numbers) => lists_numbers(typed, &numbers, rules)?,
            None => lists_names(typed, values, theory),
        },
        Answer::Distribution(_) => return Err("A whole distribution cannot be marked.".into()),
        Answer::Undetermined => typed.trim().eq_ignore_ascii_case("undetermined"),
    };
    Ok(if is_right { AnswerComparison::Right } else { AnswerComparison::Wrong })
}

/// Marks a number, or arithmetic. Rounding is accepted unless the answer is exact and either it is
/// whole or the response is a fraction of whole numbers. A nonzero answer may never be rounded to 0.
fn mark_number(
    typed: &str,
    truth: &Number,
    rules: &QuestionMarkingFacts,
) -> Result<AnswerComparison, String> {
    let given = evaluate(typed)?;
    let is_fraction = typed.contains(['/', '⁄', '÷']) && !typed.contains(['.', ',']);
    let may_round = !truth.is_exact() || !(truth.is_integer() || is_fraction);
    let is_close = given.cmp(truth).is_eq()
        || (may_round && (is_near(&given, truth) || is_rounded(&given, truth, 2)));
    let is_rough = may_round && is_rounded(&given, truth, 1);

    Ok(if (is_close || is_rough) && rules.is_uncertain && given >= Number::ONE {
        AnswerComparison::FalselyCertain
    } else if is_close {
        AnswerComparison::Right
    } else if is_rough {
        AnswerComparison::TooRough
    } else {
        AnswerComparison::Wrong
    })
}

/// Whether `given` is within 0.5% of `truth`, which admits rounding to three digits or more, or
/// else within both 0.005 and 5%.
fn is_near(given: &Number, truth: &Number) -> bool {
    let gap = (given - truth).abs();
    let size = truth.abs();
    let share = |parts| &size / &Number::ratio(parts, 1);
    gap <= share(200).max(share(20).min(Number::ratio(1, 200)))
}

/// Whether `given` is `truth` rounded to `digits` significant digits. A tie may go either way.
fn is_rounded(given: &Number, truth: &Number, digits: u8) -> bool {
    let power = truth.wide().log10().floor() + 1.0 - f64::from(digits);
    Number::from_decimal(&format!("1e{power}")).is_some_and(|unit| {
        (given / &unit).is_integer() && (given - truth).abs() <= &unit * &Number::ratio(1, 2)
    })
}

/// Whether `word` names `value`, ignoring case.
fn names_value(word: &str, value: &Value, theory: &Theory) -> bool {
    let is = |name: &str| name.eq_ignore_ascii_case(word);
    match value {
        Value::Bool(true) => is("yes") || is("true"),
        Value::Bool(false) => is("no") || is("false"),
        _ => is(&theory.show(value)),
    }
}

/// Whether the typed numbers and ranges make up exactly the numbers in `truth`, which is sorted.
///
/// A range does not say its step, so it is taken to have that of the answer's members between its
/// ends. Those must be evenly spaced, with a step that a student could fairly mean.
fn lists_numbers(
    typed: &str,
    truth: &[Number],
    rules: &QuestionMarkingFacts,
) -> Result<bool, String> {
    let gaps = |numbers: &[Number]| -> Vec<Number> {
        numbers.array_windows().map(|[low, high]| high - low).collect()
    };
    let least_gap = gaps(truth).into_iter().min();
    let is_fair = |step: &Number, steps: usize| {
        let is_fine = *step < Number::ONE && (steps > 1 || Some(step) == least_gap.as_ref());
        *step == Number::ONE || is_fine || Some(step) == rules.declared_step.as_ref()
    };

    let mut is_listed = vec![false; truth.len()];
    for (first, last) in stretches(typed)?.into_iter().unique() {
        let Ok(first) = truth.binary_search(&first) else { return Ok(false) };
        let Ok(last) = truth.binary_search(&last) else { return Ok(false) };
        let steps = gaps(&truth[first..=last]);
        if !steps.iter().all(|step| *step == steps[0] && is_fair(step, steps.len())) {
            return Ok(false);
        }
        is_listed[first..=last].fill(true);
    }
    Ok(!is_listed.contains(&false))
}

/// Whether `typed` lists the members of `truth` in order. Nested lists are flattened.
fn lists_in_order(typed: &str, truth: &[Value], theory: &Theory) -> Result<bool, String> {
    fn flatten(values: &[Value]) -> Vec<&Value> {
        values.iter().flat_map(|value| value.as_list().map_or(vec![value], flatten)).collect()
    }

    let words: Vec<&str> =
        typed.split([',', ' ', ';', '[', ']']).filter(|word| !word.is_empty()).collect();
    let truth = flatten(truth);

    for (word, value) in words.iter().zip(&truth) {
        let answer = Answer::Value(Value::clone(value));
        if mark(word, &answer, &QuestionMarkingFacts::default(), theory)? != AnswerComparison::Right
        {
            return Ok(false);
        }
    }
    Ok(words.len() == truth.len())
}

/// Whether `typed` names every value in `truth` and nothing else, in any order.
fn lists_names(typed: &str, truth: &[Value], theory: &Theory) -> bool {
    let words =
        || typed.split([',', ' ', ';', '{', '}']).filter(|word| !matches!(*word, "" | "and"));
    truth.iter().all(|value| words().any(|word| names_value(word, value, theory)))
        && words().all(|word| truth.iter().any(|value| names_value(word, value, theory)))
}
