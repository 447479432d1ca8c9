//! Runs programs: the paper's Do(δ, s, s⁺), for a step of the script and for a question.
//!
//! - A *move* is one primitive action, or one toss of the agent's coin in a `gamble`.
//! - A *continuation* is what is left to do of a program after some moves.
//! - An *execution* is a series of moves that the program allows. Its weight is the weight of the
//!   situation where it starts, times the weight of each move.
//! - A *candidate* is a situation that may be the actual one.
//!
//! | Part | Job |
//! |---|---|
//! | `interpreter` | Finds the moves that a program can make next, and follows one |
//! | `execute.rs` | Follows all executions, breadth first |
//! | `steps`, `run_state.rs` | Takes a run through `do δ` |
//! | `nature`, `rng.rs` | Draws one execution from a seed |
//! | `questions.rs` | Answers `after`, `chance`, `expected` and `duration` |
//! | `loops` | Sums over the executions of a loop, by solving linear equations |
//! | `merging.rs` | Decides when one belief may stand in for another |
//! | `preview.rs` | Builds the tree of what the agent may observe next, for the page |
//! | `impossible.rs` | Explains why a step has no execution |
//!
//! Two ways to write the same series of actions make one execution, which is counted once. Merging
//! never changes an answer. Read `interpreter/mod.rs` first, and then `execute.rs`.

mod execute;
mod impossible;
mod interpreter;
mod loops;
mod merging;
mod nature;
mod preview;
mod questions;
mod rng;
mod run_state;
mod steps;

pub use interpreter::{Continuation, Interpreter, ProgramMove, follow_move, round_count};
pub use merging::{BeliefMergeKey, BeliefMergeRule, StateMergeKey};
pub use nature::start_simulation;
pub use preview::{PreviewNode, ProgramPreview, preview};
pub use questions::{ExecutionRandomVariable, ProgramQueryEvaluator};
pub use rng::{SeededRng, draw_constants};
pub use run_state::{ObservedAction, RunState, StepResult};
pub use steps::step;
