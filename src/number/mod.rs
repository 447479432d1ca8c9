//! Exact and approximate numbers: their arithmetic, their tolerances and their text.
//!
//! A [`Number`] is either *exact* (a rational of any size) or *approximate* (a [`WideFloat`], which
//! is a float with a much wider exponent than an `f64`). Start with `arithmetic.rs`.
//!
//! Invariants:
//!
//! - Arithmetic with an approximate operand gives an approximate result.
//! - An exact number is in lowest terms, and is `Small` whenever it fits.
//! - `==` tests identity, so an approximate 1 differs from an exact 1. `cmp` compares by value.
//! - Nothing here checks for division by 0 or limits the size of a result. The evaluator does.
//!
//! `tolerance.rs` decides when approximate numbers count as equal. `functions.rs` and `normal.rs`
//! hold the mathematical functions, `read.rs` and `print.rs` convert from and to text, and
//! `sums.rs` speeds up long exact sums.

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
pub use sums::SumAccumulators;
pub use tolerance::{SignedSum, Tolerance, add_or_cancel, rounded_for_key};
pub use wide::WideFloat;
