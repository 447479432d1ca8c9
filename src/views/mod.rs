//! Turns one step of a run into everything that the page shows: the [`ViewModel`].
//!
//! The *stage* is the page's big panel, and a *view* is one way to fill it. Each view has a folder:
//! [`bars`], [`worlds`], [`histories`], [`over_time`], [`axioms`], [`program`], [`map`],
//! [`particles`] and [`game`]. In each folder, `view.rs` says when the view applies, builds its data
//! and implements the [`View`](shared::View) trait, which gives its picture, tables and legend.
//! [`panels`] holds what stands around the stage, and [`shared`] what several views use.
//!
//! Start with `view_model.rs` for what is built, and `build.rs` for the order in which it is built.
//!
//! # Invariants
//!
//! - Only the view on the stage is built, besides the main chart, which every step has.
//! - A view's data is plain and can be serialised, because a worker may build it. It holds no part
//!   of the engine, so drawing it never evaluates anything.
//! - A view that cannot be built becomes `StageContent::Unavailable`, and the rest of the page stays.
//! - Nothing here knows of the browser, so all of it is tested natively.
//!
//! # Adding a view
//!
//! 1. Give it a variant of `syntax::StageView`, with the word that a script uses for it and the name
//!    of its tab.
//! 2. Make a folder with its data, `applies`, `build` and its `View` implementation.
//! 3. List it in `stage.rs`: in `StageContent`, `as_view`, `offered_views` and `build_view`.
//!
//! The page then shows its tab, picture, legend and tables, and exports them. Only a view with
//! controls of its own needs a component in `ui`.

pub mod axioms;
pub mod bars;
mod build;
pub mod game;
pub mod histories;
mod inputs;
pub mod map;
pub mod over_time;
pub mod panels;
pub mod particles;
pub mod program;
pub mod shared;
mod stage;
mod view_model;
pub mod worlds;

pub use build::ReplayTimelineCaches;
pub use inputs::ViewInputs;
pub use stage::{StageContent, StageSelection, ViewChosenAtStep};
pub use view_model::{QuizScore, ViewModel};
