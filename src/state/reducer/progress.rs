//! What has been done in each lesson, which outlasts a change of lesson.

use crate::course::{Lesson, LessonProgress};
use crate::files::Work;
use crate::run::to_json;
use crate::state::page::PageState;
use std::collections::BTreeMap;

fn seed(work: &Work) -> Option<String> {
    work.seed.map(|seed| seed.to_string())
}

/// Records the responses to the open lesson, unless the student has changed its noise or a constant.
pub fn record(state: &mut PageState) {
    let Some((lesson, view_model)) = state.lesson().zip(state.loaded().cloned()) else { return };
    if state.work.responses.is_empty() {
        return;
    }

    let record = state.settings.progress.entry(lesson.name.into()).or_default();
    record.is_done |= view_model.untried_quiz_steps.is_empty();
    record.seed = seed(&state.work);
    record.responses = state.work.responses.clone();
    record.right = view_model.score.right;
    record.total = view_model.score.total;
}

/// Restores a lesson's earlier responses, if `work` has none and its seed is the same.
pub fn restore(state: &PageState, work: &mut Work) {
    let known = Lesson::with_source(&work.source)
        .and_then(|lesson| state.settings.progress.get(lesson.name));
    if let Some(LessonProgress { responses, .. }) =
        known.filter(|record| record.seed == seed(work) && work.responses.is_empty())
    {
        work.responses.clone_from(responses);
    }
}

/// Returns the open lesson's progress as JSON, for the host to store.
pub fn to_store(state: &PageState) -> Option<String> {
    let record = state.settings.progress.get_key_value(state.lesson_ignoring_tuning()?.name)?;
    Some(to_json(&BTreeMap::from([record])))
}
