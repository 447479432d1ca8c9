//! The page's state, typed actions and the reducer. It touches no browser: it returns what is to
//! be done.

mod action;
mod assignment;
mod effect;
mod entries;
mod history;
mod origin;
mod page;
mod reducer;
mod settings;
mod shortcut;
#[cfg(test)]
mod tests;

pub use action::{
    AskAction, Dialog, Direction, Download, EditAction, FilePurpose, ImageKind, NavigateAction,
    OpenAction, PageAction, PredictAction, SidePanel, StepAction, ViewAction,
};
pub use effect::{Notification, PageEffect, ShownStep};
pub use entries::DraftField;
pub use origin::WorkOrigin;
pub use page::{EditorState, PageState};
pub use settings::{CourseRecord, CourseStatus, Pane, SavedWork, Setting, Theme};
pub use shortcut::Shortcut;
