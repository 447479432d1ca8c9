//! TODO

mod graph;
mod solve;

pub use graph::{LoopGraph, LoopNode};
pub use solve::solve;
