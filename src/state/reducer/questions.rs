//! Reduces the actions of the Ask card.

use super::reaction::{NOTHING, ReducerResult, show_changed};
use super::view;
use crate::course::ask::{AnswerSource, Fit, OfferedQuestion, Offers};
use crate::run::words::one_line;
use crate::state::action::{AskCardAction, ViewAction};
use crate::state::asking::is_formula;
use crate::state::drafts::UnsubmittedInputId;
use crate::state::page::{AskOutcome, PageState};
use crate::syntax::StageView;
use crate::theory::is_builtin;
use crate::views::panels::QUESTIONS;
use crate::views::shared::ExplanationSubject;

pub fn reduce(state: &mut PageState, action: AskCardAction) -> ReducerResult {
    let offered = |state: &PageState, place| state.offers().questions.into_iter().nth(place);
    match action {
        AskCardAction::Typed => ask_typed(state),
        AskCardAction::Pick(place) => {
            offered(state, place).map_or(NOTHING, |question| pick(state, question))
        }
        AskCardAction::Adjust(place) => {
            if let Some(question) = offered(state, place) {
                state.drafts.set(UnsubmittedInputId::Question, question.label);
            }
            NOTHING
        }
        AskCardAction::Range(first, last) => match bel_between(state, first, last) {
            Some(formula) => add(state, listed(state), formula),
            None => NOTHING,
        },
        AskCardAction::Forget(place) if place < listed(state).len() => {
            let mut questions = listed(state);
            questions.remove(place);
            show_changed(state, |work, _| work.questions = Some(questions))
        }
        AskCardAction::Forget(_) => NOTHING,
    }
}

/// The questions that are in Ask now, as they are stored.
fn listed(state: &PageState) -> Vec<String> {
    let scripted = || state.view_model.asked.iter().map(|asked| asked.question.clone()).collect();
    state.work.questions.clone().unwrap_or_else(scripted)
}

fn clear_field(state: &mut PageState) {
    state.drafts.forget(|field| field == UnsubmittedInputId::Question);
}

fn ask_typed(state: &mut PageState) -> ReducerResult {
    let typed = state.drafts.text(UnsubmittedInputId::Question).to_owned();
    let Offers { questions, fit } = state.offers();
    let same = questions.into_iter().next().filter(|_| fit == Fit::Same);
    let is_offered = same.as_ref().is_some_and(|offer| offer.label == typed.trim());
    if !is_offered && (is_formula(&typed) || is_a_name(state, typed.trim())) {
        let reaction = add(state, listed(state), typed.trim().into())?;
        clear_field(state);
        return Ok(reaction);
    }

    match same {
        Some(question) => pick(state, question),
        None => {
            state.selections.ask_outcome = Some(AskOutcome::Unmatched(typed));
            state.selections.questions_put += 1;
            NOTHING
        }
    }
}

/// Whether a text is just the name of a fluent or a built-in, such as `position` or `situations`.
fn is_a_name(state: &PageState, text: &str) -> bool {
    is_builtin(text) || state.view_model.fluents.iter().any(|fluent| fluent.name == text)
}

fn pick(state: &mut PageState, question: OfferedQuestion) -> ReducerResult {
    if let Some(stored) = question.stored() {
        let answered = listed(state).into_iter().zip(&state.view_model.asked);
        let readable = answered.filter(|(_, asked)| !asked.failed).map(|(text, _)| text).collect();
        let reaction = add(state, readable, stored)?;
        clear_field(state);
        return Ok(reaction);
    }

    let look = match question.source {
        AnswerSource::Column(column) => {
            Some(ViewAction::Explain(Some(ExplanationSubject::Column(column))))
        }
        AnswerSource::Choice(_) => Some(ViewAction::Stage(StageView::Program)),
        AnswerSource::Formula(_) | AnswerSource::Text(_) => None,
    };
    clear_field(state);
    state.selections.questions_put += 1;
    state.selections.ask_outcome = Some(AskOutcome::Picked { question, step: state.work.step });
    look.map_or(NOTHING, |look| view::reduce(state, look))
}

/// Puts `added` at the end of `questions`, in place of any question with the same formula.
fn add(state: &mut PageState, mut questions: Vec<String>, added: String) -> ReducerResult {
    questions.retain(|question| one_line(question) != one_line(&added));
    questions.push(added);
    if questions.len() > QUESTIONS {
        return Err(format!("Ask holds up to {QUESTIONS} questions. Remove one first."));
    }

    state.selections.questions_put += 1;
    state.selections.ask_outcome = None;
    show_changed(state, |work, _| work.questions = Some(questions))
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
