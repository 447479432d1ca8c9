//! The page's state, the actions that change it, and the reducer that applies them.
//!
//! Nothing here touches a browser. [`PageState::reduce`] applies a [`PageAction`] and returns
//! [`PageEffect`]s for the caller to carry out. The session's response to a query comes back
//! through [`PageState::computed`].
//!
//! Terms:
//! - The *work* is a scenario's text with the student's steps, questions and quiz responses.
//! - The *host* is the web page around the app. It is sent [`HostNotification`]s.
//! - A *draft* is typed text that has not yet been submitted, or has not yet run.
//! - A *knob* is a constant that the student can adjust. Turning one, or dragging a bar of a noise
//!   chart, *tunes* the scenario by rewriting its text.
//! - In *homework*, the work is one part of an assignment. While that part has open questions that
//!   count, the page is *locked*: it offers nothing that would give their answers away.
//! - A *probe* is the host's request to be told once all earlier actions are done.
//!
//! At most one request is with the session at a time. `PageState::view_model` is empty unless
//! `PageState::is_loaded`, and an edit that does not run leaves the last good view model in place.
//!
//! Read `page.rs` first, then `action.rs` and `reducer/queue.rs`.

mod action;
mod asking;
mod assigned_work;
mod drafts;
mod effect;
mod hand_in;
mod history;
mod homework;
mod marking;
mod mode;
mod named_file;
mod origin;
mod page;
mod reducer;
mod settings;
mod shortcut;
#[cfg(test)]
mod tests;

pub use action::{
    AskCardAction, AssignmentAction, AssignmentDownload, DialogKind, Direction, DownloadKind,
    EditAction, FilePurpose, HomeworkAction, ImageFormat, MarkingAction, NavigateAction,
    OpenAction, PageAction, PredictAction, SidePanel, TakeStepAction, ViewAction,
};
pub use asking::{AskReply, is_formula};
pub use drafts::UnsubmittedInputId;
pub use effect::{HostNotification, PageEffect, ShownStepReport};
pub use homework::QuestionRules;
pub use marking::MarkingState;
pub use named_file::NamedFile;
pub use origin::WorkOrigin;
pub use page::{ColumnRange, EditorState, FormFlaw, PageState};
pub use settings::{
    HideablePane, LmsGradeRecord, LmsSaveStatus, PageMode, PageSettingChange, SavedAssignment,
    SavedWorkLink, Theme,
};
pub use shortcut::KeyboardShortcut;
