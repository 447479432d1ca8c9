//! The notes of a step, with the values of their embedded expressions filled in.

use super::text::RichText;
use crate::engine::RunState;
use crate::run::{EvaluatedProse, caught};
use crate::syntax::Result;
use crate::theory::StatementKind;
use crate::views::shared::RunContext;
use borsh::{BorshDeserialize, BorshSerialize};

/// One `note` of the script, ready for the lesson card.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct LessonNote {
    pub heading: String,
    pub text: RichText,
}

/// The heading and the text of each note of a step. A note that cannot be filled in gives its error
/// as its text. `denominator` is the one that the picture's bars share, if they do.
pub fn filled_notes(
    context: &RunContext,
    step: usize,
    now: &RunState,
    denominator: Option<i64>,
) -> Result<Vec<(String, EvaluatedProse)>> {
    let mut notes = Vec::new();
    for statement in context.shown_statements(step) {
        if let StatementKind::Note { heading, body } = &statement.kind {
            let filled =
                caught(EvaluatedProse::fill_over(body, context.engine(), now, denominator))?;
            notes.push((heading.clone(), filled.unwrap_or_else(|error| error.sentences().into())));
        }
    }
    Ok(notes)
}
