//! The fast path for a theory whose one fluent takes evenly spaced values.
//!
//! K is a few intervals of cells. Over a stretch of cells an action usually does one thing: it
//! shifts them all alike, with one likelihood or one bell curve. So the clauses are evaluated
//! once for each stretch (`sweep`), and the weights move in tight loops (`carry`). Whatever does
//! not fit, errors included, is left to the general update.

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
pub use progress::LineUpdater;
pub use totals::{StretchTotal, totals_along};
