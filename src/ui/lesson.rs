//! The lesson's text and buttons.

use super::ask::answer;
use super::dispatch::use_dispatch;
use super::prose::{Paragraphs, glossed};
use super::widgets::{Button, Select, SelectOption};
use crate::course::LESSONS;
use crate::state::{
    Dialog, EditAction, NavigateAction, OpenAction, PageAction, PageState, Pane, PredictAction,
    WorkOrigin,
};
use crate::views::panels::QuestionLabel;
use crate::views::{AdjustableConstant, Screen, Staging};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct LessonCardProps {
    screen: Rc<Screen>,
    staging: Rc<Staging>,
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
    /// Whether it is one of the lessons, and their map can be opened.
    has_map: bool,
    can_hand_in: bool,
    /// Whether the Model panel has replaced the model that the notes were written for.
    has_new_model: bool,
}

impl LessonCardProps {
    pub fn new(state: &PageState, screen: &Rc<Screen>) -> LessonCardProps {
        let following = LESSONS.iter().skip_while(|lesson| lesson.title != screen.title).nth(1);
        LessonCardProps {
            screen: screen.clone(),
            is_scripted: screen.scripted > 0 && state.is_on_script(),
            has_left: screen.scripted > 0 && state.work.branch.is_some(),
            was_reset: state.history.before_reset.is_some(),
            is_predicting: state.selections.is_predicting,
            is_guessing: state.is_guessing(),
            has_map: state.lesson_tuned().is_some() && state.settings.shows(Pane::Header),
            can_hand_in: state.can_hand_in(),
            has_new_model: state.editing.carried.is_some(),
            staging: state.staging.clone(),
            lit: state.lit(),
            following: following
                .filter(|_| state.settings.shows(Pane::Header))
                .map(|lesson| lesson.name),
        }
    }

    fn is_over(&self) -> bool {
        self.is_scripted && self.screen.step == self.screen.scripted
    }
}

/// The lines of the scenario's `lesson` block that start with this word.
fn about<'a>(screen: &'a Screen, word: &'a str) -> impl Iterator<Item = &'a str> {
    screen.about.iter().filter(move |(own, _)| own == word).map(|(_, line)| line.as_str())
}

#[component]
pub fn LessonCard(props: &LessonCardProps) -> Html {
    let screen = &props.screen;
    let is_time_to_try = props.is_over() || !props.is_scripted || props.was_reset;
    html! {
        <section class="card lesson">
            { words(props) }
            if props.has_new_model && !props.staging.notes.is_empty() {
                <p class="hint">{ "These words were written for the model as it was. The numbers in them follow your changes." }</p>
            }
            <div class="row steer">
                <Button text="Back" action={NavigateAction::Back} is_disabled={screen.step == 0} />
                <Button class="predict" text="Predict first" action={PredictAction::Toggle} is_pressed={props.is_predicting} />
                { forward(props) }
            </div>
            if props.has_left && screen.next.is_some() {
                <Button class="link" text="Resume the lesson" action={NavigateAction::Resume} />
            }
            if props.is_over() && props.can_hand_in && screen.quizzes.is_empty() {
                <div class="row hint tally">
                    <span>{ format!("{} of {} right", screen.score.0, screen.score.1) }</span>
                    <Button class="link" text="Hand in" action={PageAction::ShowDialog(Some(Dialog::HandIn))} />
                </div>
            }
            if props.is_predicting && screen.next.is_none() {
                <p class="hint">{ "Take a step with the controls. It is held back until you have guessed." }</p>
            }
            if !screen.knobs.is_empty() {
                <Knobs knobs={screen.knobs.clone()} staging={props.staging.clone()} />
            }
            if !screen.shown.is_empty() {
                <ul class="answers">
                    for shown in &screen.shown {
                        <li>{ answer(shown, &QuestionLabel::default()) }</li>
                    }
                </ul>
            }
            if is_time_to_try && about(screen, "try").next().is_some() {
                <div class="try">
                    <h3>{ "Things to try" }</h3>
                    <ul>
                        for idea in about(screen, "try") {
                            <li>{ glossed(idea) }</li>
                        }
                    </ul>
                </div>
            }
            if screen.step == 0 || props.is_over() {
                for place in about(screen, "paper") {
                    <p class="hint">{ format!("In Bacchus, Halpern and Levesque's paper: {place}") }</p>
                }
            }
        </section>
    }
}

/// A longer script has no row of dots.
const MOST_DOTS: usize = 12;

fn words(LessonCardProps { screen, staging, lit, is_scripted, .. }: &LessonCardProps) -> Html {
    let place = if *is_scripted {
        format!("Step {} of {}", screen.step, screen.scripted)
    } else {
        format!("Step {} · free play", screen.step)
    };
    let advice = match screen.next {
        Some(_) => "Press Next, or take a step of your own.",
        None => "Take any step with the controls. Why shows its arithmetic.",
    };
    html! {
        <div class="words">
            <p class="hint place">
                { place }
                for step in (0..=screen.scripted).filter(|_| *is_scripted && screen.scripted < MOST_DOTS) {
                    <span class={classes!("dot", (step <= screen.step).then_some("past"))} />
                }
            </p>
            for question in about(screen, "question").filter(|_| screen.step == 0) {
                <p class="puzzle">{ question }</p>
            }
            for (heading, text) in &staging.notes {
                <div>
                    if !heading.is_empty() {
                        <h2>{ heading }</h2>
                    }
                    <Paragraphs text={text.clone()} lit={*lit} />
                </div>
            }
            if staging.notes.is_empty() {
                <div>
                    <h2>{ if screen.title.is_empty() { "Your scenario" } else { &screen.title } }</h2>
                    <p>{ advice }</p>
                </div>
            }
        </div>
    }
}

/// The button that leads on, wherever that is.
fn forward(props: &LessonCardProps) -> Html {
    let screen = &props.screen;
    match (&screen.next, props.following.filter(|_| props.is_over())) {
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
            html! { <Button class="primary onward" text="All the lessons" action={PageAction::ShowDialog(Some(Dialog::Lessons))} /> }
        }
        (None, None) => {
            html! { <Button class="primary" text="Next" action={NavigateAction::Next} is_disabled=true /> }
        }
    }
}

#[derive(PartialEq, Properties)]
struct KnobsProps {
    knobs: Vec<AdjustableConstant>,
    staging: Rc<Staging>,
}

#[component]
fn Knobs(KnobsProps { knobs, staging }: &KnobsProps) -> Html {
    let dispatch = use_dispatch();
    let knob = |(place, AdjustableConstant { value, choices, .. }): (
        usize,
        &AdjustableConstant,
    )| {
        let unlisted = Some(value).filter(|value| !choices.contains(value));
        let choices: Vec<SelectOption> =
            choices.iter().chain(unlisted).map(SelectOption::plain).collect();
        let on_change = dispatch.with(move |value| EditAction::Knob(place, value));
        html! { <label>{ &staging.knobs[place] }<Select {choices} chosen={value.clone()} {on_change} /></label> }
    };
    // Those that shape the noise are sliders beside it.
    let is_here = |(place, _): &(usize, &AdjustableConstant)| {
        staging.noises.iter().all(|noise| !noise.knobs.contains(place))
    };
    html! { <div class="row knobs">{ for knobs.iter().enumerate().filter(is_here).map(knob) }</div> }
}
