//! Know, Bel, means and covariances of Gaussian fluents.

use super::affine::LinearTerms;
use super::pieces::LinePartition;
use super::smoother::joint;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{Belief, Situation, no_belief, nothing_given};
use crate::number::Number;
use crate::syntax::{Result, Span};
use crate::theory::{
    EpistemicOperator, GaussianClaim, GaussianQuestion, GaussianStatistic, LinearExpr, Value,
    has_no_closed_form,
};
use std::rc::Rc;

pub fn answer(
    eval: &Evaluator,
    GaussianQuestion { wanted, given }: &GaussianQuestion,
    belief: &Rc<Belief>,
    span: Span,
    variables: &[Value],
) -> Result<Value> {
    let state = |quantities: &[&LinearExpr]| {
        let terms =
            quantities.iter().map(|linear| LinearTerms::of(eval, linear, belief.time(), variables));
        let (normal, quantities) = joint(eval, belief, terms.collect::<Result<_>>()?, span)?;
        eval.meter
            .spend(10 * quantities.len() * normal.mean.len().pow(2))
            .map(|()| (normal, quantities))
    };
    let claim = match wanted {
        GaussianStatistic::Claim(_, claim) => Some(claim),
        GaussianStatistic::Mean(_) | GaussianStatistic::Covariance(..) => None,
    };
    // The condition goes first, so that it can be weighed alone.
    let regions: Vec<&GaussianClaim> = given.iter().chain(claim).collect();
    let (normal, quantities) =
        state(&regions.iter().flat_map(|region| compared(region)).collect::<Vec<_>>())?;
    let pieces =
        LinePartition::new(&quantities, &normal).ok_or_else(|| has_no_closed_form(span))?;
    let claims = GaussianClaims { eval, belief, pieces, variables, span };
    let condition = claims.bel(&regions[..given.iter().len()])?;
    if condition.is_zero() {
        return Err(nothing_given(span));
    }
    Ok(match wanted {
        GaussianStatistic::Mean(quantity) => {
            state(&[quantity]).map(|(normal, one)| Value::Number(normal.mean_of(&one[0])))?
        }
        GaussianStatistic::Covariance(x, y) => state(&[x, y])
            .map(|(normal, two)| Value::Number(normal.covariance(&two[0], &two[1])))?,
        GaussianStatistic::Claim(EpistemicOperator::Know, _) => {
            Value::Bool(!claims.is_somewhere(&regions, false)?)
        }
        GaussianStatistic::Claim(EpistemicOperator::Possible, _) => {
            Value::Bool(claims.is_somewhere(&regions, true)?)
        }
        GaussianStatistic::Claim(EpistemicOperator::Bel, _) => {
            Value::Number(&claims.bel(&regions)? / &condition)
        }
    })
}

/// Its comparisons and its discrete claims, in the order of the text.
fn leaves(region: &GaussianClaim) -> Vec<&GaussianClaim> {
    match region {
        GaussianClaim::Beside(..) | GaussianClaim::Discrete(_) => vec![region],
        GaussianClaim::Not(inner) => leaves(inner),
        GaussianClaim::Connect(_, left, right) => [leaves(left), leaves(right)].concat(),
    }
}

fn compared(region: &GaussianClaim) -> impl Iterator<Item = &LinearExpr> {
    leaves(region).into_iter().filter_map(|leaf| match leaf {
        GaussianClaim::Beside(quantity, _) => Some(quantity),
        _ => None,
    })
}

fn reads_fluents(regions: &[&GaussianClaim]) -> bool {
    let mut leaves = regions.iter().flat_map(|region| leaves(region));
    leaves.any(|leaf| matches!(leaf, GaussianClaim::Discrete(claim) if claim.reads.fluents))
}

/// Each situation of K is a state of the ordinary fluents, with a point on one of the pieces.
struct GaussianClaims<'a> {
    eval: &'a Evaluator<'a>,
    belief: &'a Rc<Belief>,
    pieces: LinePartition,
    variables: &'a [Value],
    span: Span,
}

impl GaussianClaims<'_> {
    /// `next` is the number of the region's first comparison, and is moved past its last.
    fn holds(
        &self,
        region: &GaussianClaim,
        piece: usize,
        next: &mut usize,
        at: &Situation,
    ) -> Result<bool> {
        self.eval.meter.spend(4)?;
        Ok(match region {
            GaussianClaim::Beside(_, comparison) => {
                *next += 1;
                comparison.holds(self.pieces.sign(*next - 1, piece))
            }
            GaussianClaim::Discrete(claim) => self.eval.truth(claim, at, self.variables)?,
            GaussianClaim::Not(inner) => !self.holds(inner, piece, next, at)?,
            GaussianClaim::Connect(connective, left, right) => {
                let (left, right) =
                    (self.holds(left, piece, next, at)?, self.holds(right, piece, next, at)?);
                connective.settled_by(left).unwrap_or(right)
            }
        })
    }

    /// For each piece, whether all of the regions hold there.
    fn marks(&self, regions: &[&GaussianClaim], at: &Situation) -> Result<Vec<bool>> {
        let mark = |piece| {
            let mut next = 0;
            regions
                .iter()
                .try_fold(true, |all, region| Ok(self.holds(region, piece, &mut next, at)? && all))
        };
        self.pieces.all().map(mark).collect()
    }

    fn is_somewhere(&self, regions: &[&GaussianClaim], truth: bool) -> Result<bool> {
        for state in self.eval.each_of_k(self.belief).take(if reads_fluents(regions) {
            usize::MAX
        } else {
            1
        }) {
            if self.marks(regions, &state?.at())?.contains(&truth) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn bel(&self, regions: &[&GaussianClaim]) -> Result<Number> {
        if !reads_fluents(regions) {
            return Ok(self.pieces.mass(&self.marks(regions, &self.eval.model.nowhere())?));
        }
        let mut sum = Number::ZERO;
        for state in self.eval.each_of_k(self.belief) {
            let state = state?;
            sum += &(&state.weight() * &self.pieces.mass(&self.marks(regions, &state.at())?));
            self.eval.meter.weigh(&sum)?;
        }
        self.belief.worlds.share(&sum).ok_or_else(|| no_belief(self.span))
    }
}
