//! Numbers as people paste them: from a spreadsheet, a CSV file or a program, or typed in a row.

mod cells;
mod grid;
mod meaning;

pub use meaning::{Interpretation, Sheet};
