//! The storage of situations, and of weighted sets of them such as K.
//!
//! A situation is a history of actions, but only what can still be asked of it is kept. Terms:
//!
//! - A *slot* is one fluent with one choice of arguments, such as `broken(vase)`.
//! - A *moment* is a point in a history, counted in actions from 0.
//! - A *row* holds the present value of each slot, and then the past values that the run must
//!   remember. Each value is packed into a [`ValueCode`], and a [`StateRowLayout`] describes the
//!   columns.
//! - A *state* stands for all the histories that have the same row, and has their summed weight.
//! - [`WeightedStates`] is a set of states, stored as a *table* of rows or as a *line* of evenly
//!   spaced values. Variables of this type are called `worlds`.
//! - A [`Belief`] is K: the states that the agent considers possible, with their weights.
//!
//! Invariants:
//!
//! - The rows of a set are distinct, and share one layout.
//! - Membership never depends on weight: a state of weight 0 stays in K.
//! - Weights are not normalised. Bel is a weight divided by the total.
//!
//! Start with `weighted_states.rs`, and then read `belief.rs`.

mod belief;
mod codes;
mod layout;
mod memory;
mod merger;
mod model;
mod pattern;
mod rows;
mod slots;
mod weighted_states;

pub use belief::{
    Belief, EarlierBelief, GaussianNoiseTerm, MultivariateNormal, OwnedSituation, Situation,
    no_belief, nothing_given,
};
pub use codes::{FORGOTTEN, ValueCode};
pub use layout::{SlotAtTime, StateRowLayout};
pub use memory::{HistoryNeeds, PastFluentReads, ReadableMoments};
pub use merger::{WeightedStatesBuilder, check_size, common_unit};
pub use model::{Model, StateRef};
pub use pattern::ActionPattern;
pub use rows::RowInterner;
pub use weighted_states::{EvenGrid, StateStorage, WeightedStates, Weights};
