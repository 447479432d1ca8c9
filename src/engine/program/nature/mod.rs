//! Simulates *nature*, which settles whatever a run with a `seed` leaves open.
//!
//! At `seed n`, nature draws one candidate by weight to be the actual situation. At each later
//! step, nature draws one execution of the program by its likelihood. A simulated run therefore has
//! exactly one candidate, and what the agent observes is never undecided.
//!
//! Nature draws an execution in one of two ways. If the program does not consult K and has few
//! executions, nature lists them all and draws one. Otherwise it draws one move at a time, and
//! starts over at a dead end.
//!
//! A seed gives the same run on every platform, so the number and the order of the draws are part
//! of the behaviour. The code is all in `simulate.rs`.

mod simulate;

pub use simulate::{simulate, start_simulation};
