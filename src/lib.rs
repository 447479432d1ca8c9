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
//! [`run`] and its [`Report`] are all that most programs need. A [`Session`] steps through a
//! student's [`Work`] as the page does, and [`mark`] grades what a class has handed in.
//! `docs/architecture.md` has a map of the source.

// What only the page uses still builds and is tested natively. The wasm build finds dead code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod compat;
mod course;
mod drawing;
#[cfg(target_arch = "wasm32")]
mod embed;
mod engine;
mod files;
mod number;
mod run;
mod session;
mod state;
mod syntax;
mod theory;
#[cfg(target_arch = "wasm32")]
mod ui;
mod views;

pub use compat::Reply;
pub use course::{LESSONS, Lesson};
pub use engine::Watcher;
pub use files::{
    Branch, Field, FilledClassList, Form, Gradebook, Profile, Sheet, Work, mark, most_bytes_to_read,
};
pub use number::Number;
pub use run::{Options, Outcome, Report, run, run_with};
pub use session::{Export, Refusal, Request, Session};
pub use syntax::{
    Diagnostic, Kind, Lexeme, MAX_FILE_BYTES, Span, Token, decode, is_keyword, line_and_column,
    tokens,
};

#[cfg(target_arch = "wasm32")]
pub use embed::Widget;

// The parts of a `Reply`, under the names that they were released with.
#[doc(hidden)]
pub use {
    compat::{
        Quiz, Screen, SituationEdge as Edge, SituationNode as Node, SituationsDiagram as Situations,
    },
    course::{ColumnGuess as Guess, PredictionResult as Verdict, StudentPrediction as Prediction},
    theory::Axiom,
    views::panels::{AdjustableConstant as Knob, Asked, QUESTIONS, SmallMultipleChart as Panel},
    views::shared::{
        ActionRole as Role, Argument, BeliefChart as Chart, Bell, ChartColumn as Column, Control,
        Ellipse, ExplanationTab as Tab, KStatus as Standing, Reading, Table, Thumbnail as Thumb,
        ViewOptions as View,
    },
};
