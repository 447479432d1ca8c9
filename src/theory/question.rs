//! A whole question, and how its answer is to be shown.

use super::tree::{
    Def, DefCall, EpistemicExprKind, EpistemicOperator, Expr, ExprKind, GaussianClaim,
    GaussianStatistic,
};
use crate::syntax::Span;
use std::rc::Rc;

/// An expression that is asked as a whole, as by `show` or `ask`, with the format of its answer.
#[derive(Clone, Debug)]
pub struct TopLevelQuestion {
    pub expr: Expr,
    pub presentation: AnswerFormat,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnswerFormat {
    /// The question's value in the actual situation.
    Plain,
    /// The question's value, written as a decimal.
    Decimal,
    /// A list of the values that something takes over K, shown as a set.
    Values,
    /// A list of values, each with its Bel.
    Distribution,
    /// The same list, cut down to the values that have the most Bel.
    MostLikely,
}

impl From<Expr> for TopLevelQuestion {
    fn from(expr: Expr) -> TopLevelQuestion {
        TopLevelQuestion { span: expr.span, expr, presentation: AnswerFormat::Plain }
    }
}

impl Expr {
    /// Turns the probability of a claim into that of its negation: `bel(φ)` into `bel(not φ)`.
    /// Returns `None` if the expression is not plainly such a probability.
    pub fn opposite_probability(&self) -> Option<Expr> {
        let mut opposite = self.clone();
        match &mut *opposite.kind {
            ExprKind::Prev(then) | ExprKind::At { then, .. } => {
                *then = then.opposite_probability()?
            }
            ExprKind::Call(DefCall { def, args })
                if !args.is_empty() || !def.body.reads.nothing() =>
            {
                let body = def.body.opposite_probability()?;
                let parameters = def.parameters.clone();
                *def =
                    Rc::new(Def { number: def.number, name: def.name.clone(), parameters, body });
            }
            ExprKind::Epistemic(epistemic) => {
                let (EpistemicExprKind::Claim(EpistemicOperator::Bel, claim)
                | EpistemicExprKind::Chance { claim, .. }
                | EpistemicExprKind::Particles { claim, .. }) = &mut epistemic.question
                else {
                    return None;
                };

                *claim = Expr::new(ExprKind::Not(claim.clone()), claim.span);
                if let Some(GaussianStatistic::Claim(_, gaussian_claim)) =
                    epistemic.closed_form.as_mut().map(|form| &mut form.wanted)
                {
                    *gaussian_claim = GaussianClaim::Not(Box::new(gaussian_claim.clone()));
                }
            }
            _ => return None,
        }
        Some(opposite)
    }
}
