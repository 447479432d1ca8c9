//! What has been done in each lesson, which outlasts a change of lesson.

use crate::course::{Lesson, LessonProgress};
use crate::files::Work;
use crate::run::to_json;
use crate::state::page::PageState;
use std::collections::BTreeMap;

fn seed(work: &Work) -> Option<String> {
    work.seed.map(|seed| seed.to_string())
}

/// Records the progress in the open lesson. Responses count only if the lesson is not tuned.
pub fn record(state: &mut PageState) {
    let Some((lesson, view_model)) = state.lesson_ignoring_tuning().zip(state.loaded().cloned())
    else {
        return;
    };
    let is_done = state.is_on_script() && view_model.step == view_model.scripted;
    let has_answers = state.lesson().is_some() && !state.work.responses.is_empty();
    if !is_done && !has_answers {
        return;
    }

    let record = state.settings.progress.entry(lesson.name.into()).or_default();
    record.is_done |= is_done;
    record.total = view_model.score.total;
    if has_answers {
        record.seed = seed(&state.work);
        record.responses = state.work.responses.clone();
        record.right = view_model.score.right;
    }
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
