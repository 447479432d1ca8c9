//! Finds the joint distribution of the Gaussian fluents at several moments, given all observations.

use super::affine::{AffineForm, TimedLinearCombination};
use super::factored::FactoredNormal;
use super::filter::KalmanFilter;
use crate::engine::eval::{Evaluator, forgotten};
use crate::engine::situation::Belief;
use crate::syntax::{Result, Span};
use std::collections::BTreeSet;
use std::rc::Rc;

/// Returns a joint Normal over the present and every moment that `quantities` read, together with
/// each quantity as a form over that Normal.
///
/// The filter is run again from the first of those moments, and takes a copy of the fluents at
/// each. Unlike a backward pass, this needs no inverse, so it serves singular covariances too.
pub fn joint(
    eval: &Evaluator,
    belief: &Rc<Belief>,
    quantities: Vec<TimedLinearCombination>,
    span: Span,
) -> Result<(FactoredNormal, Vec<AffineForm>)> {
    let now = belief.time();
    let size = eval.theory().gaussian_names().len();
    let moments: BTreeSet<usize> = quantities
        .iter()
        .flat_map(TimedLinearCombination::moments)
        .filter(|moment| *moment < now)
        .collect();
    let first = moments.first().map_or(now, |first| *first);

    let trail: Vec<_> = belief.with_earlier().take(now - first + 1).collect();
    let start = trail.get(now - first).and_then(|start| start.gaussian.as_deref());
    let mut state = FactoredNormal::from(start.ok_or_else(|| forgotten(span))?);
    let ends_approximate = first < now
        && belief
            .gaussian
            .iter()
            .any(|end| end.covariance.iter().flatten().any(|entry| !entry.is_exact()));
    if ends_approximate {
        state.approximate();
    }

    for link in trail.iter().rev().skip(1).filter_map(|later| later.earlier.as_ref()) {
        if moments.contains(&link.belief.time()) {
            eval.meter.spend(4 * state.mean.len().pow(2))?;
            state.copy_first(size);
        }
        state = KalmanFilter::run(eval, state, &link.observed[0], None)?.state;
    }

    // The present comes first, and then the copies, from the earliest moment on.
    let start = |moment| if moment == now { 0 } else { size * moments.range(..=moment).count() };
    let forms =
        quantities.into_iter().map(|terms| terms.into_form(state.mean.len(), start)).collect();
    Ok((state, forms))
}
