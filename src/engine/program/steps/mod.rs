//! TODO

mod step;
mod straight;
mod undecided;

pub use step::step;
