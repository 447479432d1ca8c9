//! TODO

mod colour;
mod icons;
mod shapes;
mod svg;
mod text;
mod ticks;

pub use colour::Colour;
pub use icons::emblem;
pub use shapes::{Align, Area, Drawing, FONT_FAMILY, Font, Point, Shape, width_of};
pub use svg::{anchor, baseline, point_list, svg_file};
pub use text::OptionalLabel;
pub use ticks::ticks;
