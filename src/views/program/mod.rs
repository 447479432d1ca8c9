//! TODO

mod model;
mod picture;
mod plan;

pub use model::{PlanChoice, ProgramView, prospects};
pub use picture::draw_program;
pub use plan::plan_tree;
