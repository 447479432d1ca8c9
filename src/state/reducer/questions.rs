//! The student's questions, and their responses to the scenario's.

use super::reaction::{NOTHING, ReducerResult, changed};
use crate::course::{SHOWN, term_asked_for};
use crate::state::action::{AskAction, Dialog};
use crate::state::entries::DraftField;
use crate::state::page::PageState;
use crate::views::panels::QUESTIONS;

/// The questions that are in Ask now.
fn in_view(state: &PageState) -> Vec<String> {
    state
        .loaded()
        .into_iter()
        .flat_map(|view_model| &view_model.asked)
        .map(|asked| asked.question.clone())
        .collect()
}

pub fn reduce(state: &mut PageState, inquiry: AskAction) -> ReducerResult {
    let mut questions = in_view(state);
    let added = match inquiry {
        AskAction::Typed if is_a_call_for_help(state.entries.text(DraftField::Question)) => {
            state.selections.shows_suggestions = true;
            state.entries.forget(|entry| entry == DraftField::Question);
            None
        }
        AskAction::Suggested(place) => {
            let readable = state
                .loaded()
                .into_iter()
                .flat_map(|view_model| &view_model.asked)
                .filter(|asked| !asked.failed);
            questions = readable.map(|asked| asked.question.clone()).collect();
            state.view_model.suggestions.get(place).map(|(_, question)| question.clone())
        }
        AskAction::Typed => match term_asked_for(state.entries.text(DraftField::Question)) {
            None => Some(state.entries.text(DraftField::Question).trim().to_owned()),
            term => {
                state.dialog = Some(Dialog::Glossary(term));
                state.entries.forget(|entry| entry == DraftField::Question);
                None
            }
        },
        AskAction::Range(first, last) => bel_between(state, first, last),
        AskAction::Forget(place) if place < questions.len() => {
            questions.remove(place);
            return changed(state, |work, _| work.questions = Some(questions));
        }
        AskAction::Forget(_) => None,
    };
    let Some(added) = added.filter(|added| !added.is_empty()) else { return NOTHING };
    if !questions.contains(&added) {
        questions.push(added);
    }
    if questions.len() > QUESTIONS {
        return Err(format!("Ask holds up to {QUESTIONS} questions. Remove one first."));
    }
    state.entries.forget(|entry| inquiry == AskAction::Typed && entry == DraftField::Question);
    changed(state, |work, _| work.questions = Some(questions))
}

fn is_a_call_for_help(typed: &str) -> bool {
    let words = typed.trim().trim_end_matches(['?', '!']).to_lowercase();
    ["", "help", "help me", "examples", "what can i ask"].contains(&words.as_str())
}

fn bel_between(state: &PageState, first: usize, last: usize) -> Option<String> {
    let (axis, (low, high)) = (state.loaded()?.chart.axis.as_ref()?, state.ends(first, last)?);
    Some(if low == high {
        format!("bel({axis} = {low})")
    } else {
        format!("bel({axis} in [{low}, {high}])")
    })
}

pub fn answer(state: &mut PageState, quiz: usize, response: String) -> ReducerResult {
    let was_shown = state.work.responses.get(quiz).is_some_and(|known| known == SHOWN);
    if response.trim().is_empty() || was_shown {
        return NOTHING;
    }
    state.selections.lit = None;
    changed(state, |work, _| {
        work.responses.resize(work.responses.len().max(quiz + 1), String::new());
        work.responses[quiz] = response.trim().to_owned();
    })
}
