//! Do: executions, `pi`, loops, the steps of a run, and nature.

mod advance;
mod agenda;
mod dice;
mod execute;
mod fixed_values;
mod graph;
mod impossible;
mod lookahead;
mod merging;
mod moves;
mod nature;
mod obstacle;
mod outlook;
mod passing;
mod prospect;
mod reading;
mod scope;
mod snapshot;
mod solve;
mod step;
mod straight;
mod undecided;

pub use agenda::Rest;
pub use dice::{Dice, draw_constants};
pub use merging::{BeliefKey, MergeRule, StateKey};
pub use moves::{Interpreter, Move, mass_of, rounds};
pub use nature::seed;
pub use outlook::{Outlook, Prong, outlook};
pub use prospect::{Measure, Prospect};
pub use snapshot::{Occurrence, Snapshot, Stepped};
pub use step::step;
