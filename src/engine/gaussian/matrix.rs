//! Reads vectors and covariance matrices, and does the little linear algebra that the filter needs.

use crate::engine::eval::Evaluator;
use crate::engine::situation::GaussianNoiseTerm;
use crate::number::{Number, SignedSum};
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::{Expr, Value};

type Matrix = Vec<Vec<Number>>;

/// Adds up the terms. Terms that cancel give exactly 0, so that a known quantity stays known once
/// the numbers are approximate.
pub fn sum(terms: impl IntoIterator<Item = Number>) -> Number {
    SignedSum::from_iter(terms).value()
}

/// Returns the dot product. Terms with an exact 0 are skipped, so they cannot make it approximate.
pub fn dot(a: &[Number], b: &[Number]) -> Number {
    let pairs = a.iter().zip(b).filter(|(a, b)| **a != Number::ZERO && **b != Number::ZERO);
    sum(pairs.map(|(a, b)| a * b))
}

/// Subtracts `factor · other` from `row`.
fn subtract(row: &mut [Number], factor: &Number, other: &[Number]) {
    let factor = -factor;
    for (entry, other) in row.iter_mut().zip(other) {
        *entry = sum([entry.clone(), &factor * other]);
    }
}

/// Returns the members of a list, which must have `size` of them. A bare value counts as a list of
/// one.
fn entries(value: &Value, size: usize, span: Span) -> Result<&[Value]> {
    let entries = value.as_list().unwrap_or(std::slice::from_ref(value));
    if entries.len() == size {
        return Ok(entries);
    }
    Err(wrong_shape(&format!("This needs {size} entries, but has {}", entries.len()), span))
}

fn wrong_shape(cause: &str, span: Span) -> Box<Diagnostic> {
    let remedy = "For two fluents, write a mean as [0, 0] and a covariance as [[1, 0], [0, 1]].";
    Kind::Type.at(span, cause, remedy)
}

/// Reads a vector of `size` numbers.
pub fn vector(value: &Value, size: usize, span: Span) -> Result<Vec<Number>> {
    Value::numbers(entries(value, size, span)?)
        .ok_or_else(|| wrong_shape("This has a list where a number is needed", span))
}

/// Reads a covariance matrix, and splits it into independent sources by an L·D·Lᵀ decomposition.
/// Fails unless the matrix is symmetric and positive semidefinite. The messages call it `what`.
pub fn noise_sources(
    eval: &Evaluator,
    expr: &Expr,
    args: &[Value],
    size: usize,
    what: &str,
) -> Result<Vec<GaussianNoiseTerm>> {
    let value = eval.fixed(expr, args)?;
    let span = expr.span;
    let matrix: Matrix = entries(&value, size, span)?
        .iter()
        .map(|row| vector(row, size, span))
        .collect::<Result<_>>()?;

    let is_symmetric = |row: usize| {
        (0..row).all(|column| sum([matrix[row][column].clone(), -&matrix[column][row]]).is_zero())
    };
    if !(0..size).all(is_symmetric) {
        let remedy = "Give the same number on both sides of the diagonal.";
        return Err(Kind::Model.at(span, &format!("{what} is not symmetric"), remedy));
    }

    let mut rows = matrix;
    let mut sources = Vec::new();
    for place in 0..size {
        let (pivot, later) = rows[place..].split_first_mut().expect("a row is left");
        if pivot[place].is_positive() {
            let mut loadings = vec![Number::ZERO; size];
            for column in (place..size).filter(|column| !pivot[*column].is_zero()) {
                loadings[column] = &pivot[column] / &pivot[place];
            }
            sources.push(GaussianNoiseTerm { variance: pivot[place].clone(), loadings });
            for row in later {
                eval.meter.spend(size)?;
                let factor = &row[place] / &pivot[place];
                subtract(row, &factor, pivot);
                row.iter().try_for_each(|entry| eval.meter.weigh_at(entry, span))?;
            }
        } else if !pivot[place..].iter().all(Number::is_zero) {
            let cause = format!("{what} gives some direction a negative variance");
            let remedy = "Keep variances at 0 or above, and each covariance squared at most the \
                          product of its two variances.";
            return Err(Kind::Model.at(span, &cause, remedy));
        }
    }
    Ok(sources)
}
