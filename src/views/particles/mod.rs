//! The Particles view: a particle filter that has observed what the agent has, beside the exact
//! belief.
//!
//! The *background* is the exact belief, as outlines of bars or as a map. A *group* is the particles
//! that the step's last action took from one bin to another. A *dot* stands for one particle, or for
//! a round number of them, and a *stack* is the dots of one column. An update has three *stages*:
//! the particles move, are weighed, and are resampled.
//!
//! Read `view.rs` first, then `model.rs`, which runs the filter. `on_bars.rs` and `on_map.rs` draw
//! the particles on each kind of background, under the line that `key.rs` draws. `dots.rs` lays out
//! the stacks, and `labels.rs` writes their numbers.
//!
//! # Invariants
//!
//! - The filter is run from the start of the run with the settings' seed, so the same settings
//!   always give the same particles.
//! - Groups are sorted by the bin that they end in, and then by the bin that they come from.
//! - A stack is as high on the Bel axis as its share of the weight, to within a row of dots.

mod dots;
mod key;
mod labels;
mod model;
mod on_bars;
mod on_map;
mod view;

pub use model::{ExactBeliefBackground, ParticleSettings, ParticlesView, STAGES};
pub use view::{applies, build};
