//! Reduces the student's responses to quizzes.

use super::reaction::{NOTHING, ReducerResult, show_changed};
use crate::course::SHOWN;
use crate::state::page::PageState;

/// A longer answer in homework would crowd out others in what a course system stores.
const MAX_HOMEWORK_ANSWER_CHARS: usize = 200;

pub fn answer(state: &mut PageState, quiz: usize, response: String) -> ReducerResult {
    let was_shown = state.work.responses.get(quiz).is_some_and(|known| known == SHOWN);
    if response.trim().is_empty() || was_shown || !state.accepts_response(quiz, response.trim()) {
        return NOTHING;
    }
    if state.homework().is_some() && response.trim().chars().count() > MAX_HOMEWORK_ANSWER_CHARS {
        return Err(format!(
            "An answer can have up to {MAX_HOMEWORK_ANSWER_CHARS} characters. Shorten it. This has cost no try."
        ));
    }

    state.selections.lit = None;
    show_changed(state, |work, _| {
        work.responses.resize(work.responses.len().max(quiz + 1), String::new());
        work.responses[quiz] = response.trim().to_owned();
    })
}
