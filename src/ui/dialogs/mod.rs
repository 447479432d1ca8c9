//! The dialogs: the course page, the glossary, Export, Share, Set as homework, Hand in and marking.
//!
//! The page has one `dialog` element, so at most one dialog is open, and `PageState::dialog` says
//! which. `modal.rs` owns the element and chooses its contents; read it first. `part.rs` and
//! `worksheet.rs` have sections that dialogs share, and `covers.rs` has the course page's pictures. Each other file holds
//! the contents of one dialog.

mod covers;
mod export;
mod give_homework;
mod glossary;
mod gradebook;
mod hand_in;
mod lessons;
mod marking;
mod modal;
mod part;
mod set_homework;
mod share;
mod worksheet;

pub use modal::{ModalDialog, ModalDialogProps};
