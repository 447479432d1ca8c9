//! TODO

mod model;

pub use model::{AxiomCard, is_trivial};
