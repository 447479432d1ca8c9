//! Resolves names and checks types.

mod action;
mod builtin;
mod checker;
mod collection;
mod declare;
mod expression;
mod gaussian;
mod names;
mod program;
mod script;
mod teaching;
mod types;
mod wording;

pub use builtin::{builtin_names, is_builtin};
pub use checker::Checker;
pub use declare::theory;
pub use gaussian::{has_no_closed_form, has_no_value};
pub use names::Names;
