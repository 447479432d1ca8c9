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
    Attempt, Dialog, Direction, Download, Edit, FileUse, Guessing, ImageKind, Inquiry, Navigation,
    Opening, PageAction, Side, Viewing,
};
pub use effect::{Notification, PageEffect, Shown};
pub use entries::Entry;
pub use origin::Origin;
pub use page::{Editing, PageState};
pub use settings::{CourseRecord, CourseStatus, Pane, Setting, ShelfEntry, Theme};
pub use shortcut::Shortcut;
