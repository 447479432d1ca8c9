//! The lesson map, the glossary, Export, Share, Hand in and the gradebook.

mod export;
mod glossary;
mod gradebook;
mod hand_in;
mod lessons;
mod modal;
mod part;
mod share;

pub use modal::{Dialogs, DialogsProps};
