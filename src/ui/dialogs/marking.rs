//! The dialog that takes a class's files for marking. `gradebook.rs` shows the results under it.

use super::gradebook::gradebook;
use super::part::DialogSection;
use crate::files::MarkingTarget;
use crate::state::{FilePurpose, MarkingAction, MarkingState, PageState, UnsubmittedInputId};
use crate::ui::dispatch::use_dispatch;
use crate::ui::homework::counted;
use crate::ui::widgets::{Button, FilePicker, TextField};
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct MarkingDialogProps {
    marking: MarkingState,
    link: AttrValue,
    /// Why the last file could not be used. It stands above the results, where it is seen.
    notice: Option<String>,
}

impl MarkingDialogProps {
    pub fn new(state: &PageState) -> MarkingDialogProps {
        MarkingDialogProps {
            marking: state.marking.clone(),
            link: state.drafts.text(UnsubmittedInputId::AssignmentLink).to_owned().into(),
            notice: state.notice.clone(),
        }
    }
}

#[component]
pub fn MarkingDialog(MarkingDialogProps { marking, link, notice }: &MarkingDialogProps) -> Html {
    let dispatch = use_dispatch();
    let hand_ins = match marking.uploads.len() {
        0 => "The zip from Moodle or Canvas, as it comes, or the students' own files. You can also drop them here.".into(),
        count => format!("{} so far.", counted(count, "file")),
    };
    let target = match (&marking.gradebook, marking.target.as_deref()) {
        (Some(book), _) if !book.title.is_empty() => {
            format!("“{}”, out of {}.", book.title, counted(book.out_of, "point"))
        }
        (_, Some(MarkingTarget::Assignment(assignment))) => format!("“{}”.", assignment.title),
        (_, Some(MarkingTarget::Scenario(_))) => "The scenario that you chose.".into(),
        (_, None) => {
            "It is found by itself if you set it in this browser, or if it is the open scenario."
                .into()
        }
    };
    let class_list = match marking.class_list {
        Some(_) => "The list has been read.",
        None => {
            "Export the course's grades from Moodle or Canvas as CSV. You get that file back, ready to import."
        }
    };

    html! {
        <div class="marking">
            <div class="inputs">
                <DialogSection heading="1. The hand-ins" hint={hand_ins}>
                    <FilePicker text={if marking.uploads.is_empty() { "Choose files" } else { "Add more files" }} file_use={FilePurpose::HandIns} />
                    if !marking.uploads.is_empty() {
                        <Button class="link" text="Start again" action={MarkingAction::StartAgain} />
                    }
                </DialogSection>
                <DialogSection heading="2. What you set" hint={target}>
                    <FilePicker text="Choose its file" file_use={FilePurpose::MarkingTarget} />
                    if marking.gradebook.is_none() && marking.target.is_none() {
                        <TextField
                            class="grow"
                            label="The assignment's link"
                            placeholder="or paste its link"
                            value={link}
                            on_input={dispatch.typing(UnsubmittedInputId::AssignmentLink)}
                            on_enter={dispatch.on(MarkingAction::UseLink)}
                        />
                        <Button text="Use the link" action={MarkingAction::UseLink} />
                    }
                </DialogSection>
                <DialogSection heading="3. Your class list" hint={class_list}>
                    <FilePicker text="Choose the CSV" file_use={FilePurpose::ClassList} />
                </DialogSection>
            </div>
            <div role="status">
                if let Some(notice) = notice {
                    <p class="alert">{ notice }</p>
                }
            </div>
            if let Some(book) = &marking.gradebook {
                { gradebook(book, marking.filled_list.as_deref()) }
            }
        </div>
    }
}
