//! A linear expression with its numbers worked out.

use super::matrix::sum;
use crate::engine::eval::{Evaluator, moment};
use crate::number::Number;
use crate::syntax::{Arithmetic, Result};
use crate::theory::{Linear, Value};

/// A constant plus multiples of Gaussian fluents, each at some moment.
#[derive(Default)]
pub struct Terms {
    constants: Vec<Number>,
    /// Moment, fluent and factor.
    multiples: Vec<(usize, usize, Number)>,
}

impl Terms {
    pub fn of(eval: &Evaluator, linear: &Linear, now: usize, variables: &[Value]) -> Result<Terms> {
        let mut terms = Terms::default();
        terms.add(eval, linear, &Number::ONE, now, variables)?;
        Ok(terms)
    }

    fn add(
        &mut self,
        eval: &Evaluator,
        linear: &Linear,
        factor: &Number,
        now: usize,
        variables: &[Value],
    ) -> Result<()> {
        let number = |expr| eval.number(expr, &eval.model.nowhere(), variables);
        let scaled = |operator, by, span| eval.compute(operator, factor, &number(by)?, span);
        eval.meter.spend(2)?;
        match linear {
            Linear::Fixed(constant) => {
                self.constants.push(scaled(Arithmetic::Multiply, constant, constant.span)?)
            }
            Linear::Fluent(fluent) => self.multiples.push((now, *fluent, factor.clone())),
            Linear::Negated(inner) => self.add(eval, inner, &-factor, now, variables)?,
            Linear::Sum(left, right) => {
                self.add(eval, left, factor, now, variables)?;
                self.add(eval, right, factor, now, variables)?;
            }
            Linear::Times(inner, by) => {
                self.add(eval, inner, &scaled(Arithmetic::Multiply, by, by.span)?, now, variables)?
            }
            Linear::Over { dividend, divisor, span } => self.add(
                eval,
                dividend,
                &scaled(Arithmetic::Divide, divisor, *span)?,
                now,
                variables,
            )?,
            Linear::Earlier { then, time, span } => {
                let time = time.as_ref().map(number).transpose()?;
                self.add(eval, then, factor, moment(time, now, *span)?, variables)?;
            }
        }
        Ok(())
    }

    pub fn moments(&self) -> impl Iterator<Item = usize> {
        self.multiples.iter().map(|(moment, ..)| *moment)
    }

    /// Over a state of `size` quantities, in which the fluents of each moment start at `first`.
    pub fn placed(self, size: usize, first: impl Fn(usize) -> usize) -> Affine {
        let mut factors = vec![Number::ZERO; size];
        for (moment, fluent, factor) in &self.multiples {
            factors[first(*moment) + fluent] += factor;
        }
        Affine { constant: sum(self.constants), factors }
    }
}

/// A constant plus a multiple of each quantity of a state.
pub struct Affine {
    pub constant: Number,
    pub factors: Vec<Number>,
}
