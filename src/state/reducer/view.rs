//! Reduces the actions that change how the work is viewed.

use super::permissions::LOCKED;
use super::reaction::{NOTHING, ReducerResult, show_changed};
use super::responses;
use crate::course::QuizInputMode;
use crate::session::Request;
use crate::state::action::ViewAction;
use crate::state::page::PageState;
use crate::syntax::StageView;
use crate::views::shared::{ExplanationSubject, ViewOptions};
use crate::views::{StageContent, ViewChosenAtStep, ViewModel};

/// Returns the view options without those that depend on the scenario's fluents.
pub fn plain(view: &ViewOptions) -> ViewOptions {
    ViewOptions { tab: view.tab, decimals: view.decimals, ..ViewOptions::default() }
}

/// Whether the explanation stays open through a request. It does while the picture has the same
/// things in it, even if their numbers change. Answering a quiz closes it, so that the feedback can
/// light up the picture.
pub fn keeps_explanation(state: &PageState, Request { work, view, attempt, .. }: &Request) -> bool {
    attempt.is_empty()
        && work.step == state.work.step
        && work.branch == state.work.branch
        && work.responses == state.work.responses
        && view.axis == state.view.axis
        && view.zoom == state.view.zoom
        && view.prediction == state.view.prediction
}

pub fn reduce(state: &mut PageState, action: ViewAction) -> ReducerResult {
    let step = state.work.step;
    match action {
        ViewAction::Zoom(_) => {
            state.selections.first_column = 0;
            state.selections.last_column = None;
        }
        ViewAction::Stage(view) => {
            state.view_selection.view = Some(ViewChosenAtStep { view, step });
            state.view_selection.explained = None;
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
            state.view_selection.explained = None;
            state.selections.lit = Some(light);
        }
        ViewAction::Pick(column) => match pointed_at(state, column) {
            Some((quiz, response)) => return responses::answer(state, quiz, response),
            None => toggle_explanation(state, ExplanationSubject::Column(column))?,
        },
        ViewAction::Square(square) => match state.quiz_awaiting_a_square() {
            Some(quiz) => return answer_with_square(state, quiz, square),
            None => toggle_explanation(state, ExplanationSubject::Square(square))?,
        },
        ViewAction::Mark(mark) => {
            match column_of_mark(state, mark).and_then(|column| pointed_at(state, column)) {
                Some((quiz, response)) => return responses::answer(state, quiz, response),
                None => toggle_explanation(state, ExplanationSubject::Mark(mark))?,
            }
        }
        ViewAction::Explain(subject) => explain(state, subject),
        ViewAction::ShowHistories => {
            state.view_selection.view = Some(ViewChosenAtStep { view: StageView::Histories, step });
            state.selections.lit = None;
        }
        _ => {}
    }

    show_changed(state, |_, view| match action {
        ViewAction::Tab(tab) => view.tab = tab,
        ViewAction::Axis(name) => *view = ViewOptions { axis: Some(name), ..plain(view) },
        ViewAction::Split(name) => view.split = Some(name),
        ViewAction::Decimals(decimals) => view.decimals = decimals,
        ViewAction::Zoom(columns) => {
            view.zoom = columns.and_then(|(first, last)| state.ends(first, last));
            view.prediction = None;
        }
        _ => {}
    })
}

fn explain(state: &mut PageState, subject: Option<ExplanationSubject>) {
    state.view_selection.explained = subject;
    state.selections.lit = None;
}

fn toggle_explanation(state: &mut PageState, subject: ExplanationSubject) -> Result<(), String> {
    if state.is_locked() {
        return Err(format!("A click explains a number. {LOCKED}"));
    }
    let is_open = state.view_selection.explained == Some(subject);
    explain(state, (!is_open).then_some(subject));
    Ok(())
}

/// The column of the main chart in whose lane a node of Histories lies.
fn column_of_mark(state: &PageState, mark: usize) -> Option<usize> {
    let StageContent::Histories(view) = &state.view_model.content else { return None };
    let id = view.node_ids().nth(mark)?;
    view.columns[view.rows[id.row].nodes[id.index].lane]
}

/// Gives a square of the map to the quiz that is waiting for one.
fn answer_with_square(state: &mut PageState, quiz: usize, square: usize) -> ReducerResult {
    match &state.view_model.content {
        StageContent::Map(map) if square < map.squares.len() => {
            let response = map.place(square);
            responses::answer(state, quiz, response)
        }
        _ => NOTHING,
    }
}

/// Returns the number of the quiz that awaits a click on the picture, and the response that
/// `column` gives it.
fn pointed_at(state: &PageState, column: usize) -> Option<(usize, String)> {
    let label =
        &state.loaded().filter(|_| state.lets_a_click_answer())?.chart.columns.get(column)?.label;
    state.view_model.quizzes.iter().find_map(|quiz| match &quiz.input {
        QuizInputMode::Pointing(choices) if state.takes_answers(quiz) => {
            let response = choices
                .iter()
                .find(|choice| choice.text == *label)
                .map_or(label, |choice| &choice.response);
            Some((quiz.number, response.clone()))
        }
        _ => None,
    })
}
