//! Answers questions about what a program would do: `after`, `chance`, `expected` and `duration`.

use super::execute::{ExecutionPurpose, ExecutionResults, ProgramExecutor, WeightedExecution};
use super::merging::BeliefMergeRule;
use crate::engine::belief::BeliefUpdater;
use crate::engine::program::interpreter::{consults_belief, may_loop};
use crate::engine::program::loops::{ConfigurationGraph, ConfigurationNode, solve};
use crate::engine::situation::{Belief, OwnedSituation, Situation, no_belief};
use crate::number::{Number, SignedSum};
use crate::syntax::{Kind, Result, Span};
use crate::theory::{AstNodeRef, Expr, Program, Value};
use itertools::Itertools;
use std::rc::Rc;

/// The number that a question gives to each execution, before weighing it.
#[derive(Clone, Copy)]
pub enum ExecutionRandomVariable<'a> {
    /// For `chance`: 1 if the claim holds at the execution's end, and otherwise 0.
    Truth(&'a Expr),
    /// For `expected`: the value of the expression at the execution's end.
    Number(&'a Expr),
    /// For `duration`: the number of actions in the execution.
    Length,
}

/// Evaluates a question about one program, such as `chance`, `expected` or `duration`.
pub struct ProgramQueryEvaluator<'a> {
    pub updater: &'a BeliefUpdater<'a>,
    pub program: &'a Program,
    pub variables: &'a [Value],
}

impl ProgramQueryEvaluator<'_> {
    /// Whether the claim holds after every execution of the program.
    pub fn after(&self, claim: &Expr, at: &Situation) -> Result<bool> {
        let eval = self.updater.eval;
        let needs_k = consults_belief(eval, self.program, Some(claim))?;
        let start = Situation { belief: at.belief.filter(|_| needs_k), ..*at };
        let starts = vec![WeightedExecution::new(start.owned(), Number::ONE)];
        let holds_in = |ends: &mut dyn Iterator<Item = &OwnedSituation>| {
            ends.map(|end| eval.truth(claim, &end.at(), self.variables))
                .process_results(|mut truths| truths.all(|truth| truth))
        };

        let (rule, graph) = self.explore(&starts, Some(claim), ExecutionPurpose::After)?;
        if let Some(graph) = &graph {
            let ends = graph.nodes.iter().filter(|node| node.may_end);
            // One end where it fails is enough, even if the loop has no last state.
            let holds = holds_in(&mut ends.map(|end| &end.situation))?;
            if graph.is_complete || !holds {
                return Ok(holds);
            }
        }

        let all =
            self.follow_executions(starts, ExecutionPurpose::After, rule.as_ref(), graph.as_ref())?;
        holds_in(&mut all.ends.iter().map(|end| &end.situation))
    }

    /// Returns the mean, over `belief`, of the sum of likelihood times `measure` over the
    /// executions that end.
    pub fn expectation(
        &self,
        measure: ExecutionRandomVariable,
        belief: &Rc<Belief>,
        span: Span,
    ) -> Result<Number> {
        let eval = self.updater.eval;
        let (question, purpose) = match measure {
            ExecutionRandomVariable::Truth(claim) => (Some(claim), ExecutionPurpose::Chance),
            ExecutionRandomVariable::Number(number) => {
                (Some(number), ExecutionPurpose::Expectation)
            }
            ExecutionRandomVariable::Length => (None, ExecutionPurpose::Expectation),
        };

        let needs_k = consults_belief(eval, self.program, question)?;
        let inner_belief = belief.seen_from_within().filter(|_| needs_k);
        let mut starts = Vec::new();
        for state in eval.each_state(&belief.worlds, inner_belief) {
            let state = state?;
            if state.weight().is_positive() {
                starts.push(WeightedExecution::new(state.at().owned(), state.weight()));
            }
        }

        let mut sum = SignedSum::from(belief.worlds.zero());
        let mut add = |weight: &Number, measure: &Number| {
            sum.add(&(weight * measure));
            eval.meter.weigh_at(sum.raw(), span)
        };

        let mut is_approximate = false;
        let (rule, graph) = self.explore(&starts, question, purpose)?;
        match graph {
            Some(graph) if graph.is_complete => {
                let sums = self.solve_loop(&graph, measure)?;
                for start in &graph.starts {
                    add(&start.weight, &sums[start.node])?;
                }
            }
            unsolved => {
                let ExecutionResults { ends, is_truncated, .. } =
                    self.follow_executions(starts, purpose, rule.as_ref(), unsolved.as_ref())?;
                for WeightedExecution { situation, weight, .. } in &ends {
                    let length = situation.layout.time - belief.time();
                    let value = self.measure_at_end(measure, &situation.at(), length)?;
                    add(weight, &value)?;
                }
                is_approximate = is_truncated;
            }
        }

        let sum = if is_approximate { sum.value().approximated() } else { sum.value() };
        belief.worlds.share(&sum).ok_or_else(|| no_belief(span))
    }

    /// Returns the measure of an execution that ends at `end` after `length` actions.
    fn measure_at_end(
        &self,
        measure: ExecutionRandomVariable,
        end: &Situation,
        length: usize,
    ) -> Result<Number> {
        let eval = self.updater.eval;
        match measure {
            ExecutionRandomVariable::Truth(claim) => {
                Ok(usize::from(eval.truth(claim, end, self.variables)?).into())
            }
            ExecutionRandomVariable::Number(number) => eval.number(number, end, self.variables),
            ExecutionRandomVariable::Length => Ok(length.into()),
        }
    }

    /// Returns, for each node of a complete graph, the sum of likelihood times `measure` over the
    /// executions from that node.
    fn solve_loop(
        &self,
        graph: &ConfigurationGraph,
        measure: ExecutionRandomVariable,
    ) -> Result<Vec<Number>> {
        let eval = self.updater.eval;
        let span = self.program.span;

        // With a length of 1, the sums for `duration` are the likelihoods of reaching an end.
        let gain = |node: &ConfigurationNode| {
            if node.may_end {
                self.measure_at_end(measure, &node.situation.at(), 1)
            } else {
                Ok(Number::ZERO)
            }
        };
        let gains = graph.nodes.iter().map(gain).collect::<Result<_>>()?;
        let sums = solve(eval, graph, gains, span)?;
        let ExecutionRandomVariable::Length = measure else { return Ok(sums) };

        // Each action counts once for every execution that goes on from it to an end.
        let gain = |node: &ConfigurationNode| {
            let actions = node.edges.iter().filter(|edge| edge.is_action);
            actions.map(|edge| &edge.likelihood * &sums[edge.to]).sum()
        };
        solve(eval, graph, graph.nodes.iter().map(gain).collect(), span)
    }

    /// Returns the merge rule and, if the program may loop, its graph. There is no rule if there is
    /// neither a K nor a loop, since nothing could then be merged.
    fn explore(
        &self,
        starts: &[WeightedExecution],
        question: Option<&Expr>,
        purpose: ExecutionPurpose,
    ) -> Result<(Option<BeliefMergeRule>, Option<ConfigurationGraph>)> {
        let ProgramQueryEvaluator { updater, program, variables } = *self;
        let is_loop = may_loop(updater.eval, program)?;
        if !is_loop && starts.iter().all(|start| start.situation.belief.is_none()) {
            return Ok((None, None));
        }

        let roots = question.map(AstNodeRef::Expr).into_iter().chain([program.into()]);
        let rule = BeliefMergeRule::new(updater.eval, roots.collect())?;
        let graph = is_loop
            .then(|| ConfigurationGraph::of(updater, program, variables, starts, purpose, &rule));
        let graph = graph.transpose()?;
        Ok((Some(rule), graph))
    }

    /// Follows the executions move by move, for a program with no loop or with one whose graph is
    /// `unsolved`. In the second case, the error for a limit says why the loop has no solution.
    fn follow_executions(
        &self,
        starts: Vec<WeightedExecution>,
        purpose: ExecutionPurpose,
        rule: Option<&BeliefMergeRule>,
        unsolved: Option<&ConfigurationGraph>,
    ) -> Result<ExecutionResults> {
        let ProgramQueryEvaluator { updater, program, variables } = *self;
        let executor =
            ProgramExecutor { updater, purpose, rule, is_unsolved_loop: unsolved.is_some() };
        executor.execute(program, variables, starts).map_err(|mut error| {
            if let (Kind::Limit, Some(graph), Some(rule)) = (error.kind, unsolved, rule) {
                let new = match graph.growing_slot(&rule.slots) {
                    Some(slot) => {
                        format!("new states as '{}' grows", updater.eval.model.slot_name(slot))
                    }
                    None => "new states or beliefs".into(),
                };
                let instead = if purpose == ExecutionPurpose::Expectation {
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
