//! Predict first.

use super::reaction::{NOTHING, ReducerResult, changed};
use crate::course::{Guess, Prediction};
use crate::number::{Number, fixed};
use crate::state::action::PredictAction;
use crate::state::page::PageState;

/// A lower bar that is drawn rounds to 0.
const LOWEST_BAR: f64 = 0.005;

pub fn reduce(state: &mut PageState, guessing: PredictAction) -> ReducerResult {
    match guessing {
        PredictAction::Toggle => toggle(state),
        PredictAction::InK(column) => change(state, column, |guess| {
            guess.is_in_k = !guess.is_in_k;
            if !guess.is_in_k {
                guess.bel.clear();
            }
        }),
        PredictAction::Type(column, text) => change(state, column, |guess| {
            guess.is_in_k |= Number::from_field(&text).is_ok_and(|bel| bel.is_positive());
            guess.bel = text;
        }),
        PredictAction::Draw(column, height) => change(state, column, |guess| {
            guess.is_in_k |= height >= LOWEST_BAR;
            guess.bel = fixed(height, 2);
        }),
    }
}

/// No guess yet at the step after the one in view.
pub fn blank(state: &PageState) -> Prediction {
    Prediction { step: state.work.step + 1, guesses: vec![] }
}

pub fn start(state: &PageState) -> ReducerResult {
    changed(state, |_, view| (view.prediction, view.picked) = (Some(blank(state)), None))
}

fn toggle(state: &mut PageState) -> ReducerResult {
    state.selections.is_predicting = !state.selections.is_predicting;
    let has_next = state.loaded().is_some_and(|view_model| view_model.next.is_some());
    if state.selections.is_predicting && has_next {
        start(state)
    } else {
        changed(state, |_, view| view.prediction = None)
    }
}

fn change(state: &mut PageState, column: usize, change: impl FnOnce(&mut Guess)) -> ReducerResult {
    let columns = state.loaded().map_or(0, |view_model| {
        if view_model.is_gaussian() { 4 } else { view_model.chart.columns.len() }
    });
    if state.is_guessing()
        && column < columns
        && let Some(prediction) = &mut state.view.prediction
    {
        prediction.guesses.resize(columns, Guess::default());
        change(&mut prediction.guesses[column]);
    }
    NOTHING
}
