//! Draws a Gaussian belief: a curve for one fluent, and an ellipse for two.
//!
//! A *band* is a reading: the line of values that fit it exactly, blurred by its noise. The *inset*
//! magnifies a belief that has become too small to see. A *viewport* is a rectangle of the picture
//! with the values that it shows, so the main plot and the inset are each a viewport on one *scene*.
//!
//! Read `picture.rs` first, then `scene.rs`. `model.rs` works out what the step adds to the chart,
//! and `over_bars.rs` draws the curve of a scenario that has bars too.
//!
//! # Invariants
//!
//! - The main plot shows the same values of the fluents at every step of a path, so a belief that
//!   shrinks is drawn smaller.
//! - The inset magnifies both fluents alike, so an ellipse keeps its shape there.
//! - A Gaussian's tails never end, so K is drawn up to the edges unless some variance is 0.

mod band;
mod clip;
mod inset;
mod labels;
mod model;
mod over_bars;
mod picture;
mod scene;
mod shape;
mod viewport;

pub use model::{annotations, shared_axes};
pub use over_bars::draw_over_bars;
pub use picture::draw_alone;
