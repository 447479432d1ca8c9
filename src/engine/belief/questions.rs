//! Answers Know, Bel, means and covariances over the discrete states of K, and whole questions.

use crate::engine::eval::Evaluator;
use crate::engine::situation::{Belief, Situation, WeightedStates, no_belief, nothing_given};
use crate::number::{Number, SignedSum, add_or_cancel};
use crate::syntax::{ArithmeticOperator, Result, Span};
use crate::theory::{AnswerFormat, Expr, TopLevelQuestion, Value};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The answer to a whole question.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Value(Value),
    /// The answer to `values(…)`: each value, in order.
    Values(Vec<Value>),
    /// The answer to `distribution(…)` or `most_likely(…)`: each value with its Bel.
    Distribution(Vec<(Value, Number)>),
    /// The candidates for the actual situation disagree.
    Undetermined,
}

/// Evaluates a question in every candidate for the actual situation, and returns the answer that
/// they agree on. The candidates come in groups, each with the K that it sees.
pub fn answer<'a>(
    eval: &Evaluator,
    question: &TopLevelQuestion,
    candidates: impl Iterator<Item = (&'a Rc<Belief>, &'a WeightedStates)>,
) -> Result<Answer> {
    let expr = &question.expr;
    // An expression that reads no fluent is the same in every state of a group.
    let needed = if expr.reads.fluents { usize::MAX } else { 1 };
    let mut agreed: Option<Value> = None;
    let states =
        candidates.flat_map(|(belief, group)| eval.each_state(group, Some(belief)).take(needed));
    for state in states {
        let value = eval.value(expr, &state?.at(), &[])?;
        if !agreed.get_or_insert_with(|| value.clone()).equals(&value) {
            return Ok(Answer::Undetermined);
        }
    }
    let Some(value) = agreed else { return Ok(Answer::Undetermined) };

    // Charge in advance for printing the answer.
    eval.meter.spend(8 * value.size())?;
    let marked = |value: &Value| {
        if eval.has_approximated.get() { value.approximated() } else { value.clone() }
    };
    let pair = |pair: &Value| match pair.as_list()? {
        [value, bel] => Some((value.clone(), marked(bel).as_number()?.clone())),
        _ => None,
    };
    Ok(match (question.presentation, value.as_list()) {
        (AnswerFormat::Values, Some(values)) => Answer::Values(values.to_vec()),
        (AnswerFormat::Distribution, Some(pairs)) => {
            Answer::Distribution(pairs.iter().filter_map(pair).collect())
        }
        (AnswerFormat::MostLikely, Some(pairs)) => {
            Answer::Distribution(most_likely(pairs.iter().filter_map(pair).collect()))
        }
        _ => Answer::Value(marked(&value)),
    })
}

/// Keeps the values that share the highest Bel.
fn most_likely(mut pairs: Vec<(Value, Number)>) -> Vec<(Value, Number)> {
    let highest = pairs.iter().map(|(_, bel)| bel).max().cloned().map(Value::Number);
    pairs.retain(|(_, bel)| {
        highest.as_ref().is_some_and(|top| top.equals(&Value::Number(bel.clone())))
    });
    pairs
}

/// Returns the sorted list of the values that `expr` takes over K.
pub fn values(eval: &Evaluator, expr: &Expr, belief: &Rc<Belief>) -> Result<Value> {
    let each = eval.each_of_k(belief).take(if expr.reads.fluents { usize::MAX } else { 1 });
    let mut values: Vec<Value> =
        each.map(|state| eval.value(expr, &state?.at(), &[])).collect::<Result<_>>()?;
    values.sort();
    values.dedup_by(|later, first| later.equals(first));
    Ok(Value::list(values))
}

/// Returns the sorted list of `[value, Bel]` for each value that `expr` takes over K.
pub fn distribution(
    eval: &Evaluator,
    expr: &Expr,
    belief: &Rc<Belief>,
    span: Span,
) -> Result<Value> {
    let worlds = &belief.worlds;
    let mut weights = BTreeMap::new();
    for state in eval.each_of_k(belief) {
        let state = state?;
        let value = eval.value(expr, &state.at(), &[])?;
        eval.meter.spend(10 * value.size())?;
        let weight = weights.entry(value).or_insert(Number::ZERO);
        *weight =
            eval.compute(ArithmeticOperator::Add, weight, &worlds.weight(state.index), span)?;
    }

    let pair = |(value, weight)| {
        let bel = worlds.share(&weight).ok_or_else(|| no_belief(span))?;
        eval.meter.weigh_at(&bel, span)?;
        Ok(Value::list(vec![value, Value::Number(bel)]))
    };
    weights.into_iter().map(pair).collect::<Result<_>>().map(Value::list)
}

/// Returns the first state of K in which the claim has the `wanted` truth. The agent knows a claim
/// if no state makes it false.
pub fn find(
    eval: &Evaluator,
    claim: &Expr,
    wanted: bool,
    belief: &Rc<Belief>,
    variables: &[Value],
) -> Result<Option<usize>> {
    for state in eval.each_of_k(belief).take(if claim.reads.fluents { usize::MAX } else { 1 }) {
        let state = state?;
        if eval.truth(claim, &state.at(), variables)? == wanted {
            return Ok(Some(state.index));
        }
    }
    Ok(None)
}

/// Returns every state of K in which the claim holds.
pub fn states_where(eval: &Evaluator, claim: &Expr, belief: &Rc<Belief>) -> Result<Vec<usize>> {
    let mut all = Vec::new();
    for state in eval.each_of_k(belief) {
        let state = state?;
        all.extend(eval.truth(claim, &state.at(), &[])?.then_some(state.index));
    }
    Ok(all)
}

/// A question that averages over K by weight: over all of it, or over the part where `given` holds.
pub struct ExpectationQuery<'a> {
    pub eval: &'a Evaluator<'a>,
    pub belief: &'a Rc<Belief>,
    pub given: Option<&'a Expr>,
    pub variables: &'a [Value],
    pub span: Span,
}

impl ExpectationQuery<'_> {
    /// Returns the share of the weight where the claim holds.
    pub fn bel(&self, claim: &Expr) -> Result<Number> {
        self.mean(&|at| {
            Ok(Number::from(usize::from(self.eval.truth(claim, at, self.variables)?)))
        })
    }

    /// Returns the mean of a number, weighted by p. States of weight 0 are not evaluated.
    pub fn mean(&self, of: &dyn Fn(&Situation) -> Result<Number>) -> Result<Number> {
        Ok(self.mean_as_sum(of)?.value())
    }

    /// Returns the mean with the size of its terms, for a caller that goes on to add or compare it.
    pub fn mean_as_sum(&self, of: &dyn Fn(&Situation) -> Result<Number>) -> Result<SignedSum> {
        let ExpectationQuery { eval, belief, given, variables, span } = *self;
        if !belief.worlds.has_bel() {
            return Err(no_belief(span));
        }

        let mut sum = SignedSum::from(belief.worlds.zero());
        let mut weight_given = Number::ZERO;
        for state in eval.each_of_k(belief) {
            let state = state?;
            let weight = belief.worlds.weight(state.index);
            if weight.is_zero() || !eval.all(given, &state.at(), variables)? {
                continue;
            }
            if given.is_some() {
                weight_given =
                    eval.compute(ArithmeticOperator::Add, &weight_given, &weight, span)?;
            }
            let value = of(&state.at())?;
            if value != Number::ZERO {
                sum.add(&(&weight * &value));
                eval.meter.weigh_at(sum.raw(), span)?;
            }
        }

        let total = match given {
            None => belief.worlds.total(),
            Some(given) if weight_given.is_zero() => return Err(nothing_given(given.span)),
            Some(_) => &weight_given,
        };
        let mean = sum.divided_by(total);
        eval.meter.weigh_at(mean.raw(), span)?;
        Ok(mean)
    }

    pub fn covariance(&self, x: &Expr, y: &Expr) -> Result<Number> {
        let number = |expr, at: &Situation| self.eval.number(expr, at, self.variables);
        let x_mean = self.mean(&|at| number(x, at))?;
        let y_mean = self.mean(&|at| number(y, at))?;

        // Approximate values are centred on their means, to avoid cancellation. Exact values are
        // not, because their sums stay shorter that way.
        let (x_centre, y_centre) = if x_mean.is_exact() && y_mean.is_exact() {
            (&Number::ZERO, &Number::ZERO)
        } else {
            (&x_mean, &y_mean)
        };

        let deviation = |expr, from: &Number, at: &Situation| -> Result<Number> {
            Ok(add_or_cancel(&number(expr, at)?, &-from))
        };
        let product =
            self.mean(&|at| Ok(&deviation(x, x_centre, at)? * &deviation(y, y_centre, at)?))?;
        Ok(&product - &(&(&x_mean - x_centre) * &(&y_mean - y_centre)))
    }
}
