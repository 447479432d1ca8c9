//! Reduces the actions that change how the work is viewed.

use super::questions;
use super::reaction::{NOTHING, ReducerResult, show_changed};
use crate::course::QuizInputMode;
use crate::state::action::ViewAction;
use crate::state::page::PageState;
use crate::syntax::StageView;
use crate::views::shared::ViewOptions;
use crate::views::{StageContent, ViewChosenAtStep, ViewModel};

/// Returns the view options without those that depend on the scenario's fluents.
pub fn plain(view: &ViewOptions) -> ViewOptions {
    ViewOptions { tab: view.tab, decimals: view.decimals, ..ViewOptions::default() }
}

pub fn reduce(state: &mut PageState, action: ViewAction) -> ReducerResult {
    let step = state.work.step;
    match action {
        ViewAction::Zoom(_) => {
            state.selections.first_column = 0;
            state.selections.last_column = None;
        }
        ViewAction::Stage(view) => {
            state.view_selection.view = Some(ViewChosenAtStep { view, step })
        }
        ViewAction::Particles(sampling) => state.view_selection.particles = Some(sampling),
        ViewAction::Pointer(light) => {
            let ViewModel { highlights, view, views, .. } = &*state.view_model;
            let suitable = highlights.get(light).map_or(&[][..], |light| &light.views);
            let wanted = suitable
                .iter()
                .find(|candidate| views.contains(candidate) && !suitable.contains(view));
            state.view_selection.view =
                wanted.map(|&view| ViewChosenAtStep { view, step }).or(state.view_selection.view);
            state.selections.lit = Some(light);
        }
        ViewAction::Pick(column) if let Some((quiz, response)) = pointed_at(state, column) => {
            return questions::answer(state, quiz, response);
        }
        ViewAction::Square(square) => return answer_with_square(state, square),
        ViewAction::Pick(_) | ViewAction::Light(_) => {
            state.view_selection.view = Some(ViewChosenAtStep { view: StageView::Histories, step });
            state.selections.lit = None;
        }
        _ => {}
    }

    show_changed(state, |_, view| match action {
        ViewAction::Tab(tab) => view.tab = tab,
        ViewAction::Stage(_) | ViewAction::Pointer(_) | ViewAction::Particles(_) => {
            view.picked = None
        }
        ViewAction::Axis(name) => *view = ViewOptions { axis: Some(name), ..plain(view) },
        ViewAction::Split(name) => view.split = Some(name),
        ViewAction::Decimals(decimals) => view.decimals = decimals,
        ViewAction::Zoom(columns) => {
            view.zoom = columns.and_then(|(first, last)| state.ends(first, last));
            view.picked = None;
            view.prediction = None;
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

/// Returns the number of the quiz that awaits a click on the picture, and the response that
/// `column` gives it.
fn pointed_at(state: &PageState, column: usize) -> Option<(usize, String)> {
    let label = &state.loaded().filter(|_| state.shows_quizzes())?.chart.columns.get(column)?.label;
    state.view_model.quizzes.iter().find_map(|quiz| match &quiz.input {
        QuizInputMode::Pointing(choices) if !quiz.grade.is_final() => {
            let response = choices
                .iter()
                .find(|choice| choice.text == *label)
                .map_or(label, |choice| &choice.response);
            Some((quiz.number, response.clone()))
        }
        _ => None,
    })
}
