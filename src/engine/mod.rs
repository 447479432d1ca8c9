//! K and p, Do, Know and Bel.
//!
//! | Part | Job |
//! |---|---|
//! | `situation` | How sets of situations are stored |
//! | `eval` | One expression, or one action's clauses, in one situation |
//! | `gaussian` | The Kalman filter |
//! | `belief` | The start, Oi and the update. The axioms for K and p are in `progress.rs`. |
//! | `program` | Executions, steps and nature |
//! | `plan` | The best plan, by backward induction over beliefs |
//! | `particles` | A particle filter, to set beside the exact update |
//! | `reasoner` | Answers the evaluator's questions about K, with the parts above |
//!
//! Each uses only those before it. The rest of the crate calls them through [`Engine`].

mod activity;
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

pub use belief::{Answer, FastPathCounts, OiClass, Transition, UpdateTrace};
pub use facade::{Engine, EngineOptions};
pub use meter::{Watcher, interruption};
pub use particles::{ParticleOutcome, ParticleSet};
pub use plan::{BoundPlan, ChoiceValues};
pub use program::{ObservedAction, PreviewNode, ProgramPreview, RunState, StepResult};
pub use situation::{
    ActionPattern, Belief, EvenGrid, MemoryNeeds, Model, MultivariateNormal, StateStorage,
    WeightedStates,
};
