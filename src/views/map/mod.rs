//! The Map view: Bel and K over two numeric fluents, with walls, landmarks and the robot.
//!
//! A *square* is one bin of the two fluents. On a *coarse* map, a square holds several cells.
//! Shading shows a square's Bel, and a pattern shows that it is in K with Bel 0, or was just ruled
//! out.
//!
//! Read `view.rs` first, then `model.rs`, which builds the [`MapView`], and `picture.rs`.
//! `paint.rs` has the look of one square, `key.rs` names the marks, and `flows.rs` says how the
//! shading moves. `thumbnails.rs` draws the steps of a run as small maps. The Particles and Game views draw on top
//! of a map, through [`map_with_layout`] and [`floor`].
//!
//! # Invariants
//!
//! - Squares are numbered row by row from the top left, and everything refers to them by that
//!   index.
//! - On a large map, only the most believed squares have their Bel as text.

mod flows;
mod key;
mod model;
mod paint;
mod picture;
mod thumbnails;
mod view;

pub use model::{MapView, map_view};
pub use picture::{floor, map_with_layout};
pub use thumbnails::{map_figure, map_thumb};
pub use view::{applies, build};
