//! The stage: the column that shows the current step.
//!
//! From top to bottom it holds:
//! - the chart card, with the view's tabs, the view, its tools, legend, tables and options;
//! - the *asides*, small charts of what other steps would have given;
//! - the controls for taking a step;
//! - the *filmstrip*, a row of thumbnails of the steps.
//!
//! The stage is rendered only once a scenario has run. Read `layout.rs` first.

mod asides;
mod filmstrip;
mod layout;
mod legend;
mod numbers;
mod options;
mod picture;
mod tools;

pub use layout::stage;
