//! The student's questions, and their responses to the scenario's.

use super::reaction::{NOTHING, Reduced, changed};
use crate::screen::QUESTIONS;
use crate::state::action::Inquiry;
use crate::state::entries::Entry;
use crate::state::page::PageState;

/// The questions that are in Ask now.
pub fn in_view(state: &PageState) -> Vec<String> {
    state
        .screen
        .iter()
        .flat_map(|screen| &screen.asked)
        .map(|asked| asked.question.clone())
        .collect()
}

pub fn reduce(state: &mut PageState, inquiry: Inquiry) -> Reduced {
    let mut questions = in_view(state);
    let added = match inquiry {
        Inquiry::Typed => Some(state.entries.text(Entry::Question).trim().to_owned()),
        Inquiry::Range(first, last) => bel_between(state, first, last),
        Inquiry::Forget(place) if place < questions.len() => {
            questions.remove(place);
            return changed(state, |work, _| work.questions = Some(questions));
        }
        Inquiry::Forget(_) => None,
    };
    let Some(added) = added.filter(|added| !added.is_empty()) else { return NOTHING };
    if !questions.contains(&added) {
        questions.push(added);
    }
    if questions.len() > QUESTIONS {
        return Err(format!("Ask holds up to {QUESTIONS} questions. Remove one first."));
    }
    state.entries.forget(|entry| inquiry == Inquiry::Typed && entry == Entry::Question);
    changed(state, |work, _| work.questions = Some(questions))
}

fn bel_between(state: &PageState, first: usize, last: usize) -> Option<String> {
    let (axis, (low, high)) =
        (state.screen.as_ref()?.chart.axis.as_ref()?, state.ends(first, last)?);
    Some(if low == high {
        format!("bel({axis} = {low})")
    } else {
        format!("bel({axis} in [{low}, {high}])")
    })
}

pub fn answer(state: &PageState, quiz: usize, response: String) -> Reduced {
    if response.trim().is_empty() {
        return NOTHING;
    }
    changed(state, |work, _| {
        work.responses.resize(work.responses.len().max(quiz + 1), String::new());
        work.responses[quiz] = response.trim().to_owned();
    })
}
