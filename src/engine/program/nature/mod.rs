//! TODO

mod simulate;

pub use simulate::{seed, simulate};
