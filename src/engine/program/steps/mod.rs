//! Takes a run through one step of its script: `do δ`.
//!
//! A step runs the program from every candidate for the actual situation. The situations where the
//! executions end are the new candidates. There are three results:
//!
//! - No execution ends. The step is *impossible*, which is an error.
//! - The executions all end in the same K, or `observing` picks one K. The step is done.
//! - They end in different Ks, so the agent could observe different things. The step is
//!   *undecided*, and `undecided.rs` words the error.
//!
//! Read `step.rs` first. It hands a run with a seed to `nature`, and a program that makes the same
//! choices in every situation to the fast path in `straight_line.rs`. The fast path must give the
//! same result as the general one. No step changes the `RunState` that it starts from.

mod step;
mod straight_line;
mod undecided;

pub use step::step;
