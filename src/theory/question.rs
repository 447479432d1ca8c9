//! A whole question, and how its answer is to be shown.

use super::tree::Expr;
use crate::syntax::Span;

/// An expression that is asked as a whole.
#[derive(Clone, Debug)]
pub struct Question {
    pub expr: Expr,
    pub presentation: Presentation,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presentation {
    /// Its value in the actual situation.
    Plain,
    /// The same, as a decimal.
    Decimal,
    /// A list of the values that something takes over K, shown as a set.
    Values,
    /// A list of values, each with its Bel.
    Distribution,
}

impl From<Expr> for Question {
    fn from(expr: Expr) -> Question {
        Question { span: expr.span, expr, presentation: Presentation::Plain }
    }
}
