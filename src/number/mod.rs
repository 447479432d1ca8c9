//! Exact and approximate numbers, and how they print.

mod arithmetic;
mod functions;
mod normal;
mod print;
mod read;
mod wide;

pub use arithmetic::Number;
pub use normal::{cell_mass, upper_tail};
pub use print::{fixed, ranges};
pub use wide::Wide;
