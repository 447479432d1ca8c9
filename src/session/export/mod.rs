//! TODO

mod latex;
mod spreadsheet;
mod worksheet;

pub use latex::{latex, tables_as_latex};
pub use spreadsheet::{csv, tables_as_csv};
pub use worksheet::Worksheet;
