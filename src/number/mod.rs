//! Exact and approximate numbers, and how they print.

mod arithmetic;
mod functions;
mod normal;
mod print;
mod read;
mod sums;
mod tolerance;
mod wide;

pub use arithmetic::Number;
pub use normal::{cell_mass, upper_tail};
pub use print::{fixed, ranges};
pub use sums::IntegerSums;
pub use tolerance::{SignedSum, Tolerance, add_or_cancel, rounded_for_key};
pub use wide::WideFloat;
