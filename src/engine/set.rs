//! Finite sets and intervals.

use super::meter::{MAX_STATES, limit};
use super::{Engine, Situation};
use crate::number::Number;
use crate::syntax::{Kind, Operator as O, Result};
use crate::theory::{Expr, Op, Value};
use itertools::Itertools;

pub(super) enum Set {
    One(Value),
    List(Vec<Value>),
    Range { first: Number, step: Number, len: usize },
}

impl Set {
    pub fn len(&self) -> usize {
        match self {
            Set::One(_) => 1,
            Set::List(values) => values.len(),
            Set::Range { len, .. } => *len,
        }
    }

    pub fn get(&self, place: usize) -> Value {
        match self {
            Set::One(value) => value.clone(),
            Set::List(values) => values[place].clone(),
            Set::Range { first, step, .. } => Value::Number(first + &(step * &Number::from(place))),
        }
    }
}

impl Engine {
    /// First, last and step.
    fn range(&mut self, expr: &Expr, at: &Situation) -> Result<[Number; 3]> {
        let range = [
            self.number(&expr.args[0], at)?,
            self.number(&expr.args[1], at)?,
            self.number(&expr.args[2], at)?,
        ];
        if range[2].is_zero() {
            return Err(Kind::Model.at(
                expr.args[2].span,
                "The step of a range cannot be 0",
                "Give the spacing of the values.",
            ));
        }
        if !range[0].is_exact() || !range[2].is_exact() {
            return Err(Kind::Model.at(
                expr.span,
                "A range needs an exact start and step",
                "Keep 'normal' out of it.",
            ));
        }
        Ok(range)
    }

    pub(super) fn members(&mut self, expr: &Expr, at: &Situation) -> Result<Set> {
        match expr.op {
            Op::Def(def) => {
                self.call(def, expr, at, &mut |engine, body, at| engine.members(body, at))
            }
            Op::Operator(O::If | O::Match) => {
                let taken = self.case(expr, at)?;
                self.members(taken, at)
            }
            Op::Operator(O::Range) => {
                let [first, last, step] = self.range(expr, at)?;
                let steps = self.arithmetic(O::Divide, &(&last - &first), &step, expr.span)?;
                if steps >= Number::from(MAX_STATES) {
                    return Err(limit(
                        expr.span,
                        "This set is",
                        MAX_STATES,
                        "members",
                        "Use a shorter range or a larger step.",
                    ));
                }
                let len = if steps.is_negative() { 0 } else { steps.floor().to_f64() as usize + 1 };
                Ok(Set::Range { first, step, len })
            }
            _ if expr.args.len() == 1 => Ok(Set::One(self.eval(&expr.args[0], at)?)),
            _ => {
                let mut values = Vec::new();
                for member in &expr.args {
                    values.push(self.eval(member, at)?);
                }
                self.spend(4 * values.len())?;
                Ok(Set::List(values.iter().cloned().sorted().dedup().collect_vec()))
            }
        }
    }

    pub(super) fn contains(&mut self, expr: &Expr, value: &Value, at: &Situation) -> Result<bool> {
        let number = value.number();
        match expr.op {
            Op::Def(def) => {
                self.call(def, expr, at, &mut |engine, body, at| engine.contains(body, value, at))
            }
            Op::Operator(O::If | O::Match) => {
                let taken = self.case(expr, at)?;
                self.contains(taken, value, at)
            }
            Op::Operator(O::Range) => {
                let [first, last, step] = self.range(expr, at)?;
                let (low, high) =
                    if step.is_negative() { (&last, &first) } else { (&first, &last) };
                Ok(low <= number
                    && number <= high
                    && self.arithmetic(O::Modulo, &(number - &first), &step, expr.span)?.is_zero())
            }
            Op::Operator(O::Brackets) => Ok(self.number(&expr.args[0], at)? <= *number
                && *number <= self.number(&expr.args[1], at)?),
            _ => {
                for member in &expr.args {
                    if self.eval(member, at)?.equals(value) {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
        }
    }
}
