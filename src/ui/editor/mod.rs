//! The scenario as text.

mod colouring;
mod heading;
mod panel;

pub use heading::EditorHeading;
pub use panel::{Editor, EditorProps};
