//! TODO

mod bar_labels;
mod bar_shapes;
mod corridor;
mod gaussian;
mod k_row;
mod likelihoods;
mod model;
mod picture;
mod plot;
mod small_charts;
pub mod table;
mod view;

pub use bar_labels::brief;
pub use bar_shapes::mix;
pub use corridor::robot;
pub use model::{chart, likelihoods};
pub use picture::{draw_chart, draw_frame};
pub use plot::ChartLayout;
pub use small_charts::{SLIDE, aside, figure, slide};
pub use table::table;
pub use view::{annotations, applies};
