//! Back and Next, at the foot of the side column.

use super::dispatch::use_dispatch;
use super::practice::PracticeButton;
use super::widgets::Button;
use crate::course::{CoursePart, LESSONS};
use crate::state::{
    DialogKind, HideablePane, HomeworkAction, NavigateAction, OpenAction, PageAction,
    PageSettingChange, PageState, PredictAction, WorkOrigin,
};
use yew::prelude::*;

/// Where the forward button leads.
#[derive(Clone, PartialEq)]
enum Destination {
    /// The next step, with its label.
    Step(String),
    /// The step that the student has just predicted.
    PredictedStep,
    /// The script, which the student has left.
    Script,
    /// The lesson with this name.
    Lesson(&'static str),
    CoursePage,
    /// In homework: the part with this index, and after the last part Hand in.
    Part(usize),
    HandIn,
    Nowhere,
}

impl Destination {
    fn of(state: &PageState) -> Destination {
        let view_model = &state.view_model;
        if let Some(label) = &view_model.next {
            return if state.is_guessing() {
                Destination::PredictedStep
            } else {
                Destination::Step(label.clone())
            };
        }
        if view_model.scripted > 0 && state.work.branch.is_some() {
            return Destination::Script;
        }
        if let Some(homework) = state.homework() {
            return match homework.open_index() + 1 {
                next if next < homework.assignment.parts.len() => Destination::Part(next),
                _ if state.can_hand_in() && homework.is_finished() => Destination::HandIn,
                _ => Destination::CoursePage,
            };
        }
        if !state.is_at_end_of_script() || !state.shows(HideablePane::Header) {
            return Destination::Nowhere;
        }

        // The title finds the lesson even if the student has edited its text.
        let Some(lesson) = LESSONS.iter().find(|lesson| lesson.title == view_model.title) else {
            return Destination::Nowhere;
        };
        match CoursePart::of(lesson).lesson_after(lesson) {
            Some(following) => Destination::Lesson(following.name),
            None => Destination::CoursePage,
        }
    }

    fn text(&self) -> String {
        match self {
            Destination::Step(label) => format!("Next: {label}"),
            Destination::PredictedStep => "Check my guess".into(),
            Destination::Script => "Resume the lesson".into(),
            Destination::Lesson(_) => "Next lesson".into(),
            Destination::CoursePage => "All the lessons".into(),
            Destination::Part(_) => "Next part".into(),
            Destination::HandIn => "Next: hand in".into(),
            Destination::Nowhere => "Next".into(),
        }
    }

    fn action(&self) -> PageAction {
        match self {
            Destination::Step(_) | Destination::PredictedStep | Destination::Nowhere => {
                NavigateAction::Next.into()
            }
            Destination::Script => NavigateAction::Resume.into(),
            Destination::Lesson(name) => {
                OpenAction::Picked(WorkOrigin::Lesson((*name).into())).into()
            }
            Destination::Part(index) => HomeworkAction::OpenPart(*index).into(),
            Destination::HandIn => PageAction::ShowDialog(Some(DialogKind::HandIn)),
            Destination::CoursePage => PageAction::ShowDialog(Some(DialogKind::Lessons)),
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct StepNavigationProps {
    can_go_back: bool,
    destination: Destination,
    /// Whether a quiz is still to be tried, so that the forward button should not draw the eye.
    has_open_quiz: bool,
    /// Whether Predict first is on, if it is offered.
    is_predicting: Option<bool>,
    /// Whether Why is shown, if the page is being presented.
    presents_why: Option<bool>,
    /// The name of the open practice set, if the student has come to its end.
    finished_practice: Option<&'static str>,
}

impl StepNavigationProps {
    pub fn new(state: &PageState) -> StepNavigationProps {
        let is_predicting = state.selections.is_predicting;
        let is_presenting = state.settings.is_presenting;
        StepNavigationProps {
            can_go_back: state.view_model.step > 0,
            destination: Destination::of(state),
            has_open_quiz: state.is_held_at_step()
                || (!state.is_guessing()
                    && state.view_model.quizzes.iter().any(|quiz| quiz.response.is_empty())),
            is_predicting: (!is_presenting && (state.is_lab() || is_predicting))
                .then_some(is_predicting),
            presents_why: is_presenting.then_some(state.selections.presents_why),
            finished_practice: state
                .lesson()
                .filter(|lesson| {
                    lesson.is_practice()
                        && state.is_at_end_of_script()
                        && state.homework().is_none()
                })
                .map(|lesson| lesson.name),
        }
    }
}

/// The buttons' `data-go` and `data-lesson` tell the script where they lead, so that they work on a
/// prerendered screen too.
#[component]
pub fn StepNavigation(props: &StepNavigationProps) -> Html {
    let dispatch = use_dispatch();
    let destination = &props.destination;
    let (go, lesson) = match destination {
        Destination::Step(_) => (Some("next"), None),
        Destination::Lesson(name) => (Some("lesson"), Some(*name)),
        _ => (None, None),
    };
    html! {
        <div class="steer" role="group" aria-label="Back and Next">
            <button
                type="button"
                class="plain back"
                data-go="back"
                aria-disabled={(!props.can_go_back).to_string()}
                onclick={dispatch.on(NavigateAction::Back)}
            >
                { "Back" }
            </button>
            if let Some(is_pressed) = props.is_predicting {
                <Button class="plain" text="Predict first" action={PredictAction::Toggle} {is_pressed} />
            }
            if let Some(is_pressed) = props.presents_why {
                <Button class="plain" text="Why" hint="Key W" action={PageSettingChange::PresentsWhy(!is_pressed)} {is_pressed} />
            }
            if let Some(name) = props.finished_practice {
                <PracticeButton {name} text="New numbers" />
            }
            <button
                type="button"
                class={classes!("forward", (!props.has_open_quiz).then_some("primary"))}
                data-go={go}
                data-lesson={lesson}
                aria-disabled={(*destination == Destination::Nowhere).to_string()}
                onclick={dispatch.on(destination.action())}
            >
                { destination.text() }
            </button>
        </div>
    }
}
