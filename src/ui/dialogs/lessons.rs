//! The course page: the core's lessons as cards, the side trips as lists, and what is done.

use super::covers::cover;
use crate::course::{CoursePart, Lesson, LessonProgress, ProgressByLesson, is_done};
use crate::state::{DialogKind, OpenAction, PageAction, PageState, SavedWorkLink, WorkOrigin};
use crate::ui::dispatch::{Dispatch, use_dispatch};
use crate::ui::practice::PracticeButton;
use crate::ui::widgets::Button;
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct CoursePageProps {
    /// The name of the built-in lesson that is open.
    open: Option<&'static str>,
    /// Where the student is in the open lesson, if they are on its script.
    place: Option<String>,
    progress: ProgressByLesson,
    shelf: Vec<SavedWorkLink>,
}

impl CoursePageProps {
    pub fn new(state: &PageState) -> CoursePageProps {
        let view_model = &state.view_model;
        let is_under_way = state.is_on_script() && view_model.step > 0;
        CoursePageProps {
            open: state.lesson_ignoring_tuning().map(|lesson| lesson.name),
            place: is_under_way
                .then(|| format!("Step {} of {}", view_model.step, view_model.scripted)),
            progress: state.settings.progress.clone(),
            shelf: state.settings.shelf.clone(),
        }
    }

    fn is_open(&self, lesson: &Lesson) -> bool {
        self.open == Some(lesson.name)
    }

    /// A few words on how far the student has got with a lesson.
    fn status(&self, lesson: &Lesson) -> String {
        match (self.progress.get(lesson.name), &self.place) {
            (Some(LessonProgress { is_done: true, right, total, .. }), _) => {
                format!("✓ {right} of {total} right")
            }
            (_, Some(place)) if self.is_open(lesson) => place.clone(),
            (Some(_), _) => "Started".into(),
            (None, _) => format!("{} min", lesson.minutes()),
        }
    }

    /// The button that opens a lesson, around `contents`.
    fn lesson_button(&self, lesson: &Lesson, contents: Html, dispatch: &Dispatch) -> Html {
        html! {
            <button
                type="button"
                title={lesson.question()}
                data-lesson={lesson.name}
                data-done={is_done(lesson, &self.progress).to_string()}
                aria-current={self.is_open(lesson).to_string()}
                onclick={dispatch.on(pick(lesson))}
            >
                { contents }
            </button>
        }
    }
}

fn pick(lesson: &Lesson) -> PageAction {
    OpenAction::Picked(WorkOrigin::Lesson(lesson.name.into())).into()
}

#[component]
pub fn CoursePage(props: &CoursePageProps) -> Html {
    let dispatch = use_dispatch();
    let core = CoursePart::core();
    html! {
        <div class="course">
            { introduction(props, core) }
            <ol class="core">
                for (index, lesson) in core.lessons.iter().enumerate() {
                    <li>{ props.lesson_button(lesson, card(props, index, lesson), &dispatch) }</li>
                }
            </ol>
            { practice(core) }
            <h3 class="trips-heading">{ "Side trips, in any order" }</h3>
            <div class="trips">
                for trip in CoursePart::all().skip(1) {
                    { side_trip(props, trip, &dispatch) }
                }
            </div>
            if !props.shelf.is_empty() {
                <div class="shelf">
                    <h3>{ "Your earlier work" }</h3>
                    <ul>
                        for SavedWorkLink { title, link } in &props.shelf {
                            <li><Button class="link" text={title.clone()} action={OpenAction::Picked(WorkOrigin::Link(link.clone()))} /></li>
                        }
                    </ul>
                </div>
            }
            <Button class="link" text="Glossary" action={PageAction::ShowDialog(Some(DialogKind::Glossary(None)))} />
        </div>
    }
}

/// Renders the course's question, and the way on through the core until the core is done.
fn introduction(props: &CoursePageProps, core: CoursePart) -> Html {
    let next = core.first_undone(&props.progress);
    let count = core.lessons.len();
    let minutes = core.lessons.iter().map(Lesson::minutes).sum::<usize>().next_multiple_of(5);
    let summary = match next {
        Some(_) => format!(
            "{count} short lessons, about {minutes} minutes in all. You need fractions, and nothing else."
        ),
        None => format!(
            "You have finished all {count} core lessons. Practise them, or take any side trip."
        ),
    };
    // Picking the lesson that is open would take the student back to its first step.
    let action = |lesson| {
        if props.is_open(lesson) { PageAction::ShowDialog(None) } else { pick(lesson) }
    };
    html! {
        <div class="introduction">
            <div>
                <h3>{ "How does a robot know where it is?" }</h3>
                <p>{ summary }</p>
            </div>
            if let Some(lesson) = next {
                <Button class="primary" text={format!("Continue: {}", lesson.title)} action={action(lesson)} />
            }
        </div>
    }
}

fn card(props: &CoursePageProps, index: usize, lesson: &Lesson) -> Html {
    html! {
        <>
            { cover(lesson.name) }
            <strong>{ format!("{}. {}", index + 1, lesson.title) }</strong>
            <span class="status">{ props.status(lesson) }</span>
        </>
    }
}

fn side_trip(props: &CoursePageProps, trip: CoursePart, dispatch: &Dispatch) -> Html {
    let entry = |lesson: &Lesson| {
        html! {
            <>
                <span>{ lesson.title }</span>
                if props.progress.contains_key(lesson.name) {
                    <span class="status">{ props.status(lesson) }</span>
                }
            </>
        }
    };
    html! {
        <div>
            <h4>{ trip.title }</h4>
            <ul>
                for lesson in trip.lessons {
                    <li>{ props.lesson_button(lesson, entry(lesson), dispatch) }</li>
                }
            </ul>
            { practice(trip) }
        </div>
    }
}

fn practice(part: CoursePart) -> Html {
    html! {
        if let Some(set) = part.practice {
            <PracticeButton class="practise" name={set.name} text="Practise with new numbers" />
        }
    }
}
