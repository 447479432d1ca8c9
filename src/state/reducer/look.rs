//! Looking at the same work in another way.

use super::questions;
use super::reaction::{NOTHING, Reduced, changed};
use crate::course::Manner;
use crate::screen::{Depiction, Staging, View};
use crate::state::action::Viewing;
use crate::state::page::PageState;
use crate::syntax::StageView;

/// The view with only what does not depend on the scenario's fluents.
pub fn plain(view: &View) -> View {
    View { tab: view.tab, decimals: view.decimals, ..View::default() }
}

pub fn reduce(state: &mut PageState, viewing: Viewing) -> Reduced {
    let step = state.work.step;
    match viewing {
        Viewing::Zoom(_) => {
            (state.selections.first_column, state.selections.last_column) = (0, None)
        }
        Viewing::Stage(view) => state.focus.view = Some((view, step)),
        Viewing::Particles(sampling) => state.focus.sampling = Some(sampling),
        Viewing::Pointer(light) => {
            let Staging { lights, view, views, .. } = &*state.staging;
            let able = lights.get(light).map_or(&[][..], |light| &light.views);
            let wanted = able.iter().find(|own| views.contains(own) && !able.contains(view));
            state.focus.view = wanted.map(|view| (*view, step)).or(state.focus.view);
            state.selections.lit = Some(light);
        }
        Viewing::Pick(column) if let Some((quiz, response)) = pointed_at(state, column) => {
            return questions::answer(state, quiz, response);
        }
        Viewing::Square(square) => return answer_with_square(state, square),
        Viewing::Pick(_) | Viewing::Light(_) => {
            (state.focus.view, state.selections.lit) = (Some((StageView::Histories, step)), None);
        }
        _ => {}
    }
    changed(state, |_, view| match viewing {
        Viewing::Tab(tab) => view.tab = tab,
        Viewing::Stage(_) | Viewing::Pointer(_) | Viewing::Particles(_) => view.picked = None,
        Viewing::Axis(name) => *view = View { axis: Some(name), ..plain(view) },
        Viewing::Split(name) => view.split = Some(name),
        Viewing::Decimals(decimals) => view.decimals = decimals,
        Viewing::Zoom(columns) => {
            view.zoom = columns.and_then(|(first, last)| state.ends(first, last));
            (view.picked, view.prediction) = (None, None);
        }
        Viewing::Pick(column) => view.picked = (view.picked != Some(column)).then_some(column),
        Viewing::Light(column) => view.picked = column,
        Viewing::Square(_) => {}
    })
}

/// Gives a square of the map to the quiz that is waiting for one.
fn answer_with_square(state: &mut PageState, square: usize) -> Reduced {
    match (state.quiz_awaiting_a_square(), &state.staging.depiction) {
        (Some(quiz), Depiction::Map(map)) if square < map.squares.len() => {
            let response = map.place(square);
            questions::answer(state, quiz, response)
        }
        _ => NOTHING,
    }
}

/// The quiz that is waiting for a click on the picture, if one is, and the response that a column gives.
fn pointed_at(state: &PageState, column: usize) -> Option<(usize, String)> {
    let label =
        &state.screen.as_ref().filter(|_| state.shows_quizzes())?.chart.columns.get(column)?.label;
    state.staging.quizzes.iter().find_map(|quiz| match &quiz.manner {
        Manner::Pointing(choices) if !quiz.grade.is_final() => {
            let response = choices
                .iter()
                .find(|(text, _)| text == label)
                .map_or(label, |(_, response)| response);
            Some((quiz.number, response.clone()))
        }
        _ => None,
    })
}
