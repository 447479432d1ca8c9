//! Finds the conditional plan of highest expected utility, for `plan` and `worth`.
//!
//! A *plan* lists some *choices*, each of which is a program, and has a *horizon*: the number of
//! decisions that the agent may make. A choice is *open* in a belief if the agent knows that it is
//! possible, so that it gets stuck in no situation of K, even one of weight 0. An *outcome* of a
//! choice is one series of observations, with its chance and the belief that it leads to. The
//! *worth* of a belief is the expected sum of the discounted rewards and the final utility, when
//! the agent always takes its best open choice.
//!
//! | File | Job |
//! |---|---|
//! | `planner.rs` | Backward induction over beliefs. Read this first. |
//! | `outcomes.rs` | Finds the outcomes and the expected reward of one choice in one belief |
//! | `soundness.rs` | Refuses, or warns of, a choice whose worth would mislead |
//! | `questions.rs` | The entry points, and the cache of planners |
//!
//! Beliefs are merged only as `program/merging.rs` allows. Planning over beliefs is sound only if
//! a choice's executions give each state the share that the agent's updated belief gives it, so
//! that is checked for every choice. Of the choices that tie for best, the first is taken.

mod outcomes;
mod planner;
mod questions;
mod soundness;

pub use outcomes::{ChoiceOutcomes, RewardRange};
pub use planner::ChoiceValues;
pub use questions::{PlanWithBindings, PlannerCache};
