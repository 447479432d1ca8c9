//! The Model panel: a form that describes a corridor without any code.
//!
//! The form's values, and the scenario text that they give, belong to `files::Form`. These
//! components show the fields and send each change as an `EditAction`. A *flaw* is the reason why a
//! field cannot be used, and a *sketch* is a small bar chart of the prior or of a noise profile.
//!
//! Read `panel.rs` first.

mod fields;
mod noise;
mod panel;
mod prior;
mod sketch;

pub use panel::{ModelPanel, ModelPanelProps};
