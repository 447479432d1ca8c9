//! TODO

mod advance;
mod agenda;
mod fixed_values;
mod lookahead;
mod moves;
mod obstacle;
mod passing;
mod reading;
mod scope;
mod successor;

pub use advance::{advance, consults_belief, may_loop};
pub use agenda::Continuation;
pub use moves::{Interpreter, Move, rounds, turns};
pub use obstacle::{BlockReason, BlockedExecution, SAMPLE};
pub use successor::{Successor, follow_move};
