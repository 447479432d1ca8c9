//! The conditional plan of highest expected utility.

mod foresight;
mod planner;
mod planning;
mod soundness;

pub use foresight::Foresight;
pub use planner::Appraisal;
pub use planning::{Planners, Planning};
