//! The Yew page: one state, one action enum, one reducer, and views that only lay out a `Screen`.

mod action;
mod app;
mod ask;
mod chart;
mod controls;
mod dialogs;
mod editor;
mod lesson;
mod markup;
mod model;
mod page;
mod predict;
mod reducer;
mod stage;
mod state;
mod why;

pub use action::Action;
pub use app::{App, Host, Message, Props};
