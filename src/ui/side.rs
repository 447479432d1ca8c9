//! The column beside the stage: the lesson and its explanations, or an editor.

use super::ask::Ask;
use super::axioms::{AxiomsAtWork, AxiomsProps};
use super::editor::{Editor, EditorProps};
use super::lesson::{LessonCard, LessonCardProps};
use super::model::{ModelPanel, ModelPanelProps};
use super::noise::{NoiseCard, NoiseCardProps};
use super::predict::{EstimateCard, GuessCard, VerdictCard};
use super::quiz::{Quizzes, QuizzesProps};
use super::why::Why;
use super::widgets::Button;
use crate::state::{DraftField, PageState, Pane, Setting, SidePanel};
use crate::syntax::{FoldablePanel, StageView};
use crate::views::Screen;
use std::rc::Rc;
use yew::prelude::*;

pub fn side(state: &PageState) -> Html {
    let shows = |pane| state.settings.shows(pane);
    let screen_for = |pane| state.screen.as_ref().filter(|_| shows(pane));
    html! {
        if state.is_editing() {
            <div class="side editing">
                if state.side == SidePanel::Model {
                    <ModelPanel ..ModelPanelProps::new(state) />
                } else {
                    <Editor ..EditorProps::new(state) />
                }
            </div>
        } else if shows(Pane::Lesson) || shows(Pane::Why) || shows(Pane::Ask) {
            <div class="side">
                if let Some(screen) = screen_for(Pane::Lesson) {
                    <LessonCard ..LessonCardProps::new(state, screen) />
                    { exercise(state, screen) }
                    if state.staging.view != StageView::Axioms && !state.staging.axioms.is_empty() {
                        <AxiomsAtWork ..AxiomsProps::new(state) />
                    }
                    if !state.staging.noises.is_empty() && !state.is_folded(FoldablePanel::Noise) {
                        <NoiseCard ..NoiseCardProps::new(state, screen) />
                    }
                }
                if let Some(screen) = screen_for(Pane::Why).filter(|_| !state.is_folded(FoldablePanel::Why)) {
                    <Why screen={screen.clone()} staging={state.staging.clone()} tab={state.view.tab} />
                }
                if let Some(screen) = screen_for(Pane::Ask).filter(|_| !state.is_folded(FoldablePanel::Ask)) {
                    <Ask
                        asked={screen.asked.clone()}
                        typed={state.entries.text(DraftField::Question).to_owned()}
                        has_bars={screen.chart.axis.is_some() && state.staging.view == StageView::Bars}
                        staging={state.staging.clone()}
                        shows_suggestions={state.selections.shows_suggestions}
                    />
                }
                { folded(state) }
            </div>
        }
    }
}

/// The panels that the lesson has not yet introduced, each a click away.
fn folded(state: &PageState) -> Html {
    let all = [
        (FoldablePanel::Why, Pane::Why, "Why"),
        (FoldablePanel::Ask, Pane::Ask, "Ask"),
        (FoldablePanel::Noise, Pane::Lesson, "Noise"),
    ];
    let folded: Vec<_> = all
        .into_iter()
        .filter(|(panel, pane, _)| state.is_folded(*panel) && state.settings.shows(*pane))
        .collect();
    html! {
        if !folded.is_empty() {
            <div class="row folded">
                <span class="hint">{ "More panels:" }</span>
                for (panel, _, text) in folded {
                    <Button {text} label={format!("Open {text}")} action={Setting::Unfold(panel)} />
                }
            </div>
        }
    }
}

/// The prediction in hand, or else this step's quizzes.
fn exercise(state: &PageState, screen: &Rc<Screen>) -> Html {
    let guesses = state.view.prediction.as_ref().map(|prediction| prediction.guesses.clone());
    match guesses {
        Some(guesses) if screen.verdict.is_some() => {
            html! { <VerdictCard screen={screen.clone()} {guesses} /> }
        }
        Some(guesses) if screen.is_gaussian() => {
            html! { <EstimateCard screen={screen.clone()} {guesses} /> }
        }
        Some(guesses) => html! { <GuessCard screen={screen.clone()} {guesses} /> },
        None if screen.quizzes.is_empty() => html! {},
        None => html! { <Quizzes ..QuizzesProps::new(state, screen) /> },
    }
}
