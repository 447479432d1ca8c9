//! The Gaussian fluents at several moments, given all that has been observed since.

use super::affine::{AffineForm, LinearTerms};
use super::factored::FactoredNormal;
use super::filter::KalmanFilter;
use crate::engine::eval::{Evaluator, forgotten};
use crate::engine::situation::Belief;
use crate::syntax::{Result, Span};
use std::collections::BTreeSet;
use std::rc::Rc;

/// A state that has every moment which the quantities read, and each quantity over that state.
///
/// The filter is run again from the first moment, and takes a copy of the fluents at each. Unlike a
/// backward pass, that needs no inverse, so it serves singular covariances too.
pub fn joint(
    eval: &Evaluator,
    belief: &Rc<Belief>,
    quantities: Vec<LinearTerms>,
    span: Span,
) -> Result<(FactoredNormal, Vec<AffineForm>)> {
    let (now, size) = (belief.time(), eval.theory().gaussian_names().len());
    let moments: BTreeSet<usize> =
        quantities.iter().flat_map(LinearTerms::moments).filter(|moment| *moment < now).collect();
    let first = moments.first().map_or(now, |first| *first);
    let trail: Vec<_> = belief.trail().take(now - first + 1).collect();
    let start = trail.get(now - first).and_then(|start| start.gaussian.as_deref());
    let mut state = FactoredNormal::from(start.ok_or_else(|| forgotten(span))?);
    if belief
        .gaussian
        .iter()
        .any(|end| first < now && end.covariance.iter().flatten().any(|entry| !entry.is_exact()))
    {
        state.approximate();
    }
    for link in trail.iter().rev().skip(1).filter_map(|later| later.earlier.as_ref()) {
        if moments.contains(&link.belief.time()) {
            eval.meter.spend(4 * state.mean.len().pow(2))?;
            state.copy_first(size);
        }
        state = KalmanFilter::run(eval, state, &link.observed[0], None)?.state;
    }
    let start = |moment| if moment == now { 0 } else { size * moments.range(..=moment).count() };
    let placed =
        quantities.into_iter().map(|terms| terms.placed(state.mean.len(), start)).collect();
    Ok((state, placed))
}
