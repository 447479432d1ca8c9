//! The column beside the stage: the lesson and its explanations, or an editor.

use super::ask::{AskCard, AskCardProps};
use super::editor::{Editor, EditorProps};
use super::lesson::{LessonText, LessonTextProps, afterword};
use super::model::{ModelPanel, ModelPanelProps};
use super::navigation::{StepNavigation, StepNavigationProps};
use super::noise::{NoiseCard, NoiseCardProps};
use super::predict::{EstimateCard, GuessCard, VerdictCard};
use super::quiz::{QuizList, QuizListProps};
use super::views::{AxiomListProps, AxiomsAtWork};
use super::why::WhyCard;
use crate::state::{HideablePane, PageState, SidePanel};
use crate::syntax::StageView;
use web_sys::Element;
use yew::prelude::*;

pub fn side(state: &PageState) -> Html {
    let view_model = &state.view_model;
    let has_cards = [HideablePane::Lesson, HideablePane::Why, HideablePane::Ask]
        .into_iter()
        .any(|pane| state.shows(pane));
    // A prediction's fields come first, and in a presentation Why does, so those start afresh too.
    let subject = format!(
        "{} {} {} {}",
        view_model.title,
        view_model.step,
        state.is_guessing(),
        state.selections.presents_why
    );

    html! {
        if state.is_editing() {
            <div class="side editing">
                if state.side == SidePanel::Model {
                    <ModelPanel ..ModelPanelProps::new(state) />
                } else {
                    <Editor ..EditorProps::new(state) />
                }
            </div>
        } else if has_cards && state.is_loaded {
            <section class="side" aria-label="Lesson">
                <Scroller {subject}>{ cards(state) }</Scroller>
                if state.shows(HideablePane::Lesson) {
                    <StepNavigation ..StepNavigationProps::new(state) />
                }
            </section>
        }
    }
}

fn cards(state: &PageState) -> Html {
    let view_model = &state.view_model;
    let has_lesson = state.shows(HideablePane::Lesson);
    let has_why = state.shows(HideablePane::Why);
    let why = || html! { <WhyCard view_model={view_model.clone()} tab={state.view.tab} /> };
    if has_why && state.settings.is_presenting {
        return why();
    }

    let has_noise = has_lesson && !view_model.noises.is_empty();
    html! {
        <>
            if has_lesson {
                { prediction(state) }
                <LessonText ..LessonTextProps::new(state) />
                // A lesson's quiz may need the chart's numbers, so there the chart comes before it.
                if has_noise && !state.is_lab() && view_model.is_about_noise {
                    <NoiseCard ..NoiseCardProps::new(state) />
                }
                if !view_model.quizzes.is_empty() {
                    <QuizList ..QuizListProps::new(state) />
                }
                if view_model.view != StageView::Axioms && !view_model.axioms.cards.is_empty() {
                    <AxiomsAtWork ..AxiomListProps::new(state) />
                }
            }
            if has_noise && state.is_lab() {
                <NoiseCard ..NoiseCardProps::new(state) />
            }
            if has_why {
                { why() }
            }
            if state.shows(HideablePane::Ask) {
                <AskCard ..AskCardProps::new(state) />
            }
            if has_lesson {
                { afterword(state) }
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct ScrollerProps {
    /// Stands for what the contents are about. When it changes, they are scrolled to their top.
    subject: String,
    children: Html,
}

/// The part of the side column that scrolls, while Back and Next stay where they are.
#[component]
fn Scroller(ScrollerProps { subject, children }: &ScrollerProps) -> Html {
    let node = use_node_ref();
    // To set a scroll position makes the browser lay the page out, so that is done only if needed.
    let has_scrolled = use_mut_ref(|| false);
    use_effect_with(subject.clone(), {
        let node = node.clone();
        let has_scrolled = has_scrolled.clone();
        move |_| {
            if let Some(scroller) = node.cast::<Element>().filter(|_| has_scrolled.take()) {
                scroller.set_scroll_top(0);
            }
        }
    });
    let onscroll = move |_| *has_scrolled.borrow_mut() = true;

    html! {
        <div ref={node} class="scroller" tabindex="0" role="group" aria-label="Text" {onscroll}>{ children }</div>
    }
}

/// Renders the fields of the prediction in hand, or how it turned out.
fn prediction(state: &PageState) -> Html {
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
        None => html! {},
    }
}
