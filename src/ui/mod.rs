//! The page, as Yew function components. They lay out the state and dispatch actions, and no more.
//!
//! Every component draws at least one element. Yew loses its place among the siblings of one that
//! draws nothing, and panics if those change.

mod announcement;
mod app;
mod ask;
mod axioms;
mod chart;
mod controls;
mod course_bar;
mod dialogs;
mod dispatch;
mod editor;
mod first_screen;
mod game;
mod header;
mod keys;
mod lesson;
mod mathml;
mod messages;
mod model;
mod noise;
mod page;
mod podium;
mod predict;
mod prose;
mod quiz;
mod runner;
mod side;
mod stage;
mod store;
mod why;
mod widgets;

pub use app::{App, AppProps};
pub use first_screen::first_screen;
pub use runner::Host;
pub use store::{Store, StoreMessage};
