//! The dialogs: the course page, the glossary, Export, Share, Hand in and the gradebook.
//!
//! The page has one `dialog` element, so at most one dialog is open, and `PageState::dialog` says
//! which. `modal.rs` owns the element and chooses its contents; read it first. `part.rs` is a
//! section that dialogs share, and `covers.rs` has the course page's pictures. Each other file holds
//! the contents of one dialog.

mod covers;
mod export;
mod glossary;
mod gradebook;
mod hand_in;
mod lessons;
mod modal;
mod part;
mod share;

pub use modal::{ModalDialog, ModalDialogProps};
