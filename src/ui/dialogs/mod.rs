//! Export and Share.

mod export;
mod modal;
mod part;
mod share;

pub use modal::{Dialogs, DialogsProps};
