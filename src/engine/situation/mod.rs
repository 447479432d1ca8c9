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
    Belief, EarlierBelief, MultivariateNormal, NoiseSource, OwnedSituation, Situation, no_belief,
    nothing_given,
};
pub use codes::{FORGOTTEN, ValueCode};
pub use layout::RowLayout;
pub use memory::{MemoryNeeds, PastMoments, RememberedValues};
pub use merger::{StateMerger, check_size, common_unit};
pub use model::{Model, StateRef};
pub use pattern::ActionPattern;
pub use rows::RowInterner;
pub use worlds::{EvenGrid, StateStorage, WeightedStates, Weights};
