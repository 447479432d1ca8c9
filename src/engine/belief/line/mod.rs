//! The fast update for a theory whose only fluent takes evenly spaced values.
//!
//! - A *cell* is one value on the grid, named by its index. K is a few intervals of cells.
//! - A *stretch* is a range of cells over which an action's clauses make the same decisions.
//! - A *curve* is a value as a function of the cell index: constant, straight or bell-shaped.
//! - A *move* is what one action does to one stretch: it shifts all the cells alike, or sends them
//!   all to one cell, with a likelihood that is constant or a bell curve.
//!
//! The clauses are evaluated once for each stretch (`sweep.rs`, using `stretch.rs`), which gives
//! the moves. The weights then follow the moves in tight loops (`carry.rs` and `convolve.rs`).
//! Start with `progress.rs`, which joins the two halves and caches the moves.
//!
//! This path must give the same K as the general update, and the same weights up to rounding.
//! Whatever does not fit is left to the general update, and so are errors in the theory. Only
//! limits and interruptions are reported from here.

mod bell;
mod carry;
mod convert;
mod convolve;
mod curve;
mod moves;
mod progress;
mod stretch;
mod sweep;
mod totals;

pub use convert::as_line;
pub use progress::LineBeliefUpdater;
pub use totals::{RangeLikelihoodTotal, totals_along};
