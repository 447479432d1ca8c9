//! TODO

mod model;
pub mod on_bars;
mod on_map;

pub use model::{ParticleSettings, ParticlesBackground, ParticlesView, cloud};
pub use on_bars::STAGES;
pub use on_map::particles_on_map;
