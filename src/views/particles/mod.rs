//! The Particles view: a particle filter that has observed what the agent has, over the exact
//! belief.
//!
//! The *background* is the exact belief, as bars or as a map. A *group* is the particles that the
//! step's last action took from one bin to another. The animation has three *stages*: the particles
//! move, are weighed, and are resampled.
//!
//! Read `view.rs` first, then `model.rs`, which runs the filter. `on_bars.rs` and `on_map.rs` draw
//! the particles on each kind of background.
//!
//! # Invariants
//!
//! - The filter is run from the start of the run with the settings' seed, so the same settings
//!   always give the same particles.
//! - Groups are sorted by the bin that they end in, and then by the bin that they come from.

mod model;
mod on_bars;
mod on_map;
mod view;

pub use model::{ExactBeliefBackground, ParticleSettings, ParticlesView};
pub use on_bars::STAGES;
pub use view::{applies, build};
