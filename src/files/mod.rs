//! What is saved and opened: work, links, the corridor form and pasted sheets.

mod csv_file;
mod form;
mod link;
mod sheet;
mod snippets;
mod work;

pub use csv_file::{guarded, written};
pub use form::{Field, Form, Profile};
pub use sheet::{Sheet, Understood};
pub use snippets::Snippets;
pub use work::{Branch, Work};
