//! The conditional plan of highest expected utility.

mod outcomes;
mod planner;
mod questions;
mod soundness;

pub use outcomes::ChoiceOutcomes;
pub use planner::ChoiceValues;
pub use questions::{BoundPlan, PlannerCache};
