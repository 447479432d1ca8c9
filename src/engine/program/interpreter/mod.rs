//! Finds the moves that a program can make next in one situation.
//!
//! The interpreter runs no program to its end. A caller gets the first continuation from
//! [`Interpreter::begin`], asks [`Interpreter::moves`] what can happen next, takes a move with
//! [`follow_move`], and asks again.
//!
//! - A *frame* is a part of the program, with its variables and what comes after it. A
//!   *continuation* is the number of a frame, or `Done` (`continuation.rs`).
//! - An *unbound variable* is a `pi` variable with no set that has no value yet (`scope.rs`). It
//!   takes its values from the first parameter with a set that it is passed to (`passing.rs`).
//! - A *look-ahead* finds those values early, if the variable is read before it is passed
//!   (`lookahead.rs`, `fixed_values.rs`).
//! - An *obstacle* is whatever stopped an execution. The most telling one is kept for the error
//!   message (`obstacle.rs`).
//!
//! A program in progress is a *set* of continuations, and each move is offered once, with all that
//! may follow it. Two ways to write the same series of actions thus make one execution, as they
//! make one situation in the paper. Every action that is offered is possible. A continuation means
//! nothing to any interpreter but the one that made it.
//!
//! Read `moves.rs` first.

mod advance;
mod continuation;
mod fixed_values;
mod lookahead;
mod moves;
mod obstacle;
mod passing;
mod reading;
mod scope;
mod successor;

pub use advance::{advance, consults_belief, may_loop};
pub use continuation::Continuation;
pub use moves::{Interpreter, ProgramMove, for_values, round_count};
pub use obstacle::{BlockReason, BlockedExecution, MAX_BLOCKED_SITUATIONS};
pub use successor::{WeightedSuccessorSituation, follow_move};
