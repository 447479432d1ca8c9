//! The type checker: turns the parser's terms into the checked trees of `theory`.
//!
//! It resolves each name, infers types by unification, and decides whether a term is one value or
//! a set. A scenario writes no types, so every parameter and fluent starts with a type variable.
//!
//! - A *claim* is an expression that is true or false.
//! - A *definition* is a `def`, a `const` or a `type` that names a set. Each is checked when it is
//!   first used, so definitions may come in any order, but may not be recursive.
//! - A node is *discrete* if it needs the value of no Gaussian fluent, and *fixed* if it reads
//!   nothing but its variables.
//!
//! A variable's number is its index in the stack of variables in scope. Checking stops at the first
//! error and does not unwind that stack, so a [`Checker`] must not be used after an error.
//!
//! Read `declare` first, for the passes over the declarations, and then `checker` and `expression`.
//! `types` has the unification, and `gaussian` the rules for Gaussian fluents.

mod action;
mod builtin;
mod checker;
mod collection;
mod declare;
mod door;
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
pub use names::SymbolTable;
