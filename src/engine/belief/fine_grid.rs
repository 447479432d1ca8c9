//! Warns of a `normal` that keeps its default cell of 1 over values that lie closer together than
//! 1.
//!
//! `normal(z - h, 2)` is the mass of a cell of width 1. That is right for a reading `z` that comes
//! in whole numbers. Where `z` or `h` runs over a grid of 0.01, the wide cell blurs the Normal, and
//! the answers are slightly off with nothing to show for it.

use crate::engine::eval::Evaluator;
use crate::number::Number;
use crate::syntax::{Kind, Result, Span};
use crate::theory::{Action, AstNodeRef, Expr, ExprKind, SetExpr, SetExprKind};
use itertools::Itertools;

/// The work that may be spent on this check.
const ALLOWANCE: u64 = 200_000;

/// What is known of the grid that an expression's values lie on.
#[derive(Clone, Default)]
struct ExpressionGridSpacing {
    /// The spacing of a fluent that the expression reads, if that spacing is under 1.
    fine_fluent: Option<Number>,
    /// The spacing of a parameter that the expression reads, if that spacing is under 1.
    fine_parameter: Option<Number>,
    /// Whether the expression reads a parameter that goes in steps of 1 or more.
    has_coarse_parameter: bool,
}

impl ExpressionGridSpacing {
    fn merged_with(self, other: ExpressionGridSpacing) -> ExpressionGridSpacing {
        ExpressionGridSpacing {
            fine_fluent: self.fine_fluent.or(other.fine_fluent),
            fine_parameter: self.fine_parameter.or(other.fine_parameter),
            has_coarse_parameter: self.has_coarse_parameter || other.has_coarse_parameter,
        }
    }

    /// Returns the width that a cell should have, if it is under 1. A parameter's spacing wins over
    /// a fluent's, because the likelihood is of the reading or outcome that the parameter holds.
    fn fine_spacing(&self) -> Option<&Number> {
        let fluent = self.fine_fluent.as_ref().filter(|_| !self.has_coarse_parameter);
        self.fine_parameter.as_ref().or(fluent)
    }
}

/// Warns of each such `normal` in the priors and in the actions' likelihoods.
pub fn check_default_cells(eval: &Evaluator) -> Result<()> {
    let theory = eval.theory();
    let mut allowance = ALLOWANCE;
    eval.meter.aside(&mut allowance, || {
        let search = CoarseNormalCheck::new(eval)?;
        for prior in &theory.priors {
            search.grid_of(prior, &[])?;
        }
        for action in &theory.actions {
            if let Some(likelihood) = &action.likelihood {
                search.grid_of(likelihood, &parameter_grids(eval, action))?;
            }
        }
        Ok(())
    })?;
    Ok(())
}

/// Returns the least gap between a set's members, if the text shows it.
fn spacing(eval: &Evaluator, set: &SetExpr) -> Option<Number> {
    let constant = |expr: &Expr| {
        let value = expr.is_constant().then(|| eval.fixed(expr, &[]))?.ok()?;
        value.as_number().cloned()
    };
    match &*set.kind {
        SetExprKind::Range { step: None, .. } => Some(Number::ONE),
        SetExprKind::Range { step: Some(step), .. } => Some(constant(step)?.abs()),
        SetExprKind::Call(call) => spacing(eval, &call.def.body),
        SetExprKind::Listed(members) => {
            let members = members.iter().filter_map(constant).sorted().dedup();
            members.tuple_windows().map(|(low, high)| &high - &low).min()
        }
        _ => None,
    }
}

/// Returns the grid of each parameter of an action.
fn parameter_grids(eval: &Evaluator, action: &Action) -> Vec<ExpressionGridSpacing> {
    let grid = |spacing: Option<Number>| match spacing {
        Some(fine) if fine < Number::ONE => {
            ExpressionGridSpacing { fine_parameter: Some(fine), ..ExpressionGridSpacing::default() }
        }
        coarse => ExpressionGridSpacing {
            has_coarse_parameter: coarse.is_some(),
            ..ExpressionGridSpacing::default()
        },
    };
    let sets = action.parameters.iter().map(|parameter| parameter.set.as_ref());
    sets.map(|set| grid(set.and_then(|set| spacing(eval, set)))).collect()
}

/// Works out the grids of expressions, and warns of each `normal` that is too coarse for its grid.
struct CoarseNormalCheck<'a> {
    eval: &'a Evaluator<'a>,
    /// For each fluent, its spacing if that is under 1.
    fine_fluents: Vec<Option<Number>>,
}

impl<'a> CoarseNormalCheck<'a> {
    /// Finds the fluents that lie on a fine grid: those that start on one, and those that an effect
    /// sets from a parameter that is on one.
    fn new(eval: &'a Evaluator<'a>) -> Result<CoarseNormalCheck<'a>> {
        let theory = eval.theory();
        let starts = theory.fluents.iter().map(|fluent| spacing(eval, &fluent.starts));
        let mut fine_fluents: Vec<_> =
            starts.map(|gap| gap.filter(|gap| *gap < Number::ONE)).collect();

        for action in &theory.actions {
            let grids = parameter_grids(eval, action);
            eval.meter.spend(1 + action.effects.len())?;
            for effect in &action.effects {
                let mut used = effect.value.free.iter().filter_map(|variable| grids.get(*variable));
                let fine = &mut fine_fluents[effect.target.fluent];
                *fine = fine.take().or_else(|| used.find_map(|grid| grid.fine_parameter.clone()));
            }
        }
        Ok(CoarseNormalCheck { eval, fine_fluents })
    }

    /// Returns the grid of an expression, given the grids of its variables, and warns of each
    /// coarse `normal` inside it.
    fn grid_of(
        &self,
        expr: &Expr,
        variables: &[ExpressionGridSpacing],
    ) -> Result<ExpressionGridSpacing> {
        let _descent = self.eval.meter.descend(1, expr.span)?;
        self.eval.meter.spend(1)?;
        match &*expr.kind {
            ExprKind::Variable(variable) => {
                Ok(variables.get(*variable).cloned().unwrap_or_default())
            }
            ExprKind::Fluent(term) => Ok(ExpressionGridSpacing {
                fine_fluent: self.fine_fluents[term.fluent].clone(),
                ..ExpressionGridSpacing::default()
            }),
            ExprKind::Call(call) => {
                let args = call.args.iter().map(|arg| self.grid_of(arg, variables));
                self.grid_of(&call.def.body, &args.collect::<Result<Vec<_>>>()?)
            }
            ExprKind::Normal { offset, sigma, cell } => {
                if let Some(spacing) = self.grid_of(offset, variables)?.fine_spacing()
                    && cell.is_none()
                {
                    self.warn(spacing, sigma.span);
                }
                Ok(ExpressionGridSpacing::default())
            }
            _ => {
                let mut grid = ExpressionGridSpacing::default();
                for child in AstNodeRef::Expr(expr).children() {
                    if let AstNodeRef::Expr(child) = child {
                        grid = grid.merged_with(self.grid_of(child, variables)?);
                    }
                }
                // What is rounded, or is only true or false, no longer lies on its operands' grid.
                let keeps_grid = matches!(
                    &*expr.kind,
                    ExprKind::Compute { .. }
                        | ExprKind::Negate(_)
                        | ExprKind::Abs(_)
                        | ExprKind::Extreme { .. }
                        | ExprKind::Cases(_)
                        | ExprKind::Prev(_)
                );
                Ok(if keeps_grid { grid } else { ExpressionGridSpacing::default() })
            }
        }
    }

    fn warn(&self, spacing: &Number, span: Span) {
        let spacing = spacing.plain();
        let cause = format!(
            "These values lie {spacing} apart, but 'normal' gives the mass over a cell of width 1"
        );
        let remedy = format!(
            "Give the spacing as a third argument: normal(d, σ, {spacing}). If readings are \
             rounded to whole numbers, say so with normal(d, σ, 1)."
        );
        self.eval.model.warn(*Kind::Warning.at(span, &cause, &remedy));
    }
}
