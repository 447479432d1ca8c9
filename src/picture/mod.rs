//! Charts as lists of shapes, which the page paints on a canvas or shows as SVG.

mod bar_labels;
mod bars;
mod chart;
mod corridor;

mod drawing;
mod gaussian;
mod histories;
mod icons;
mod ink;
mod k_row;
mod lanes;
mod lettering;
mod likelihoods;
mod map;
mod map_film;
mod map_particles;
mod over_time;
mod particles;
mod plot;
mod program;
mod reckoning;
mod small;
mod svg;
mod ticks;
mod view;
mod worksheet;
mod worlds;

pub use chart::{draw_chart, draw_cloud};
pub use drawing::{Align, Area, Drawing, FONT_FAMILY, Font, Point, Shape};
pub use ink::Ink;
pub use map_film::{map_figure, map_thumb};
pub use particles::STAGES;
pub use plot::{Look, Plot};
pub use small::{SLIDE, aside, figure, slide};
pub use svg::{anchor, baseline, point_list, svg_file};
pub use view::{draw_view, whole_view};
pub use worksheet::Worksheet;
