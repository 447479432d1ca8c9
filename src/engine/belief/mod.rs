//! K and p: the agent's initial belief, its update after each action, and questions about it.
//!
//! When an action happens, the agent observes only its *class* ([`OiClass`]): the actions that it
//! cannot tell from that one. The *update* applies every possible action of the class to every
//! state of K, and multiplies each weight by the action's likelihood ℓ. A *transition* is one such
//! application. A *trail* is a belief and those before it, latest first.
//!
//! The files fall into these groups. Start with `progress.rs`, which holds the successor-state
//! axioms, and then read `update.rs`.
//!
//! - The start: `start.rs` and `initial.rs`.
//! - The update: `oi.rs`, `class.rs`, `progress.rs` and `update.rs`.
//! - Its fast paths: `line`, `transition_cache.rs` and `sharing.rs`.
//! - Questions and explanations: `questions.rs` and `trace.rs`.
//! - The past: `past.rs` and `moments.rs` find what is read, and `smoothing.rs`, `backward.rs` and
//!   `likeliest.rs` reconstruct it from `transitions.rs`.
//! - Warnings: `fine_grid.rs`, and `uneven_totals.rs` with `totals.rs`.
//!
//! Invariants:
//!
//! - K never depends on weights. A state of weight 0 stays in K.
//! - Merging histories never changes an answer.
//! - A fast path gives the same answers as the general update, up to the rounding of approximate
//!   numbers.

mod backward;
mod class;
mod fine_grid;
mod initial;
mod likeliest;
mod line;
mod moments;
mod oi;
mod past;
mod progress;
mod questions;
mod sharing;
mod smoothing;
mod start;
mod totals;
mod trace;
mod transition_cache;
mod transitions;
mod uneven_totals;
mod update;

pub use class::OiClass;
pub use likeliest::likeliest;
pub use moments::tolerated;
pub use oi::fixed_class;
pub use past::{memory_for, memory_inside_program};
pub use questions::{Answer, ExpectationQuery, answer, distribution, find, states_where, values};
pub use smoothing::smoothed;
pub use start::{candidates, initial};
pub use trace::{UpdateTrace, smoothed_weights, trace, why_removed, would_allow};
pub use transitions::Transition;
pub use update::{BeliefUpdater, FastPathCounts, UpdateCaches};
