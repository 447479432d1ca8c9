//! TODO

mod model;
mod view;

pub use model::AxiomCard;
pub use view::{AxiomsView, build};
