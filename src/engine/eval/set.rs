//! Lists the members of finite sets, and tests membership in sets and intervals.

use super::evaluator::{Evaluator, list_in, number_in};
use super::members::SetMembers;
use crate::engine::meter::{MAX_STATES, limit};
use crate::engine::situation::Situation;
use crate::number::Number;
use crate::syntax::{ArithmeticOperator, Diagnostic, Kind, Result, Span};
use crate::theory::{Expr, SetExpr, SetExprKind, Value};
use itertools::Itertools;

fn too_many_members(span: Span, most: usize, remedy: &str) -> Box<Diagnostic> {
    limit(span, "This set is", most, "members", remedy)
}

impl Evaluator<'_> {
    /// Returns each member of a set once. A range keeps its own order, and any other set is sorted.
    pub fn members(
        &self,
        set: &SetExpr,
        at: &Situation,
        variables: &[Value],
    ) -> Result<SetMembers> {
        let mut values = match self.as_written(set, at, variables)? {
            SetMembers::Listed(values) => values,
            SetMembers::Shared(list) => list.members[..].into(),
            spaced @ SetMembers::Spaced { .. } => return Ok(spaced),
        };
        if values.len() > 1 {
            self.meter.spend(4 * values.iter().map(Value::size).sum::<usize>())?;
            values.sort();
            values.dedup();
        }
        Ok(SetMembers::Listed(values))
    }

    /// Returns the members of a set in the order of the text. Only a list keeps its repeats.
    pub fn series(&self, set: &SetExpr, at: &Situation, variables: &[Value]) -> Result<SetMembers> {
        Ok(match self.as_written(set, at, variables)? {
            SetMembers::Listed(values) => {
                self.meter.spend(4 * values.iter().map(Value::size).sum::<usize>())?;
                SetMembers::Listed(values.into_iter().unique().collect())
            }
            other => other,
        })
    }

    /// Returns the members of a set without sorting them or removing repeats.
    fn as_written(&self, set: &SetExpr, at: &Situation, variables: &[Value]) -> Result<SetMembers> {
        match &*set.kind {
            SetExprKind::Call(call) => {
                self.as_written(&call.def.body, at, &self.values(&call.args, at, variables)?)
            }
            SetExprKind::Cases(cases) => {
                self.as_written(self.case(cases, set.span, at, variables)?, at, variables)
            }
            SetExprKind::Range { first, last, step } => {
                let [first, last, step] = self.range(first, last, step, set.span, at, variables)?;
                let steps =
                    self.compute(ArithmeticOperator::Divide, &(&last - &first), &step, set.span)?;
                if steps >= Number::from(MAX_STATES) {
                    let remedy = "Use a shorter range or a larger step.";
                    return Err(too_many_members(set.span, MAX_STATES, remedy));
                }
                let len = if steps.is_negative() { 0 } else { steps.floor().to_f64() as usize + 1 };
                Ok(SetMembers::Spaced { first, step, len })
            }
            SetExprKind::Listed(members) => {
                Ok(SetMembers::Listed(self.values(members, at, variables)?))
            }
            SetExprKind::Of(list) => {
                Ok(SetMembers::Shared(list_in(self.value(list, at, variables)?, list.span)?))
            }
            SetExprKind::Interval { .. } => {
                let cause = "A real interval has too many members to list";
                Err(Kind::Type.at(set.span, cause, "Write 'a..b', or 'a..b step d'."))
            }
        }
    }

    /// Returns the members of a set that is the same in every situation. Fails if there are more
    /// than `most`.
    pub fn fixed_members(&self, set: &SetExpr, most: usize) -> Result<SetMembers> {
        let members = self.members(set, &self.model.empty_situation(), &[])?;
        if members.len() > most {
            return Err(too_many_members(set.span, most, "Use a smaller set."));
        }
        Ok(members)
    }

    /// Whether `value` is in the set. A range or an interval is tested without listing its members.
    pub fn contains(
        &self,
        set: &SetExpr,
        value: &Value,
        at: &Situation,
        variables: &[Value],
    ) -> Result<bool> {
        match &*set.kind {
            SetExprKind::Call(call) => {
                self.contains(&call.def.body, value, at, &self.values(&call.args, at, variables)?)
            }
            SetExprKind::Cases(cases) => {
                self.contains(self.case(cases, set.span, at, variables)?, value, at, variables)
            }
            SetExprKind::Range { first, last, step } => {
                let number = number_in(value.clone(), set.span)?;
                let [first, last, step] = self.range(first, last, step, set.span, at, variables)?;
                let within = if step.is_negative() { &last..=&first } else { &first..=&last };
                Ok(within.contains(&&number)
                    && self
                        .compute(ArithmeticOperator::Modulo, &(&number - &first), &step, set.span)?
                        .is_zero())
            }
            SetExprKind::Interval { low, high } => {
                let number = number_in(value.clone(), set.span)?;
                Ok(self.bound(low, at, variables)? <= number
                    && number <= self.bound(high, at, variables)?)
            }
            SetExprKind::Of(list) => {
                self.is_among(&list_in(self.value(list, at, variables)?, list.span)?.members, value)
            }
            SetExprKind::Listed(members) => {
                for member in members {
                    if self.compare(&self.value(member, at, variables)?, value)?.is_eq() {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
        }
    }

    /// Evaluates the language's `value in set`. This is [`Self::contains`], with a warning for a
    /// list that looks like an interval.
    pub(super) fn is_in(
        &self,
        value: &Value,
        set: &SetExpr,
        at: &Situation,
        variables: &[Value],
    ) -> Result<bool> {
        let SetExprKind::Of(list) = &*set.kind else {
            return self.contains(set, value, at, variables);
        };
        let list = list_in(self.value(list, at, variables)?, list.span)?;
        if let [low @ Value::Number(_), high] = &list.members[..]
            && low < value
            && value < high
        {
            self.warn_that_a_pair_is_no_interval(set.span);
        }
        self.is_among(&list.members, value)
    }

    /// Warns that a list of two members is not an interval. Callers use this when a number lies
    /// between the two, since `[a, b]` would have been an interval had it been written out after
    /// the `in`.
    pub fn warn_that_a_pair_is_no_interval(&self, span: Span) {
        if self.model.would_warn(span) {
            let cause = "This list has two members, and a number between them is not in it. Only \
                         a list that is written out after 'in' stands for an interval";
            let remedy = "For the interval, write 'x in [list[0], list[1]]'. For just the members, \
                          write 'exists m in list: m = x'.";
            self.model.warn(*Kind::Warning.at(span, cause, remedy));
        }
    }

    fn is_among(&self, members: &[Value], value: &Value) -> Result<bool> {
        for member in members {
            self.meter.spend(1)?;
            if self.compare(member, value)?.is_eq() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Evaluates and checks the bounds of a range, and returns `[first, last, step]`.
    fn range(
        &self,
        first: &Expr,
        last: &Expr,
        step: &Option<Expr>,
        span: Span,
        at: &Situation,
        variables: &[Value],
    ) -> Result<[Number; 3]> {
        let number = |part| self.bound(part, at, variables);
        let first = number(first)?;
        let last = number(last)?;
        let spacing = step.as_ref().map_or(Ok(Number::ONE), number)?;

        if let Some(step) = step.as_ref().filter(|_| spacing.is_zero()) {
            let remedy = "Give the spacing of the values.";
            return Err(Kind::Model.at(step.span, "The step of a range cannot be 0", remedy));
        }
        if !first.is_exact() || !spacing.is_exact() {
            let cause = "A range needs an exact start and step";
            return Err(Kind::Model.at(
                span,
                cause,
                "Keep 'normal' and roots out of it, or round with 'floor'.",
            ));
        }
        Ok([first, last, spacing])
    }
}
