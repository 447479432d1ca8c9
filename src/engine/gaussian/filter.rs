//! The Kalman filter.

use super::affine::{AffineForm, LinearTerms};
use super::factored::FactoredNormal;
use super::matrix::{dot, noise_sources, sum, vector};
use super::spread::ScalarNormal;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{ActionPattern, MultivariateNormal, NoiseSource};
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Result};
use crate::theory::{Expr, ExprKind, GaussianClause, GaussianRows, LinearExpr, Value};
use std::rc::Rc;

/// The prior, if there are Gaussian fluents. Those of different declarations are independent.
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
pub struct PredictedReading<'t> {
    pub reading: &'t Expr,
    pub value: Number,
    pub spread: ScalarNormal,
}

/// One action's way through its Gaussian clauses.
pub struct KalmanFilter<'a, 't> {
    eval: &'a Evaluator<'t>,
    /// The Gaussian fluents, and after them any quantities that no action changes.
    pub state: FactoredNormal,
    pub done: ActionPattern,
    pub forecasts: Vec<PredictedReading<'t>>,
}

/// Gives a value to a reading that is still open.
pub type ReadingSampler<'a> = &'a mut dyn FnMut(&ScalarNormal) -> Number;

impl<'a, 't> KalmanFilter<'a, 't> {
    /// Each clause in turn. Every drift reads the old situation. A reading that cannot be is an error.
    pub fn run(
        eval: &'a Evaluator<'t>,
        mut state: FactoredNormal,
        done: &ActionPattern,
        mut draw: Option<ReadingSampler>,
    ) -> Result<Self> {
        let clauses = &eval.theory().actions[done.action].gaussian;
        let size = state.size();
        // Where the values from before the action start. A second drift needs a copy of them.
        let mut old = 0;
        if clauses.iter().filter(|clause| clause.is_drift()).count() > 1 {
            state.copy_first(eval.theory().gaussian_names().len());
            old = size;
        }

        let mut filter = KalmanFilter { eval, state, done: done.clone(), forecasts: vec![] };
        for clause in clauses {
            match &clause.rows {
                GaussianRows::Drift(rows) => {
                    filter.predict(rows, filter.noise(clause, rows.len())?, old)?
                }
                GaussianRows::Observe(rows) => {
                    filter.correct(rows, filter.noise(clause, rows.len())?, &mut draw)?
                }
            }
        }

        filter.state.truncate(size);
        filter.state.reduce(eval.meter)?;
        Ok(filter)
    }

    fn noise(&self, clause: &GaussianClause, size: usize) -> Result<Vec<NoiseSource>> {
        let Some(noise) = &clause.noise else { return Ok(vec![]) };
        noise_sources(self.eval, noise, &self.done.args, size, "The covariance of this noise")
    }

    /// A linear expression over the state, in which the fluents that it reads start at `first`.
    fn affine(&self, linear: &LinearExpr, first: usize) -> Result<AffineForm> {
        Ok(LinearTerms::of(self.eval, linear, 0, &self.done.args)?
            .placed(self.state.size(), |_| first))
    }

    /// x′ = F·x + u + noise. A fluent that is not named keeps its value.
    fn predict(
        &mut self,
        rows: &[(usize, LinearExpr)],
        noise: Vec<NoiseSource>,
        old: usize,
    ) -> Result<()> {
        let fluents: Vec<usize> = rows.iter().map(|(fluent, _)| *fluent).collect();
        let values: Vec<AffineForm> =
            rows.iter().map(|(_, value)| self.affine(value, old)).collect::<Result<_>>()?;
        self.state.assign(&fluents, &values);
        self.state.add_noise(&fluents, noise);
        self.eval.meter.spend(2 * rows.len() * self.state.size().pow(2))
    }

    /// Takes in each reading. Their errors join the state's quantities, so each reading is exact.
    fn correct(
        &mut self,
        rows: &'t [(Expr, LinearExpr)],
        noise: Vec<NoiseSource>,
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
            self.eval.meter.weigh(&spread.variance)?;

            if let (ExprKind::Variable(place), Some(draw)) = (&*reading.kind, &mut *draw)
                && self.done.args[*place].is_open()
            {
                self.done.args[*place] = Value::Number(draw(&spread));
            }
            let value = self.eval.number(reading, &self.eval.model.nowhere(), &self.done.args)?;
            let surprise = sum([value.clone(), -&spread.mean]);
            match &source {
                Some(source) => self.state.shift(source, &surprise),
                None if surprise.is_zero() => {}
                None => return Err(self.ruled_out(&value, &spread.mean).beside(reading.span)),
            }
            self.forecasts.push(PredictedReading { reading, value, spread });
        }
        self.state.truncate(size);
        Ok(())
    }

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
