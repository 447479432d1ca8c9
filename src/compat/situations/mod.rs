//! TODO

mod diagram;
mod histories;
mod layers;
mod record;

pub use diagram::{SituationEdge, SituationNode, SituationsDiagram, situations};
