//! The stage: the column that shows the current step.
//!
//! From top to bottom it holds:
//! - the step's heading, with the controls of the view that is on the stage;
//! - the view, and over it the *callout*, which explains what the student has clicked;
//! - the *asides*, small charts of what other steps would have given;
//! - the controls for taking a step.
//!
//! The Lab adds the tabs of the views, the tools, the legend, the options and the *filmstrip*, which
//! is a row of thumbnails of the steps.
//!
//! The stage is rendered only once a scenario has run. Read `layout.rs` first.

mod asides;
mod callout;
mod filmstrip;
mod layout;
mod legend;
mod numbers;
mod options;
mod picture;
mod tools;
mod view_tools;

pub use layout::stage;
