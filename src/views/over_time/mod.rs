//! The Over time view: what was believed at each moment, against what is believed about it now.
//!
//! A *moment* is the start of the run, or the time just after an action. Only the last few are
//! shown. Each has two charts: *then* is Bel at the time (filtering), and *now* is Bel about that
//! time given all that has been observed since (smoothing). If every fluent is Gaussian, a *band*
//! of means and deviations for each fluent takes the place of the bars.
//!
//! Read `view.rs` first, then `model.rs`, which builds the data from `smoothing.rs`, and `picture.rs`.
//!
//! # Invariants
//!
//! - There is at least one moment.
//! - The charts of all moments are on the same bins, so their columns can be compared by index.

mod model;
mod picture;
mod smoothing;
mod view;

pub use model::OverTimeView;
pub use smoothing::SmoothedMoments;
pub use view::build;
