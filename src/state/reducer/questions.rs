//! The student's questions, and their responses to the scenario's.

use super::reaction::{NOTHING, ReducerResult, show_changed};
use crate::course::{SHOWN, term_asked_for};
use crate::state::action::{AskCardAction, DialogKind};
use crate::state::drafts::UnsubmittedInputId;
use crate::state::page::PageState;
use crate::views::panels::QUESTIONS;

/// The questions that are in Ask now.
fn in_view(state: &PageState) -> Vec<String> {
    state.view_model.asked.iter().map(|asked| asked.question.clone()).collect()
}

pub fn reduce(state: &mut PageState, action: AskCardAction) -> ReducerResult {
    let mut questions = in_view(state);
    if !matches!(action, AskCardAction::Forget(_)) {
        state.selections.questions_put += 1;
    }
    let added = match action {
        AskCardAction::Typed
            if is_a_call_for_help(state.drafts.text(UnsubmittedInputId::Question)) =>
        {
            state.selections.shows_suggestions = true;
            state.drafts.forget(|field| field == UnsubmittedInputId::Question);
            None
        }
        AskCardAction::Suggested(place) => {
            let readable = state.view_model.asked.iter().filter(|asked| !asked.failed);
            questions = readable.map(|asked| asked.question.clone()).collect();
            state.view_model.suggestions.get(place).map(|suggestion| suggestion.question.clone())
        }
        AskCardAction::Typed => {
            match term_asked_for(state.drafts.text(UnsubmittedInputId::Question)) {
                None => Some(state.drafts.text(UnsubmittedInputId::Question).trim().to_owned()),
                term => {
                    state.dialog = Some(DialogKind::Glossary(term));
                    state.drafts.forget(|field| field == UnsubmittedInputId::Question);
                    None
                }
            }
        }
        AskCardAction::Range(first, last) => bel_between(state, first, last),
        AskCardAction::Forget(place) if place < questions.len() => {
            questions.remove(place);
            return show_changed(state, |work, _| work.questions = Some(questions));
        }
        AskCardAction::Forget(_) => None,
    };

    let Some(added) = added.filter(|added| !added.is_empty()) else { return NOTHING };
    if !questions.contains(&added) {
        questions.push(added);
    }
    if questions.len() > QUESTIONS {
        return Err(format!("Ask holds up to {QUESTIONS} questions. Remove one first."));
    }

    state
        .drafts
        .forget(|field| action == AskCardAction::Typed && field == UnsubmittedInputId::Question);
    show_changed(state, |work, _| work.questions = Some(questions))
}

fn is_a_call_for_help(typed: &str) -> bool {
    let words = typed.trim().trim_end_matches(['?', '!']).to_lowercase();
    ["", "help", "help me", "examples", "what can i ask"].contains(&words.as_str())
}

fn bel_between(state: &PageState, first: usize, last: usize) -> Option<String> {
    let axis = state.view_model.chart.axis.as_ref()?;
    let (low, high) = state.ends(first, last)?;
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
    show_changed(state, |work, _| {
        work.responses.resize(work.responses.len().max(quiz + 1), String::new());
        work.responses[quiz] = response.trim().to_owned();
    })
}
