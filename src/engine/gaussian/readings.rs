//! Works out what the latest readings measured, so that a view can draw them.

use super::affine::{AffineForm, TimedLinearCombination};
use super::matrix::{noise_sources, sum};
use crate::engine::eval::Evaluator;
use crate::engine::situation::ActionPattern;
use crate::number::Number;
use crate::syntax::Result;
use crate::theory::DriftOrObserveEquations;

/// One equation of an `observe` clause: `value` = `constant` + `factors` · fluents + noise.
pub struct LinearReading {
    pub value: Number,
    pub constant: Number,
    /// The multiple of each Gaussian fluent.
    pub factors: Vec<Number>,
    /// The variance of the noise.
    pub variance: Number,
}

/// Lists the readings that `actions` took after their last drift, from the last clause backwards.
/// An earlier reading measured values that the fluents no longer have.
pub fn latest_readings(eval: &Evaluator, actions: &[&ActionPattern]) -> Result<Vec<LinearReading>> {
    let fluents = eval.theory().gaussian_names().len();
    let mut readings = Vec::new();
    for done in actions.iter().rev() {
        for clause in eval.theory().actions[done.action].gaussian.iter().rev() {
            let DriftOrObserveEquations::Observe(rows) = &clause.rows else { return Ok(readings) };
            let sources = match &clause.noise {
                Some(noise) => noise_sources(eval, noise, &done.args, rows.len(), "This noise")?,
                None => vec![],
            };

            for (row, (reading, measured)) in rows.iter().enumerate() {
                let value = eval.number(reading, &eval.model.empty_situation(), &done.args)?;
                let terms = TimedLinearCombination::of(eval, measured, 0, &done.args)?;
                let AffineForm { constant, factors } = terms.into_form(fluents, |_| 0);
                let variance = sum(sources.iter().map(|source| {
                    &(&source.loadings[row] * &source.loadings[row]) * &source.variance
                }));
                readings.push(LinearReading { value, constant, factors, variance });
            }
        }
    }
    Ok(readings)
}
