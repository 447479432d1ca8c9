//! The one `dialog` element, and what it holds.

use super::export::export;
use super::give_homework::{GiveHomework, GiveHomeworkProps};
use super::glossary::glossary;
use super::hand_in::{HandInForm, HandInFormProps};
use super::lessons::{CoursePage, CoursePageProps};
use super::marking::{MarkingDialog, MarkingDialogProps};
use super::set_homework::{SetHomework, SetHomeworkProps};
use super::share::{ShareDialog, ShareDialogProps};
use super::worksheet::WorksheetSectionProps;
use crate::course::GLOSSARY;
use crate::files::Homework;
use crate::state::{DialogKind, PageAction, PageState};
use crate::ui::dispatch::use_dispatch;
use crate::ui::homework::homework_map;
use crate::ui::widgets::Button;
use web_sys::HtmlDialogElement;
use yew::prelude::*;

#[derive(PartialEq)]
enum DialogContents {
    Export(WorksheetSectionProps),
    HandIn(HandInFormProps),
    SetHomework(SetHomeworkProps),
    GiveHomework(GiveHomeworkProps),
    Marking(MarkingDialogProps),
    HomeworkMap(Homework),
    Share(ShareDialogProps),
    Lessons(CoursePageProps),
    Glossary(Option<usize>),
}

#[derive(PartialEq, Properties)]
pub struct ModalDialogProps {
    contents: Option<DialogContents>,
    notice: Option<String>,
}

impl ModalDialogProps {
    pub fn new(state: &PageState) -> ModalDialogProps {
        let contents = state.dialog.map(|dialog| match dialog {
            DialogKind::Export => DialogContents::Export(WorksheetSectionProps::of_scenario(state)),
            DialogKind::HandIn => DialogContents::HandIn(HandInFormProps::new(state)),
            DialogKind::SetHomework => DialogContents::SetHomework(SetHomeworkProps::new(state)),
            DialogKind::GiveHomework => DialogContents::GiveHomework(GiveHomeworkProps::new(state)),
            DialogKind::Marking => DialogContents::Marking(MarkingDialogProps::new(state)),
            DialogKind::Lessons => match state.homework() {
                Some(homework) => DialogContents::HomeworkMap(homework.clone()),
                None => DialogContents::Lessons(CoursePageProps::new(state)),
            },
            DialogKind::Glossary(term) => DialogContents::Glossary(term),
            DialogKind::Share => DialogContents::Share(ShareDialogProps::new(state)),
        });
        // The marking dialog has its own place for a notice.
        let notice = state.notice.clone().filter(|_| state.dialog != Some(DialogKind::Marking));
        ModalDialogProps { contents, notice }
    }
}

#[component]
pub fn ModalDialog(ModalDialogProps { contents, notice }: &ModalDialogProps) -> Html {
    let dispatch = use_dispatch();
    let node = use_node_ref();
    use_effect_with((node.clone(), contents.is_some()), |(node, is_wanted)| {
        let Some(dialog) = node.cast::<HtmlDialogElement>() else { return };
        if *is_wanted {
            // It fails only while the app is out of the document.
            dialog.show_modal().ok();
        } else {
            dialog.close();
        }
    });

    // The event comes late, by when the dialog may have been opened again.
    let onclose = {
        let node = node.clone();
        let dispatch = dispatch.clone();
        let is_wanted = contents.is_some();
        move |_| {
            if is_wanted && node.cast::<HtmlDialogElement>().is_some_and(|dialog| !dialog.open()) {
                dispatch.send(PageAction::ShowDialog(None));
            }
        }
    };

    let shown = contents.as_ref().map(|contents| match contents {
        DialogContents::Lessons(props) => ("Lessons", html! { <CoursePage ..props.clone() /> }),
        DialogContents::Glossary(term) => (
            term.and_then(|term| GLOSSARY.get(term)).map_or("Glossary", |gloss| gloss.forms[0]),
            glossary(*term),
        ),
        DialogContents::Export(worksheet) => ("Export", export(worksheet)),
        DialogContents::HandIn(props) => ("Hand in", html! { <HandInForm ..props.clone() /> }),
        DialogContents::HomeworkMap(homework) => {
            (homework.assignment.title.as_str(), homework_map(homework, &dispatch))
        }
        DialogContents::SetHomework(props) => {
            ("Set as homework", html! { <SetHomework ..props.clone() /> })
        }
        DialogContents::GiveHomework(props) => {
            ("Give it to the class", html! { <GiveHomework ..props.clone() /> })
        }
        DialogContents::Marking(props) => {
            ("Mark hand-ins", html! { <MarkingDialog ..props.clone() /> })
        }
        DialogContents::Share(props) => {
            ("Share or embed", html! { <ShareDialog ..props.clone() /> })
        }
    });

    html! {
        <dialog ref={node} aria-labelledby="dialog-title" {onclose}>
            if let Some((title, body)) = shown {
                <div>
                    <div class="bar">
                        <h2 id="dialog-title">{ title }</h2>
                        <Button text="Close" action={PageAction::ShowDialog(None)} />
                    </div>
                    { body }
                    <p class="feedback" role="status">{ notice.clone() }</p>
                </div>
            }
        </dialog>
    }
}
