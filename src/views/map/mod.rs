//! TODO

mod model;
mod picture;
mod thumbnails;

pub use model::{MapView, floor_map};
pub use picture::{draw_map, floor, map_with_tiling};
pub use thumbnails::{map_figure, map_thumb};
