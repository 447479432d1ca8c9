//! Know, Bel, means and covariances of Gaussian fluents.

use super::affine::Terms;
use super::pieces::Pieces;
use super::smoother::joint;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{Belief, Situation, no_belief, nothing_given};
use crate::number::Number;
use crate::syntax::{Result, Span};
use crate::theory::{Attitude, ClosedForm, Linear, Region, Statistic, Value, has_no_closed_form};
use std::rc::Rc;

pub fn answer(
    eval: &Evaluator,
    ClosedForm { wanted, given }: &ClosedForm,
    belief: &Rc<Belief>,
    span: Span,
    variables: &[Value],
) -> Result<Value> {
    let state = |quantities: &[&Linear]| {
        let terms =
            quantities.iter().map(|linear| Terms::of(eval, linear, belief.time(), variables));
        let (normal, quantities) = joint(eval, belief, terms.collect::<Result<_>>()?, span)?;
        eval.meter
            .spend(10 * quantities.len() * normal.mean.len().pow(2))
            .map(|()| (normal, quantities))
    };
    let claim = match wanted {
        Statistic::Claim(_, claim) => Some(claim),
        Statistic::Mean(_) | Statistic::Covariance(..) => None,
    };
    // The condition goes first, so that it can be weighed alone.
    let regions: Vec<&Region> = given.iter().chain(claim).collect();
    let (normal, quantities) =
        state(&regions.iter().flat_map(|region| compared(region)).collect::<Vec<_>>())?;
    let pieces = Pieces::new(&quantities, &normal).ok_or_else(|| has_no_closed_form(span))?;
    let claims = Claims { eval, belief, pieces, variables, span };
    let condition = claims.bel(&regions[..given.iter().len()])?;
    if condition.is_zero() {
        return Err(nothing_given(span));
    }
    Ok(match wanted {
        Statistic::Mean(quantity) => {
            state(&[quantity]).map(|(normal, one)| Value::Number(normal.mean_of(&one[0])))?
        }
        Statistic::Covariance(x, y) => state(&[x, y])
            .map(|(normal, two)| Value::Number(normal.covariance(&two[0], &two[1])))?,
        Statistic::Claim(Attitude::Know, _) => Value::Bool(!claims.is_somewhere(&regions, false)?),
        Statistic::Claim(Attitude::Possible, _) => {
            Value::Bool(claims.is_somewhere(&regions, true)?)
        }
        Statistic::Claim(Attitude::Bel, _) => Value::Number(&claims.bel(&regions)? / &condition),
    })
}

/// Its comparisons and its discrete claims, in the order of the text.
fn leaves(region: &Region) -> Vec<&Region> {
    match region {
        Region::Beside(..) | Region::Discrete(_) => vec![region],
        Region::Not(inner) => leaves(inner),
        Region::Connect(_, left, right) => [leaves(left), leaves(right)].concat(),
    }
}

fn compared(region: &Region) -> impl Iterator<Item = &Linear> {
    leaves(region).into_iter().filter_map(|leaf| match leaf {
        Region::Beside(quantity, _) => Some(quantity),
        _ => None,
    })
}

fn reads_fluents(regions: &[&Region]) -> bool {
    let mut leaves = regions.iter().flat_map(|region| leaves(region));
    leaves.any(|leaf| matches!(leaf, Region::Discrete(claim) if claim.reads.fluents))
}

/// Each situation of K is a state of the ordinary fluents, with a point on one of the pieces.
struct Claims<'a> {
    eval: &'a Evaluator<'a>,
    belief: &'a Rc<Belief>,
    pieces: Pieces,
    variables: &'a [Value],
    span: Span,
}

impl Claims<'_> {
    /// `next` is the number of the region's first comparison, and is moved past its last.
    fn holds(
        &self,
        region: &Region,
        piece: usize,
        next: &mut usize,
        at: &Situation,
    ) -> Result<bool> {
        self.eval.meter.spend(4)?;
        Ok(match region {
            Region::Beside(_, comparison) => {
                *next += 1;
                comparison.holds(self.pieces.sign(*next - 1, piece))
            }
            Region::Discrete(claim) => self.eval.truth(claim, at, self.variables)?,
            Region::Not(inner) => !self.holds(inner, piece, next, at)?,
            Region::Connect(connective, left, right) => {
                let (left, right) =
                    (self.holds(left, piece, next, at)?, self.holds(right, piece, next, at)?);
                connective.settled_by(left).unwrap_or(right)
            }
        })
    }

    /// For each piece, whether all of the regions hold there.
    fn marks(&self, regions: &[&Region], at: &Situation) -> Result<Vec<bool>> {
        let mark = |piece| {
            let mut next = 0;
            regions
                .iter()
                .try_fold(true, |all, region| Ok(self.holds(region, piece, &mut next, at)? && all))
        };
        self.pieces.all().map(mark).collect()
    }

    fn is_somewhere(&self, regions: &[&Region], truth: bool) -> Result<bool> {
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

    fn bel(&self, regions: &[&Region]) -> Result<Number> {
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
