//! The values of an expression over a set, made into one.

use super::arithmetic::extreme_of;
use super::evaluator::{Evaluator, extended};
use super::members::SetMembers;
use crate::engine::activity::WorkKind;
use crate::engine::situation::Situation;
use crate::number::{Number, SignedSum, Tolerance};
use crate::syntax::{Arithmetic, Kind, Quantifier, Result, Span};
use crate::theory::{Expr, Extreme, Set, Value};
use itertools::Itertools;

/// Work on a set of this many members is put down to the set.
const LARGE_SET: usize = 1000;

impl Evaluator<'_> {
    pub(super) fn quantify(
        &self,
        quantifier: Quantifier,
        set: &Set,
        body: &Expr,
        span: Span,
        at: &Situation,
        outer: &[Value],
    ) -> Result<Value> {
        let mut variables = extended(outer, outer.len(), Value::Open);
        let doing = |members: &SetMembers| {
            (members.len() >= LARGE_SET).then(|| self.meter.doing(WorkKind::LargeSet))
        };
        if let Quantifier::Exists | Quantifier::Forall = quantifier {
            let sought = quantifier == Quantifier::Exists;
            let members = self.members(set, at, outer)?;
            let _doing = doing(&members);
            for member in members.iter() {
                variables[outer.len()] = member;
                if self.truth(body, at, &variables)? == sought {
                    return Ok(Value::Bool(sought));
                }
            }
            return Ok(Value::Bool(!sought));
        }
        let members = self.series(set, at, outer)?;
        let _doing = doing(&members);
        let terms = members.iter().map(|member| {
            variables[outer.len()] = member.clone();
            Ok((member, self.number(body, at, &variables)?))
        });
        match quantifier {
            Quantifier::Sum => self.sum(terms.map_ok(|(_, number)| number), span),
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

    /// The product or extreme of the numbers, or the member whose number is greatest.
    fn combine(
        &self,
        quantifier: Quantifier,
        terms: impl Iterator<Item = Result<(Value, Number)>>,
        span: Span,
    ) -> Result<Value> {
        let mut so_far: Option<(Value, Number)> = None;
        for term in terms {
            let (member, number) = term?;
            let Some((best, total)) = so_far.take() else {
                so_far = Some((member, number));
                continue;
            };
            so_far = Some(match quantifier {
                Quantifier::Product => {
                    (best, self.compute(Arithmetic::Multiply, &total, &number, span)?)
                }
                Quantifier::Min => (best, extreme_of(Extreme::Min, total, number)),
                Quantifier::Max => (best, extreme_of(Extreme::Max, total, number)),
                _ if self.is_better(&number, &total)? => (member, number),
                _ => (best, total),
            });
        }
        match (quantifier, so_far) {
            (Quantifier::ArgMax, Some((best, _))) => Ok(best),
            (_, Some((_, total))) => Ok(Value::Number(total)),
            (Quantifier::Product, None) => Ok(Value::Number(Number::ONE)),
            (_, None) => {
                let cause = "An empty set has no greatest or least value";
                Err(Kind::Model.at(span, cause, "Guard it with 'if … then … else …'."))
            }
        }
    }
}
