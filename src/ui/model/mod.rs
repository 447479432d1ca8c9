//! The Model panel: a corridor without code.

mod fields;
mod noise;
mod panel;
mod prior;
mod sketch;

pub use panel::{ModelPanel, ModelPanelProps};
