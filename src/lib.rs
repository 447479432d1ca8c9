//! Knowledge and belief under noisy actions and sensors, after Bacchus, Halpern and Levesque,
//! "Reasoning about Noisy Sensors and Effectors in the Situation Calculus".
//!
//! ```
//! let report = noisy_corridor::run(
//!     "fluent position starts in 8..12
//!      action sense(x in position-2..position+2) {
//!        likelihood match abs(x - position) { 0: 1/2, 1: 1/4, _: 0 }
//!      }
//!      do sense(11)
//!      show bel(position = 9)
//!      show know(position != 9)",
//! );
//! // The agent is sure that it is not at 9, and yet it does not know it.
//! assert_eq!(report.results[0].value, "0");
//! assert_eq!(report.results[1].value, "false");
//! ```
//!
//! Text becomes `syntax`, then a `theory`, which the `engine` updates. `run` keeps a timeline of
//! steps, and `ui` and `embed` put it in a browser. Imports point only to the left of that list.

mod course;
#[cfg(target_arch = "wasm32")]
mod embed;
mod engine;
mod files;
mod number;
mod run;
mod syntax;
mod theory;
#[cfg(target_arch = "wasm32")]
mod ui;

#[cfg(target_arch = "wasm32")]
pub use embed::Widget;
pub use engine::Watcher;
pub use number::Number;
pub use run::*;
pub use syntax::{
    Diagnostic, Kind, Lexeme, Span, Token, decode, is_keyword, line_and_column, tokens,
};
pub use theory::Axiom;
