//! K as what it is, a set of histories: the last few actions as a branching diagram.

mod diagram;
mod histories;
mod layers;
mod record;

pub use diagram::{Edge, Node, Situations, situations};
