//! A primitive, deterministic action: its Poss, effects, ℓ and Oi.

use super::part::ChildNode;
use super::tree::{Expr, FluentTerm, LinearExpr, Parameter};
use super::value::Sort;
use crate::syntax::Span;

#[derive(Debug, Default)]
pub struct Action {
    pub name: String,
    pub span: Span,
    pub parameters: Vec<Parameter>,
    /// The sort of each parameter.
    pub sorts: Vec<Sort>,
    pub poss: Vec<Expr>,
    pub effects: Vec<Effect>,
    pub likelihood: Option<Expr>,
    pub oi: Vec<Oi>,
    /// They add up, and are read in the situation where it is done.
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

/// Actions that the agent cannot tell from this one.
#[derive(Debug)]
pub struct Oi {
    pub action: usize,
    /// `None` matches anything.
    pub patterns: Vec<Option<Expr>>,
    /// The place and name of each `?z`. They are numbered after the action's parameters.
    pub captures: Vec<(usize, String)>,
    pub when: Option<Expr>,
}

/// A `drift` or an `observe` clause.
#[derive(Debug)]
pub struct GaussianClause {
    pub rows: GaussianRows,
    /// The covariance of the noise, which has a row for each of those.
    pub noise: Option<Expr>,
    pub span: Span,
}

#[derive(Debug)]
pub enum GaussianRows {
    /// Gaussian fluents and their new values.
    Drift(Vec<(usize, LinearExpr)>),
    /// Readings and what each measures.
    Observe(Vec<(Expr, LinearExpr)>),
}

pub(super) fn sets(parameters: &[Parameter]) -> impl Iterator<Item = ChildNode<'_>> {
    parameters.iter().filter_map(|parameter| parameter.set.as_ref()).map(ChildNode::Set)
}

impl Effect {
    pub fn parts(&self) -> impl Iterator<Item = ChildNode<'_>> {
        let exprs = self.target.args.iter().chain([&self.value]).chain(&self.when);
        exprs.map(ChildNode::Expr).chain(sets(&self.each))
    }
}

impl Action {
    /// The parts that decide whether it is possible, and its likelihood.
    pub fn conditions(&self) -> impl Iterator<Item = ChildNode<'_>> {
        self.poss.iter().chain(&self.likelihood).map(ChildNode::Expr).chain(sets(&self.parameters))
    }

    /// Those, and the parts of its effects.
    pub fn clauses(&self) -> impl Iterator<Item = ChildNode<'_>> {
        self.conditions().chain(self.effects.iter().flat_map(Effect::parts))
    }

    /// The parts that decide what the agent observes of it.
    pub fn oi_clauses(&self) -> impl Iterator<Item = ChildNode<'_>> {
        self.oi
            .iter()
            .flat_map(|oi| oi.patterns.iter().flatten().chain(&oi.when))
            .map(ChildNode::Expr)
    }

    pub fn changes(&self, fluent: usize) -> bool {
        self.effects.iter().any(|effect| effect.target.fluent == fluent)
    }

    pub fn observes(&self) -> bool {
        self.gaussian.iter().any(|clause| !clause.is_drift())
    }

    /// Whether a parameter is a reading whose odds the Gaussian clauses alone give, so that nature can
    /// draw it with no set.
    pub fn can_draw(&self, place: usize) -> bool {
        let reads_it = |clause: &GaussianClause| match &clause.rows {
            GaussianRows::Observe(rows) => {
                rows.iter().any(|(reading, _)| reading.is_variable(place))
            }
            GaussianRows::Drift(_) => false,
        };
        self.gaussian.iter().any(reads_it)
            && !self.likelihood.iter().any(|own| ChildNode::Expr(own).uses(place))
    }

    pub fn drifts(&self) -> bool {
        self.gaussian.iter().any(GaussianClause::is_drift)
    }
}

impl GaussianClause {
    pub fn is_drift(&self) -> bool {
        matches!(self.rows, GaussianRows::Drift(_))
    }

    pub fn drifts(&self, fluent: usize) -> bool {
        matches!(&self.rows, GaussianRows::Drift(rows) if rows.iter().any(|(own, _)| *own == fluent))
    }

    pub fn expressions(&self) -> Vec<&Expr> {
        let mut all: Vec<&Expr> = self.noise.iter().collect();
        match &self.rows {
            GaussianRows::Drift(rows) => {
                all.extend(rows.iter().flat_map(|(_, value)| value.expressions()));
            }
            GaussianRows::Observe(rows) => {
                all.extend(rows.iter().map(|(reading, _)| reading));
                all.extend(rows.iter().flat_map(|(_, measured)| measured.expressions()));
            }
        }
        all
    }
}
