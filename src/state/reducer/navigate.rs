//! Moving along the steps, and between branches.

use super::predict;
use super::reaction::{NOTHING, ReducerResult, show_changed};
use crate::files::Branch;
use crate::state::action::NavigateAction;
use crate::state::history::NavigationPosition;
use crate::state::page::PageState;

pub fn reduce(state: &mut PageState, navigation: NavigateAction) -> ReducerResult {
    let Some(view_model) = state.loaded().cloned() else { return NOTHING };
    let step = state.work.step;
    match navigation {
        NavigateAction::To(step) => go(state, step),
        NavigateAction::Next if step == view_model.last => NOTHING,
        NavigateAction::Next if state.selections.is_predicting && !state.is_guessing() => {
            predict::start(state)
        }
        NavigateAction::Next | NavigateAction::Forward => go(state, step + 1),
        NavigateAction::Undo if step == 0 => undo_reset(state),
        NavigateAction::Back | NavigateAction::Undo => go(state, step.saturating_sub(1)),
        // With no script to return to, the steps taken are the only ones there are.
        NavigateAction::Reset if view_model.scripted == 0 => go(state, 0),
        NavigateAction::Reset => {
            if step > 0 || state.work.branch.is_some() {
                state.history.before_reset =
                    Some(NavigationPosition { branch: state.work.branch.clone(), step });
            }
            switch_branch(state, None, 0)
        }
        NavigateAction::Resume => {
            let fork = state.work.branch.as_ref().map_or(step, |branch| branch.fork.min(step));
            switch_branch(state, None, fork)
        }
        NavigateAction::Revisit(place) if place < state.history.branches.len() => {
            let branch = state.history.branches.remove(place);
            let last = branch.fork + branch.steps.len();
            switch_branch(state, Some(branch), last)
        }
        NavigateAction::Revisit(_) => NOTHING,
    }
}

/// Goes to `step`. A guess at that step is kept, and must be readable.
fn go(state: &PageState, step: usize) -> ReducerResult {
    if state.is_held_at_step() && step > state.work.step {
        return Err(
            "The next step may show the answer, so finish this step's questions first.".into()
        );
    }
    // A game's steps are the student's own, and so lie beyond no question of the script.
    let limit = state.step_limit().filter(|_| state.work.branch.is_none());
    let step = step.min(limit.unwrap_or(step));

    let is_revealed = state.is_guessing() && step == state.work.step + 1;
    let prediction = state.view.prediction.clone().filter(|_| is_revealed);
    for guess in prediction.iter().flat_map(|prediction| &prediction.guesses) {
        guess.height()?;
    }
    show_changed(state, |work, view| {
        work.step = step;
        view.prediction = prediction;
    })
}

fn undo_reset(state: &mut PageState) -> ReducerResult {
    let Some(NavigationPosition { branch, step }) = state.history.before_reset.take() else {
        return go(state, 0);
    };
    state.history.branches.retain(|other| Some(other) != branch.as_ref());
    show_changed(state, |work, _| {
        work.branch = branch;
        work.step = step;
    })
}

fn switch_branch(state: &mut PageState, branch: Option<Branch>, step: usize) -> ReducerResult {
    state.history.leave(state.work.branch.clone());
    state.history.reached = 0;
    show_changed(state, |work, view| {
        work.branch = branch;
        work.step = step;
        view.prediction = None;
    })
}
