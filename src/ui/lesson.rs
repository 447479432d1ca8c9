//! The lesson's text and buttons.

use super::ask::answer;
use super::dispatch::use_dispatch;
use super::prose::{RichTextParagraphs, glossed};
use super::widgets::{Button, Select, SelectOption};
use crate::course::LESSONS;
use crate::state::{
    DialogKind, EditAction, HideablePane, NavigateAction, OpenAction, PageAction, PageState,
    PredictAction, WorkOrigin,
};
use crate::views::ViewModel;
use crate::views::panels::{AdjustableConstant, AskQuestionLabel, LessonNote};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct LessonCardProps {
    view_model: Rc<ViewModel>,
    lit: Option<usize>,
    /// The lesson after this one, if there is a way to open it.
    following: Option<&'static str>,
    /// Whether there is a script, and the step in view is one of its own.
    is_scripted: bool,
    /// Whether there is a script, and the student has taken a step off it.
    has_left: bool,
    was_reset: bool,
    is_predicting: bool,
    is_guessing: bool,
    /// Whether the scenario is one of the lessons, and the lesson map can be opened.
    has_map: bool,
    can_hand_in: bool,
    /// Whether the Model panel has replaced the model that the notes were written for.
    has_new_model: bool,
}

impl LessonCardProps {
    pub fn new(state: &PageState) -> LessonCardProps {
        let view_model = &state.view_model;
        let following = LESSONS.iter().skip_while(|lesson| lesson.title != view_model.title).nth(1);
        LessonCardProps {
            view_model: view_model.clone(),
            is_scripted: view_model.scripted > 0 && state.is_on_script(),
            has_left: view_model.scripted > 0 && state.work.branch.is_some(),
            was_reset: state.history.before_reset.is_some(),
            is_predicting: state.selections.is_predicting,
            is_guessing: state.is_guessing(),
            has_map: state.lesson_ignoring_tuning().is_some()
                && state.settings.shows(HideablePane::Header),
            can_hand_in: state.can_hand_in(),
            has_new_model: state.editing.carried.is_some(),
            lit: state.highlight_index(),
            following: following
                .filter(|_| state.settings.shows(HideablePane::Header))
                .map(|lesson| lesson.name),
        }
    }

    fn is_over(&self) -> bool {
        self.is_scripted && self.view_model.step == self.view_model.scripted
    }
}

/// The lines of the scenario's `lesson` block that start with this word.
fn about<'a>(view_model: &'a ViewModel, word: &'a str) -> impl Iterator<Item = &'a str> {
    view_model.about.iter().filter(move |line| line.keyword == word).map(|line| line.text.as_str())
}

#[component]
pub fn LessonCard(props: &LessonCardProps) -> Html {
    let view_model = &props.view_model;
    let is_time_to_try = props.is_over() || !props.is_scripted || props.was_reset;

    html! {
        <section class="card lesson">
            { words(props) }
            if props.has_new_model && !props.view_model.notes.is_empty() {
                <p class="hint">{ "These words were written for the model as it was. The numbers in them follow your changes." }</p>
            }
            <div class="row steer">
                <Button text="Back" action={NavigateAction::Back} is_disabled={view_model.step == 0} />
                <Button class="predict" text="Predict first" action={PredictAction::Toggle} is_pressed={props.is_predicting} />
                { forward(props) }
            </div>
            if props.has_left && view_model.next.is_some() {
                <Button class="link" text="Resume the lesson" action={NavigateAction::Resume} />
            }
            if props.is_over() && props.can_hand_in && view_model.quizzes.is_empty() {
                <div class="row hint tally">
                    <span>{ format!("{} of {} right", view_model.score.right, view_model.score.total) }</span>
                    <Button class="link" text="Hand in" action={PageAction::ShowDialog(Some(DialogKind::HandIn))} />
                </div>
            }
            if props.is_predicting && view_model.next.is_none() {
                <p class="hint">{ "Take a step with the controls. It is held back until you have guessed." }</p>
            }
            if !view_model.constants.is_empty() {
                <ConstantControls view_model={view_model.clone()} />
            }
            if !view_model.shown.is_empty() {
                <ul class="answers">
                    for shown in &view_model.shown {
                        <li>{ answer(shown, &AskQuestionLabel::default()) }</li>
                    }
                </ul>
            }
            if is_time_to_try && about(view_model, "try").next().is_some() {
                <div class="try">
                    <h3>{ "Things to try" }</h3>
                    <ul>
                        for idea in about(view_model, "try") {
                            <li>{ glossed(idea) }</li>
                        }
                    </ul>
                </div>
            }
            if view_model.step == 0 || props.is_over() {
                for place in about(view_model, "paper") {
                    <p class="hint">{ format!("In Bacchus, Halpern and Levesque's paper: {place}") }</p>
                }
            }
        </section>
    }
}

/// A longer script has no row of dots.
const MOST_DOTS: usize = 12;

fn words(LessonCardProps { view_model, lit, is_scripted, .. }: &LessonCardProps) -> Html {
    let place = if *is_scripted {
        format!("Step {} of {}", view_model.step, view_model.scripted)
    } else {
        format!("Step {} · free play", view_model.step)
    };
    let advice = match view_model.next {
        Some(_) => "Press Next, or take a step of your own.",
        None => "Take any step with the controls. Why shows its arithmetic.",
    };

    html! {
        <div class="words">
            <p class="hint place">
                { place }
                for step in (0..=view_model.scripted).filter(|_| *is_scripted && view_model.scripted < MOST_DOTS) {
                    <span class={classes!("dot", (step <= view_model.step).then_some("past"))} />
                }
            </p>
            for question in about(view_model, "question").filter(|_| view_model.step == 0) {
                <p class="puzzle">{ question }</p>
            }
            for LessonNote { heading, text, .. } in &view_model.notes {
                <div>
                    if !heading.is_empty() {
                        <h2>{ heading }</h2>
                    }
                    <RichTextParagraphs text={text.clone()} lit={*lit} />
                </div>
            }
            if view_model.notes.is_empty() {
                <div>
                    <h2>{ if view_model.title.is_empty() { "Your scenario" } else { &view_model.title } }</h2>
                    <p>{ advice }</p>
                </div>
            }
        </div>
    }
}

/// Renders the primary button, which leads to the next step, back to the script or to another
/// lesson.
fn forward(props: &LessonCardProps) -> Html {
    let view_model = &props.view_model;
    match (&view_model.next, props.following.filter(|_| props.is_over())) {
        (Some(_), _) if props.is_guessing => {
            html! { <Button class="primary" text="Check my guess" action={NavigateAction::Next} /> }
        }
        (Some(next), _) => {
            html! { <Button class="primary" text={format!("Next: {next}")} action={NavigateAction::Next} /> }
        }
        (None, _) if props.has_left => {
            html! { <Button class="primary" text="Resume the lesson" action={NavigateAction::Resume} /> }
        }
        (None, Some(lesson)) => {
            let action = OpenAction::Picked(WorkOrigin::Lesson(lesson.into()));
            html! { <Button class="primary onward" text="Next lesson" {action} /> }
        }
        (None, None) if props.is_over() && props.has_map => {
            html! { <Button class="primary onward" text="All the lessons" action={PageAction::ShowDialog(Some(DialogKind::Lessons))} /> }
        }
        (None, None) => {
            html! { <Button class="primary" text="Next" action={NavigateAction::Next} is_disabled=true /> }
        }
    }
}

#[derive(PartialEq, Properties)]
struct ConstantControlsProps {
    view_model: Rc<ViewModel>,
}

#[component]
fn ConstantControls(ConstantControlsProps { view_model }: &ConstantControlsProps) -> Html {
    let dispatch = use_dispatch();
    let knob = |(place, AdjustableConstant { value, choices, .. }): (
        usize,
        &AdjustableConstant,
    )| {
        let unlisted = Some(value).filter(|value| !choices.contains(value));
        let choices: Vec<SelectOption> =
            choices.iter().chain(unlisted).map(SelectOption::plain).collect();
        let on_change = dispatch.with(move |value| EditAction::Knob(place, value));
        html! { <label>{ &view_model.constant_labels[place] }<Select {choices} chosen={value.clone()} {on_change} /></label> }
    };
    // Those that shape the noise are sliders beside it.
    let is_here = |(place, _): &(usize, &AdjustableConstant)| {
        view_model.noises.iter().all(|noise| !noise.constants.contains(place))
    };
    html! { <div class="row knobs">{ for view_model.constants.iter().enumerate().filter(is_here).map(knob) }</div> }
}
