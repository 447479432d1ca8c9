//! The Kalman filter.

use super::affine::Affine;
use super::matrix::{Matrix, check_covariance, check_spread, eliminate, plus, transformed, unit};
use crate::engine::eval::Evaluator;
use crate::engine::situation::{Normal, Pattern};
use crate::number::Number;
use crate::syntax::{Kind, Result, Span};
use crate::theory::{Expr, GaussianClause, GaussianRows, Value};
use std::rc::Rc;

fn vector(eval: &Evaluator, entries: &[Expr], variables: &[Value]) -> Result<Vec<Number>> {
    entries.iter().map(|entry| eval.number(entry, &eval.model.nowhere(), variables)).collect()
}

fn matrix(eval: &Evaluator, rows: &[Vec<Expr>], variables: &[Value]) -> Result<Matrix> {
    rows.iter().map(|row| vector(eval, row, variables)).collect()
}

/// The prior, if there are Gaussian fluents. Those of different declarations are independent.
pub fn initial(eval: &Evaluator) -> Result<Option<Rc<Normal>>> {
    let size = eval.theory().gaussian_names().len();
    let mut normal = Normal::default();
    for prior in &eval.theory().gaussians {
        let block = matrix(eval, &prior.covariance, &[])?;
        check_covariance(&block, "This covariance", prior.span)?;
        check_spread(&block, "This covariance", prior.span)?;
        for own in block {
            let mut row = vec![Number::ZERO; normal.mean.len()];
            row.extend(own);
            row.resize(size, Number::ZERO);
            normal.covariance.push(row);
        }
        normal.mean.extend(vector(eval, &prior.mean, &[])?);
    }
    Ok((size > 0).then(|| Rc::new(normal)))
}

/// Belief after each Gaussian clause of an action in turn. Every drift reads the old situation.
pub fn update(eval: &Evaluator, normal: &Rc<Normal>, done: &Pattern) -> Result<Rc<Normal>> {
    let (size, clauses) = (normal.mean.len(), &eval.theory().actions[done.action].gaussian);
    let Some(last) = clauses.last() else { return Ok(normal.clone()) };
    // With several drifts, a copy of the old values is carried along after the present ones.
    let copies = clauses.iter().filter(|clause| clause.is_drift()).count().clamp(1, 2);
    let mut state = select(normal, (0..size).cycle().take(copies * size));
    for clause in clauses {
        state = apply(eval, clause, &state, size, &done.args)?;
        // Each entry took a few operations for each fluent.
        for entry in state.covariance.iter().flatten().chain(&state.mean) {
            (0..4 * state.mean.len()).try_for_each(|_| eval.meter.weigh_at(entry, clause.span))?;
        }
    }
    let next = select(&state, 0..size);
    check_spread(&next.covariance, "After this action the covariance", last.span)?;
    Ok(Rc::new(next))
}

/// Belief about these of its quantities, in this order.
fn select(normal: &Normal, places: impl Iterator<Item = usize> + Clone) -> Normal {
    let pick = |row: &Vec<Number>| places.clone().map(|place| row[place].clone()).collect();
    Normal {
        mean: pick(&normal.mean),
        covariance: places.clone().map(|place| pick(&normal.covariance[place])).collect(),
    }
}

/// The first `size` quantities of the state are the present values, and the last `size` the old.
fn apply(
    eval: &Evaluator,
    clause: &GaussianClause,
    state: &Normal,
    size: usize,
    args: &[Value],
) -> Result<Normal> {
    let whole = state.mean.len();
    eval.meter.spend(10 * whole.pow(3))?;
    let noise = matrix(eval, &clause.noise, args)?;
    check_covariance(&noise, "The covariance of this noise", clause.span)?;
    let affine = |linear| Affine::of(eval, linear, whole, args);
    match &clause.rows {
        GaussianRows::Drift(rows) => {
            let rows = rows.iter().map(|(fluent, value)| {
                let mut value = affine(value)?;
                value.factors.rotate_right(whole - size);
                Ok((*fluent, value))
            });
            Ok(predict(state, &rows.collect::<Result<Vec<_>>>()?, &noise))
        }
        GaussianRows::Observe(rows) => {
            let rows = rows.iter().map(|(reading, measured)| {
                Ok((eval.number(reading, &eval.model.nowhere(), args)?, affine(measured)?))
            });
            correct(state, &rows.collect::<Result<Vec<_>>>()?, &noise, clause.span)
        }
    }
}

fn identity(size: usize) -> Matrix {
    (0..size).map(|place| unit(size, place)).collect()
}

/// Adds `noise` to the entries at these rows and columns.
fn add_noise(covariance: &mut Matrix, places: &[usize], noise: &Matrix) {
    for (row, noise) in places.iter().zip(noise) {
        for (column, noise) in places.iter().zip(noise) {
            covariance[*row][*column] += noise;
        }
    }
}

/// x′ = F·x + u and P′ = F·P·Fᵀ + Q. A fluent that is not named keeps its value.
fn predict(normal: &Normal, rows: &[(usize, Affine)], noise: &Matrix) -> Normal {
    let (mut mean, mut motion) = (normal.mean.clone(), identity(normal.mean.len()));
    for (fluent, value) in rows {
        (mean[*fluent], motion[*fluent]) = (value.mean(normal), value.factors.clone());
    }
    let mut covariance = transformed(&normal.covariance, &motion);
    add_noise(&mut covariance, &rows.iter().map(|(fluent, _)| *fluent).collect::<Vec<_>>(), noise);
    Normal { mean, covariance }
}

/// Appends the noisy readings to the state, and conditions on each in turn.
fn correct(
    normal: &Normal,
    rows: &[(Number, Affine)],
    noise: &Matrix,
    span: Span,
) -> Result<Normal> {
    let size = normal.mean.len();
    let (mut mean, mut map) = (normal.mean.clone(), identity(size));
    for (_, measured) in rows {
        mean.push(measured.mean(normal));
        map.push(measured.factors.clone());
    }
    let mut joint = transformed(&normal.covariance, &map);
    add_noise(&mut joint, &(size..map.len()).collect::<Vec<_>>(), noise);
    for (place, (reading, _)) in (size..).zip(rows) {
        let with_reading = joint[place].clone();
        let spread = &with_reading[place];
        if !spread.is_positive() {
            let cause = "The covariance of these readings is singular";
            return Err(Kind::Model.at(span, cause, "Give each reading a variance above 0."));
        }
        mean = plus(&mean, &(&(reading - &mean[place]) / spread), &with_reading);
        for row in &mut joint {
            eliminate(row, &with_reading, place);
        }
    }
    Ok(select(&Normal { mean, covariance: joint }, 0..size))
}
