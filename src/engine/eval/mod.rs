//! One expression, or one action's clauses, in one situation.

mod action;
mod arithmetic;
mod evaluator;

mod members;
mod quantifier;
mod set;

pub use action::{
    SlotWrite, SuccessorRowBuilder, each_possible, is_possible, outcome, payoff, perform,
};
pub use evaluator::{BeliefOracle, Evaluator, Variables, extended, forgotten, moment};

pub use members::SetMembers;
