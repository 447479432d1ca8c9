//! The editor for a scenario's text.
//!
//! It starts as a plain text area over a coloured copy of the text (`colouring.rs`). CodeMirror
//! replaces the text area if the host can load it (`code_mirror.rs`). Either way, each change is
//! sent as `EditAction::Source`, and the text in the state is the one that counts.
//!
//! Read `panel.rs` first.

mod code_mirror;
mod colouring;
mod heading;
mod panel;

pub use heading::EditorHeading;
pub use panel::{Editor, EditorProps};
