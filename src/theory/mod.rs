//! Typed trees for expressions, sets and programs; lints; the paper's notation.

mod action;
mod axioms;
mod by_value;
mod check;
mod compile;
mod declarations;
mod icon;
mod instance;
mod lints;
mod notation;
mod part;
mod pi;
mod question;
mod script;
mod teaching;
mod tree;
mod value;
mod wording;

pub use action::{Action, Effect, GaussianClause, GaussianRows, Oi};
pub use axioms::{Axiom, axioms, formula, is_used, topics};
pub use check::{builtin_names, has_no_closed_form, has_no_value, is_builtin};
pub use compile::{Compiler, Scenario};
pub use declarations::{Definition, Fluent, Hints, Procedure, Theory, call};
pub use icon::{Emblem, Icon};
pub use instance::{effect_on, likelihood_of, poss_of};
pub use lints::lints;
pub use part::Part;
pub use question::{Presentation, Question};
pub use script::{Statement, StatementKind};
pub use teaching::{Challenge, Cue, Exercise, NoiseCue, Phrase, Referent, Topic};
pub use tree::{
    Attitude, Call, Cases, ClosedForm, Epistemic, Expr, ExprKind, Extreme, FluentTerm, Function,
    Linear, Modal, Parameter, Pi, Plan, Program, ProgramKind, Region, Set, SetKind, Statistic,
};
pub use value::{List, Sort, Value};
pub use wording::Template;
