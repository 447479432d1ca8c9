//! Know, Bel, means and covariances; and the answer to a whole question.

use crate::engine::eval::Evaluator;
use crate::engine::situation::{Belief, Situation, Worlds};
use crate::number::Number;
use crate::syntax::{Arithmetic, Diagnostic, Kind, Result, Span};
use crate::theory::{Expr, Presentation, Question, Value};
use std::rc::Rc;

/// What a whole question comes to.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Value(Value),
    /// For `values(…)`, in order.
    Values(Vec<Value>),
    /// The candidates for the actual situation disagree.
    Undetermined,
}

pub fn no_belief(span: Span) -> Box<Diagnostic> {
    Kind::NoBelief.at(
        span,
        "Every situation in K has weight 0, so Bel is undefined",
        "K still stands: ask know(…) or possible(…). To keep Bel, give what was observed a \
         likelihood above 0.",
    )
}

/// The answer in every candidate for the actual situation.
pub fn answer(
    eval: &Evaluator,
    question: &Question,
    belief: &Rc<Belief>,
    candidates: &Worlds,
) -> Result<Answer> {
    let expr = &question.expr;
    // What reads no fluent is the same in every state.
    let needed = if expr.reads.fluents { usize::MAX } else { 1 };
    if question.presentation == Presentation::Values {
        let each =
            eval.each_of_k(belief).take(needed).map(|state| eval.value(expr, &state?.at(), &[]));
        let mut values: Vec<Value> = each.collect::<Result<_>>()?;
        values.sort();
        values.dedup_by(|later, first| later.equals(first));
        return Ok(Answer::Values(values));
    }
    let mut agreed: Option<Value> = None;
    for state in eval.each_state(candidates, Some(belief)).take(needed) {
        let value = eval.value(expr, &state?.at(), &[])?;
        if !agreed.get_or_insert_with(|| value.clone()).equals(&value) {
            return Ok(Answer::Undetermined);
        }
    }
    Ok(match agreed {
        Some(Value::Number(number)) if eval.has_approximated.get() => {
            Answer::Value(Value::Number(Number::Approximate(number.wide())))
        }
        Some(value) => Answer::Value(value),
        None => Answer::Undetermined,
    })
}

/// The first state of K in which the claim has the `wanted` truth. Know is that none has it false.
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

/// The share of the weight in K where the claim holds.
pub fn bel(
    eval: &Evaluator,
    claim: &Expr,
    belief: &Rc<Belief>,
    span: Span,
    variables: &[Value],
) -> Result<Number> {
    mean(eval, belief, span, &|at| Ok(Number::from(usize::from(eval.truth(claim, at, variables)?))))
}

/// The mean over K of a number, weighted by p. Situations of weight 0 are not consulted.
pub fn mean(
    eval: &Evaluator,
    belief: &Rc<Belief>,
    span: Span,
    of: &dyn Fn(&Situation) -> Result<Number>,
) -> Result<Number> {
    let mut sum = belief.worlds.zero();
    for state in eval.each_of_k(belief) {
        let state = state?;
        let weight = belief.worlds.weight(state.index);
        if weight.is_zero() {
            continue;
        }
        let value = of(&state.at())?;
        if value != Number::ZERO {
            sum = eval.compute(Arithmetic::Add, &sum, &(&weight * &value), span)?;
        }
    }
    let share = belief.worlds.share(&sum).ok_or_else(|| no_belief(span))?;
    eval.meter.weigh_at(&share, span)?;
    Ok(share)
}

pub fn covariance(
    eval: &Evaluator,
    [x, y]: [&Expr; 2],
    belief: &Rc<Belief>,
    span: Span,
    variables: &[Value],
) -> Result<Number> {
    let x_mean = mean(eval, belief, span, &|at| eval.number(x, at, variables))?;
    let y_mean = mean(eval, belief, span, &|at| eval.number(y, at, variables))?;
    // Exact sums stay short without the means in them; approximate ones need them, not to cancel.
    let (x_from, y_from) =
        if x_mean.is_exact() { (&Number::ZERO, &Number::ZERO) } else { (&x_mean, &y_mean) };
    let product = mean(eval, belief, span, &|at| {
        let (x, y) = (eval.number(x, at, variables)?, eval.number(y, at, variables)?);
        Ok(&(&x - x_from) * &(&y - y_from))
    })?;
    Ok(&product - &(&(&x_mean - x_from) * &(&y_mean - y_from)))
}
