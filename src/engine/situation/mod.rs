//! How situations are stored.
//!
//! A situation is a history, but only what can still be asked of it is kept: a row of fluent
//! values. Histories with equal rows are merged into one *state*.

mod belief;
mod codes;
mod layout;
mod memory;
mod merger;
mod model;
mod pattern;
mod rows;
mod slots;
mod worlds;

pub use belief::{
    Belief, Link, NoiseSource, Normal, OwnedSituation, Situation, no_belief, nothing_given,
};
pub use codes::{Code, FORGOTTEN};
pub use layout::Layout;
pub use memory::{Memory, Recalled, When};
pub use merger::{Merger, check_size, common_unit};
pub use model::{Member, Model};
pub use pattern::Pattern;
pub use rows::Rows;
pub use worlds::{Lattice, States, Weights, Worlds};
