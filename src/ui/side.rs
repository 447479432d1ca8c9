//! The column beside the stage: the lesson and its explanations, or an editor.

use super::ask::AskCard;
use super::editor::{Editor, EditorProps};
use super::lesson::{LessonCard, LessonCardProps};
use super::model::{ModelPanel, ModelPanelProps};
use super::noise::{NoiseCard, NoiseCardProps};
use super::predict::{EstimateCard, GuessCard, VerdictCard};
use super::quiz::{QuizList, QuizListProps};
use super::views::{AxiomListProps, AxiomsAtWork};
use super::why::WhyCard;
use super::widgets::Button;
use crate::state::{HideablePane, PageSettingChange, PageState, SidePanel, UnsubmittedInputId};
use crate::syntax::{FoldablePanel, StageView};
use yew::prelude::*;

pub fn side(state: &PageState) -> Html {
    let shows = |pane| state.settings.shows(pane);
    let has_card = |pane| state.is_loaded && shows(pane);
    let view_model = &state.view_model;

    html! {
        if state.is_editing() {
            <div class="side editing">
                if state.side == SidePanel::Model {
                    <ModelPanel ..ModelPanelProps::new(state) />
                } else {
                    <Editor ..EditorProps::new(state) />
                }
            </div>
        } else if shows(HideablePane::Lesson) || shows(HideablePane::Why) || shows(HideablePane::Ask) {
            <div class="side">
                if has_card(HideablePane::Lesson) {
                    <LessonCard ..LessonCardProps::new(state) />
                    { exercise(state) }
                    if view_model.view != StageView::Axioms && !view_model.axioms.cards.is_empty() {
                        <AxiomsAtWork ..AxiomListProps::new(state) />
                    }
                    if !view_model.noises.is_empty() && !state.is_folded(FoldablePanel::Noise) {
                        <NoiseCard ..NoiseCardProps::new(state) />
                    }
                }
                if has_card(HideablePane::Why) && !state.is_folded(FoldablePanel::Why) {
                    <WhyCard view_model={view_model.clone()} tab={state.view.tab} />
                }
                if has_card(HideablePane::Ask) && !state.is_folded(FoldablePanel::Ask) {
                    <AskCard
                        typed={state.drafts.text(UnsubmittedInputId::Question).to_owned()}
                        has_bars={view_model.chart.axis.is_some() && view_model.view == StageView::Bars}
                        view_model={view_model.clone()}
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
        (FoldablePanel::Why, HideablePane::Why, "Why"),
        (FoldablePanel::Ask, HideablePane::Ask, "Ask"),
        (FoldablePanel::Noise, HideablePane::Lesson, "Noise"),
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
                    <Button {text} label={format!("Open {text}")} action={PageSettingChange::Unfold(panel)} />
                }
            </div>
        }
    }
}

/// The prediction in hand, or else this step's quizzes.
fn exercise(state: &PageState) -> Html {
    let view_model = &state.view_model;
    let guesses = state.view.prediction.as_ref().map(|prediction| prediction.guesses.clone());
    match guesses {
        Some(guesses) if view_model.prediction_result.is_some() => {
            html! { <VerdictCard view_model={view_model.clone()} {guesses} /> }
        }
        Some(guesses) if view_model.is_gaussian() => {
            html! { <EstimateCard view_model={view_model.clone()} {guesses} /> }
        }
        Some(guesses) => html! { <GuessCard view_model={view_model.clone()} {guesses} /> },
        None if view_model.quizzes.is_empty() => html! {},
        None => html! { <QuizList ..QuizListProps::new(state) /> },
    }
}
