//! TODO

mod model;
mod picture;

pub use model::{WorldsView, passing};
pub use picture::draw_worlds;
