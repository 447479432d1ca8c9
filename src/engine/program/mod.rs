//! Do: executions, `pi`, loops, the steps of a run, and nature.

mod dice;
mod execute;
mod impossible;
mod interpreter;
mod loops;
mod merging;
mod nature;
mod preview;
mod questions;
mod snapshot;
mod steps;

pub use dice::{SeededRng, draw_constants};
pub use interpreter::Continuation;
pub use interpreter::{Interpreter, Move, follow_move, rounds};
pub use merging::{BeliefKey, MergeRule, StateKey};
pub use nature::seed;
pub use preview::{PreviewNode, ProgramPreview, outlook};
pub use questions::{ExecutionMeasure, ProgramQuestion};
pub use snapshot::{ObservedAction, RunState, StepResult};
pub use steps::step;
