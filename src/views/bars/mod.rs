//! The Bars view, and the main chart that every step has.
//!
//! The chart has one *column* for each bin of states. From the top down, its picture shows a
//! *note*, the likelihood ℓ of the last reading, the bars of Bel, the *corridor* with a robot on
//! each cell of K, and the *K row*, whose tiles are the corridor's *floor*.
//!
//! A step of one action is shown in three *stages*. A reading rules out, multiplies and rescales;
//! a *ghost* is the shape that a bar had before it shrank. A move cuts each bar into *pieces*,
//! slides them and adds them up. Any other step is drawn over the *outlines* of the bars before it.
//!
//! Read `view.rs` first, then `model.rs`, which builds the chart, and `picture.rs`, which draws it.
//!
//! | Files | Job |
//! |---|---|
//! | `update`, `traced_update`, `reading_stages`, `move_stages` | The stages' numbers and words |
//! | `playback`, `floor`, `reading_picture`, `move_picture` | The stages at one moment |
//! | `bar_labels` | Which form of a bar's number has room |
//! | `layout` | Turns columns and Bel into pixels |
//! | `small_charts`, `table` | Charts with titles, and the chart as a table |
//!
//! Each of the other files draws one part of the picture.
//!
//! # Invariants
//!
//! - A chart's columns are in the order of its bins, so a bin's index is also its column's.
//! - A picture does not use the engine. It depends on nothing but the chart, the size and the
//!   `DrawOptions`, which also say how far an animation has gone.
//! - With the default options, a picture shows the last stage, and so the new Bel.

mod axes;
mod bar_labels;
mod bar_shapes;
mod bracket;
mod corridor;
mod floor;
mod gaussian;
mod k_row;
mod layout;
mod likelihoods;
mod model;
mod move_picture;
mod move_stages;
mod note;
mod picture;
mod playback;
mod reading_picture;
mod reading_stages;
mod robots;
mod small_charts;
mod split_key;
mod spread;
pub mod table;
mod traced_update;
mod update;
mod view;

pub use k_row::draw_tile;
pub use layout::BarChartLayout;
pub use model::{chart, likelihoods};
pub use picture::{draw_chart, draw_frame};
pub use playback::{Playback, mix};
pub use robots::robot;
pub use small_charts::{AsideOptions, SLIDE, aside, figure, slide};
pub use table::table;
pub use update::update_stages;
pub use view::{annotations, applies};
