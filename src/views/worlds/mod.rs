//! TODO

mod model;
mod picture;
mod view;

pub use model::WorldsView;
pub use view::build;
