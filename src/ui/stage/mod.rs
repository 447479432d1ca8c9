//! The chart, and what stands under it.

mod arrangement;
mod asides;
mod filmstrip;
mod legend;
mod numbers;
mod options;
mod particles;
mod picture;
mod tools;
mod worlds;

pub use arrangement::stage;
