//! The column beside the stage: the lesson and its explanations, or an editor.

use super::ask::Ask;
use super::editor::{Editor, EditorProps};
use super::lesson::{LessonCard, LessonCardProps};
use super::model::{ModelPanel, ModelPanelProps};
use super::predict::{GuessCard, VerdictCard};
use super::quiz::{Quizzes, QuizzesProps};
use super::why::{Why, WhyProps};
use crate::screen::Screen;
use crate::state::{Entry, PageState, Pane, Side};
use std::rc::Rc;
use yew::prelude::*;

pub fn side(state: &PageState) -> Html {
    let shows = |pane| state.settings.shows(pane);
    let screen_for = |pane| state.screen.as_ref().filter(|_| shows(pane));
    html! {
        if state.is_editing() {
            <div class="side editing">
                if state.side == Side::Model {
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
                }
                if let Some(screen) = screen_for(Pane::Why) {
                    <Why ..WhyProps::new(state, screen) />
                }
                if let Some(screen) = screen_for(Pane::Ask) {
                    <Ask
                        asked={screen.asked.clone()}
                        typed={state.entries.text(Entry::Question).to_owned()}
                        has_bars={screen.chart.axis.is_some()}
                    />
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
        Some(guesses) => html! { <GuessCard screen={screen.clone()} {guesses} /> },
        None if screen.quizzes.is_empty() => html! {},
        None => html! { <Quizzes ..QuizzesProps::new(state, screen) /> },
    }
}
