//! TODO

mod model;
mod picture;
mod plan;
mod view;

pub use model::{PlanChoice, ProgramView};
pub use view::{applies, build};
