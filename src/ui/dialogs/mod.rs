//! The lesson map, the glossary, Export and Share.

mod export;
mod glossary;
mod lessons;
mod modal;
mod part;
mod share;

pub use modal::{Dialogs, DialogsProps};
