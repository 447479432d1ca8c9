//! Moving along the steps, and between branches.

use super::guess;
use super::reaction::{NOTHING, Reduced, changed};
use crate::files::Branch;
use crate::state::action::Navigation;
use crate::state::history::Place;
use crate::state::page::PageState;

pub fn reduce(state: &mut PageState, navigation: Navigation) -> Reduced {
    let Some(screen) = state.screen.clone() else { return NOTHING };
    let step = state.work.step;
    match navigation {
        Navigation::To(step) => go(state, step),
        Navigation::Next if step == screen.last => NOTHING,
        Navigation::Next if state.selections.is_predicting && !state.is_guessing() => {
            guess::start(state)
        }
        Navigation::Next | Navigation::Forward => go(state, step + 1),
        Navigation::Undo if step == 0 => undo_reset(state),
        Navigation::Back | Navigation::Undo => go(state, step.saturating_sub(1)),
        // With no script to return to, the steps taken are the only ones there are.
        Navigation::Reset if screen.scripted == 0 => go(state, 0),
        Navigation::Reset => {
            if step > 0 || state.work.branch.is_some() {
                state.history.before_reset =
                    Some(Place { branch: state.work.branch.clone(), step });
            }
            switch_branch(state, None, 0)
        }
        Navigation::Resume => {
            let fork = state.work.branch.as_ref().map_or(step, |branch| branch.fork.min(step));
            switch_branch(state, None, fork)
        }
        Navigation::Revisit(place) if place < state.history.branches.len() => {
            let branch = state.history.branches.remove(place);
            let last = branch.fork + branch.steps.len();
            switch_branch(state, Some(branch), last)
        }
        Navigation::Revisit(_) => NOTHING,
    }
}

/// A guess is kept if this is its step, and must then be readable.
fn go(state: &PageState, step: usize) -> Reduced {
    let is_revealed = state.is_guessing() && step == state.work.step + 1;
    let prediction = state.view.prediction.clone().filter(|_| is_revealed);
    for guess in prediction.iter().flat_map(|prediction| &prediction.guesses) {
        guess.height()?;
    }
    changed(state, |work, view| {
        (work.step, view.picked, view.prediction) = (step, None, prediction)
    })
}

fn undo_reset(state: &mut PageState) -> Reduced {
    let Some(Place { branch, step }) = state.history.before_reset.take() else {
        return go(state, 0);
    };
    state.history.branches.retain(|other| Some(other) != branch.as_ref());
    changed(state, |work, _| (work.branch, work.step) = (branch, step))
}

fn switch_branch(state: &mut PageState, branch: Option<Branch>, step: usize) -> Reduced {
    state.history.leave(state.work.branch.clone());
    state.history.reached = 0;
    changed(state, |work, view| {
        (work.branch, work.step) = (branch, step);
        (view.prediction, view.picked) = (None, None);
    })
}
