//! The page's header: the open scenario's title, and the buttons for the Model panel and the
//! dialogs.

use super::widgets::Button;
use crate::course::LESSONS;
use crate::state::{DialogKind, PageAction, PageState, SidePanel};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct HeaderProps {
    title: String,
    /// How many lessons have been walked to their end.
    done: usize,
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
        let is_done = |name| state.settings.progress.get(name).is_some_and(|record| record.is_done);
        HeaderProps {
            title: match state.lesson_ignoring_tuning() {
                Some(lesson) => format!("{} · {}", lesson.number, lesson.title),
                None => scenario_title.unwrap_or("Your scenario").into(),
            },
            done: LESSONS.iter().filter(|lesson| is_done(lesson.name)).count(),
            other_side: match state.side {
                SidePanel::Lesson if suits_form => SidePanel::Model,
                SidePanel::Lesson => SidePanel::Code,
                SidePanel::Model | SidePanel::Code => SidePanel::Lesson,
            },
        }
    }
}

#[component]
pub fn Header(HeaderProps { title, done, other_side }: &HeaderProps) -> Html {
    html! {
        <div class="header">
            <strong class="name">{ "Noisy Corridor" }</strong>
            <Button class="menu" text="☰ Lessons" label="Lessons" action={PageAction::ShowDialog(Some(DialogKind::Lessons))} />
            <p class="title">
                { title }
                <span class="hint">{ (*done > 0).then(|| format!(" {done} of {} done", LESSONS.len())) }</span>
            </p>
            <div class="row">
                <Button text="Model" action={PageAction::ShowSide(*other_side)} is_pressed={*other_side == SidePanel::Lesson} />
                <Button class="present" text="Present" action={PageAction::Present(true)} />
                <Button text="Export" action={PageAction::ShowDialog(Some(DialogKind::Export))} />
                <Button text="Share / embed" action={PageAction::ShowDialog(Some(DialogKind::Share))} />
            </div>
        </div>
    }
}
