//! TODO

mod model;
mod picture;

pub use model::{OverTimeView, retrospect};
pub use picture::draw_over_time;
