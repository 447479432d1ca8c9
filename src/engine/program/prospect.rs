//! Questions about what a program would do: `after`, `chance`, `expected` and `duration`.

use super::advance::consults_belief;
use super::execute::{Aim, Thread, execute};
use crate::engine::belief::Updater;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{Belief, Situation, no_belief};
use crate::number::Number;
use crate::syntax::{Arithmetic, Result, Span};
use crate::theory::{Expr, Program, Value};
use std::rc::Rc;

/// Whether the claim holds after every execution of the program.
pub fn after(
    updater: &Updater,
    program: &Program,
    claim: &Expr,
    at: &Situation,
    variables: &[Value],
) -> Result<bool> {
    let needs_k = consults_belief(updater.eval, program, Some(claim))?;
    let start = Situation { belief: at.belief.filter(|_| needs_k), ..*at };
    let starts = vec![Thread::new(start.owned(), Number::ONE)];
    for end in execute(updater, program, variables, starts, Aim::Question)?.ends {
        if !updater.eval.truth(claim, &end.situation.at(), variables)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// How likely the agent takes it to be that the program ends with the claim true.
pub fn chance(
    updater: &Updater,
    program: &Program,
    claim: &Expr,
    belief: &Rc<Belief>,
    span: Span,
    variables: &[Value],
) -> Result<Number> {
    let ends = ends(updater, program, Some(claim), belief, variables)?;
    expectation(updater.eval, &ends, belief, span, |at| {
        Ok(usize::from(updater.eval.truth(claim, at, variables)?).into())
    })
}

/// What the agent expects a number to be when the program ends.
pub fn expected(
    updater: &Updater,
    program: &Program,
    worth: &Expr,
    belief: &Rc<Belief>,
    span: Span,
    variables: &[Value],
) -> Result<Number> {
    let ends = ends(updater, program, Some(worth), belief, variables)?;
    expectation(updater.eval, &ends, belief, span, |at| updater.eval.number(worth, at, variables))
}

/// How many actions the agent expects the program to take.
pub fn duration(
    updater: &Updater,
    program: &Program,
    belief: &Rc<Belief>,
    span: Span,
    variables: &[Value],
) -> Result<Number> {
    let ends = ends(updater, program, None, belief, variables)?;
    expectation(updater.eval, &ends, belief, span, |at| {
        Ok((at.layout.time - belief.worlds.layout.time).into())
    })
}

/// Where the program ends, from every situation of K that has any weight.
fn ends(
    updater: &Updater,
    program: &Program,
    claim: Option<&Expr>,
    belief: &Rc<Belief>,
    variables: &[Value],
) -> Result<Vec<Thread>> {
    let (eval, mut starts) = (updater.eval, Vec::new());
    let needs_k = consults_belief(eval, program, claim)?;
    for state in eval.each_state(&belief.worlds, belief.seen_from_within().filter(|_| needs_k)) {
        let state = state?;
        let weight = belief.worlds.weight(state.index);
        if weight.is_positive() {
            starts.push(Thread::new(state.at().owned(), weight));
        }
    }
    Ok(execute(updater, program, variables, starts, Aim::Weighing)?.ends)
}

/// The sum of each end's weight times its `worth`, over the total weight of K.
fn expectation(
    eval: &Evaluator,
    ends: &[Thread],
    belief: &Belief,
    span: Span,
    worth: impl Fn(&Situation) -> Result<Number>,
) -> Result<Number> {
    let mut sum = belief.worlds.zero();
    for end in ends {
        let term = &end.weight * &worth(&end.situation.at())?;
        sum = eval.compute(Arithmetic::Add, &sum, &term, span)?;
    }
    belief.worlds.share(&sum).ok_or_else(|| no_belief(span))
}
