//! The responses to each lesson or scenario, which outlast the opening of another. Homework keeps
//! its own, and uses none of these.

use super::reaction::{ReducerResult, open, show_changed};
use crate::course::LessonProgress;
use crate::files::Work;
use crate::run::to_json;
use crate::state::drafts::UnsubmittedInputId;
use crate::state::page::PageState;
use std::collections::BTreeMap;

fn seed(work: &Work) -> Option<String> {
    work.seed.map(|seed| seed.to_string())
}

/// Records the responses to the open scenario, unless its text is being changed.
pub fn record(state: &mut PageState) {
    let is_being_changed =
        state.editing.untuned.is_some() || (state.is_editing() && state.lesson().is_none());
    if state.work.responses.is_empty() || is_being_changed || state.homework().is_some() {
        return;
    }

    let record = state.settings.progress.entry(state.work.progress_key()).or_default();
    record.is_done |= state.view_model.untried_quiz_steps.is_empty();
    record.seed = seed(&state.work);
    record.responses = state.work.responses.clone();
    record.right = state.view_model.score.right;
    record.total = state.view_model.score.total;
}

/// Restores the earlier responses to a scenario, if `work` has none and its seed is the same.
pub fn restore(state: &PageState, work: &mut Work) {
    let known = state.settings.progress.get(&work.progress_key());
    if let Some(record) =
        known.filter(|record| record.seed == seed(work) && work.responses.is_empty())
    {
        work.responses.clone_from(&record.responses);
    }
}

pub fn open_with_responses(state: &PageState, mut work: Work) -> ReducerResult {
    restore(state, &mut work);
    open(state, work)
}

pub fn clear(state: &mut PageState) -> ReducerResult {
    state.settings.progress.insert(state.untuned_work().progress_key(), LessonProgress::default());
    if let Some(untuned) = &mut state.editing.untuned {
        untuned.responses.clear();
    }
    state.drafts.forget(|field| {
        matches!(
            field,
            UnsubmittedInputId::Quiz(_) | UnsubmittedInputId::Name | UnsubmittedInputId::StudentId
        )
    });
    state.dialog = None;
    show_changed(state, |work, _| work.responses.clear())
}

/// Returns the open scenario's progress as JSON, for the host to store.
pub fn to_store(state: &PageState) -> Option<String> {
    let record = state.settings.progress.get_key_value(&state.untuned_work().progress_key())?;
    state.homework().is_none().then(|| to_json(&BTreeMap::from([record])))
}
