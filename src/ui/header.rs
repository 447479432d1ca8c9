//! The page's header: the way to the other lessons, the switch to the Lab, and the Teach menu.

use super::dispatch::use_dispatch;
use super::widgets::{Button, Menu};
use crate::course::{CoursePart, LESSONS, is_done};
use crate::state::{DialogKind, PageAction, PageMode, PageSettingChange, PageState, SidePanel};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct HeaderProps {
    title: String,
    /// For each lesson in the open lesson's part of the course, whether it is done.
    dots: Vec<bool>,
    mode: PageMode,
    /// Where the Model button leads.
    other_side: SidePanel,
}

impl HeaderProps {
    pub fn new(state: &PageState) -> HeaderProps {
        let scenario_title =
            Some(state.view_model.title.as_str()).filter(|title| !title.is_empty());
        // The form starts out as the first lesson's corridor.
        let suits_form = state.editing.carried.is_some()
            || state.editing.flaw.is_some()
            || state.lesson().is_some_and(|lesson| lesson.name == LESSONS[0].name);
        let part = state.lesson_ignoring_tuning().map(CoursePart::of);
        let lessons = part.iter().flat_map(|part| part.lessons);
        HeaderProps {
            dots: lessons.map(|lesson| is_done(lesson, &state.settings.progress)).collect(),
            title: scenario_title.unwrap_or("Your scenario").into(),
            mode: state.mode(),
            other_side: match state.side {
                SidePanel::Lesson if suits_form => SidePanel::Model,
                SidePanel::Lesson => SidePanel::Code,
                SidePanel::Model | SidePanel::Code => SidePanel::Lesson,
            },
        }
    }
}

#[component]
pub fn Header(HeaderProps { title, dots, mode, other_side }: &HeaderProps) -> Html {
    let show = |dialog| PageAction::ShowDialog(Some(dialog));
    let is_editing = *other_side == SidePanel::Lesson;
    html! {
        <nav class="header" aria-label="Noisy Corridor">
            { logo() }
            <TitleButton title={title.clone()} dots={dots.clone()} />
            <div class="row">
                if *mode == PageMode::Lab {
                    <Button class="plain" text="Model" action={PageAction::ShowSide(*other_side)} is_pressed={is_editing} />
                }
                if !is_editing {
                    { lab_switch(*mode) }
                }
                <Menu text="Teach">
                    <Button class="present" text="Present" action={PageAction::Present(true)} />
                    <Button text="Share / embed" action={show(DialogKind::Share)} />
                    <Button text="Set as homework" action={show(DialogKind::SetHomework)} />
                    <Button text="Mark hand-ins" action={show(DialogKind::Marking)} />
                    <Button text="Export" action={show(DialogKind::Export)} />
                    if !is_editing {
                        <Button text="Edit the scenario" action={PageAction::ShowSide(*other_side)} />
                    }
                </Menu>
            </div>
        </nav>
    }
}

pub fn logo() -> Html {
    html! {
        <strong class="name">
            <svg viewBox="0 0 16 16" aria-hidden="true">
                <path d="M1 12V8h4v4M6 12V1h4v11m1 0V6h4v6" />
                <path d="M1 13h14v3H1" />
            </svg>
            { "Noisy Corridor" }
        </strong>
    }
}

#[derive(PartialEq, Properties)]
pub struct TitleButtonProps {
    pub title: String,
    /// For each lesson, whether it is done.
    pub dots: Vec<bool>,
}

/// The title, which opens the map of the lessons.
#[component]
pub fn TitleButton(TitleButtonProps { title, dots }: &TitleButtonProps) -> Html {
    let dispatch = use_dispatch();
    html! {
        <button
            type="button"
            class="plain title"
            aria-label={format!("Lessons: {title}")}
            aria-haspopup="dialog"
            onclick={dispatch.on(PageAction::ShowDialog(Some(DialogKind::Lessons)))}
        >
            <span class="dots" aria-hidden="true">
                for is_done in dots {
                    <span class={classes!(is_done.then_some("done"))} />
                }
            </span>
            { title }
        </button>
    }
}

/// Renders the button that goes into the Lab, and out of it.
pub fn lab_switch(mode: PageMode) -> Html {
    let action = PageSettingChange::Mode(mode.other());
    html! { <Button class="plain" text="Lab" {action} is_pressed={mode == PageMode::Lab} /> }
}
