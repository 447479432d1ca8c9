//! TODO

mod model;
mod picture;
mod thumbnails;
mod view;

pub use model::{MapView, floor_map};
pub use picture::{floor, map_with_tiling};
pub use thumbnails::{map_figure, map_thumb};
pub use view::{applies, build};
