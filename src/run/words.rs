//! Formats answers, numbers and source text for display.

use crate::engine::Answer;
use crate::number::Number;
use crate::theory::{AnswerFormat, Theory, Value};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use serde::Serialize;

/// The length, in characters, of the longest fraction that is shown rather than rounded.
pub const MAX_FRACTION_CHARS: usize = 9;

/// Puts source text on one line, without its comments.
pub fn one_line(text: &str) -> String {
    let code = text.lines().map(|line| line.split_once('#').map_or(line, |(code, _)| code));
    code.flat_map(str::split_whitespace).join(" ")
}

/// Cuts `text` to at most `most` characters. Text that was cut ends in an ellipsis.
pub fn clipped(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        return text.into();
    }
    text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
}

/// Formats a weight, a likelihood or a degree of belief. A short fraction stays a fraction unless
/// `decimals` is set.
pub fn number(number: &Number, decimals: bool) -> String {
    if number.is_zero() {
        "0".into()
    } else if decimals {
        number.rounded()
    } else {
        number.brief(MAX_FRACTION_CHARS)
    }
}

/// Formats a chance or a degree of belief that stands in a sum: 1/2 and 1/12, but 0.15 and ≈0.97.
pub fn factor(number: &Number, decimals: bool) -> String {
    let decimal = self::number(number, true);
    let room = if decimal.starts_with(['≈', '>']) { 5 } else { 3 };
    number.fraction(room).filter(|_| !decimals).unwrap_or(decimal)
}

/// Formats an answer briefly enough to stand in a sentence.
pub fn answer(answer: &Answer, presentation: AnswerFormat, theory: &Theory) -> String {
    match answer {
        Answer::Value(Value::Number(value)) if presentation == AnswerFormat::Decimal => {
            value.to_digits(if value.to_f64().abs() < 1.0 { 3 } else { 4 })
        }
        Answer::Value(Value::Number(value)) if value.is_integer() => value.brief(24),
        Answer::Value(Value::Number(value)) => number(value, false),
        Answer::Value(Value::List(list)) => {
            let member =
                |value: &Value| self::answer(&Answer::Value(value.clone()), presentation, theory);
            format!("[{}]", join_first(list.members.iter().map(member)))
        }
        Answer::Value(value) => theory.show(value),
        Answer::Values(values) => theory.show_all(values),
        Answer::Distribution(pairs) if presentation == AnswerFormat::MostLikely => {
            let values: Vec<Value> = pairs.iter().map(|(value, _)| value.clone()).collect();
            let bel = pairs.first().map(|(_, bel)| number(bel, false)).unwrap_or_default();
            let each = if pairs.len() > 1 { " each" } else { "" };
            format!("{}, with Bel {bel}{each}", theory.show_all(&values))
        }
        Answer::Distribution(pairs) => join_first(
            pairs
                .iter()
                .map(|(value, bel)| format!("{}: {}", theory.show(value), number(bel, false))),
        ),
        Answer::Undetermined => "undetermined".into(),
    }
}

/// Joins the first items with commas, and says how many more there are.
fn join_first(all: impl ExactSizeIterator<Item = String>) -> String {
    const MAX_ITEMS: usize = 60;
    let more = all.len().checked_sub(MAX_ITEMS + 1).map(|more| format!("and {} more", more + 1));
    all.take(MAX_ITEMS).chain(more).join(", ")
}

/// An answer with all its digits, for a program to read.
#[derive(Clone, Debug, PartialEq, Serialize, BorshSerialize, BorshDeserialize)]
pub struct FullPrecisionAnswer {
    pub value: String,
    pub exact: bool,
}

impl FullPrecisionAnswer {
    pub fn new(
        answer: &Answer,
        presentation: AnswerFormat,
        theory: &Theory,
    ) -> FullPrecisionAnswer {
        let (value, exact) = match answer {
            Answer::Value(Value::Number(number)) if presentation == AnswerFormat::Decimal => {
                (number.decimal(12), false)
            }
            Answer::Value(Value::Number(number)) => (number.to_string(), number.is_exact()),
            Answer::Value(value) => (theory.show(value), !value.is_approximate()),
            Answer::Distribution(pairs) => (
                pairs
                    .iter()
                    .map(|(value, bel)| format!("{}: {bel}", theory.show(value)))
                    .join(", "),
                pairs.iter().all(|(value, bel)| bel.is_exact() && !value.is_approximate()),
            ),
            Answer::Values(values) => {
                (theory.show_each(values).join(", "), !values.iter().any(Value::is_approximate))
            }
            Answer::Undetermined => ("undetermined".into(), true),
        };
        FullPrecisionAnswer { value, exact }
    }
}

/// Formats a reward, a utility or an expected value, with a true minus sign.
pub fn amount(number: &Number) -> String {
    number.to_digits(if number.to_f64().abs() < 1.0 { 3 } else { 4 }).replace('-', "−")
}

/// Whether most of a text's letters are of a script that runs from right to left.
pub fn is_right_to_left(text: &str) -> bool {
    let is_rtl_letter = |letter: &char| {
        // Hebrew, Arabic, Syriac, Thaana, N'Ko and their neighbours; and the presentation forms.
        matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}')
    };
    let letters = || text.chars().filter(|c| c.is_alphabetic());
    2 * letters().filter(is_rtl_letter).count() > letters().count()
}
