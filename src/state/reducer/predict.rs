//! Reduces the actions of Predict first, in which the student guesses the belief before a step.

use super::reaction::{NOTHING, ReducerResult, show_changed};
use crate::course::{ColumnGuess, StudentPrediction};
use crate::number::{Number, fixed};
use crate::state::action::PredictAction;
use crate::state::page::PageState;

/// A drawn bar that is lower than this rounds to 0.
const LOWEST_BAR: f64 = 0.005;

pub fn reduce(state: &mut PageState, action: PredictAction) -> ReducerResult {
    match action {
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

/// Returns an empty prediction for the step after the one in view.
pub fn blank(state: &PageState) -> StudentPrediction {
    StudentPrediction { step: state.work.step + 1, guesses: vec![] }
}

pub fn start(state: &PageState) -> ReducerResult {
    show_changed(state, |_, view| {
        view.prediction = Some(blank(state));
    })
}

fn toggle(state: &mut PageState) -> ReducerResult {
    state.selections.is_predicting = !state.selections.is_predicting;
    let has_next = state.view_model.next.is_some();
    if state.selections.is_predicting && has_next {
        start(state)
    } else {
        show_changed(state, |_, view| view.prediction = None)
    }
}

fn change(
    state: &mut PageState,
    column: usize,
    change: impl FnOnce(&mut ColumnGuess),
) -> ReducerResult {
    let columns = state.loaded().map_or(0, |view_model| {
        if view_model.is_gaussian() { 4 } else { view_model.chart.columns.len() }
    });
    if state.is_guessing()
        && column < columns
        && let Some(prediction) = &mut state.view.prediction
    {
        prediction.guesses.resize(columns, ColumnGuess::default());
        change(&mut prediction.guesses[column]);
    }
    NOTHING
}
