//! Looking at the same work in another way.

use super::questions;
use super::reaction::{NOTHING, ReducerResult, changed};
use crate::course::AnswerInput;
use crate::state::action::ViewAction;
use crate::state::page::PageState;
use crate::syntax::StageView;
use crate::views::shared::ViewOptions;
use crate::views::{ChosenView, StageContent, ViewModel};

/// The view with only what does not depend on the scenario's fluents.
pub fn plain(view: &ViewOptions) -> ViewOptions {
    ViewOptions { tab: view.tab, decimals: view.decimals, ..ViewOptions::default() }
}

pub fn reduce(state: &mut PageState, viewing: ViewAction) -> ReducerResult {
    let step = state.work.step;
    match viewing {
        ViewAction::Zoom(_) => {
            (state.selections.first_column, state.selections.last_column) = (0, None)
        }
        ViewAction::Stage(view) => state.focus.view = Some(ChosenView { view, step }),
        ViewAction::Particles(sampling) => state.focus.particles = Some(sampling),
        ViewAction::Pointer(light) => {
            let ViewModel { highlights, view, views, .. } = &*state.view_model;
            let able = highlights.get(light).map_or(&[][..], |light| &light.views);
            let wanted = able.iter().find(|own| views.contains(own) && !able.contains(view));
            state.focus.view = wanted.map(|&view| ChosenView { view, step }).or(state.focus.view);
            state.selections.lit = Some(light);
        }
        ViewAction::Pick(column) if let Some((quiz, response)) = pointed_at(state, column) => {
            return questions::answer(state, quiz, response);
        }
        ViewAction::Square(square) => return answer_with_square(state, square),
        ViewAction::Pick(_) | ViewAction::Light(_) => {
            state.focus.view = Some(ChosenView { view: StageView::Histories, step });
            state.selections.lit = None;
        }
        _ => {}
    }
    changed(state, |_, view| match viewing {
        ViewAction::Tab(tab) => view.tab = tab,
        ViewAction::Stage(_) | ViewAction::Pointer(_) | ViewAction::Particles(_) => {
            view.picked = None
        }
        ViewAction::Axis(name) => *view = ViewOptions { axis: Some(name), ..plain(view) },
        ViewAction::Split(name) => view.split = Some(name),
        ViewAction::Decimals(decimals) => view.decimals = decimals,
        ViewAction::Zoom(columns) => {
            view.zoom = columns.and_then(|(first, last)| state.ends(first, last));
            (view.picked, view.prediction) = (None, None);
        }
        ViewAction::Pick(column) => view.picked = (view.picked != Some(column)).then_some(column),
        ViewAction::Light(column) => view.picked = column,
        ViewAction::Square(_) => {}
    })
}

/// Gives a square of the map to the quiz that is waiting for one.
fn answer_with_square(state: &mut PageState, square: usize) -> ReducerResult {
    match (state.quiz_awaiting_a_square(), &state.view_model.content) {
        (Some(quiz), StageContent::Map(map)) if square < map.squares.len() => {
            let response = map.place(square);
            questions::answer(state, quiz, response)
        }
        _ => NOTHING,
    }
}

/// The quiz that is waiting for a click on the picture, if one is, and the response that a column gives.
fn pointed_at(state: &PageState, column: usize) -> Option<(usize, String)> {
    let label = &state.loaded().filter(|_| state.shows_quizzes())?.chart.columns.get(column)?.label;
    state.view_model.quizzes.iter().find_map(|quiz| match &quiz.manner {
        AnswerInput::Pointing(choices) if !quiz.grade.is_final() => {
            let response = choices
                .iter()
                .find(|(text, _)| text == label)
                .map_or(label, |(_, response)| response);
            Some((quiz.number, response.clone()))
        }
        _ => None,
    })
}
