//! Questions about what a program would do: `after`, `chance`, `expected` and `duration`.

use super::advance::consults_belief;
use super::execute::{Aim, Executor, Thread};
use super::graph::{Graph, Station};
use super::likeness::Likeness;
use super::solve::solve;
use crate::engine::belief::Updater;
use crate::engine::situation::{Belief, Situation, no_belief};
use crate::number::Number;
use crate::syntax::{Arithmetic, Kind, Result, Span};
use crate::theory::{Expr, Program, Value};
use std::rc::Rc;

/// What is wanted of each execution.
#[derive(Clone, Copy)]
pub enum Worth<'a> {
    /// 1 if the claim holds at its end.
    Truth(&'a Expr),
    Number(&'a Expr),
    /// How many actions it has.
    Length,
}

/// One question about one program.
pub struct Prospect<'a> {
    pub updater: &'a Updater<'a>,
    pub program: &'a Program,
    pub variables: &'a [Value],
}

enum Explored {
    Loop(Graph),
    /// The ends of the executions, and whether some of next to no weight were left out.
    Ends(Vec<Thread>, bool),
}

impl Prospect<'_> {
    /// Whether the claim holds after every execution of the program.
    pub fn after(&self, claim: &Expr, at: &Situation) -> Result<bool> {
        let eval = self.updater.eval;
        let needs_k = consults_belief(eval, self.program, Some(claim))?;
        let start = Situation { belief: at.belief.filter(|_| needs_k), ..*at };
        let ends: Vec<_> = match self.explore(
            vec![Thread::new(start.owned(), Number::ONE)],
            Some(claim),
            Aim::Question,
        )? {
            Explored::Loop(graph) => graph
                .points
                .into_iter()
                .filter(|point| point.may_end)
                .map(|end| end.situation)
                .collect(),
            Explored::Ends(ends, _) => ends.into_iter().map(|end| end.situation).collect(),
        };
        for end in ends {
            if !eval.truth(claim, &end.at(), self.variables)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The mean over K of the sum, over the executions that end, of likelihood times worth.
    pub fn expectation(&self, worth: Worth, belief: &Rc<Belief>, span: Span) -> Result<Number> {
        let (eval, mut starts) = (self.updater.eval, Vec::new());
        let (question, aim) = match worth {
            Worth::Truth(claim) => (Some(claim), Aim::Chance),
            Worth::Number(number) => (Some(number), Aim::Weighing),
            Worth::Length => (None, Aim::Weighing),
        };
        let needs_k = consults_belief(eval, self.program, question)?;
        for state in eval.each_state(&belief.worlds, belief.seen_from_within().filter(|_| needs_k))
        {
            let state = state?;
            if state.weight().is_positive() {
                starts.push(Thread::new(state.at().owned(), state.weight()));
            }
        }
        let mut sum = belief.worlds.zero();
        let mut add = |weight: &Number, worth: &Number| {
            eval.compute(Arithmetic::Add, &sum, &(weight * worth), span).map(|next| sum = next)
        };
        match self.explore(starts, question, aim)? {
            Explored::Loop(graph) => {
                let worths = self.solved(&graph, worth)?;
                graph.starts.iter().try_for_each(|(point, weight)| add(weight, &worths[*point]))?;
            }
            Explored::Ends(ends, is_cut) => {
                for Thread { situation, weight, .. } in &ends {
                    add(
                        weight,
                        &self.at_end(
                            worth,
                            &situation.at(),
                            situation.layout.time - belief.time(),
                        )?,
                    )?;
                }
                sum = if is_cut { sum.approximated() } else { sum };
            }
        }
        belief.worlds.share(&sum).ok_or_else(|| no_belief(span))
    }

    fn at_end(&self, worth: Worth, end: &Situation, length: usize) -> Result<Number> {
        let eval = self.updater.eval;
        match worth {
            Worth::Truth(claim) => Ok(usize::from(eval.truth(claim, end, self.variables)?).into()),
            Worth::Number(number) => eval.number(number, end, self.variables),
            Worth::Length => Ok(length.into()),
        }
    }

    /// The sum from each point of a loop.
    fn solved(&self, graph: &Graph, worth: Worth) -> Result<Vec<Number>> {
        let (eval, span) = (self.updater.eval, self.program.span);
        let gain = |point: &Station| {
            if point.may_end {
                self.at_end(worth, &point.situation.at(), 1)
            } else {
                Ok(Number::ZERO)
            }
        };
        let sums = solve(eval, graph, graph.points.iter().map(gain).collect::<Result<_>>()?, span)?;
        let Worth::Length = worth else { return Ok(sums) };
        // Each action counts once for every execution that goes on from it to an end.
        let gain = |point: &Station| {
            let actions = point.passages.iter().filter(|passage| passage.is_action);
            actions.map(|passage| &passage.likelihood * &sums[passage.to]).sum()
        };
        solve(eval, graph, graph.points.iter().map(gain).collect(), span)
    }

    fn explore(&self, starts: Vec<Thread>, question: Option<&Expr>, aim: Aim) -> Result<Explored> {
        let Prospect { updater, program, variables } = *self;
        let likeness = Likeness::of(updater.eval, program, question)?;
        if let Some(likeness) = &likeness
            && let Some(graph) = Graph::of(updater, program, variables, &starts, aim, likeness)?
        {
            return Ok(Explored::Loop(graph));
        }
        match (Executor { updater, aim, likeness: likeness.as_ref() })
            .execute(program, variables, starts)
        {
            Ok(all) => Ok(Explored::Ends(all.ends, all.is_cut)),
            Err(mut error) if error.kind == Kind::Limit && likeness.is_some() => {
                error.remedy = "The loop keeps reaching new states or beliefs, so it cannot be solved. Check that it ends, or bound it with a count.".into();
                Err(error)
            }
            Err(error) => Err(error),
        }
    }
}
