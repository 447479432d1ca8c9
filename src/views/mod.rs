//! Turns one step of a run into everything that the page shows: the [`ViewModel`].
//!
//! The *stage* is the page's big panel, and a *view* is one way to fill it. Each view has a folder:
//! [`bars`], [`worlds`], [`histories`], [`over_time`], [`axioms`], [`program`], [`map`],
//! [`particles`], [`game`], and [`scenery`] for Doors.
//! In each folder, `view.rs` says when the view applies, builds its
//! data and implements the [`DrawableView`](shared::DrawableView) trait, which gives its picture,
//! tables and legend. [`panels`] holds what stands around the stage, and [`shared`] what several
//! views use. [`explanation`] says why a thing in any view has its number.
//!
//! Two other things are called a view. A scenario's `view` block describes its corridor or map, and
//! `ViewOptions`, which the crate exports as `View`, holds the student's choice of axis, zoom and
//! so on.
//!
//! Start with `view_model.rs` for what is built, and `build.rs` for the order in which it is built.
//!
//! # Invariants
//!
//! - Only the view on the stage is built, besides the main chart, which every step has.
//! - A view's data is plain and can be serialised, because a worker may build it. It holds no part
//!   of the engine, so drawing it never evaluates anything.
//! - A view that cannot be built becomes `StageContent::Unavailable`, and the rest of the page
//!   stays.
//! - Nothing here knows of the browser, so all of it is tested natively.
//!
//! `docs/architecture.md` lists what a new view needs.

mod announcement;
pub mod axioms;
pub mod bars;
mod build;
pub mod explanation;
pub mod game;
pub mod histories;
mod inputs;
pub mod map;
pub mod over_time;
pub mod panels;
pub mod particles;
pub mod program;
pub mod scenery;
pub mod shared;
mod stage;
mod view_model;
pub mod worlds;

pub use announcement::announcement;
pub use build::ReplayTimelineCaches;
pub use inputs::ViewInputs;
pub use stage::{StageContent, StageSelection, ViewChosenAtStep};
pub use view_model::{FluentSummary, QuizScore, ViewModel};
