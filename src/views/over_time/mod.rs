//! TODO

mod model;
mod picture;
mod view;

pub use model::OverTimeView;
pub use view::build;
