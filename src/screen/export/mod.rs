//! The run as a file: a scenario, a spreadsheet or a LaTeX table.

mod latex;
mod model_text;
mod scenario;
mod spreadsheet;

pub use latex::{latex, tables_as_latex};
pub use model_text::model_text;
pub use scenario::scenario;
pub use spreadsheet::{csv, tables_as_csv};
