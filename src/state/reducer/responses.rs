//! Reduces the student's responses to quizzes.

use super::reaction::{NOTHING, ReducerResult, show_changed};
use crate::course::SHOWN;
use crate::state::page::PageState;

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
