//! The scenario as text.

mod code_mirror;
mod colouring;
mod heading;
mod panel;

pub use heading::EditorHeading;
pub use panel::{Editor, EditorProps};
