//! Writes a run, or a view's tables, in formats that other programs read.
//!
//! - `spreadsheet.rs` writes CSV: Bel at each step, or the tables of a view. Read it first.
//! - `latex.rs` writes the same two things as LaTeX tables that need no package.
//! - `worksheet.rs` writes an HTML page to print. A *worksheet* has empty axes for a student to
//!   fill in, and its *key* has the answers.
//!
//! Each returns the file's text, and `session/downloads.rs` chooses among them.

mod latex;
mod spreadsheet;
mod worksheet;

pub use latex::{latex, tables_as_latex};
pub use spreadsheet::{csv, tables_as_csv};
pub use worksheet::{Worksheet, WorksheetPart};
