//! Reads numbers as people paste them: from a spreadsheet, a CSV file or a program, or typed in a
//! row.
//!
//! Reading has three stages, one to a file:
//!
//! - `cells.rs` guesses the delimiter and splits each line into *cells*.
//! - `grid.rs` parses the cells into rows of numbers, and sets aside titles, totals and an index
//!   column. A *label* is the text before a row's numbers, and a *heading* is the text above a
//!   column.
//! - `interpretation.rs` decides whether the rows are one list of *values*, or values beside their
//!   *keys*, such as weights beside the positions that they belong to. The result is a [`Sheet`].
//!
//! Text that could mean two things is refused, with a message that says how to make it clear. An
//! [`ParsedPastedNumbers`] records the headings, totals and columns of numbers that were left out,
//! so that the page can say how the text was read.
//!
//! Read `interpretation.rs` first.

mod cells;
mod grid;
mod interpretation;

pub use interpretation::{ParsedPastedNumbers, Sheet};
