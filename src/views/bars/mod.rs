//! The Bars view, and the main chart that every step has.
//!
//! The chart has one *column* for each bin of states. From the top down, its picture shows the
//! likelihood ℓ of the last reading, the bars of Bel, the *K row*, which says which columns are
//! possible, and the *corridor*, which is the floor with the robot on it. An *outline* is the
//! dashed bar of the step before. A *flow* is a share of Bel that a move took from one column to
//! another.
//!
//! Read `view.rs` first, then `model.rs`, which builds the chart, and `picture.rs`, which draws it.
//! `layout.rs` turns columns and Bel into pixels. `small_charts.rs` draws charts with titles, and
//! `table.rs` gives the chart as a table. Each of the other files draws one part of the picture.
//!
//! # Invariants
//!
//! - A chart's columns are in the order of its bins, so a bin's index is also its column's.
//! - Only `model.rs` and `view.rs` use the engine. A picture depends on nothing but the chart, the
//!   size and the `DrawOptions`, which also say how far an animation has gone.

mod bar_labels;
mod bar_shapes;
mod corridor;
mod gaussian;
mod k_row;
mod layout;
mod likelihoods;
mod model;
mod picture;
mod small_charts;
pub mod table;
mod view;

pub use bar_labels::brief;
pub use bar_shapes::mix;
pub use corridor::robot;
pub use layout::BarChartLayout;
pub use model::{chart, likelihoods};
pub use picture::{draw_chart, draw_frame};
pub use small_charts::{SLIDE, aside, figure, slide};
pub use table::table;
pub use view::{annotations, applies};
