//! The Kalman filter.

use super::affine::{Affine, Terms};
use super::matrix::{Matrix, covariance, dot, subtract, sum, times, vector};
use super::spread::Spread;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{Normal, Pattern};
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Result};
use crate::theory::{Expr, ExprKind, GaussianClause, GaussianRows, Linear, Value};
use std::rc::Rc;

/// Once any mean or covariance has more bits than this, they all become approximate.
const MOST_EXACT_BITS: usize = 1024;

/// The prior, if there are Gaussian fluents. Those of different declarations are independent.
pub fn initial(eval: &Evaluator) -> Result<Option<Rc<Normal>>> {
    let mut normal = Normal::default();
    for prior in &eval.theory().gaussians {
        let size = prior.names.len();
        let mean = vector(&eval.fixed(&prior.mean, &[])?, size, prior.mean.span)?;
        append(
            &mut normal,
            mean,
            covariance(eval, &prior.covariance, &[], size, "This covariance")?,
        );
    }
    Ok((!normal.mean.is_empty()).then(|| Rc::new(normal)))
}

/// Adds quantities that are independent of the others.
fn append(normal: &mut Normal, mean: Vec<Number>, covariance: Matrix) {
    let (before, whole) = (normal.mean.len(), normal.mean.len() + mean.len());
    normal.covariance.iter_mut().for_each(|row| row.resize(whole, Number::ZERO));
    normal
        .covariance
        .extend(covariance.into_iter().map(|own| [vec![Number::ZERO; before], own].concat()));
    normal.mean.extend(mean);
}

/// The state, and after it a copy of its first `size` quantities.
pub fn with_copy(normal: &Normal, size: usize) -> Normal {
    let places = || (0..normal.mean.len()).chain(0..size);
    let pick = |row: &Vec<Number>| places().map(|place| row[place].clone()).collect();
    Normal {
        mean: pick(&normal.mean),
        covariance: places().map(|place| pick(&normal.covariance[place])).collect(),
    }
}

fn truncate(normal: &mut Normal, size: usize) {
    normal.mean.truncate(size);
    normal.covariance.truncate(size);
    normal.covariance.iter_mut().for_each(|row| row.truncate(size));
}

pub fn approximate(normal: &mut Normal) {
    for entry in normal.covariance.iter_mut().flatten().chain(&mut normal.mean) {
        *entry = entry.approximated();
    }
}

/// One reading, and what the agent expected of it.
pub struct Forecast<'t> {
    pub reading: &'t Expr,
    pub value: Number,
    pub spread: Spread,
}

/// One action's way through its Gaussian clauses.
pub struct Filter<'a, 't> {
    eval: &'a Evaluator<'t>,
    /// The Gaussian fluents, and after them any quantities that no action changes.
    pub state: Normal,
    pub done: Pattern,
    pub forecasts: Vec<Forecast<'t>>,
}

/// Gives a value to a reading that is still open.
pub type Draw<'a> = &'a mut dyn FnMut(&Spread) -> Number;

impl<'a, 't> Filter<'a, 't> {
    /// Each clause in turn. Every drift reads the old situation. A reading that cannot be is an error.
    pub fn run(
        eval: &'a Evaluator<'t>,
        state: &Normal,
        done: &Pattern,
        mut draw: Option<Draw>,
    ) -> Result<Self> {
        let (size, clauses) = (state.mean.len(), &eval.theory().actions[done.action].gaussian);
        let (state, old) = match clauses.iter().filter(|clause| clause.is_drift()).count() {
            0 | 1 => (state.clone(), 0),
            _ => (with_copy(state, eval.theory().gaussian_names().len()), size),
        };
        let mut filter = Filter { eval, state, done: done.clone(), forecasts: vec![] };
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
        truncate(&mut filter.state, size);
        Ok(filter)
    }

    fn noise(&self, clause: &GaussianClause, size: usize) -> Result<Matrix> {
        match &clause.noise {
            Some(noise) => {
                covariance(self.eval, noise, &self.done.args, size, "The covariance of this noise")
            }
            None => Ok(vec![vec![Number::ZERO; size]; size]),
        }
    }

    /// The fluents that it reads start at `first`.
    fn affine(&self, linear: &Linear, first: usize) -> Result<Affine> {
        Ok(Terms::of(self.eval, linear, 0, &self.done.args)?
            .placed(self.state.mean.len(), |_| first))
    }

    /// Pays for so many passes over the covariance, and rounds it if it has grown long.
    fn settle(&mut self, passes: usize) -> Result<()> {
        let (meter, state) = (self.eval.meter, &mut self.state);
        meter.spend(40 + 4 * passes * state.mean.len().pow(2))?;
        let mut is_long = false;
        for entry in state.covariance.iter().flatten().chain(&state.mean) {
            is_long |= entry.bits() > MOST_EXACT_BITS;
            meter.spend(passes * (entry.bits() / 4 + entry.bits().pow(2) / 50_000))?;
            meter.weigh(entry)?;
        }
        if is_long {
            approximate(state);
        }
        Ok(())
    }

    /// x′ = F·x + u and P′ = F·P·Fᵀ + Q. A fluent that is not named keeps its value.
    fn predict(&mut self, rows: &[(usize, Linear)], noise: Matrix, old: usize) -> Result<()> {
        let values: Vec<Affine> =
            rows.iter().map(|(_, value)| self.affine(value, old)).collect::<Result<_>>()?;
        let state = &mut self.state;
        let moved: Vec<_> = values
            .iter()
            .map(|value| (value.mean(state), times(&state.covariance, &value.factors)))
            .collect();
        for ((fluent, _), (mean, with_old)) in rows.iter().zip(&moved) {
            state.mean[*fluent] = mean.clone();
            for (other, entry) in with_old.iter().enumerate() {
                set_both(&mut state.covariance, *fluent, other, entry.clone());
            }
        }
        for (row, (_, with_old)) in moved.iter().enumerate() {
            for column in 0..=row {
                let entry =
                    sum([dot(&values[column].factors, with_old), noise[row][column].clone()]);
                set_both(&mut state.covariance, rows[row].0, rows[column].0, entry);
            }
        }
        self.settle(rows.len())
    }

    /// With the noise among the state's quantities, each reading in turn is exact.
    fn correct(
        &mut self,
        rows: &'t [(Expr, Linear)],
        noise: Matrix,
        draw: &mut Option<Draw>,
    ) -> Result<()> {
        let size = self.state.mean.len();
        append(&mut self.state, vec![Number::ZERO; rows.len()], noise);
        for (error, (reading, measured)) in (size..).zip(rows) {
            let mut measured = self.affine(measured, 0)?;
            measured.factors[error] = Number::ONE;
            let with_reading = times(&self.state.covariance, &measured.factors);
            let spread = Spread {
                mean: measured.mean(&self.state),
                variance: dot(&measured.factors, &with_reading),
            };
            if let (ExprKind::Variable(place), Some(draw)) = (&*reading.kind, &mut *draw)
                && self.done.args[*place].is_open()
            {
                self.done.args[*place] = Value::Number(draw(&spread));
            }
            let value = self.eval.number(reading, &self.eval.model.nowhere(), &self.done.args)?;
            let surprise = sum([spread.mean.clone(), -&value]);
            if !spread.is_known() {
                let gain: Vec<Number> =
                    with_reading.iter().map(|entry| entry / &spread.variance).collect();
                subtract(&mut self.state.mean, &surprise, &gain);
                narrow(&mut self.state.covariance, &gain, &with_reading, &measured.factors);
                self.settle(2)?;
            } else if !surprise.is_zero() {
                return Err(self.ruled_out(&value, &spread.mean).beside(reading.span));
            }
            self.forecasts.push(Forecast { reading, value, spread });
        }
        truncate(&mut self.state, size);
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

fn set_both(covariance: &mut Matrix, one: usize, other: usize, entry: Number) {
    covariance[other][one] = entry.clone();
    covariance[one][other] = entry;
}

/// P′ = (I − G·H)·P·(I − G·H)ᵀ. In exact numbers the last factor changes nothing; in approximate
/// ones it restores the digits that the first has cancelled.
fn narrow(covariance: &mut Matrix, gain: &[Number], with_reading: &[Number], measured: &[Number]) {
    for (row, own) in covariance.iter_mut().zip(gain) {
        subtract(row, own, with_reading);
        let left = dot(row, measured);
        if !left.is_zero() {
            subtract(row, &left, gain);
        }
    }
    for row in 1..covariance.len() {
        for column in 0..row {
            let entry = covariance[column][row].clone();
            set_both(covariance, row, column, entry);
        }
    }
}
