//! Evaluates `exists`, `forall`, `sum`, `product`, `min`, `max` and `argmax` over a set.

use super::arithmetic::extreme_of;
use super::evaluator::{Evaluator, extended};
use super::members::SetMembers;
use crate::engine::situation::Situation;
use crate::engine::work_kind::WorkKind;
use crate::number::{Number, SignedSum, Tolerance};
use crate::syntax::{AggregateOperator, ArithmeticOperator, Kind, Result, Span};
use crate::theory::{Expr, MinOrMax, SetExpr, Value};
use itertools::Itertools;

/// Work on a set of at least this many members is reported as [`WorkKind::LargeSet`].
const LARGE_SET: usize = 1000;

impl Evaluator<'_> {
    /// Evaluates `body` for the members of `set`, and combines the results. The bound variable
    /// comes after the `outer` ones.
    pub(super) fn quantify(
        &self,
        quantifier: AggregateOperator,
        set: &SetExpr,
        body: &Expr,
        span: Span,
        at: &Situation,
        outer: &[Value],
    ) -> Result<Value> {
        let mut variables = extended(outer, outer.len(), Value::Open);
        let mark_if_large = |members: &SetMembers| {
            (members.len() >= LARGE_SET).then(|| self.meter.doing(WorkKind::LargeSet))
        };

        if let AggregateOperator::Exists | AggregateOperator::Forall = quantifier {
            let sought = quantifier == AggregateOperator::Exists;
            let members = self.members(set, at, outer)?;
            let _doing = mark_if_large(&members);
            for member in members.iter() {
                variables[outer.len()] = member;
                if self.truth(body, at, &variables)? == sought {
                    return Ok(Value::Bool(sought));
                }
            }
            return Ok(Value::Bool(!sought));
        }

        let members = self.series(set, at, outer)?;
        let _doing = mark_if_large(&members);
        let terms = members.iter().map(|member| {
            variables[outer.len()] = member.clone();
            Ok((member, self.number(body, at, &variables)?))
        });
        match quantifier {
            AggregateOperator::Sum => self.sum(terms.map_ok(|(_, number)| number), span),
            _ => self.combine(quantifier, terms, span),
        }
    }

    fn sum(&self, terms: impl Iterator<Item = Result<Number>>, span: Span) -> Result<Value> {
        let mut sum = SignedSum::ZERO;
        for term in terms {
            sum.add(&term?);
            self.meter.weigh_at(sum.raw(), span)?;
        }
        Ok(Value::Number(sum.value()))
    }

    /// Whether `number` beats the best so far by more than rounding.
    fn is_better(&self, number: &Number, best: &Number) -> Result<bool> {
        let order = self.compare(&Value::Number(number.clone()), &Value::Number(best.clone()))?;
        Ok(order.is_gt() && !Tolerance::OneSum.are_equal(number, best))
    }

    /// Returns the product, minimum or maximum of the numbers, or for `argmax` the first member
    /// whose number is greatest. Each term is a member with its number.
    fn combine(
        &self,
        quantifier: AggregateOperator,
        mut terms: impl Iterator<Item = Result<(Value, Number)>>,
        span: Span,
    ) -> Result<Value> {
        let Some(first) = terms.next() else {
            if quantifier == AggregateOperator::Product {
                return Ok(Value::Number(Number::ONE));
            }
            let cause = "An empty set has no greatest or least value";
            return Err(Kind::Model.at(span, cause, "Guard it with 'if … then … else …'."));
        };

        let (mut best_member, mut result) = first?;
        for term in terms {
            let (member, number) = term?;
            match quantifier {
                AggregateOperator::Product => {
                    result = self.compute(ArithmeticOperator::Multiply, &result, &number, span)?
                }
                AggregateOperator::Min => result = extreme_of(MinOrMax::Min, result, number),
                AggregateOperator::Max => result = extreme_of(MinOrMax::Max, result, number),
                _ if self.is_better(&number, &result)? => {
                    best_member = member;
                    result = number;
                }
                _ => {}
            }
        }

        Ok(if quantifier == AggregateOperator::ArgMax {
            best_member
        } else {
            Value::Number(result)
        })
    }
}
