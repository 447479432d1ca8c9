//! Questions about what a program would do: `after`, `chance`, `expected` and `duration`.

use super::execute::{Execution, ExecutionPurpose, ExecutionResults, Executor};
use super::merging::MergeRule;
use crate::engine::belief::BeliefUpdater;
use crate::engine::program::interpreter::{consults_belief, may_loop};
use crate::engine::program::loops::{LoopGraph, LoopNode, solve};
use crate::engine::situation::{Belief, OwnedSituation, Situation, no_belief};
use crate::number::{Number, SignedSum};
use crate::syntax::{Kind, Result, Span};
use crate::theory::{ChildNode, Expr, Program, Value};
use itertools::Itertools;
use std::rc::Rc;

/// What is wanted of each execution.
#[derive(Clone, Copy)]
pub enum ExecutionMeasure<'a> {
    /// 1 if the claim holds at its end.
    Truth(&'a Expr),
    Number(&'a Expr),
    /// How many actions it has.
    Length,
}

/// One question about one program.
pub struct ProgramQuestion<'a> {
    pub updater: &'a BeliefUpdater<'a>,
    pub program: &'a Program,
    pub variables: &'a [Value],
}

impl ProgramQuestion<'_> {
    /// Whether the claim holds after every execution of the program.
    pub fn after(&self, claim: &Expr, at: &Situation) -> Result<bool> {
        let eval = self.updater.eval;
        let needs_k = consults_belief(eval, self.program, Some(claim))?;
        let start = Situation { belief: at.belief.filter(|_| needs_k), ..*at };
        let starts = vec![Execution::new(start.owned(), Number::ONE)];
        let holds_in = |ends: &mut dyn Iterator<Item = &OwnedSituation>| {
            ends.map(|end| eval.truth(claim, &end.at(), self.variables))
                .process_results(|mut truths| truths.all(|truth| truth))
        };
        let (rule, graph) = self.explore(&starts, Some(claim), ExecutionPurpose::Question)?;
        if let Some(graph) = &graph {
            let ends = graph.points.iter().filter(|point| point.may_end);
            // One end where it fails is enough, even if the loop has no last state.
            let holds = holds_in(&mut ends.map(|end| &end.situation))?;
            if graph.is_whole || !holds {
                return Ok(holds);
            }
        }
        let all = self.follow(starts, ExecutionPurpose::Question, rule.as_ref(), graph.as_ref())?;
        holds_in(&mut all.ends.iter().map(|end| &end.situation))
    }

    /// The mean over K of the sum, over the executions that end, of likelihood times measure.
    pub fn expectation(
        &self,
        measure: ExecutionMeasure,
        belief: &Rc<Belief>,
        span: Span,
    ) -> Result<Number> {
        let (eval, mut starts) = (self.updater.eval, Vec::new());
        let (question, aim) = match measure {
            ExecutionMeasure::Truth(claim) => (Some(claim), ExecutionPurpose::Chance),
            ExecutionMeasure::Number(number) => (Some(number), ExecutionPurpose::Weighing),
            ExecutionMeasure::Length => (None, ExecutionPurpose::Weighing),
        };
        let needs_k = consults_belief(eval, self.program, question)?;
        for state in eval.each_state(&belief.worlds, belief.seen_from_within().filter(|_| needs_k))
        {
            let state = state?;
            if state.weight().is_positive() {
                starts.push(Execution::new(state.at().owned(), state.weight()));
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
                let ExecutionResults { ends, is_cut, .. } =
                    self.follow(starts, aim, rule.as_ref(), unsolved.as_ref())?;
                for Execution { situation, weight, .. } in &ends {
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

    fn at_end(&self, measure: ExecutionMeasure, end: &Situation, length: usize) -> Result<Number> {
        let eval = self.updater.eval;
        match measure {
            ExecutionMeasure::Truth(claim) => {
                Ok(usize::from(eval.truth(claim, end, self.variables)?).into())
            }
            ExecutionMeasure::Number(number) => eval.number(number, end, self.variables),
            ExecutionMeasure::Length => Ok(length.into()),
        }
    }

    /// The sum from each point of a loop.
    fn solved(&self, graph: &LoopGraph, measure: ExecutionMeasure) -> Result<Vec<Number>> {
        let (eval, span) = (self.updater.eval, self.program.span);
        let gain = |point: &LoopNode| {
            if point.may_end {
                self.at_end(measure, &point.situation.at(), 1)
            } else {
                Ok(Number::ZERO)
            }
        };
        let sums = solve(eval, graph, graph.points.iter().map(gain).collect::<Result<_>>()?, span)?;
        let ExecutionMeasure::Length = measure else { return Ok(sums) };
        // Each action counts once for every execution that goes on from it to an end.
        let gain = |point: &LoopNode| {
            let actions = point.passages.iter().filter(|passage| passage.is_action);
            actions.map(|passage| &passage.likelihood * &sums[passage.to]).sum()
        };
        solve(eval, graph, graph.points.iter().map(gain).collect(), span)
    }

    /// Finds the rule for merging, unless there is neither a K nor a loop to merge in; and the graph
    /// of a program that loops.
    fn explore(
        &self,
        starts: &[Execution],
        question: Option<&Expr>,
        aim: ExecutionPurpose,
    ) -> Result<(Option<MergeRule>, Option<LoopGraph>)> {
        let ProgramQuestion { updater, program, variables } = *self;
        let is_loop = may_loop(updater.eval, program)?;
        if !is_loop && starts.iter().all(|start| start.situation.belief.is_none()) {
            return Ok((None, None));
        }

        let roots = question.map(ChildNode::Expr).into_iter().chain([program.into()]);
        let rule = MergeRule::new(updater.eval, roots.collect())?;
        let graph = is_loop.then(|| LoopGraph::of(updater, program, variables, starts, aim, &rule));
        let graph = graph.transpose()?;
        Ok((Some(rule), graph))
    }

    /// Follows each execution in turn, where there is no loop or one that could not be solved.
    fn follow(
        &self,
        starts: Vec<Execution>,
        aim: ExecutionPurpose,
        rule: Option<&MergeRule>,
        unsolved: Option<&LoopGraph>,
    ) -> Result<ExecutionResults> {
        let ProgramQuestion { updater, program, variables } = *self;
        let executor = Executor { updater, aim, rule, is_unsolved_loop: unsolved.is_some() };
        executor.execute(program, variables, starts).map_err(|mut error| {
            if let (Kind::Limit, Some(graph), Some(rule)) = (error.kind, unsolved, rule) {
                let new = match graph.growing(&rule.slots) {
                    Some(slot) => {
                        format!("new states as '{}' grows", updater.eval.model.slot_name(slot))
                    }
                    None => "new states or beliefs".into(),
                };
                let instead = if aim == ExecutionPurpose::Weighing {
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
