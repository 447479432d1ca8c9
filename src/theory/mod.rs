//! A scenario after checking: its action theory and its script, as typed trees.
//!
//! [`CheckedScenario::compile`] parses a text, checks it with `check`, and returns a [`Theory`], the
//! script's [`CheckedScriptStatement`]s, and a [`ScriptCompiler`] for further steps and questions. Nothing is
//! evaluated here: that is the job of `engine`.
//!
//! - A *node*, or *part*, is an [`Expr`], a [`SetExpr`] or a [`Program`]. [`AstNodeRef`] is any of
//!   them.
//! - A *claim* is an expression that is true or false.
//! - A *member* is a value of a declared type, such as `vase`.
//! - A *place* is the index of an argument or a parameter, from 0.
//! - K, p, Poss, Oi and ℓ are the paper's: the situations that the agent thinks possible, their
//!   weights, an action's precondition, the actions that the agent confuses, and likelihood.
//!
//! Fluents, actions, procedures and definitions are referred to by their indices in the [`Theory`].
//! Variables are numbered from the first parameter of the enclosing declaration inwards. Each node
//! records its free variables, and each expression and set its [`tree::ReadFlags`], so nodes
//! are built only by the constructors in `child_node`.
//!
//! Read `tree` first, and then `declarations` and `action`. `notation` and `axioms` print a theory
//! as the paper would, and `lints` warns of likely mistakes.

mod action;
mod axioms;
mod by_value;
mod check;
mod child_node;
mod compile;
mod declarations;
mod domain_sources;
mod door;
mod highlighting;
mod icon;
mod instance;
mod lints;
mod notation;
mod question;
mod script;
mod teaching;
mod tree;
mod value;
mod wording;

pub use action::{Action, DriftOrObserveEquations, Effect, GaussianClause, Oi};
pub use axioms::{Axiom, axiom_ids, axioms, formula, is_used};
pub use check::{builtin_names, has_no_closed_form, has_no_value, is_builtin};
pub use child_node::AstNodeRef;
pub use compile::{CheckedScenario, ScriptCompiler};
pub use declarations::{
    AdjustableDef, AxisLandmarkHint, Fluent, MapLandmarkHint, Procedure, Theory, ValueOrSetDef,
    ViewHints, call,
};
pub use door::{DoorHint, DoorOpener};
pub use highlighting::{EditorDecoration, LONGEST_COLOURED, colour, colours, completions};
pub use icon::{BuiltinFactIcon, FactIcon};
pub use instance::{effect_on, likelihood_of, poss_of};
pub use lints::lints;
pub use question::{AnswerFormat, TopLevelQuestion};
pub use script::{CheckedScriptStatement, StatementKind};
pub use teaching::{
    AxiomId, CheckedProseFragment, CheckedQuiz, CheckedQuizKind, HighlightTarget,
    NoiseChartDirective, QuizOption, ViewDirective,
};
pub use tree::{
    CheckedMatchArm, Conditional, DefCall, EpistemicExpr, EpistemicExprKind, EpistemicOperator,
    Expr, ExprKind, FluentTerm, GaussianClaim, GaussianQuestion, GaussianStatistic, LinearExpr,
    MathFunction, MinOrMax, Parameter, Pi, Plan, Program, ProgramKind, SetExpr, SetExprKind,
};
pub use value::{List, Sort, Value};
pub use wording::PhraseTemplate;
