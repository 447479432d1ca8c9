//! Expressions and programs with every name resolved.

use super::Value;
use crate::syntax::{Binder, Operator, Span};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Expr {
    pub op: Op,
    pub args: Vec<Expr>,
    pub span: Span,
    pub reads: Reads,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    Value(Value),
    /// A variable, numbered from the first parameter of the enclosing declaration.
    Local(usize),
    Fluent(usize),
    Gaussian(usize),
    /// A `def` or a `const`.
    Def(usize),
    Act(usize),
    Proc(usize),
    /// Binds the variable of that number. The arguments are its set and the body.
    Bind(Binder, usize, Rc<str>),
    Operator(Operator),
    Function(Function),
    /// A question about K, with the outer variables that its answer depends on.
    Epistemic(Epistemic, Rc<[usize]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Abs,
    Min,
    Max,
    Normal,
    Prev,
    At,
    After,
    /// The values that an expression takes over K. Only a whole question can be this.
    Values,
    /// Asks for a number to be shown as a decimal. Only a whole question can be this.
    Decimal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Epistemic {
    Know,
    Possible,
    Bel,
    Mean,
    Variance,
    Covariance,
    Situations,
    Chance,
    Duration,
}

/// What an expression may read besides its variables, through any `def` it calls.
/// Whatever a question about K reads counts as `belief` alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reads {
    pub fluents: bool,
    /// K or p.
    pub belief: bool,
    pub past: bool,
    /// A Gaussian fluent that no `mean`, `variance` or `bel` encloses yet.
    pub gaussian: bool,
}

impl Reads {
    pub fn and(self, other: Reads) -> Reads {
        Reads {
            fluents: self.fluents | other.fluents,
            belief: self.belief | other.belief,
            past: self.past | other.past,
            gaussian: self.gaussian | other.gaussian,
        }
    }

    pub fn nothing(self) -> bool {
        self == Reads::default()
    }
}

impl Expr {
    pub fn is(&self, operator: Operator) -> bool {
        matches!(self.op, Op::Operator(own) if own == operator)
    }

    pub fn is_local(&self, variable: usize) -> bool {
        matches!(self.op, Op::Local(own) if own == variable)
    }

    /// Whether `test` holds of this or any part of it. Calls are not followed.
    pub fn any(&self, test: &mut dyn FnMut(&Expr) -> bool) -> bool {
        test(self) || self.args.iter().any(|arg| arg.any(test))
    }

    /// Whether it mentions a variable that it does not bind itself, and of which `test` holds.
    pub fn mentions(&self, test: &dyn Fn(usize) -> bool) -> bool {
        match self.op {
            Op::Local(variable) => test(variable),
            Op::Bind(_, bound, _) => {
                self.args[0].mentions(test)
                    || self.args[1].mentions(&|variable| variable != bound && test(variable))
            }
            _ => self.args.iter().any(|arg| arg.mentions(test)),
        }
    }

    /// Whether it has one value everywhere.
    pub fn is_constant(&self) -> bool {
        self.reads.nothing() && !self.mentions(&|_| true)
    }
}
