//! The lesson map: the order of the course, each lesson's question, and what is done.

use crate::course::{LESSONS, Lesson, LessonProgress, ProgressByLesson};
use crate::state::{DialogKind, OpenAction, PageAction, PageState, SavedWorkLink, WorkOrigin};
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::Button;
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct LessonPickerProps {
    open: Option<&'static str>,
    progress: ProgressByLesson,
    shelf: Vec<SavedWorkLink>,
}

impl LessonPickerProps {
    pub fn new(state: &PageState) -> LessonPickerProps {
        let open = state.lesson_ignoring_tuning().map(|lesson| lesson.name);
        LessonPickerProps {
            open,
            progress: state.settings.progress.clone(),
            shelf: state.settings.shelf.clone(),
        }
    }
}

fn standing(LessonProgress { is_done, right, total, .. }: &LessonProgress) -> String {
    format!("{}{right} of {total} right", if *is_done { "✓ done · " } else { "" })
}

#[component]
pub fn LessonPicker(LessonPickerProps { open, progress, shelf }: &LessonPickerProps) -> Html {
    let dispatch = use_dispatch();
    let entry = |lesson: &Lesson| {
        html! {
            <li>
                <button
                    type="button"
                    data-lesson={lesson.name}
                    aria-current={(*open == Some(lesson.name)).to_string()}
                    onclick={dispatch.on(OpenAction::Picked(WorkOrigin::Lesson(lesson.name.into())))}
                >
                    <span class="place">{ lesson.number }</span>
                    <strong>{ lesson.title }</strong>
                    <span class="done">{ progress.get(lesson.name).map(standing) }</span>
                    <span class="hint">{ lesson.question() }</span>
                </button>
            </li>
        }
    };

    let is_done = |lesson: &&Lesson| progress.get(lesson.name).is_some_and(|record| record.is_done);
    let done = LESSONS.iter().filter(is_done).count();
    html! {
        <div class="map">
            if done > 0 {
                <p class="hint">{ format!("{done} of {} done", LESSONS.len()) }</p>
            }
            for group in LESSONS.chunk_by(|one, next| one.group == next.group) {
                <div>
                    <h3>{ group[0].group }</h3>
                    <ul>{ for group.iter().map(entry) }</ul>
                </div>
            }
            if !shelf.is_empty() {
                <div class="shelf">
                    <h3>{ "Your earlier work" }</h3>
                    <ul>
                        for SavedWorkLink { title, link } in shelf {
                            <li><Button class="link" text={title.clone()} action={OpenAction::Picked(WorkOrigin::Link(link.clone()))} /></li>
                        }
                    </ul>
                </div>
            }
            <Button class="link" text="Glossary" action={PageAction::ShowDialog(Some(DialogKind::Glossary(None)))} />
        </div>
    }
}
