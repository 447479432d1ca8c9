//! What is saved and opened: work, links, the corridor form and pasted sheets.

mod form;
mod link;
mod sheet;
mod snippets;
mod work;

pub use form::{Field, Form, Profile};
pub use sheet::{Sheet, Understood};
pub use snippets::Snippets;
pub use work::{Branch, Work};
