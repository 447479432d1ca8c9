//! TODO

mod model;
mod on_bars;
mod on_map;
mod view;

pub use model::{ParticleSettings, ParticlesBackground, ParticlesView};
pub use on_bars::STAGES;
pub use view::{applies, build};
