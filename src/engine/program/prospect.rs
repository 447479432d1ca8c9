//! Questions about what a program would do: `after`, `chance`, `expected` and `duration`.

use super::advance::{consults_belief, may_loop};
use super::execute::{Aim, Executions, Executor, Thread};
use super::graph::{Graph, Station};
use super::merging::MergeRule;
use super::solve::solve;
use crate::engine::belief::Updater;
use crate::engine::situation::{Belief, OwnedSituation, Situation, no_belief};
use crate::number::{Number, SignedSum};
use crate::syntax::{Kind, Result, Span};
use crate::theory::{Expr, Part, Program, Value};
use itertools::Itertools;
use std::rc::Rc;

/// What is wanted of each execution.
#[derive(Clone, Copy)]
pub enum Measure<'a> {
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

impl Prospect<'_> {
    /// Whether the claim holds after every execution of the program.
    pub fn after(&self, claim: &Expr, at: &Situation) -> Result<bool> {
        let eval = self.updater.eval;
        let needs_k = consults_belief(eval, self.program, Some(claim))?;
        let start = Situation { belief: at.belief.filter(|_| needs_k), ..*at };
        let starts = vec![Thread::new(start.owned(), Number::ONE)];
        let holds_in = |ends: &mut dyn Iterator<Item = &OwnedSituation>| {
            ends.map(|end| eval.truth(claim, &end.at(), self.variables))
                .process_results(|mut truths| truths.all(|truth| truth))
        };
        let (rule, graph) = self.explore(&starts, Some(claim), Aim::Question)?;
        if let Some(graph) = &graph {
            let ends = graph.points.iter().filter(|point| point.may_end);
            // One end where it fails is enough, even if the loop has no last state.
            let holds = holds_in(&mut ends.map(|end| &end.situation))?;
            if graph.is_whole || !holds {
                return Ok(holds);
            }
        }
        let all = self.follow(starts, Aim::Question, rule.as_ref(), graph.as_ref())?;
        holds_in(&mut all.ends.iter().map(|end| &end.situation))
    }

    /// The mean over K of the sum, over the executions that end, of likelihood times measure.
    pub fn expectation(&self, measure: Measure, belief: &Rc<Belief>, span: Span) -> Result<Number> {
        let (eval, mut starts) = (self.updater.eval, Vec::new());
        let (question, aim) = match measure {
            Measure::Truth(claim) => (Some(claim), Aim::Chance),
            Measure::Number(number) => (Some(number), Aim::Weighing),
            Measure::Length => (None, Aim::Weighing),
        };
        let needs_k = consults_belief(eval, self.program, question)?;
        for state in eval.each_state(&belief.worlds, belief.seen_from_within().filter(|_| needs_k))
        {
            let state = state?;
            if state.weight().is_positive() {
                starts.push(Thread::new(state.at().owned(), state.weight()));
            }
        }
        let mut sum = SignedSum::from(belief.worlds.zero());
        let mut add = |weight: &Number, measure: &Number| {
            sum.add(&(weight * measure));
            eval.meter.weigh_at(sum.raw(), span)
        };
        let mut has_left_out_some = false;
        let (rule, graph) = self.explore(&starts, question, aim)?;
        match graph {
            Some(graph) if graph.is_whole => {
                let sums = self.solved(&graph, measure)?;
                graph.starts.iter().try_for_each(|(point, weight)| add(weight, &sums[*point]))?;
            }
            unsolved => {
                let Executions { ends, is_cut, .. } =
                    self.follow(starts, aim, rule.as_ref(), unsolved.as_ref())?;
                for Thread { situation, weight, .. } in &ends {
                    add(
                        weight,
                        &self.at_end(
                            measure,
                            &situation.at(),
                            situation.layout.time - belief.time(),
                        )?,
                    )?;
                }
                has_left_out_some = is_cut;
            }
        }
        let sum = if has_left_out_some { sum.value().approximated() } else { sum.value() };
        belief.worlds.share(&sum).ok_or_else(|| no_belief(span))
    }

    fn at_end(&self, measure: Measure, end: &Situation, length: usize) -> Result<Number> {
        let eval = self.updater.eval;
        match measure {
            Measure::Truth(claim) => {
                Ok(usize::from(eval.truth(claim, end, self.variables)?).into())
            }
            Measure::Number(number) => eval.number(number, end, self.variables),
            Measure::Length => Ok(length.into()),
        }
    }

    /// The sum from each point of a loop.
    fn solved(&self, graph: &Graph, measure: Measure) -> Result<Vec<Number>> {
        let (eval, span) = (self.updater.eval, self.program.span);
        let gain = |point: &Station| {
            if point.may_end {
                self.at_end(measure, &point.situation.at(), 1)
            } else {
                Ok(Number::ZERO)
            }
        };
        let sums = solve(eval, graph, graph.points.iter().map(gain).collect::<Result<_>>()?, span)?;
        let Measure::Length = measure else { return Ok(sums) };
        // Each action counts once for every execution that goes on from it to an end.
        let gain = |point: &Station| {
            let actions = point.passages.iter().filter(|passage| passage.is_action);
            actions.map(|passage| &passage.likelihood * &sums[passage.to]).sum()
        };
        solve(eval, graph, graph.points.iter().map(gain).collect(), span)
    }

    /// Finds the rule for merging, unless there is neither a K nor a loop to merge in; and the graph
    /// of a program that loops.
    fn explore(
        &self,
        starts: &[Thread],
        question: Option<&Expr>,
        aim: Aim,
    ) -> Result<(Option<MergeRule>, Option<Graph>)> {
        let Prospect { updater, program, variables } = *self;
        let is_loop = may_loop(updater.eval, program)?;
        if !is_loop && starts.iter().all(|start| start.situation.belief.is_none()) {
            return Ok((None, None));
        }

        let roots = question.map(Part::Expr).into_iter().chain([program.into()]);
        let rule = MergeRule::new(updater.eval, roots.collect())?;
        let graph = is_loop.then(|| Graph::of(updater, program, variables, starts, aim, &rule));
        let graph = graph.transpose()?;
        Ok((Some(rule), graph))
    }

    /// Follows each execution in turn, where there is no loop or one that could not be solved.
    fn follow(
        &self,
        starts: Vec<Thread>,
        aim: Aim,
        rule: Option<&MergeRule>,
        unsolved: Option<&Graph>,
    ) -> Result<Executions> {
        let Prospect { updater, program, variables } = *self;
        let executor = Executor { updater, aim, rule, is_unsolved_loop: unsolved.is_some() };
        executor.execute(program, variables, starts).map_err(|mut error| {
            if let (Kind::Limit, Some(graph), Some(rule)) = (error.kind, unsolved, rule) {
                let new = match graph.growing(&rule.slots) {
                    Some(slot) => {
                        format!("new states as '{}' grows", updater.eval.model.slot_name(slot))
                    }
                    None => "new states or beliefs".into(),
                };
                let instead = if aim == Aim::Weighing {
                    "Bound it with a count, or ask for a 'chance', which can be approximated."
                } else {
                    "Check that it ends, or bound it with a count."
                };
                error.remedy =
                    format!("The loop keeps reaching {new}, so it cannot be solved. {instead}");
            }
            error
        })
    }
}
