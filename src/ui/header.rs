//! The lesson picker, and the buttons for the Model panel and the dialogs.

use super::dispatch::use_dispatch;
use super::widgets::{Button, Choice, Select};
use crate::course::LESSONS;
use crate::files::Work;
use crate::state::{Dialog, Opening, Origin, PageAction, PageState, ShelfEntry, Side};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct HeaderProps {
    /// The name of the lesson that is open, if the scenario is one.
    lesson: Option<&'static str>,
    title: String,
    shelf: Vec<ShelfEntry>,
    /// Where the Model button leads.
    other_side: Side,
}

impl HeaderProps {
    pub fn new(state: &PageState) -> HeaderProps {
        let lesson = state.lesson().map(|lesson| lesson.name);
        let title = state.screen.as_ref().map_or(String::new(), |screen| screen.title.clone());
        // The form starts out as the first lesson's corridor.
        let suits_form = state.editing.is_generated
            || state.editing.flaw.is_some()
            || lesson == Some(LESSONS[0].name);
        HeaderProps {
            lesson,
            title,
            shelf: state.settings.shelf.clone(),
            other_side: match state.side {
                Side::Lesson if suits_form => Side::Model,
                Side::Lesson => Side::Code,
                Side::Model | Side::Code => Side::Lesson,
            },
        }
    }
}

#[component]
pub fn Header(HeaderProps { lesson, title, shelf, other_side }: &HeaderProps) -> Html {
    let on_pick = use_dispatch().with(|value: String| {
        Opening::Picked(if Work::is_link(&value) {
            Origin::Link(value)
        } else {
            Origin::Lesson(value)
        })
    });
    let title = if title.is_empty() { "Your scenario" } else { title };
    let own = lesson.is_none().then(|| Choice::new("", title));
    let lessons = LESSONS.iter().map(|lesson| {
        Choice::new(lesson.name, format!("{} · {}", lesson.number, lesson.title))
            .under(lesson.group)
    });
    let earlier =
        shelf.iter().map(|entry| Choice::new(&entry.link, &entry.title).under("Your earlier work"));
    let choices: Vec<Choice> = own.into_iter().chain(lessons).chain(earlier).collect();
    html! {
        <div class="header">
            <strong class="name">{ "Noisy Corridor" }</strong>
            <Select class="picker" label="Lesson" {choices} chosen={lesson.unwrap_or_default()} on_change={on_pick} />
            <div class="row">
                <Button text="Model" action={PageAction::ShowSide(*other_side)} is_pressed={*other_side == Side::Lesson} />
                <Button text="Export" action={PageAction::ShowDialog(Some(Dialog::Export))} />
                <Button text="Share / embed" action={PageAction::ShowDialog(Some(Dialog::Share))} />
            </div>
        </div>
    }
}
