//! Evaluates expressions for a whole stretch of cells at once.
//!
//! Each value is a function of the cell number. Every decision taken at the first cell shortens
//! the stretch to the cells that would decide the same way. At worst a stretch is one cell long.

use super::curve::{CellFunction, CellFunctionSet};
use crate::engine::eval::Evaluator;
use crate::engine::situation::{EvenGrid, WeightedStates};
use crate::number::Number;
use crate::syntax::{ArithmeticOperator, Diagnostic, Span};
use crate::theory::{
    AstNodeRef, CheckedMatchArm, Conditional, Expr, ExprKind, MinOrMax, SetExpr, SetExprKind, Value,
};
use std::cmp::Ordering;
use std::ops::Range;

/// More moves than this would cost more than the general update.
pub const MOST_MOVES: usize = 1_000_000;

/// Why an action could not be evaluated along the line.
pub enum LineEvaluationError {
    /// The action does something that curves cannot express.
    Unfit,
    /// Evaluation raised an error.
    Failed(Box<Diagnostic>),
}
use LineEvaluationError::Unfit;

impl From<Box<Diagnostic>> for LineEvaluationError {
    fn from(error: Box<Diagnostic>) -> LineEvaluationError {
        LineEvaluationError::Failed(error)
    }
}

pub type LineEvaluationResult<T> = Result<T, LineEvaluationError>;

/// Evaluates expressions to curves, and shortens its stretch to the cells where those are valid.
pub struct CellRangeEvaluator<'a> {
    pub eval: &'a Evaluator<'a>,
    pub grid: &'a EvenGrid,
    pub worlds: &'a WeightedStates,
    /// The cells for which everything decided so far holds.
    pub cells: Range<usize>,
}

impl CellRangeEvaluator<'_> {
    fn narrow_to_first_cell(&mut self) {
        self.cells.end = self.cells.start + 1;
    }

    /// Returns a curve's value at the first cell. A sloped curve cuts the stretch down to that
    /// cell, and a bell does not fit.
    fn value_at_first_cell(&mut self, curve: &CellFunction) -> LineEvaluationResult<Value> {
        match curve {
            CellFunction::Same(value) => Ok(value.clone()),
            CellFunction::Sloped { offset, slope } => {
                self.narrow_to_first_cell();
                Ok(Value::Number(offset + &(slope * &Number::from(self.cells.start))))
            }
            CellFunction::Bell(_) => Err(Unfit),
        }
    }

    pub fn number_at_first_cell(&mut self, curve: &CellFunction) -> LineEvaluationResult<Number> {
        self.value_at_first_cell(curve)?.as_number().cloned().ok_or(Unfit)
    }

    /// Orders two curves at the first cell, and ends the stretch where that order changes.
    fn compare(
        &mut self,
        left: &CellFunction,
        right: &CellFunction,
    ) -> LineEvaluationResult<Ordering> {
        let Some(CellFunction::Sloped { offset, slope }) = left.minus(right) else {
            return Ok(match left.offset_and_slope().zip(right.offset_and_slope()) {
                Some(((left, _), (right, _))) => left.cmp(right),
                None => self.value_at_first_cell(left)?.cmp(&self.value_at_first_cell(right)?),
            });
        };

        let crossing = -&(&offset / &slope);
        let first = Number::from(self.cells.start);
        if crossing >= first && crossing < Number::from(self.cells.end) {
            let ceiling = -&(-&crossing).floor();
            self.cells.end = (ceiling.to_f64() as usize).max(self.cells.start + 1);
        }
        Ok(if slope.is_negative() { crossing.cmp(&first) } else { first.cmp(&crossing) })
    }

    pub fn truth(&mut self, expr: &Expr, variables: &[CellFunction]) -> LineEvaluationResult<bool> {
        match self.curve(expr, variables)? {
            CellFunction::Same(Value::Bool(truth)) => Ok(truth),
            _ => Err(Unfit),
        }
    }

    fn curves(
        &mut self,
        exprs: &[Expr],
        variables: &[CellFunction],
    ) -> LineEvaluationResult<Vec<CellFunction>> {
        exprs.iter().map(|expr| self.curve(expr, variables)).collect()
    }

    /// Evaluates an expression over the stretch, which may become shorter.
    pub fn curve(
        &mut self,
        expr: &Expr,
        variables: &[CellFunction],
    ) -> LineEvaluationResult<CellFunction> {
        self.eval.meter.spend(4)?;
        let varies = |variable: usize| !matches!(variables[variable], CellFunction::Same(_));
        let curve = match &*expr.kind {
            ExprKind::Value(value) => Some(CellFunction::Same(value.clone())),
            ExprKind::Variable(variable) => Some(variables[*variable].clone()),
            _ if expr.reads.fluents || AstNodeRef::Expr(expr).mentions(varies) => {
                self.varying_curve(expr, variables)?
            }
            _ => None,
        };
        curve.map_or_else(|| self.evaluate_generally(expr, variables), Ok)
    }

    /// Evaluates `expr` with the general evaluator. If `expr` depends on the cell, the stretch is
    /// cut down to its first cell.
    fn evaluate_generally(
        &mut self,
        expr: &Expr,
        variables: &[CellFunction],
    ) -> LineEvaluationResult<CellFunction> {
        let mut values = Vec::new();
        for (variable, curve) in variables.iter().enumerate() {
            values.push(if AstNodeRef::Expr(expr).uses(variable) {
                self.value_at_first_cell(curve)?
            } else {
                Value::Open
            });
        }
        if expr.reads.fluents {
            self.narrow_to_first_cell();
        }
        let first = self.eval.model.member(self.worlds, self.cells.start, None);
        Ok(CellFunction::Same(self.eval.value(expr, &first.at(), &values)?))
    }

    /// Evaluates an expression that depends on the cell. Returns `None` if the result is not a
    /// curve.
    fn varying_curve(
        &mut self,
        expr: &Expr,
        variables: &[CellFunction],
    ) -> LineEvaluationResult<Option<CellFunction>> {
        Ok(match &*expr.kind {
            ExprKind::Fluent(term) if term.args.is_empty() => {
                Some(CellFunction::straight(self.grid.origin.clone(), self.grid.cell.clone()))
            }
            ExprKind::Call(call) => {
                let args = self.curves(&call.args, variables)?;
                Some(self.curve(&call.def.body, &args)?)
            }
            ExprKind::Cases(cases) => {
                let taken = self.case(cases, variables)?;
                Some(self.curve(taken, variables)?)
            }
            ExprKind::Not(claim) => Some(CellFunction::truth(!self.truth(claim, variables)?)),
            ExprKind::Connect { connective, left, right } => {
                let settled = connective.settled_by(self.truth(left, variables)?);
                Some(CellFunction::truth(settled.map_or_else(|| self.truth(right, variables), Ok)?))
            }
            ExprKind::In { member, set } => {
                let member = self.curve(member, variables)?;
                let members = self.set(set, variables)?;
                if let (SetExprKind::Of(_), CellFunctionSet::Listed(list)) = (&*set.kind, &members)
                    && let [low, high] = &list[..]
                    && low.constant().is_some()
                    && self.compare(low, &member)?.is_lt()
                    && self.compare(&member, high)?.is_lt()
                {
                    self.eval.warn_that_a_pair_is_no_interval(set.span);
                }
                Some(CellFunction::truth(self.contains(&members, &member)?))
            }
            ExprKind::Compare { comparison, left, right } => {
                let left = self.curve(left, variables)?;
                let right = self.curve(right, variables)?;
                Some(CellFunction::truth(comparison.holds(self.compare(&left, &right)?)))
            }
            ExprKind::Negate(number) => self.curve(number, variables)?.negated(),
            ExprKind::Abs(number) => {
                let number = self.curve(number, variables)?;
                if self.compare(&number, &CellFunction::ZERO)?.is_lt() {
                    number.negated()
                } else {
                    Some(number)
                }
            }
            ExprKind::Extreme { extreme, left, right } => {
                let left = self.curve(left, variables)?;
                let right = self.curve(right, variables)?;
                if left.offset_and_slope().and(right.offset_and_slope()).is_none() {
                    return Ok(None);
                }
                let is_left_less = self.compare(&left, &right)?.is_le();
                Some(if is_left_less == (*extreme == MinOrMax::Min) { left } else { right })
            }
            ExprKind::Normal { offset, sigma: deviation, cell } => {
                let offset = self.curve(offset, variables)?;
                let sigma = self.curve(deviation, variables)?;
                let width = cell.as_ref().map(|cell| self.curve(cell, variables)).transpose()?;
                if let (None, Some((start, slope)), Some(sigma)) =
                    (cell, offset.offset_and_slope(), sigma.constant())
                {
                    for part in [start, slope] {
                        self.eval.check_default_cell(part, sigma, deviation.span);
                    }
                }
                offset.normal(
                    &sigma,
                    &width.unwrap_or(CellFunction::Same(Value::Number(Number::ONE))),
                )
            }
            ExprKind::Compute { operator, left, right } => {
                let left = self.curve(left, variables)?;
                let right = self.curve(right, variables)?;
                self.compute(*operator, &left, &right, expr.span)?
            }
            _ => None,
        })
    }

    /// Applies an operator to two curves. Returns `None` if the result is not a curve.
    fn compute(
        &mut self,
        operator: ArithmeticOperator,
        left: &CellFunction,
        right: &CellFunction,
        span: Span,
    ) -> LineEvaluationResult<Option<CellFunction>> {
        use ArithmeticOperator::{Add, Divide, Modulo, Multiply, Subtract};
        // Where the order does not matter, a constant goes second.
        let is_swapped = matches!(operator, Add | Multiply) && right.constant().is_none();
        let (left, right) = if is_swapped { (right, left) } else { (left, right) };

        let eval = self.eval;
        let apply = |part: &Number, constant| eval.compute(operator, part, constant, span);
        Ok(match (operator, left, right.constant()) {
            (_, CellFunction::Same(Value::Number(number)), Some(constant)) => {
                Some(CellFunction::Same(Value::Number(apply(number, constant)?)))
            }
            (Add | Multiply | Divide, CellFunction::Bell(bell), Some(constant))
                if !constant.is_negative() =>
            {
                let mut bell = bell.clone();
                bell.floor = apply(&bell.floor, constant)?;
                if operator != Add {
                    bell.scale = apply(&bell.scale, constant)?;
                }
                Some(CellFunction::Bell(bell))
            }
            (Add, ..) => right.negated().and_then(|right| left.minus(&right)),
            (Subtract, ..) => left.minus(right),
            (Multiply | Divide, CellFunction::Sloped { offset, slope }, Some(constant))
                if constant.is_exact() =>
            {
                Some(CellFunction::straight(apply(offset, constant)?, apply(slope, constant)?))
            }
            (Modulo, CellFunction::Sloped { offset, slope }, Some(divisor))
                if divisor.is_exact() && !divisor.is_zero() =>
            {
                // The remainder is straight until it passes 0 or the divisor.
                let travelled = slope * &Number::from(self.cells.start);
                let offset = &(offset + &travelled).modulo(divisor) - &travelled;
                let remainder = CellFunction::Sloped { offset, slope: slope.clone() };
                self.compare(&remainder, &CellFunction::ZERO)?;
                self.compare(&remainder, right)?;
                Some(remainder)
            }
            _ => None,
        })
    }

    /// Returns the branch that an `if` or a `match` takes over the stretch.
    fn case<'e, Body>(
        &mut self,
        cases: &'e Conditional<Body>,
        variables: &[CellFunction],
    ) -> LineEvaluationResult<&'e Body> {
        let (subject, arms) = match cases {
            Conditional::If { condition, then, otherwise } => {
                return Ok(if self.truth(condition, variables)? { then } else { otherwise });
            }
            Conditional::Match { subject, arms } => (self.curve(subject, variables)?, arms),
        };

        for CheckedMatchArm { pattern, result } in arms {
            let Some(pattern) = pattern else { return Ok(result) };
            let pattern = self.curve(pattern, variables)?;
            if self.compare(&subject, &pattern)?.is_eq() {
                return Ok(result);
            }
        }
        Err(Unfit)
    }

    pub fn set(
        &mut self,
        set: &SetExpr,
        variables: &[CellFunction],
    ) -> LineEvaluationResult<CellFunctionSet> {
        match &*set.kind {
            SetExprKind::Listed(members) => {
                Ok(CellFunctionSet::Listed(self.curves(members, variables)?))
            }
            SetExprKind::Range { first, last, step } => {
                let first = self.curve(first, variables)?;
                let last = self.curve(last, variables)?;
                let step = match step {
                    Some(step) => self.curve(step, variables)?.constant().cloned(),
                    None => Some(Number::ONE),
                };
                let step =
                    step.filter(|step| step.is_exact() && step.is_positive()).ok_or(Unfit)?;
                Ok(CellFunctionSet::Between { first, last, step: Some(step) })
            }
            SetExprKind::Interval { low, high } => {
                let first = self.curve(low, variables)?;
                let last = self.curve(high, variables)?;
                Ok(CellFunctionSet::Between { first, last, step: None })
            }
            SetExprKind::Call(call) => {
                let args = self.curves(&call.args, variables)?;
                self.set(&call.def.body, &args)
            }
            SetExprKind::Of(list) => {
                let list = self.curve(list, variables)?;
                let list = self.value_at_first_cell(&list)?;
                let members = list.as_list().ok_or(Unfit)?;
                self.eval.meter.spend(list.size())?;
                Ok(CellFunctionSet::Listed(
                    members.iter().cloned().map(CellFunction::Same).collect(),
                ))
            }
            SetExprKind::Cases(cases) => {
                let taken = self.case(cases, variables)?;
                self.set(taken, variables)
            }
        }
    }

    fn is_among(
        &mut self,
        members: &[CellFunction],
        value: &CellFunction,
    ) -> LineEvaluationResult<bool> {
        for member in members {
            if self.compare(value, member)?.is_eq() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn contains(
        &mut self,
        set: &CellFunctionSet,
        value: &CellFunction,
    ) -> LineEvaluationResult<bool> {
        let (first, last, step) = match set {
            CellFunctionSet::Listed(members) => return self.is_among(members, value),
            CellFunctionSet::Between { first, last, step } => (first, last, step),
        };
        if self.compare(value, first)?.is_lt() || self.compare(value, last)?.is_gt() {
            return Ok(false);
        }

        let Some(step) = step else { return Ok(true) };
        let distance = match value.minus(first).ok_or(Unfit)? {
            CellFunction::Sloped { offset, slope } if slope.modulo(step).is_zero() => offset,
            distance => self.number_at_first_cell(&distance)?,
        };
        Ok(distance.modulo(step).is_zero())
    }

    /// Lists the distinct members of a finite set.
    pub fn members(&mut self, set: CellFunctionSet) -> LineEvaluationResult<Vec<CellFunction>> {
        match set {
            CellFunctionSet::Listed(listed) => {
                let mut members = Vec::new();
                for member in listed {
                    self.eval.meter.spend(members.len())?;
                    if !self.is_among(&members, &member)? {
                        members.push(member);
                    }
                }
                Ok(members)
            }
            CellFunctionSet::Between { first, last, step } => {
                let (step, (offset, slope)) = step.zip(first.offset_and_slope()).ok_or(Unfit)?;
                let length = self.number_at_first_cell(&last.minus(&first).ok_or(Unfit)?)?;
                let steps = (&length / &step).floor().to_integer();
                let steps = steps.filter(|steps| *steps < MOST_MOVES as i64).ok_or(Unfit)?;
                let member = |place: i64| {
                    CellFunction::straight(offset + &(&step * &Number::from(place)), slope.clone())
                };
                Ok((0..=steps).map(member).collect())
            }
        }
    }
}
