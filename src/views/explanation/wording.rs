//! The phrases and the sums that explanations are made of.

use crate::engine::Model;
use crate::number::Number;
use crate::run::bins::Bins;
use crate::run::words;
use crate::views::shared::without_underscores;

/// The reason for a number, in words and as arithmetic.
#[derive(Clone, Debug, PartialEq)]
pub struct Reason {
    pub text: String,
    pub sum: Option<String>,
}

impl Reason {
    pub fn without_sum(text: String) -> Reason {
        Reason { text, sum: None }
    }
}

/// Names bins and writes numbers, as the student has chosen to see them.
#[derive(Clone, Copy)]
pub struct Wording<'a> {
    pub model: &'a Model,
    pub bins: &'a Bins,
    pub decimals: bool,
}

impl Wording<'_> {
    /// Names a bin, as in "cell 11", "square (2, 3)" or "the world “rain”".
    pub fn name(&self, bin: usize) -> String {
        let label = self.bins.label(self.model, bin);
        without_underscores(&match self.bins {
            Bins::Columns(columns) => {
                let fluent = self.model.slot_name(columns.slot);
                format!("{} {label}", self.model.theory.words.name(&fluent))
            }
            Bins::Cards(cards) if cards.len() == 1 => "this world".into(),
            Bins::Cards(_) => format!("the world “{label}”"),
            Bins::Squares(_) => format!("square {label}"),
        })
    }

    pub fn number(&self, number: &Number) -> String {
        words::number(number, self.decimals)
    }

    /// Writes a product, as in `1/8 × 1/2`.
    pub fn product(&self, factors: &[&Number]) -> String {
        let factors: Vec<String> = factors.iter().map(|factor| self.number(factor)).collect();
        factors.join("\u{a0}×\u{a0}")
    }

    /// Writes the sum `weight ÷ total = result`, without the division if the total is 1. If any
    /// number is rounded, a single ≈ takes the place of the equals sign.
    pub fn sum(&self, weight: &str, total: &Number, result: &Number) -> String {
        let left = if self.is_one(total) {
            weight.to_owned()
        } else {
            format!("{weight} ÷\u{a0}{}", self.number(total))
        };
        let result = self.number(result);
        let sign = if left.contains('≈') || result.contains('≈') { '≈' } else { '=' };
        format!("{} {sign}\u{a0}{}", left.replace('≈', ""), result.replace('≈', ""))
    }

    /// Whether a total is 1, as far as it is shown.
    pub fn is_one(&self, total: &Number) -> bool {
        total.decimal(6) == "1"
    }

    /// The sentence that introduces a total, after a space. It is empty if the total is 1.
    pub fn total(&self, total: &Number) -> String {
        self.total_of(&format!("{}s", self.bins.noun()), total)
    }

    /// Like [`Wording::total`], for other `things` than bins.
    pub fn total_of(&self, things: &str, total: &Number) -> String {
        if self.is_one(total) {
            return String::new();
        }
        format!(" All {things} together weigh {}.", self.number(total))
    }
}

/// Raises the first letter of a phrase, to start a sentence with it.
pub fn capitalised(phrase: &str) -> String {
    let mut characters = phrase.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
