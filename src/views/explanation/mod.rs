//! Explains one number of the picture, in a sentence and a sum.
//!
//! The *subject* is what the student has asked about: a column, a square, or a *mark*, which is a
//! node of Histories or a bar of Over time. Every number comes from the engine's trace.
//!
//! Read `model.rs` first, which chooses among `bin.rs`, `history.rs` and `hindsight.rs`.
//! `subjects.rs` lists what can be asked about, and `wording.rs` has the phrases that they share.
//!
//! # Invariants
//!
//! - An explanation speaks only of what the agent believes and has observed, and never of the
//!   actual situation. So it is safe to show during a game.
//! - A subject that is not in the picture has no explanation.

mod bin;
mod hindsight;
mod history;
mod model;
mod subjects;
mod wording;

pub use model::{Explanation, ExplanationInputs};
pub use subjects::{NamedSubject, subjects};
