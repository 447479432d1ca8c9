//! The engine runs a checked theory: it keeps the agent's belief, takes that through the steps of a
//! script, and answers questions about it.
//!
//! # Terms
//!
//! - A *situation* is a history of actions. The engine keeps only what can still be asked of one,
//!   as a *row* of fluent values. Situations with equal rows are merged into one *state*.
//! - *K* is the set of situations that the agent thinks possible, and *p* gives each a *weight*. A
//!   [`Belief`] holds both. *Know* asks what holds in all of K, and *Bel* what share of the weight
//!   a claim has.
//! - *Poss* is an action's precondition, and *ℓ* its likelihood. *Oi* says which actions the agent
//!   cannot tell apart, so what the agent observes of an action is an [`OiClass`].
//! - The *candidates* are the situations that may be the actual one. A [`RunState`] holds them
//!   together with the belief.
//! - A *statement* is one call of the [`Engine`], with its own allowance of *work*.
//!
//! # Parts
//!
//! The rest of the crate calls the engine through [`Engine`], whose methods are in `facade.rs` and
//! `deciding.rs`. Behind it, each part uses only those above it in this table.
//!
//! | Part | Job |
//! |---|---|
//! | `meter`, `work_kind` | The limits, and the count of work that stops a runaway scenario |
//! | `situation` | How states, weights and beliefs are stored |
//! | `eval` | One expression, or one action's clauses, in one situation |
//! | `gaussian` | The Kalman filter and smoother |
//! | `belief` | The initial belief, Oi, the update, and Know and Bel |
//! | `program` | Do: the executions of a program, steps, loops and nature |
//! | `plan` | The best plan, by backward induction over beliefs |
//! | `particles` | A particle filter, to set beside the exact update |
//! | `reasoner` | Answers the evaluator's questions about K and programs, with the parts above |
//!
//! An expression may itself ask about K or about a program. `eval` hands such a question to its
//! `BeliefOracle` trait, which `reasoner` implements, so that imports never go in a circle.
//!
//! # Invariants
//!
//! - K never depends on weights: a situation of weight 0 stays in K.
//! - Merging states or beliefs never changes an answer beyond rounding, and nor does a fast path.
//! - A number is exact unless it is marked as approximate.
//! - Limits count work and never time, so a scenario gives the same result on every machine.
//!
//! Read `facade.rs` first, then `belief/progress.rs` for the axioms of K and p, and then
//! `program/mod.rs`.

mod belief;
mod deciding;
mod eval;
mod facade;
mod gaussian;
mod meter;
mod particles;
mod plan;
mod program;
mod reasoner;
mod situation;
mod work_kind;

pub use belief::{Answer, FastPathCounts, OiClass, Transition, UpdateTrace};
pub use facade::{Engine, EngineOptions};
pub use gaussian::LinearReading;
pub use meter::{Watcher, interruption};
pub use particles::{ParticleSet, ParticleUpdateRecord};
pub use plan::{ChoiceOutcomes, ChoiceValues, PlanWithBindings, RewardRange};
pub use program::{ObservedAction, PreviewNode, RunState, StepResult};
pub use situation::{
    ActionPattern, Belief, EvenGrid, HistoryNeeds, Model, MultivariateNormal, StateStorage,
    WeightedStates,
};
