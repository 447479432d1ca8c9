//! Turns what a student types into Ask into questions that can be answered.
//!
//! Ask does not try to understand English. It writes out the *candidates*: the questions that it can
//! answer about this scenario, in the scenario's own words, with any numbers that the student has
//! typed. It then *offers* the few whose words are nearest to the student's, and the student picks.
//!
//! | File | Job |
//! |---|---|
//! | `vocabulary.rs` | what there is to ask about at one step, as plain data |
//! | `words.rs` | cuts text into words that can be compared |
//! | `claims.rs`, `candidates.rs` | write the candidates, each with its `keywords.rs` |
//! | `ranking.rs` | scores them against the typed words. Read this file first. |
//! | `loose_formula.rs` | reads a typed formula, which needs no offer |
//!
//! # Invariants
//!
//! - Making offers needs no engine, so it can be done at each key press.
//! - An answer is always shown under the words of the question that it answers.

mod candidates;
mod claims;
mod keywords;
mod loose_formula;
mod ranking;
mod vocabulary;
mod words;

pub use candidates::claim_question;
pub use loose_formula::understand;
pub use ranking::{Fit, Offers, offers};
pub use vocabulary::{
    AnswerSource, ColumnQuestion, Fact, OfferedQuestion, Quantity, QuantityKind, Vocabulary,
    stored_label,
};
