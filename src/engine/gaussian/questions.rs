//! Answers Know, Bel, means and covariances of Gaussian fluents.

use super::affine::TimedLinearCombination;
use super::partition::RealLinePartition;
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

/// Answers a question about Gaussian fluents in closed form. Fails if its comparisons cannot be
/// described along one line, or if its condition has Bel 0.
pub fn answer(
    eval: &Evaluator,
    GaussianQuestion { wanted, given }: &GaussianQuestion,
    belief: &Rc<Belief>,
    span: Span,
    variables: &[Value],
) -> Result<Value> {
    let joint_of = |quantities: &[&LinearExpr]| -> Result<_> {
        let terms = quantities
            .iter()
            .map(|linear| TimedLinearCombination::of(eval, linear, belief.time(), variables));
        let (normal, forms) = joint(eval, belief, terms.collect::<Result<_>>()?, span)?;
        eval.meter.spend(10 * forms.len() * normal.mean.len().pow(2))?;
        Ok((normal, forms))
    };

    let claim = match wanted {
        GaussianStatistic::Claim(_, claim) => Some(claim),
        GaussianStatistic::Mean(_) | GaussianStatistic::Covariance(..) => None,
    };
    // The condition goes first, so that it can be weighed alone.
    let regions: Vec<&GaussianClaim> = given.iter().chain(claim).collect();
    let comparisons: Vec<_> =
        regions.iter().flat_map(|region| compared_quantities(region)).collect();
    let (normal, quantities) = joint_of(&comparisons)?;
    let partition =
        RealLinePartition::new(&quantities, &normal).ok_or_else(|| has_no_closed_form(span))?;
    let claims = GaussianClaimEvaluator { eval, belief, partition, variables, span };

    let condition = claims.bel(&regions[..given.iter().len()])?;
    if condition.is_zero() {
        return Err(nothing_given(span));
    }

    Ok(match wanted {
        GaussianStatistic::Mean(quantity) => {
            let (normal, forms) = joint_of(&[quantity])?;
            Value::Number(normal.mean_of(&forms[0]))
        }
        GaussianStatistic::Covariance(x, y) => {
            let (normal, forms) = joint_of(&[x, y])?;
            Value::Number(normal.covariance(&forms[0], &forms[1]))
        }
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

/// Returns the comparisons and the discrete claims of a region, in the order of the text.
fn leaves(region: &GaussianClaim) -> Vec<&GaussianClaim> {
    match region {
        GaussianClaim::Beside(..) | GaussianClaim::Discrete(_) => vec![region],
        GaussianClaim::Not(inner) => leaves(inner),
        GaussianClaim::Connect(_, left, right) => [leaves(left), leaves(right)].concat(),
    }
}

/// Iterates over the quantities that a region compares with 0, in the order of the text.
fn compared_quantities(region: &GaussianClaim) -> impl Iterator<Item = &LinearExpr> {
    leaves(region).into_iter().filter_map(|leaf| match leaf {
        GaussianClaim::Beside(quantity, _) => Some(quantity),
        _ => None,
    })
}

/// Whether any of the regions reads an ordinary (not Gaussian) fluent.
fn reads_fluents(regions: &[&GaussianClaim]) -> bool {
    let mut leaves = regions.iter().flat_map(|region| leaves(region));
    leaves.any(|leaf| matches!(leaf, GaussianClaim::Discrete(claim) if claim.reads.fluents))
}

/// Evaluates Gaussian claims, called *regions*, over K. Each situation of K is a state of the
/// ordinary fluents together with a point on one piece of the partition.
struct GaussianClaimEvaluator<'a> {
    eval: &'a Evaluator<'a>,
    belief: &'a Rc<Belief>,
    partition: RealLinePartition,
    variables: &'a [Value],
    span: Span,
}

impl GaussianClaimEvaluator<'_> {
    /// Whether a region holds on a piece, in the state `at`. `next` is the number of the region's
    /// first comparison, and is moved past its last, so both sides of a connective are always
    /// evaluated.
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
                comparison.holds(self.partition.sign(*next - 1, piece))
            }
            GaussianClaim::Discrete(claim) => self.eval.truth(claim, at, self.variables)?,
            GaussianClaim::Not(inner) => !self.holds(inner, piece, next, at)?,
            GaussianClaim::Connect(connective, left, right) => {
                let left = self.holds(left, piece, next, at)?;
                let right = self.holds(right, piece, next, at)?;
                connective.settled_by(left).unwrap_or(right)
            }
        })
    }

    /// Returns, for each piece, whether all of the regions hold there.
    fn pieces_where(&self, regions: &[&GaussianClaim], at: &Situation) -> Result<Vec<bool>> {
        let mark = |piece| {
            let mut next = 0;
            regions
                .iter()
                .try_fold(true, |all, region| Ok(self.holds(region, piece, &mut next, at)? && all))
        };
        self.partition.all().map(mark).collect()
    }

    /// Whether the conjunction of the regions has the value `truth` in some situation of K.
    fn is_somewhere(&self, regions: &[&GaussianClaim], truth: bool) -> Result<bool> {
        let needed = if reads_fluents(regions) { usize::MAX } else { 1 };
        for state in self.eval.each_of_k(self.belief).take(needed) {
            if self.pieces_where(regions, &state?.at())?.contains(&truth) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Returns the Bel of the conjunction of the regions.
    fn bel(&self, regions: &[&GaussianClaim]) -> Result<Number> {
        if !reads_fluents(regions) {
            let marks = self.pieces_where(regions, &self.eval.model.empty_situation())?;
            return Ok(self.partition.mass(&marks));
        }

        let mut sum = Number::ZERO;
        for state in self.eval.each_of_k(self.belief) {
            let state = state?;
            let weight = state.weight();
            let marks = self.pieces_where(regions, &state.at())?;
            sum += &(&weight * &self.partition.mass(&marks));
            self.eval.meter.charge_for_number(&sum)?;
        }
        self.belief.worlds.share(&sum).ok_or_else(|| no_belief(self.span))
    }
}
