//! The little linear algebra that the filter needs.

use crate::number::Number;
use crate::syntax::{Kind, Result, Span};

pub type Matrix = Vec<Vec<Number>>;

pub fn dot(a: &[Number], b: &[Number]) -> Number {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `a + factor · b`
pub fn plus(a: &[Number], factor: &Number, b: &[Number]) -> Vec<Number> {
    a.iter().zip(b).map(|(a, b)| a + &(factor * b)).collect()
}

/// One row of the identity.
pub fn unit(size: usize, place: usize) -> Vec<Number> {
    (0..size).map(|column| Number::from(usize::from(column == place))).collect()
}

/// `a · bᵀ`
fn times_transposed(a: &Matrix, b: &Matrix) -> Matrix {
    a.iter().map(|row| b.iter().map(|other| dot(row, other)).collect()).collect()
}

/// `map · covariance · mapᵀ`
pub fn transformed(covariance: &Matrix, map: &Matrix) -> Matrix {
    times_transposed(&times_transposed(map, covariance), map)
}

/// Takes from `row` the multiple of `pivot` that leaves it 0 at `place`.
pub fn eliminate(row: &mut Vec<Number>, pivot: &[Number], place: usize) {
    *row = plus(row, &-&(&row[place] / &pivot[place]), pivot);
}

/// Refuses a matrix that is no covariance. The messages call it `what`.
pub fn check_covariance(matrix: &Matrix, what: &str, span: Span) -> Result<()> {
    let is_symmetric =
        |row: usize| (0..row).all(|column| matrix[row][column] == matrix[column][row]);
    if !(0..matrix.len()).all(is_symmetric) {
        let remedy = "Give the same number on both sides of the diagonal.";
        return Err(Kind::Model.at(span, &format!("{what} is not symmetric"), remedy));
    }
    rank(matrix, what, span).map(drop)
}

/// Refuses a covariance that leaves some direction with no variance.
pub fn check_spread(matrix: &Matrix, what: &str, span: Span) -> Result<()> {
    if rank(matrix, what, span)? == matrix.len() {
        return Ok(());
    }
    Err(Kind::Model.at(
        span,
        &format!(
            "{what} is singular: some combination of the fluents would have no variance at all"
        ),
        "A Gaussian needs spread in every direction. Use a small variance above 0, or an ordinary \
         fluent for what is known exactly.",
    ))
}

/// The directions with a variance above 0. It is an error if any has one below.
fn rank(matrix: &Matrix, what: &str, span: Span) -> Result<usize> {
    let (mut rows, mut rank) = (matrix.clone(), 0);
    for place in 0..rows.len() {
        let pivot = rows[place].clone();
        if pivot[place].is_positive() {
            rank += 1;
            for row in &mut rows[place + 1..] {
                eliminate(row, &pivot, place);
            }
        } else if !pivot.iter().all(Number::is_zero) {
            return Err(Kind::Model.at(
                span,
                &format!("{what} gives some direction a negative variance"),
                "Keep variances at 0 or above, and each covariance squared at most the product of \
                 its two variances.",
            ));
        }
    }
    Ok(rank)
}
