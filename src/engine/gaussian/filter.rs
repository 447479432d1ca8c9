//! Runs the Kalman filter over the Gaussian clauses of one action.

use super::affine::{AffineForm, TimedLinearCombination};
use super::factored::FactoredNormal;
use super::matrix::{dot, noise_sources, sum, vector};
use super::scalar::ScalarNormal;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{ActionPattern, GaussianNoiseTerm, MultivariateNormal};
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Result};
use crate::theory::{DriftOrObserveEquations, Expr, ExprKind, GaussianClause, LinearExpr, Value};
use std::rc::Rc;

/// Builds the prior over the Gaussian fluents, if there are any. Fluents of different declarations
/// are independent.
pub fn initial(eval: &Evaluator) -> Result<Option<Rc<MultivariateNormal>>> {
    let mut state = FactoredNormal::default();
    for prior in &eval.theory().gaussians {
        let size = prior.names.len();
        let mean = vector(&eval.fixed(&prior.mean, &[])?, size, prior.mean.span)?;
        state.append(mean, noise_sources(eval, &prior.covariance, &[], size, "This covariance")?);
    }
    Ok((state.size() > 0).then(|| Rc::new(state.into())))
}

/// One reading, and what the agent expected of it.
pub struct ReadingWithPredictedNormal<'t> {
    pub reading: &'t Expr,
    pub value: Number,
    /// The distribution that the agent predicted for the reading, just before taking it in.
    pub spread: ScalarNormal,
}

/// A Kalman filter that applies one action's Gaussian clauses, and then holds the results.
pub struct KalmanFilter<'a, 't> {
    eval: &'a Evaluator<'t>,
    /// The Gaussian fluents, and after them any quantities that no action changes.
    pub state: FactoredNormal,
    /// The action, with any open readings replaced by the values that were drawn.
    pub done: ActionPattern,
    /// The action's readings, in order.
    pub readings: Vec<ReadingWithPredictedNormal<'t>>,
}

/// Chooses a value for an open reading, given its predicted distribution.
pub type ReadingSampler<'a> = &'a mut dyn FnMut(&ScalarNormal) -> Number;

impl<'a, 't> KalmanFilter<'a, 't> {
    /// Applies each Gaussian clause of the action `done` to `state`. Every drift reads the values
    /// from before the action. Fails if a reading is impossible.
    pub fn run(
        eval: &'a Evaluator<'t>,
        mut state: FactoredNormal,
        done: &ActionPattern,
        mut draw: Option<ReadingSampler>,
    ) -> Result<Self> {
        let clauses = &eval.theory().actions[done.action].gaussian;
        let size = state.size();
        // Where the values from before the action start. A second drift needs a copy of them.
        let mut old_start = 0;
        if clauses.iter().filter(|clause| clause.is_drift()).count() > 1 {
            state.copy_first(eval.theory().gaussian_names().len());
            old_start = size;
        }

        let mut filter = KalmanFilter { eval, state, done: done.clone(), readings: vec![] };
        for clause in clauses {
            match &clause.rows {
                DriftOrObserveEquations::Drift(rows) => {
                    filter.predict(rows, filter.noise(clause, rows.len())?, old_start)?
                }
                DriftOrObserveEquations::Observe(rows) => {
                    filter.correct(rows, filter.noise(clause, rows.len())?, &mut draw)?
                }
            }
        }

        filter.state.truncate(size);
        filter.state.reduce(eval.meter)?;
        Ok(filter)
    }

    /// Evaluates a clause's noise covariance over `size` rows, as independent sources.
    fn noise(&self, clause: &GaussianClause, size: usize) -> Result<Vec<GaussianNoiseTerm>> {
        let Some(noise) = &clause.noise else { return Ok(vec![]) };
        noise_sources(self.eval, noise, &self.done.args, size, "The covariance of this noise")
    }

    /// Evaluates a linear expression as a form over the state. The fluents that it reads start at
    /// index `first`.
    fn affine(&self, linear: &LinearExpr, first: usize) -> Result<AffineForm> {
        let terms = TimedLinearCombination::of(self.eval, linear, 0, &self.done.args)?;
        Ok(terms.into_form(self.state.size(), |_| first))
    }

    /// Applies a drift: x′ = F·x + u + noise. A fluent that is not named keeps its value. The
    /// values from before the action start at index `old_start`.
    fn predict(
        &mut self,
        rows: &[(usize, LinearExpr)],
        noise: Vec<GaussianNoiseTerm>,
        old_start: usize,
    ) -> Result<()> {
        let fluents: Vec<usize> = rows.iter().map(|(fluent, _)| *fluent).collect();
        let values: Vec<AffineForm> =
            rows.iter().map(|(_, value)| self.affine(value, old_start)).collect::<Result<_>>()?;
        self.state.assign(&fluents, &values);
        self.state.add_noise(&fluents, noise);
        self.eval.meter.spend(2 * rows.len() * self.state.size().pow(2))
    }

    /// Conditions the state on each reading in turn. The readings' errors are appended as
    /// quantities, so that each reading is a noise-free function of the state.
    fn correct(
        &mut self,
        rows: &'t [(Expr, LinearExpr)],
        noise: Vec<GaussianNoiseTerm>,
        draw: &mut Option<ReadingSampler>,
    ) -> Result<()> {
        let size = self.state.size();
        self.state.append(vec![Number::ZERO; rows.len()], noise);
        for (error, (reading, measured)) in (size..).zip(rows) {
            let mut measured = self.affine(measured, 0)?;
            measured.factors[error] = Number::ONE;
            let source = self.state.take_source_of(|loadings| dot(&measured.factors, loadings));
            let spread = ScalarNormal {
                mean: self.state.mean_of(&measured),
                variance: source.as_ref().map_or(Number::ZERO, |source| source.variance.clone()),
            };
            self.eval.meter.spend(4 * self.state.size().pow(2))?;
            self.eval.meter.charge_for_number(&spread.variance)?;

            if let (ExprKind::Variable(place), Some(draw)) = (&*reading.kind, &mut *draw)
                && self.done.args[*place].is_open()
            {
                self.done.args[*place] = Value::Number(draw(&spread));
            }

            let value =
                self.eval.number(reading, &self.eval.model.empty_situation(), &self.done.args)?;
            let innovation = sum([value.clone(), -&spread.mean]);
            match &source {
                Some(source) => self.state.shift(source, &innovation),
                None if innovation.is_zero() => {}
                None => return Err(self.ruled_out(&value, &spread.mean).beside(reading.span)),
            }
            self.readings.push(ReadingWithPredictedNormal { reading, value, spread });
        }
        self.state.truncate(size);
        Ok(())
    }

    /// Returns the error for a reading of `value` where `only` is the one possible value.
    fn ruled_out(&self, value: &Number, only: &Number) -> Box<Diagnostic> {
        let show =
            |number: &Number| if number.bits() == 0 { number.plain() } else { number.rounded() };
        let cause = format!("No situation in K allows a reading of {}", show(value));
        let remedy = format!(
            "What it measures is known, and it has no noise, so only {} is possible.",
            show(only)
        );
        Kind::Impossible.at(self.eval.meter.statement(), &cause, &remedy)
    }
}
