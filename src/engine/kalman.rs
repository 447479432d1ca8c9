//! Linear Gaussian fluents, updated in closed form and in exact fractions.

use super::eval::holds;
use super::{Engine, Pattern, Situation};
use crate::number::{Number, upper_tail};
use crate::syntax::{Kind, Operator as O, Result, Span};
use crate::theory::{Epistemic, Expr, Linear, Op, Value};
use std::rc::Rc;

type Matrix = Vec<Vec<Number>>;

/// Belief about the Gaussian fluents.
#[derive(Clone, Debug, PartialEq)]
pub struct Normal {
    pub mean: Vec<Number>,
    pub covariance: Matrix,
}

/// A constant plus a multiple of each Gaussian fluent.
struct Form {
    constant: Number,
    factors: Vec<Number>,
}

fn dot(a: &[Number], b: &[Number]) -> Number {
    a.iter().zip(b).fold(Number::ZERO, |sum, (a, b)| &sum + &(a * b))
}

/// `a · bᵀ`
fn times_transposed(a: &Matrix, b: &Matrix) -> Matrix {
    a.iter().map(|row| b.iter().map(|other| dot(row, other)).collect()).collect()
}

/// `a + factor · b`
fn plus(a: &[Number], factor: &Number, b: &[Number]) -> Vec<Number> {
    a.iter().zip(b).map(|(a, b)| a + &(factor * b)).collect()
}

fn unit(size: usize, place: usize) -> Vec<Number> {
    (0..size).map(|column| Number::from(usize::from(column == place))).collect()
}

/// Refuses a matrix that is no covariance, or that is singular where it may not be.
fn check_covariance(matrix: &Matrix, may_be_singular: bool, what: &str, span: Span) -> Result<()> {
    let refuse =
        |flaw: &str, remedy: &str| Err(Kind::Model.at(span, &format!("{what} {flaw}"), remedy));
    let size = matrix.len();
    if may_be_singular
        && (0..size).any(|row| (0..row).any(|column| matrix[row][column] != matrix[column][row]))
    {
        return refuse("is not symmetric", "Give the same number on both sides of the diagonal.");
    }
    let mut rows = matrix.clone();
    for place in 0..size {
        let pivot = rows[place].clone();
        if pivot[place].is_negative()
            || (pivot[place].is_zero() && !pivot.iter().all(Number::is_zero))
        {
            return refuse(
                "gives some direction a negative variance",
                "Keep variances at 0 or above, and each covariance squared at most the product of its two variances.",
            );
        }
        if pivot[place].is_zero() && !may_be_singular {
            return refuse(
                "is singular: some combination of the fluents would have no variance at all",
                "A Gaussian needs spread in every direction. Use a small variance above 0, or an ordinary fluent for what is known exactly.",
            );
        }
        for row in rows.iter_mut().skip(place + 1).filter(|_| !pivot[place].is_zero()) {
            *row = plus(row, &-&(&row[place] / &pivot[place]), &pivot);
        }
    }
    Ok(())
}

impl Form {
    fn mean(&self, normal: &Normal) -> Number {
        &self.constant + &dot(&self.factors, &normal.mean)
    }

    fn covariance(&self, other: &Form, normal: &Normal) -> Number {
        dot(
            &self.factors,
            &normal.covariance.iter().map(|row| dot(row, &other.factors)).collect::<Vec<_>>(),
        )
    }

    fn plus(&self, factor: &Number, other: &Form) -> Form {
        Form {
            constant: &self.constant + &(factor * &other.constant),
            factors: plus(&self.factors, factor, &other.factors),
        }
    }
}

impl Engine {
    fn matrix(
        &mut self,
        entries: &[Expr],
        size: usize,
        what: &str,
        span: Span,
        at: &Situation,
    ) -> Result<Matrix> {
        let mut matrix = vec![vec![Number::ZERO; size]; size];
        for (place, entry) in entries.iter().enumerate() {
            matrix[place / size][place % size] = self.number(entry, at)?;
        }
        check_covariance(&matrix, true, what, span)?;
        Ok(matrix)
    }

    pub(super) fn initial_gaussian(&mut self) -> Result<Option<Rc<Normal>>> {
        let (theory, nowhere) = (self.theory.clone(), self.nowhere());
        let size = theory.gaussian_names().len();
        let mut normal = Normal { mean: Vec::new(), covariance: Vec::new() };
        for group in &theory.gaussians {
            let block = self.matrix(
                &group.covariance,
                group.names.len(),
                "This covariance",
                group.span,
                &nowhere.at(),
            )?;
            check_covariance(&block, false, "This covariance", group.span)?;
            let before = vec![Number::ZERO; normal.mean.len()];
            for (row, mean) in block.into_iter().zip(&group.mean) {
                let mut row = [before.clone(), row].concat();
                row.resize(size, Number::ZERO);
                normal.covariance.push(row);
                normal.mean.push(self.number(mean, &nowhere.at())?);
            }
        }
        Ok((size > 0).then(|| Rc::new(normal)))
    }

    fn form(&mut self, expr: &Expr, size: usize, at: &Situation) -> Result<Form> {
        let zero = Form { constant: Number::ZERO, factors: vec![Number::ZERO; size] };
        let (args, minus) = (&expr.args, -&Number::ONE);
        Ok(match expr.op {
            _ if !expr.reads.gaussian => Form { constant: self.number(expr, at)?, ..zero },
            Op::Gaussian(fluent) => Form { factors: unit(size, fluent), ..zero },
            Op::Operator(O::Negate) => zero.plus(&minus, &self.form(&args[0], size, at)?),
            Op::Operator(O::Add) => {
                self.form(&args[0], size, at)?.plus(&Number::ONE, &self.form(&args[1], size, at)?)
            }
            Op::Operator(operator @ (O::Multiply | O::Divide)) => {
                let (varying, fixed) = if args[0].reads.gaussian {
                    (&args[0], &args[1])
                } else {
                    (&args[1], &args[0])
                };
                let fixed = self.number(fixed, at)?;
                zero.plus(
                    &self.arithmetic(operator, &Number::ONE, &fixed, expr.span)?,
                    &self.form(varying, size, at)?,
                )
            }
            // A subtraction, or a comparison read as its left side less its right.
            _ => self.form(&args[0], size, at)?.plus(&minus, &self.form(&args[1], size, at)?),
        })
    }

    pub(super) fn update_gaussian(
        &mut self,
        normal: &Rc<Normal>,
        done: &Pattern,
    ) -> Result<Rc<Normal>> {
        let mut normal = normal.clone();
        for clause in &self.theory.clone().actions[done.action].linear {
            let next = self.within(&done.args, &self.nowhere().at(), |engine, at| {
                engine.apply(clause, &normal, at)
            })?;
            for entry in next.covariance.iter().flatten().chain(&next.mean) {
                (0..4 * next.mean.len()).try_for_each(|_| self.meter.weigh(entry, clause.span))?;
            }
            check_covariance(
                &next.covariance,
                false,
                "After this action the covariance",
                clause.span,
            )?;
            normal = Rc::new(next);
        }
        Ok(normal)
    }

    fn apply(&mut self, clause: &Linear, normal: &Normal, at: &Situation) -> Result<Normal> {
        let size = normal.mean.len();
        self.spend(10 * size.pow(3))?;
        let noise = self.matrix(
            &clause.noise,
            clause.pairs.len(),
            "The covariance of this noise",
            clause.span,
            at,
        )?;
        let mut forms = Vec::new();
        for (_, right) in &clause.pairs {
            forms.push(self.form(right, size, at)?);
        }
        if clause.observes {
            let readings = clause
                .pairs
                .iter()
                .map(|pair| self.number(&pair.0, at))
                .collect::<Result<Vec<_>>>()?;
            return condition(normal, &forms, &readings, &noise, clause.span);
        }
        // x′ = F·x + u and P′ = F·P·Fᵀ + Q. A fluent that is not named keeps its value.
        let targets: Vec<usize> = clause
            .pairs
            .iter()
            .map(|pair| if let Op::Gaussian(fluent) = pair.0.op { fluent } else { 0 })
            .collect();
        let (mut mean, mut motion): (_, Matrix) =
            (normal.mean.clone(), (0..size).map(|place| unit(size, place)).collect());
        for (target, form) in targets.iter().zip(forms) {
            (mean[*target], motion[*target]) = (form.mean(normal), form.factors);
        }
        let mut covariance =
            times_transposed(&times_transposed(&motion, &normal.covariance), &motion);
        for (row, noise) in targets.iter().zip(noise) {
            targets.iter().zip(noise).for_each(|(column, noise)| {
                covariance[*row][*column] = &covariance[*row][*column] + &noise
            });
        }
        Ok(Normal { mean, covariance })
    }

    pub(super) fn ask_gaussian(
        &mut self,
        question: Epistemic,
        args: &[Expr],
        normal: &Normal,
        at: &Situation,
    ) -> Result<Value> {
        let (claim, size) = (&args[0], normal.mean.len());
        let is_interval = claim.is(O::In);
        let form = self.form(if is_interval { &claim.args[0] } else { claim }, size, at)?;
        let (mean, variance) = (form.mean(normal), form.covariance(&form, normal));
        let (low, high) = match (question, &claim.op) {
            (Epistemic::Mean, _) => return Ok(Value::Number(mean)),
            (Epistemic::Variance, _) => return Ok(Value::Number(variance)),
            (Epistemic::Covariance, _) => {
                return Ok(Value::Number(form.covariance(&self.form(&args[1], size, at)?, normal)));
            }
            _ if is_interval => (
                Some(self.number(&claim.args[1].args[0], at)?),
                Some(self.number(&claim.args[1].args[1], at)?),
            ),
            (_, Op::Operator(O::Less | O::AtMost)) => (None, Some(Number::ZERO)),
            (_, Op::Operator(O::Greater | O::AtLeast)) => (Some(Number::ZERO), None),
            _ => (Some(Number::ZERO), Some(Number::ZERO)),
        };
        let indicator = |truth: bool| Number::from(usize::from(truth));
        // K is the whole line, so nothing is known of a quantity that varies at all.
        let (known, possible, bel) = match (&claim.op, &low, &high) {
            (Op::Operator(operator), ..) if variance.is_zero() => {
                let truth = if is_interval {
                    low.as_ref() <= Some(&mean) && Some(&mean) <= high.as_ref()
                } else {
                    holds(*operator, mean.cmp(&Number::ZERO))
                };
                (truth, truth, indicator(truth))
            }
            (_, Some(low), Some(high)) if low >= high => {
                (false, low <= high, indicator(claim.is(O::Unequal)))
            }
            _ => {
                let standard = |end: &Number| {
                    ((end - &mean).to_f64() / libm::sqrt(variance.to_f64().max(1e-300)))
                        .clamp(-1e140, 1e140)
                };
                let (low, high) =
                    (low.as_ref().map_or(-1e140, standard), high.as_ref().map_or(1e140, standard));
                let (near, far) = if low + high < 0.0 { (-high, -low) } else { (low, high) };
                (false, true, Number::Approximate(upper_tail(near) + -upper_tail(far)))
            }
        };
        Ok(match question {
            Epistemic::Know => Value::Bool(known),
            Epistemic::Possible => Value::Bool(possible),
            _ => Value::Number(bel),
        })
    }
}

/// The Kalman update: appends the noisy readings to the state, and conditions on each in turn.
fn condition(
    normal: &Normal,
    forms: &[Form],
    readings: &[Number],
    noise: &Matrix,
    span: Span,
) -> Result<Normal> {
    let size = normal.mean.len();
    let fluents = (0..size).map(|place| unit(size, place));
    let rows: Matrix = fluents.chain(forms.iter().map(|form| form.factors.clone())).collect();
    let mut mean: Vec<Number> =
        normal.mean.iter().cloned().chain(forms.iter().map(|form| form.mean(normal))).collect();
    let mut joint = times_transposed(&times_transposed(&rows, &normal.covariance), &rows);
    for (row, noise) in joint[size..].iter_mut().zip(noise) {
        row[size..].iter_mut().zip(noise).for_each(|(entry, noise)| *entry = &*entry + noise);
    }
    for (place, reading) in (size..).zip(readings) {
        let with_reading = joint[place].clone();
        let spread = &with_reading[place];
        if !spread.is_positive() {
            return Err(Kind::Model.at(
                span,
                "The covariance of these readings is singular",
                "Give each reading a variance above 0.",
            ));
        }
        mean = plus(&mean, &(&(reading - &mean[place]) / spread), &with_reading);
        for row in &mut joint {
            *row = plus(row, &-&(&row[place] / spread), &with_reading);
        }
    }
    mean.truncate(size);
    Ok(Normal { mean, covariance: joint[..size].iter().map(|row| row[..size].to_vec()).collect() })
}
