//! What the element can tell the app. `js/messages.d.ts` has the same shapes.

use crate::course::read_progress;
use crate::files::{AppUrls, HomeworkStorage};
use crate::state::{
    EditAction, FilePurpose, HideablePane, HomeworkAction, LmsGradeRecord, NamedFile,
    NavigateAction, OpenAction, PageAction, PageMode, PageSettingChange, SavedAssignment,
    SavedWorkLink, TakeStepAction, Theme, UnsubmittedInputId, WorkOrigin,
};
use serde::Deserialize;
use serde_bytes::ByteBuf;

/// A message from the host page to the app.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum MessageFromHost {
    Open {
        origin: WorkOrigin,
        step: Option<usize>,
        seed: Option<String>,
    },
    /// `target` is the `data-into` of the field that it was meant for.
    OpenFile {
        name: String,
        bytes: ByteBuf,
        target: String,
    },
    OpenFiles(Vec<UploadedFile>),
    Next,
    Back,
    Reset,
    /// A piece of script, such as `do sense(11)`.
    Take(String),
    Probe {
        number: u32,
        question: Option<String>,
    },
    // The options, each as its attribute spells it.
    Step(String),
    Seed(String),
    Panels(String),
    Layout(String),
    Mode(String),
    Theme(String),
    // What the app cannot find out for itself.
    PrefersDark(bool),
    Addresses(AppUrls),
    Course(LmsGradeRecord),
    Presenting(bool),
    Printing(bool),
    Assign {
        origin: WorkOrigin,
        seed: Option<String>,
    },
    Restored(String),
    /// A seed to offer for nature.
    Nature(String),
    Shelf(Vec<SavedWorkLink>),
    /// What is stored of the lessons, as JSON.
    Progress(String),
    /// What is stored of homework, as JSON.
    Homework(String),
    Assignments(Vec<SavedAssignment>),
    Notice(String),
}

#[derive(Deserialize)]
pub struct UploadedFile {
    name: String,
    bytes: ByteBuf,
}

impl From<MessageFromHost> for PageAction {
    fn from(message: MessageFromHost) -> PageAction {
        match message {
            MessageFromHost::Open { origin, step, seed } => {
                OpenAction::Given { origin, step, seed }.into()
            }
            MessageFromHost::OpenFile { name, bytes, target } => OpenAction::File {
                name,
                bytes: bytes.into_vec(),
                purpose: FilePurpose::with_key(&target),
            }
            .into(),
            MessageFromHost::OpenFiles(files) => {
                let named = |file: UploadedFile| NamedFile {
                    name: file.name,
                    bytes: file.bytes.into_vec(),
                };
                OpenAction::Files(files.into_iter().map(named).collect()).into()
            }
            MessageFromHost::Next => NavigateAction::Forward.into(),
            MessageFromHost::Back => NavigateAction::Back.into(),
            MessageFromHost::Reset => NavigateAction::Reset.into(),
            MessageFromHost::Take(step) => TakeStepAction::Script(step).into(),
            MessageFromHost::Probe { number, question } => PageAction::Probe { number, question },
            MessageFromHost::Step(step) => match step.trim().parse() {
                Ok(step) => NavigateAction::To(step).into(),
                Err(_) => {
                    PageAction::Notice(format!("The step must be a whole number, not “{step}”."))
                }
            },
            MessageFromHost::Seed(seed) => EditAction::Seed(seed).into(),
            MessageFromHost::Panels(names) => {
                PageSettingChange::Panes(HideablePane::listed(&names)).into()
            }
            MessageFromHost::Layout(layout) => {
                PageSettingChange::Compact(layout == "compact").into()
            }
            MessageFromHost::Mode(name) => {
                PageSettingChange::HostMode(PageMode::named(&name)).into()
            }
            MessageFromHost::Theme(name) => PageSettingChange::Theme(Theme::named(&name)).into(),
            MessageFromHost::PrefersDark(prefers) => PageSettingChange::PrefersDark(prefers).into(),
            MessageFromHost::Addresses(addresses) => PageSettingChange::Addresses(addresses).into(),
            MessageFromHost::Course(record) => PageSettingChange::Course(record).into(),
            MessageFromHost::Presenting(on) => PageAction::Present(on),
            MessageFromHost::Printing(is_printing) => {
                PageSettingChange::Printing(is_printing).into()
            }
            MessageFromHost::Assign { origin, seed } => {
                PageSettingChange::Assign { origin, seed }.into()
            }
            MessageFromHost::Restored(link) => PageSettingChange::Restored(link).into(),
            MessageFromHost::Nature(seed) => PageAction::Type(UnsubmittedInputId::Nature, seed),
            MessageFromHost::Shelf(shelf) => PageSettingChange::Shelf(shelf).into(),
            MessageFromHost::Progress(json) => {
                PageSettingChange::Progress(read_progress(&json)).into()
            }
            MessageFromHost::Homework(json) => {
                HomeworkAction::Stored(HomeworkStorage::read(&json)).into()
            }
            MessageFromHost::Assignments(saved) => {
                PageSettingChange::SavedAssignments(saved).into()
            }
            MessageFromHost::Notice(notice) => PageAction::Notice(notice),
        }
    }
}
