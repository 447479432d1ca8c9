//! Evaluates the coefficients of a linear expression, giving an affine form.

use super::matrix::sum;
use crate::engine::eval::{Evaluator, moment};
use crate::number::Number;
use crate::syntax::{ArithmeticOperator, Result};
use crate::theory::{LinearExpr, Value};

/// A constant plus multiples of Gaussian fluents, each at some moment.
#[derive(Default)]
pub struct TimedLinearCombination {
    constants: Vec<Number>,
    multiples: Vec<ScaledFluentAtTime>,
}

/// `factor` times the value of a Gaussian fluent at one moment.
struct ScaledFluentAtTime {
    moment: usize,
    fluent: usize,
    factor: Number,
}

impl TimedLinearCombination {
    /// Evaluates the coefficients of `linear`, read at the moment `now`.
    pub fn of(
        eval: &Evaluator,
        linear: &LinearExpr,
        now: usize,
        variables: &[Value],
    ) -> Result<TimedLinearCombination> {
        let mut terms = TimedLinearCombination::default();
        terms.add(eval, linear, &Number::ONE, now, variables)?;
        Ok(terms)
    }

    /// Adds `factor` times `linear`, read at the moment `now`.
    fn add(
        &mut self,
        eval: &Evaluator,
        linear: &LinearExpr,
        factor: &Number,
        now: usize,
        variables: &[Value],
    ) -> Result<()> {
        let number = |expr| eval.number(expr, &eval.model.empty_situation(), variables);
        let scaled = |operator, by, span| eval.compute(operator, factor, &number(by)?, span);

        eval.meter.spend(2)?;
        match linear {
            LinearExpr::Fixed(constant) => {
                self.constants.push(scaled(ArithmeticOperator::Multiply, constant, constant.span)?)
            }
            LinearExpr::Fluent(fluent) => self.multiples.push(ScaledFluentAtTime {
                moment: now,
                fluent: *fluent,
                factor: factor.clone(),
            }),
            LinearExpr::Negated(inner) => self.add(eval, inner, &-factor, now, variables)?,
            LinearExpr::Sum(left, right) => {
                self.add(eval, left, factor, now, variables)?;
                self.add(eval, right, factor, now, variables)?;
            }
            LinearExpr::Times(inner, by) => self.add(
                eval,
                inner,
                &scaled(ArithmeticOperator::Multiply, by, by.span)?,
                now,
                variables,
            )?,
            LinearExpr::Over { dividend, divisor, span } => {
                let factor = scaled(ArithmeticOperator::Divide, divisor, *span)?;
                self.add(eval, dividend, &factor, now, variables)?;
            }
            LinearExpr::Earlier { then, time, span } => {
                let time = time.as_ref().map(number).transpose()?;
                self.add(eval, then, factor, moment(time, now, *span)?, variables)?;
            }
        }
        Ok(())
    }

    /// Iterates over the moments at which fluents are read, with repeats.
    pub fn moments(&self) -> impl Iterator<Item = usize> {
        self.multiples.iter().map(|multiple| multiple.moment)
    }

    /// Converts the terms to a form over `size` quantities. `first` gives the index at which the
    /// fluents of a moment start.
    pub fn into_form(self, size: usize, first: impl Fn(usize) -> usize) -> AffineForm {
        let mut factors = vec![Number::ZERO; size];
        for ScaledFluentAtTime { moment, fluent, factor } in &self.multiples {
            factors[first(*moment) + fluent] += factor;
        }
        AffineForm { constant: sum(self.constants), factors }
    }
}

/// A constant plus a multiple of each quantity of a state.
pub struct AffineForm {
    pub constant: Number,
    pub factors: Vec<Number>,
}
