//! Evaluates one expression, or one action's clauses, in one situation.
//!
//! The [`Evaluator`] walks the checked tree of a theory. It takes the situation as `at`, and the
//! values of the variables in scope as `variables`. Inside an action's clauses, the first variables
//! are the action's arguments. Questions that one situation cannot answer (`know`, `bel`, `after`,
//! plans) go to a [`BeliefOracle`], which the layers above this one implement.
//!
//! Invariants:
//!
//! - Evaluation is deterministic, which lets callers share a result between states that agree on
//!   the slots that were read.
//! - Work is charged to the work meter, so any evaluation may fail with a limit or an interruption.
//! - A *decision* that rests on an approximate number (a comparison, a rounding, a bound of a
//!   range) sets `has_approximated`, and the statement's answer is then marked as approximate.
//!
//! Start with `evaluator.rs`. `set.rs` and `quantifier.rs` add methods to the same type, and
//! `action.rs` evaluates Poss, the likelihood ℓ and the effects.

mod action;
mod arithmetic;
mod evaluator;
mod members;
mod quantifier;
mod set;

pub use action::{
    SlotWrite, SuccessorStateBuilder, each_possible, is_possible, outcome, payoff, perform,
};
pub use evaluator::{BeliefOracle, Evaluator, VariableValues, extended, forgotten, moment};
pub use members::SetMembers;
