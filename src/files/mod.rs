//! What is saved and opened: work, links, the corridor form and pasted sheets.

mod form;
mod link;
mod sheet;
mod work;

pub use form::{Field, Form, Profile};
pub use sheet::Sheet;
pub use work::{Branch, Work};
