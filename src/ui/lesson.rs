//! The lesson's text: the step's notes, and what follows them at the end of the lesson.

use super::ask::answer;
use super::dispatch::use_dispatch;
use super::prose::{RichTextParagraphs, glossed};
use super::quiz::score_row;
use super::widgets::{Button, Select, SelectOption};
use crate::state::{EditAction, NavigateAction, PageMode, PageSettingChange, PageState};
use crate::views::ViewModel;
use crate::views::panels::{AdjustableConstant, AskQuestionLabel, LessonNote};
use std::rc::Rc;
use yew::prelude::*;

/// A longer script has its place written out, and not drawn as a row of segments.
const MOST_SEGMENTS: usize = 16;

#[derive(PartialEq, Properties)]
pub struct LessonTextProps {
    view_model: Rc<ViewModel>,
    lit: Option<usize>,
    is_lab: bool,
    is_locked: bool,
    /// Whether there is a script, and the step in view is one of its own.
    is_scripted: bool,
    /// Whether there is a script, and the student has taken a step off it.
    has_left: bool,
    is_predicting: bool,
    /// Whether the student has changed the noise or a constant.
    is_tuned: bool,
    /// Whether the Model panel has replaced the model that the notes were written for.
    has_new_model: bool,
}

impl LessonTextProps {
    pub fn new(state: &PageState) -> LessonTextProps {
        let view_model = &state.view_model;
        LessonTextProps {
            view_model: view_model.clone(),
            lit: state.highlight_index(),
            is_lab: state.is_lab(),
            is_locked: state.is_locked(),
            is_scripted: view_model.scripted > 0 && state.is_on_script(),
            has_left: view_model.scripted > 0 && state.work.branch.is_some(),
            is_predicting: state.selections.is_predicting,
            is_tuned: state.editing.untuned.is_some(),
            has_new_model: state.editing.carried.is_some(),
        }
    }
}

/// The lines of the scenario's `lesson` block that start with this word.
fn about<'a>(view_model: &'a ViewModel, word: &'a str) -> impl Iterator<Item = &'a str> {
    view_model.about.iter().filter(move |line| line.keyword == word).map(|line| line.text.as_str())
}

#[component]
pub fn LessonText(props: &LessonTextProps) -> Html {
    let view_model = &props.view_model;
    html! {
        <div class="lesson">
            if props.is_scripted || !props.is_locked {
                { place_in_script(view_model, props.is_scripted) }
            }
            if props.is_tuned && !view_model.notes.is_empty() {
                <SetAside>{ words(props) }</SetAside>
            } else {
                { words(props) }
            }
            if props.has_new_model && !view_model.notes.is_empty() {
                <p class="hint">{ "These words were written for the model as it was. The numbers in them follow your changes." }</p>
            }
            if props.has_left && view_model.next.is_some() {
                <Button class="link" text="Resume the lesson" action={NavigateAction::Resume} />
            }
            if props.is_predicting && view_model.next.is_none() {
                <p class="hint">{ "Take a step with the controls. It is held back until you have guessed." }</p>
            }
            if props.is_lab && !view_model.constants.is_empty() {
                <ConstantControls view_model={view_model.clone()} />
            }
            if !view_model.shown.is_empty() {
                <ul class="answers">
                    for shown in &view_model.shown {
                        <li>{ answer(shown, &AskQuestionLabel::default()) }</li>
                    }
                </ul>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct SetAsideProps {
    children: Html,
}

/// Covers text that a change of the model may have made false. The covered text keeps its room, so
/// that a noise chart below it does not jump while it is being dragged.
#[component]
fn SetAside(SetAsideProps { children }: &SetAsideProps) -> Html {
    let is_covered = use_state_eq(|| true);
    let toggle = {
        let is_covered = is_covered.clone();
        move |_| is_covered.set(!*is_covered)
    };
    html! {
        <div class="set-aside" data-covered={is_covered.to_string()}>
            <div class="cover">
                <p>{ "You have changed the model, so the lesson's text may no longer be true." }</p>
                <div class="row">
                    <Button text="Put it back" action={EditAction::Untune} />
                    <button type="button" class="link" onclick={toggle}>
                        { if *is_covered { "Show the text anyway" } else { "Hide the text" } }
                    </button>
                </div>
            </div>
            { children.clone() }
        </div>
    }
}

fn place_in_script(view_model: &ViewModel, is_scripted: bool) -> Html {
    let ViewModel { step, scripted, .. } = *view_model;
    let has_segments = is_scripted && scripted < MOST_SEGMENTS;
    let place = if is_scripted {
        format!("Step {step} of {scripted}")
    } else {
        format!("Step {step} · free play")
    };
    html! {
        <p class="hint place">
            <span class={classes!(has_segments.then_some("unseen"))}>{ place }</span>
            for segment in (0..=scripted).filter(|_| has_segments) {
                <span class={classes!("segment", (segment <= step).then_some("past"))} />
            }
        </p>
    }
}

fn words(LessonTextProps { view_model, lit, is_lab, is_locked, .. }: &LessonTextProps) -> Html {
    let advice = match (&view_model.next, is_lab) {
        _ if *is_locked => "Answer the questions as they come, and press Next to go on.",
        (Some(_), _) => "Press Next, or take a step of your own.",
        (None, true) => "Take any step with the controls. Why shows its arithmetic.",
        (None, false) => {
            "You are taking steps of your own. Click anything in the picture to ask why it has its \
             number, or open the Lab for more controls."
        }
    };
    html! {
        <div class="words">
            for question in about(view_model, "question").filter(|_| view_model.step == 0) {
                <p class="puzzle">{ question }</p>
            }
            for LessonNote { heading, text } in &view_model.notes {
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

/// Renders what comes after the last step: the score, things to try, and the place in the paper.
/// The Lab has the last two at every step.
pub fn afterword(state: &PageState) -> Html {
    let view_model = &state.view_model;
    let is_over = state.is_at_end_of_script();
    if (!is_over && !state.is_lab()) || state.is_locked() {
        return html! {};
    }

    html! {
        <div class="afterword">
            if is_over && state.homework().is_none() && state.can_hand_in() && view_model.quizzes.is_empty() {
                { score_row(view_model.score, true) }
            }
            if is_over && state.lesson().is_some() {
                { untried_quizzes(view_model) }
            }
            if about(view_model, "try").next().is_some() {
                <div class="try">
                    <h3>{ "Things to try" }</h3>
                    <ul>
                        for idea in about(view_model, "try") {
                            <li>{ glossed(idea) }</li>
                        }
                    </ul>
                    if !state.is_lab() {
                        <Button class="link" text="Try them in the Lab" action={PageSettingChange::Mode(PageMode::Lab)} />
                    }
                </div>
            }
            for place in about(view_model, "paper") {
                <p class="hint">{ format!("In Bacchus, Halpern and Levesque's paper: {place}") }</p>
            }
        </div>
    }
}

/// Renders the way back to the quizzes of earlier steps that the student has passed over.
fn untried_quizzes(view_model: &ViewModel) -> Html {
    let earlier = view_model.untried_quiz_steps.iter().filter(|step| **step < view_model.step);
    let Some(&first) = earlier.clone().next() else { return html! {} };
    let (words, link) = match earlier.count() {
        1 => ("You have skipped 1 question. ".into(), "Go back to it"),
        count => (format!("You have skipped {count} questions. "), "Go back to the first"),
    };
    html! { <p class="skipped">{ words }<Button class="link" text={link} action={NavigateAction::To(first)} /></p> }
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
