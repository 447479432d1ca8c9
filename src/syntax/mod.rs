//! Bytes to a tree with spans; diagnostics.

mod cursor;
mod decode;
mod diagnostic;
mod expression;
mod lexer;
mod statement;
mod stretches;
mod tree;

pub use decode::{decode, line_ends};
pub use diagnostic::{Diagnostic, Kind, Result, Span, line_and_column, suggestion};
pub use lexer::{Lexeme, Token, is_keyword, tokens};
pub use statement::{parse, parse_query};
pub use stretches::{members, stretches};
pub use tree::*;

/// The largest scenario, in bytes.
pub const MAX_SOURCE: usize = 1_000_000;
/// How deep brackets and other constructs may nest.
pub const MAX_NESTING: usize = 100;
/// How deep an expression may be, counting each operator of a chain and each `def` it calls.
pub const MAX_DEPTH: usize = 500;
