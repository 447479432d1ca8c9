//! A linear expression with its numbers worked out.

use super::matrix::{dot, plus, unit};
use crate::engine::eval::Evaluator;
use crate::engine::situation::Normal;
use crate::number::Number;
use crate::syntax::{Arithmetic, Result};
use crate::theory::{Linear, Value};

/// A constant plus a multiple of each Gaussian fluent.
pub struct Affine {
    pub constant: Number,
    pub factors: Vec<Number>,
}

impl Affine {
    /// `size` is the number of Gaussian fluents.
    pub fn of(
        eval: &Evaluator,
        linear: &Linear,
        size: usize,
        variables: &[Value],
    ) -> Result<Affine> {
        let of = |inner| Affine::of(eval, inner, size, variables);
        let number = |expr| eval.number(expr, &eval.model.nowhere(), variables);
        let zero = Affine { constant: Number::ZERO, factors: vec![Number::ZERO; size] };
        Ok(match linear {
            Linear::Fixed(constant) => Affine { constant: number(constant)?, ..zero },
            Linear::Fluent(fluent) => Affine { factors: unit(size, *fluent), ..zero },
            Linear::Negated(inner) => zero.plus(&-&Number::ONE, &of(inner)?),
            Linear::Sum(left, right) => of(left)?.plus(&Number::ONE, &of(right)?),
            Linear::Times(inner, factor) => zero.plus(&number(factor)?, &of(inner)?),
            Linear::Over { dividend, divisor, span } => {
                let factor =
                    eval.compute(Arithmetic::Divide, &Number::ONE, &number(divisor)?, *span)?;
                zero.plus(&factor, &of(dividend)?)
            }
        })
    }

    fn plus(&self, factor: &Number, other: &Affine) -> Affine {
        Affine {
            constant: &self.constant + &(factor * &other.constant),
            factors: plus(&self.factors, factor, &other.factors),
        }
    }

    pub fn mean(&self, normal: &Normal) -> Number {
        &self.constant + &dot(&self.factors, &normal.mean)
    }

    pub fn covariance(&self, other: &Affine, normal: &Normal) -> Number {
        let with_each: Vec<_> =
            normal.covariance.iter().map(|row| dot(row, &other.factors)).collect();
        dot(&self.factors, &with_each)
    }
}
