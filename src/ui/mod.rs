//! The page, as Yew function components that lay out the state and dispatch actions.
//!
//! The `Store` owns the `PageState`, runs the reducer and carries out its effects. `App` renders
//! the page again whenever the store changes. A component gets what it needs as properties, often
//! built by `Props::new(state)`, and sends actions through a `Dispatch`.
//!
//! The page has a header and two columns. The *side* column comes first, with the lesson's text,
//! its quizzes, and Back and Next, or else an editor. The *stage* shows the current view and the
//! controls. In the Lab, both columns hold more: see `state/mode.rs`. Components that belong to a
//! single view are in `views/`.
//!
//! Every component must render at least one element. Yew loses its place among the siblings of a
//! component that renders nothing, and panics if those siblings change.
//!
//! Read `page.rs` first, then `store.rs`.

mod app;
mod ask;
mod chart;
mod controls;
mod course_bar;
mod dialogs;
mod dispatch;
mod editor;
mod first_screen;
mod header;
mod homework;
mod keys;
mod lesson;
mod mathml;
mod messages;
mod model;
mod navigation;
mod noise;
mod page;
mod practice;
mod predict;
mod presenter;
mod prose;
mod quiz;
mod runner;
mod side;
mod stage;
mod store;
mod views;
mod why;
mod widgets;

pub use app::{App, AppProps};
pub use first_screen::first_screens;
pub use runner::HostPage;
pub use store::{Store, StoreMessage};
