//! Typed trees for expressions, sets and programs; lints; the paper's notation.

mod action;
mod axioms;
mod by_value;
mod check;
mod compile;
mod declarations;
mod lints;
mod notation;
mod part;
mod pi;
mod script;
mod tree;
mod value;

pub use action::{Action, Effect, GaussianClause, GaussianRows, Oi};
pub use axioms::{Axiom, axioms};
pub use check::{has_no_closed_form, has_no_value, is_builtin};
pub use compile::{Compiler, Scenario};
pub use declarations::{Definition, Procedure, Theory, call};
pub use lints::lints;
pub use part::Part;
pub use script::{Presentation, Question, Statement, StatementKind};
pub use tree::{
    Attitude, Call, Cases, ClosedForm, Epistemic, Expr, ExprKind, Extreme, FluentTerm, Function,
    Linear, Modal, Parameter, Pi, Program, ProgramKind, Region, Set, SetKind, Statistic,
};
pub use value::{List, Sort, Value};
