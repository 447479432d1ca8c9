//! Linear Gaussian fluents, updated in closed form and in exact fractions.

mod affine;
mod filter;
mod matrix;
mod questions;

pub use filter::{initial, update};
pub use questions::answer;
