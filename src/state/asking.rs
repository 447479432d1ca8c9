//! What the Ask card offers, and its reply to a question that is answered only once.

use super::drafts::UnsubmittedInputId;
use super::page::{AskOutcome, PageState};
use crate::course::ask::{AnswerSource, Offers, offers};
use crate::views::StageContent;
use crate::views::shared::ExplanationSubject;

/// The answer to a question that does not stay in Ask, such as one that asks why.
#[derive(Clone, Debug, PartialEq)]
pub struct AskReply {
    pub question: String,
    pub answer: String,
}

/// Whether a text has the signs of a formula, or is only a number. Such a text is asked as it is.
pub fn is_formula(text: &str) -> bool {
    let text = text.trim().to_lowercase();
    let has_signs = text.contains(['(', '[', '=', '<', '>', '|', '_', '+', '*', '^']);
    let is_number = text.starts_with(|first: char| first.is_ascii_digit())
        && !text.contains(char::is_alphabetic);
    // No formula asks why, but such a question may well quote an action.
    (has_signs || is_number) && !text.starts_with("why ")
}

impl PageState {
    /// The questions that are nearest to the text in Ask's field.
    pub fn offers(&self) -> Offers {
        offers(self.drafts.text(UnsubmittedInputId::Question), &self.view_model.vocabulary)
    }

    /// Whether the student has tried to ask the text in the field, and it matched no offer.
    pub fn has_unmatched_question(&self) -> bool {
        let typed = self.drafts.text(UnsubmittedInputId::Question);
        matches!(&self.selections.ask_outcome, Some(AskOutcome::Unmatched(text)) if text == typed)
    }

    /// The reply to the question that was last picked, for as long as what it speaks of is in view.
    pub fn ask_reply(&self) -> Option<AskReply> {
        let Some(AskOutcome::Picked { question, step }) = &self.selections.ask_outcome else {
            return None;
        };
        let view_model = self.loaded().filter(|view_model| view_model.step == *step)?;

        let answer = match (&question.source, &view_model.content) {
            (AnswerSource::Text(text), _) => text.clone(),
            (AnswerSource::Column(column), _) => {
                let subject = ExplanationSubject::Column(*column);
                let explanation =
                    view_model.explanation.as_ref().filter(|open| open.subject == subject)?;
                [Some(&explanation.text), explanation.sum.as_ref()]
                    .into_iter()
                    .flatten()
                    .cloned()
                    .collect::<Vec<_>>()
                    .join(" ")
            }
            (AnswerSource::Choice(index), StageContent::Program(program)) => {
                program.decision.as_ref()?.comparison(*index)
            }
            (AnswerSource::Choice(_) | AnswerSource::Formula(_), _) => return None,
        };
        Some(AskReply { question: question.label.clone(), answer })
    }
}
