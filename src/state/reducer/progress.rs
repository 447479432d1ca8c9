//! What has been done in each lesson, which outlasts a change of lesson.

use crate::course::{Lesson, LessonProgress};
use crate::files::Work;
use crate::run::to_json;
use crate::state::page::PageState;
use std::collections::BTreeMap;

fn seed(work: &Work) -> Option<String> {
    work.seed.map(|seed| seed.to_string())
}

/// Notes the work that is in view, if it is a lesson. Responses count only for it as it was written.
pub fn record(state: &mut PageState) {
    let Some((lesson, view_model)) = state.lesson_tuned().zip(state.loaded().cloned()) else {
        return;
    };
    let is_done = state.is_on_script() && view_model.step == view_model.scripted;
    let has_answers = state.lesson().is_some() && !state.work.responses.is_empty();
    if !is_done && !has_answers {
        return;
    }
    let own = state.settings.progress.entry(lesson.name.into()).or_default();
    (own.is_done, own.total) = (own.is_done || is_done, view_model.score.total);
    if has_answers {
        (own.seed, own.responses, own.right) =
            (seed(&state.work), state.work.responses.clone(), view_model.score.right);
    }
}

/// Gives a lesson that has no responses those that it had before, with the same seed.
pub fn restore(state: &PageState, work: &mut Work) {
    let known = Lesson::with_source(&work.source)
        .and_then(|lesson| state.settings.progress.get(lesson.name));
    if let Some(LessonProgress { responses, .. }) =
        known.filter(|own| own.seed == seed(work) && work.responses.is_empty())
    {
        work.responses.clone_from(responses);
    }
}

pub fn to_store(state: &PageState) -> Option<String> {
    let own = state.settings.progress.get_key_value(state.lesson_tuned()?.name)?;
    Some(to_json(&BTreeMap::from([own])))
}
