//! What the element can tell the app. `js/messages.d.ts` has the same shapes.

use crate::course::read_progress;
use crate::files::{AppUrls, UploadedHandIn};
use crate::state::{
    EditAction, FilePurpose, HideablePane, LmsGradeRecord, NavigateAction, OpenAction, PageAction,
    PageSettingChange, SavedWorkLink, TakeStepAction, Theme, UnsubmittedInputId, WorkOrigin,
};
use serde::Deserialize;
use serde_bytes::ByteBuf;

/// A message from the host page to the app.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Message {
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
    OpenHandIns(Vec<UploadedFile>),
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
    Notice(String),
}

#[derive(Deserialize)]
pub struct UploadedFile {
    name: String,
    bytes: ByteBuf,
}

impl From<Message> for PageAction {
    fn from(message: Message) -> PageAction {
        match message {
            Message::Open { origin, step, seed } => OpenAction::Given { origin, step, seed }.into(),
            Message::OpenFile { name, bytes, target } => OpenAction::File {
                name,
                bytes: bytes.into_vec(),
                purpose: FilePurpose::with_key(&target),
            }
            .into(),
            Message::OpenHandIns(files) => OpenAction::HandIns(
                files
                    .into_iter()
                    .map(|file| UploadedHandIn::read(file.name, &file.bytes))
                    .collect(),
            )
            .into(),
            Message::Next => NavigateAction::Forward.into(),
            Message::Back => NavigateAction::Back.into(),
            Message::Reset => NavigateAction::Reset.into(),
            Message::Take(step) => TakeStepAction::Script(step).into(),
            Message::Probe { number, question } => PageAction::Probe { number, question },
            Message::Step(step) => match step.trim().parse() {
                Ok(step) => NavigateAction::To(step).into(),
                Err(_) => {
                    PageAction::Notice(format!("The step must be a whole number, not “{step}”."))
                }
            },
            Message::Seed(seed) => EditAction::Seed(seed).into(),
            Message::Panels(names) => PageSettingChange::Panes(HideablePane::listed(&names)).into(),
            Message::Layout(layout) => PageSettingChange::Compact(layout == "compact").into(),
            Message::Theme(name) => PageSettingChange::Theme(Theme::named(&name)).into(),
            Message::PrefersDark(prefers) => PageSettingChange::PrefersDark(prefers).into(),
            Message::Addresses(addresses) => PageSettingChange::Addresses(addresses).into(),
            Message::Course(record) => PageSettingChange::Course(record).into(),
            Message::Presenting(on) => PageAction::Present(on),
            Message::Printing(is_printing) => PageSettingChange::Printing(is_printing).into(),
            Message::Assign { origin, seed } => PageSettingChange::Assign { origin, seed }.into(),
            Message::Restored(link) => PageSettingChange::Restored(link).into(),
            Message::Nature(seed) => PageAction::Type(UnsubmittedInputId::Nature, seed),
            Message::Shelf(shelf) => PageSettingChange::Shelf(shelf).into(),
            Message::Progress(json) => PageSettingChange::Progress(read_progress(&json)).into(),
            Message::Notice(notice) => PageAction::Notice(notice),
        }
    }
}
