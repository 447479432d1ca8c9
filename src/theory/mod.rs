//! Typed trees for expressions, sets and programs; lints; the paper's notation.

mod action;
mod axioms;
mod by_value;
mod check;
mod compile;
mod declarations;
mod highlighting;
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
pub use declarations::{Definition, Fluent, Procedure, Theory, ViewHints, call};
pub use highlighting::{Annotation, LONGEST_COLOURED, colour, colours, completions};
pub use icon::{FactIcon, Icon};
pub use instance::{effect_on, likelihood_of, poss_of};
pub use lints::lints;
pub use part::ChildNode;
pub use question::{AnswerFormat, Question};
pub use script::{Statement, StatementKind};
pub use teaching::{
    AxiomId, Exercise, HighlightTarget, NoiseDirective, NotePart, QuizGoal, ViewDirective,
};
pub use tree::{
    Call, Cases, EpistemicExpr, EpistemicKind, EpistemicOperator, Expr, ExprKind, Extreme,
    FluentTerm, Function, GaussianClaim, GaussianQuestion, GaussianStatistic, LinearExpr,
    Parameter, Pi, Plan, Program, ProgramKind, Set, SetKind,
};
pub use value::{List, Sort, Value};
pub use wording::Template;
