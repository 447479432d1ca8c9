//! Charts as lists of shapes, which the page paints on a canvas or shows as SVG.

mod bar_labels;
mod bars;
mod chart;
mod corridor;
mod diagram;
mod drawing;
mod gaussian;
mod ink;
mod k_row;
mod plot;
mod small;
mod svg;
mod ticks;

pub use chart::draw_chart;
pub use diagram::diagram;
pub use drawing::{Align, Drawing, FONT_FAMILY, Font, Point, Shape};
pub use ink::Ink;
pub use plot::{Look, Plot};
pub use small::{aside, figure, slide};
pub use svg::{anchor, baseline, point_list, svg_file};
