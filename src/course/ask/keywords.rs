//! The words that a student is expected to type for a question.

use super::words::{Word, words};
use itertools::Itertools;

/// The words by which a candidate is found, besides those of its label.
#[derive(Clone, Default)]
pub struct Keywords(Vec<Requirement>);

/// Words of which the student should mention one. `penalty` is lost if they mention none.
#[derive(Clone)]
struct Requirement {
    any_of: Vec<Word>,
    penalty: i32,
}

impl Keywords {
    /// Adds words that count if they are typed, and are not missed if they are not.
    pub fn optional(self, text: &str) -> Keywords {
        self.one_of(text, 0)
    }

    pub fn one_of(mut self, text: &str, penalty: i32) -> Keywords {
        self.0.push(Requirement { any_of: words(text), penalty });
        self
    }

    /// Requires every word of `text` that is not a filler.
    pub fn each_of(mut self, text: &str, penalty: i32) -> Keywords {
        let required = words(text).into_iter().filter(|word| !word.is_filler);
        let required = required.unique_by(|word| word.stem.clone());
        self.0.extend(required.map(|word| Requirement { any_of: vec![word], penalty }));
        self
    }

    pub fn and(mut self, other: &Keywords) -> Keywords {
        self.0.extend_from_slice(&other.0);
        self
    }

    pub fn words(&self) -> impl Iterator<Item = &Word> {
        self.0.iter().flat_map(|requirement| &requirement.any_of)
    }

    /// The points that are lost for what the student has not mentioned.
    pub fn penalty(&self, typed: &[Word]) -> i32 {
        let is_met = |requirement: &&Requirement| {
            requirement.any_of.iter().any(|word| typed.iter().any(|typed| typed.resembles(word)))
        };
        self.0.iter().filter(|requirement| !is_met(requirement)).map(|unmet| unmet.penalty).sum()
    }
}
