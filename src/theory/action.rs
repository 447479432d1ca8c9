//! A primitive, deterministic action: its Poss, effects, ℓ and Oi.

use super::child_node::AstNodeRef;
use super::tree::{Expr, FluentTerm, LinearExpr, Parameter};
use super::value::Sort;
use crate::syntax::Span;

/// A primitive action, with all its clauses.
#[derive(Debug, Default)]
pub struct Action {
    pub name: String,
    pub span: Span,
    pub parameters: Vec<Parameter>,
    /// The sort of each parameter.
    pub sorts: Vec<Sort>,
    /// The preconditions, all of which must hold. The sets of the parameters add to them.
    pub poss: Vec<Expr>,
    pub effects: Vec<Effect>,
    /// ℓ, which is 1 if it is not given.
    pub likelihood: Option<Expr>,
    pub oi: Vec<Oi>,
    /// The rewards, which add up. They are read in the situation where the action is done.
    pub rewards: Vec<Expr>,
    /// What the action does to the Gaussian fluents, in order.
    pub gaussian: Vec<GaussianClause>,
}

/// A new value for a fluent.
#[derive(Debug)]
pub struct Effect {
    pub target: FluentTerm,
    pub value: Expr,
    /// The `for` variables, numbered after the action's parameters. Each has a set.
    pub each: Vec<Parameter>,
    pub when: Option<Expr>,
}

/// A `?z` in an `oi` clause, which names an argument of the other action.
#[derive(Debug)]
pub struct OiPatternVariable {
    /// The argument's index.
    pub place: usize,
    pub name: String,
}

/// One `oi` clause: a pattern of actions that the agent cannot tell from this one.
#[derive(Debug)]
pub struct Oi {
    pub action: usize,
    /// The value that each argument of the other action must have. `None` matches anything.
    pub patterns: Vec<Option<Expr>>,
    /// Each `?z`. As variables, they are numbered after the action's parameters.
    pub captures: Vec<OiPatternVariable>,
    pub when: Option<Expr>,
}

/// A `drift` or an `observe` clause.
#[derive(Debug)]
pub struct GaussianClause {
    pub rows: DriftOrObserveEquations,
    /// The covariance of the noise, with a row and a column for each of the `rows`.
    pub noise: Option<Expr>,
    pub span: Span,
}

/// The linear equations of a `drift` or an `observe` clause.
#[derive(Debug)]
pub enum DriftOrObserveEquations {
    /// Gaussian fluents and their new values.
    Drift(Vec<(usize, LinearExpr)>),
    /// Readings and what each measures.
    Observe(Vec<(Expr, LinearExpr)>),
}

/// The sets of those `parameters` that have one.
pub(super) fn sets(parameters: &[Parameter]) -> impl Iterator<Item = AstNodeRef<'_>> {
    parameters.iter().filter_map(|parameter| parameter.set.as_ref()).map(AstNodeRef::Set)
}

impl Effect {
    /// The effect's outermost expressions and sets.
    pub fn parts(&self) -> impl Iterator<Item = AstNodeRef<'_>> {
        let exprs = self.target.args.iter().chain([&self.value]).chain(&self.when);
        exprs.map(AstNodeRef::Expr).chain(sets(&self.each))
    }
}

impl Action {
    /// The nodes that decide whether the action is possible, and its likelihood.
    pub fn conditions(&self) -> impl Iterator<Item = AstNodeRef<'_>> {
        self.poss.iter().chain(&self.likelihood).map(AstNodeRef::Expr).chain(sets(&self.parameters))
    }

    /// The nodes of [`Action::conditions`], and those of the action's effects.
    pub fn clauses(&self) -> impl Iterator<Item = AstNodeRef<'_>> {
        self.conditions().chain(self.effects.iter().flat_map(Effect::parts))
    }

    /// The nodes that decide what the agent observes of the action.
    pub fn oi_clauses(&self) -> impl Iterator<Item = AstNodeRef<'_>> {
        self.oi
            .iter()
            .flat_map(|oi| oi.patterns.iter().flatten().chain(&oi.when))
            .map(AstNodeRef::Expr)
    }

    /// Whether the action has an effect on `fluent`.
    pub fn changes(&self, fluent: usize) -> bool {
        self.effects.iter().any(|effect| effect.target.fluent == fluent)
    }

    /// Whether the action has an `observe` clause.
    pub fn observes(&self) -> bool {
        self.gaussian.iter().any(|clause| !clause.is_drift())
    }

    /// Whether nature can draw the parameter at `place` without a set. That is so if the parameter
    /// is the reading of an `observe` clause, and the likelihood does not mention it.
    pub fn can_draw(&self, place: usize) -> bool {
        let has_it_as_reading = |clause: &GaussianClause| match &clause.rows {
            DriftOrObserveEquations::Observe(rows) => {
                rows.iter().any(|(reading, _)| reading.is_variable(place))
            }
            DriftOrObserveEquations::Drift(_) => false,
        };
        self.gaussian.iter().any(has_it_as_reading)
            && !self.likelihood.iter().any(|expr| AstNodeRef::Expr(expr).uses(place))
    }

    /// Whether the action has a `drift` clause.
    pub fn drifts(&self) -> bool {
        self.gaussian.iter().any(GaussianClause::is_drift)
    }
}

impl GaussianClause {
    pub fn is_drift(&self) -> bool {
        matches!(self.rows, DriftOrObserveEquations::Drift(_))
    }

    /// Whether the clause gives a new value to the Gaussian fluent `fluent`.
    pub fn drifts(&self, fluent: usize) -> bool {
        match &self.rows {
            DriftOrObserveEquations::Drift(rows) => {
                rows.iter().any(|(target, _)| *target == fluent)
            }
            DriftOrObserveEquations::Observe(_) => false,
        }
    }

    /// The ordinary expressions in the clause: its noise, readings, constants and factors.
    pub fn expressions(&self) -> Vec<&Expr> {
        let mut all: Vec<&Expr> = self.noise.iter().collect();
        match &self.rows {
            DriftOrObserveEquations::Drift(rows) => {
                all.extend(rows.iter().flat_map(|(_, value)| value.expressions()));
            }
            DriftOrObserveEquations::Observe(rows) => {
                all.extend(rows.iter().map(|(reading, _)| reading));
                all.extend(rows.iter().flat_map(|(_, measured)| measured.expressions()));
            }
        }
        all
    }
}
