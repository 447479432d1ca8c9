//! Follows every execution of a program, breadth first.
//!
//! Each *round* takes all running executions one move further. Executions of a round that reach the
//! same state, with the same belief and the same things left to do, are merged and their weights
//! are added.

use super::merging::{BeliefInterner, BeliefMergeRule};
use super::run_state::ObservedAction;
use crate::engine::belief::{BeliefUpdater, OiClass};
use crate::engine::meter::{BigNumberByteCounter, MAX_ACTIONS, too_many_actions, too_many_rounds};
use crate::engine::program::interpreter::{
    BlockedExecution, Continuation, Interpreter, ProgramMove, WeightedSuccessorSituation,
    follow_move, may_loop,
};
use crate::engine::situation::{ActionPattern, Belief, OwnedSituation, ValueCode};
use crate::engine::work_kind::WorkKind;
use crate::number::{Number, Tolerance, WideFloat};
use crate::syntax::{ArithmeticOperator, Result, Span};
use crate::theory::{Program, Value};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::BTreeSet;
use std::rc::Rc;

/// In a loop that `chance` cannot solve, a weight of more bits than this is approximated.
const MAX_EXACT_WEIGHT_BITS: usize = 256;

/// After this many moves of a program that may loop, the work limit blames the loop.
const LONG_LOOP_MOVES: usize = 10;

/// What the executions are wanted for.
#[derive(Clone, Copy, PartialEq)]
pub enum ExecutionPurpose {
    /// A step of the run. Different observations stay apart, and are logged.
    Step,
    /// `after`. Beliefs that the question cannot tell apart are merged.
    After,
    /// `expected` and `duration`. Beliefs are merged, and executions of weight 0 are dropped.
    Expectation,
    /// `chance`. As `Expectation`, but an unsolved loop is also cut short once the executions that
    /// are still running weigh next to nothing.
    Chance,
}

impl ExecutionPurpose {
    /// Whether the answer is a sum of weights. If so, the chance of each Gaussian reading counts,
    /// and executions of weight 0 are dropped.
    pub fn sums_weights(self) -> bool {
        matches!(self, ExecutionPurpose::Expectation | ExecutionPurpose::Chance)
    }
}

/// One or more executions that have reached the same situation.
#[derive(Clone)]
pub struct WeightedExecution {
    pub situation: OwnedSituation,
    /// The weight of the start times the weights of the moves, summed over the executions.
    pub weight: Number,
    /// For a step, the index in the log of the latest thing that the agent observed.
    pub last_observation: Option<usize>,
}

impl WeightedExecution {
    pub fn new(situation: OwnedSituation, weight: Number) -> WeightedExecution {
        WeightedExecution { situation, weight, last_observation: None }
    }
}

fn total_weight<'a>(executions: impl IntoIterator<Item = &'a WeightedExecution>) -> WideFloat {
    executions.into_iter().fold(WideFloat::ZERO, |total, execution| total + execution.weight.wide())
}

/// Whether a weight has grown by more than its rounding.
fn has_grown(before: WideFloat, after: WideFloat) -> bool {
    after.compare(before).is_gt() && !Tolerance::OneSum.is_negligible(after + -before, before)
}

/// What following the executions of a program has found.
#[derive(Default)]
pub struct ExecutionResults {
    /// The executions that reached the end of the program.
    pub ends: Vec<WeightedExecution>,
    /// For a step, the tree of what the agent may have observed.
    log: Vec<ObservationLogEntry>,
    /// What stopped the executions that got furthest, if any were stopped.
    pub obstacle: Option<BlockedExecution>,
    /// Whether some executions were abandoned because their weight was negligible.
    pub is_truncated: bool,
}

/// One observation in the log of a step.
struct ObservationLogEntry {
    /// The index of the observation before this one.
    previous: Option<usize>,
    action: ObservedAction,
}

impl ExecutionResults {
    /// Returns the observations that lead up to the log entry `last_observation`, earliest first.
    pub fn path_to(&self, last_observation: Option<usize>) -> Vec<&ObservedAction> {
        let indices = std::iter::successors(last_observation, |index| self.log[*index].previous);
        let mut path: Vec<&ObservedAction> = indices.map(|index| &self.log[index].action).collect();
        path.reverse();
        path
    }
}

/// What two executions of one round must agree on to be merged.
#[derive(PartialEq, Eq, Hash)]
struct ExecutionMergeKey {
    row: Vec<ValueCode>,
    time: usize,
    belief: Option<u64>,
    continuations: BTreeSet<Continuation>,
}

/// The result of updating one belief by one observation.
#[derive(Clone)]
struct UpdatedBelief {
    belief: Rc<Belief>,
    /// For a step, the index of the observation in the log.
    log_index: Option<usize>,
}

/// The executions that have made the same number of moves, and the beliefs that they share.
#[derive(Default)]
struct ExecutionFrontier {
    executions: IndexMap<ExecutionMergeKey, WeightedExecution, FxBuildHasher>,
    /// The updates made in this round, by the id of the old belief and the observation.
    updates: FxHashMap<(u64, OiClass), UpdatedBelief>,
    beliefs: BeliefInterner,
    memory: BigNumberByteCounter,
}

impl ExecutionFrontier {
    fn add(&mut self, execution: WeightedExecution, continuations: BTreeSet<Continuation>) {
        let OwnedSituation { row, layout, belief } = &execution.situation;
        let belief = belief.as_ref().map(|belief| belief.id);
        let key = ExecutionMergeKey { row: row.clone(), time: layout.time, belief, continuations };
        self.executions
            .entry(key)
            .and_modify(|same| same.weight += &execution.weight)
            .or_insert(execution);
    }
}

/// Follows all the executions of a program, for one purpose.
pub struct ProgramExecutor<'a> {
    pub updater: &'a BeliefUpdater<'a>,
    pub purpose: ExecutionPurpose,
    /// When beliefs may merge. With no rule, none do.
    pub rule: Option<&'a BeliefMergeRule>,
    /// Whether the program is a loop whose graph could not be completed.
    pub is_unsolved_loop: bool,
}

impl ProgramExecutor<'_> {
    /// Finds every s⁺ with Do(program, s, s⁺), for each s of `starts`.
    pub fn execute(
        &self,
        program: &Program,
        variables: &[Value],
        starts: Vec<WeightedExecution>,
    ) -> Result<ExecutionResults> {
        let meter = self.updater.eval.meter;
        let _descent = meter.descend(20, program.span)?;
        let mut interpreter = Interpreter::new(self.updater, program);
        let whole_program = interpreter.begin(variables)?;
        let mut results = ExecutionResults::default();
        // While no weight has grown, the weight of the running executions bounds what they can add.
        let mut may_truncate = self.purpose == ExecutionPurpose::Chance && self.is_unsolved_loop;
        let mut ended_weight = WideFloat::ZERO;
        let mut running: Vec<_> =
            starts.into_iter().map(|start| (start, whole_program.clone())).collect();

        let is_loop = self.is_unsolved_loop || may_loop(self.updater.eval, program)?;
        for moves_made in 0..=MAX_ACTIONS {
            let _doing = meter.doing(if is_loop && moves_made > LONG_LOOP_MOVES {
                WorkKind::Looping
            } else {
                WorkKind::Executing
            });

            let mut round = ExecutionFrontier::default();
            for (execution, continuations) in running {
                let moves = interpreter.moves(&continuations, &execution.situation.at())?;
                let mut weight_passed_on =
                    if moves.may_end { execution.weight.wide() } else { WideFloat::ZERO };
                for (chosen, continuations) in moves.next {
                    let mut next =
                        self.make_move(chosen, &execution, program.span, &mut round, &mut results)?;
                    if may_truncate && next.weight.bits() > MAX_EXACT_WEIGHT_BITS {
                        next.weight = next.weight.approximated();
                    }
                    if !self.purpose.sums_weights() || !next.weight.is_zero() {
                        meter.spend(40 + 2 * next.situation.row.len())?;
                        round.memory.take(&next.weight, program.span)?;
                        weight_passed_on = weight_passed_on + next.weight.wide();
                        round.add(next, continuations);
                    }
                }

                may_truncate =
                    may_truncate && !has_grown(execution.weight.wide(), weight_passed_on);
                if moves.may_end {
                    ended_weight = ended_weight + execution.weight.wide();
                    results.ends.push(execution);
                }
            }

            if round.executions.is_empty() {
                return Ok(ExecutionResults { obstacle: interpreter.obstacle, ..results });
            }
            if may_truncate
                && Tolerance::OneSum
                    .is_negligible(total_weight(round.executions.values()), ended_weight)
            {
                return Ok(ExecutionResults { is_truncated: true, ..results });
            }
            running = round
                .executions
                .into_iter()
                .map(|(key, execution)| (execution, key.continuations))
                .collect();
        }
        Err(if is_loop { too_many_actions(program.span) } else { too_many_rounds(program.span) })
    }

    /// Returns `execution` after the move `chosen`, with its new weight and belief.
    fn make_move(
        &self,
        chosen: ProgramMove,
        execution: &WeightedExecution,
        span: Span,
        round: &mut ExecutionFrontier,
        results: &mut ExecutionResults,
    ) -> Result<WeightedExecution> {
        let eval = self.updater.eval;
        let WeightedSuccessorSituation { situation, likelihood, chance } =
            follow_move(eval, &chosen, &execution.situation.at(), span)?;
        let mut next = WeightedExecution {
            situation,
            weight: execution.weight.clone(),
            last_observation: execution.last_observation,
        };

        if let ProgramMove::Act(done, _) = chosen {
            let statement = eval.meter.statement();
            next.weight =
                eval.compute(ArithmeticOperator::Multiply, &next.weight, &likelihood, statement)?;
            self.observe(done, execution, &mut next, round, results)?;
            if !self.purpose.sums_weights() {
                return Ok(next);
            }
        }

        let chance = chance?;
        if chance != Number::ONE {
            next.weight =
                eval.compute(ArithmeticOperator::Multiply, &next.weight, &chance, span)?;
        }
        Ok(next)
    }

    /// Gives `next` the belief that follows the action `done`, if K is kept. For a step, it also
    /// logs what the agent observed.
    fn observe(
        &self,
        done: ActionPattern,
        execution: &WeightedExecution,
        next: &mut WeightedExecution,
        round: &mut ExecutionFrontier,
        results: &mut ExecutionResults,
    ) -> Result<()> {
        let at = execution.situation.at();
        let Some(belief) = at.belief else { return Ok(()) };

        let key = (belief.id, self.updater.class(&done, &at, belief)?);
        let updated = match round.updates.get(&key) {
            Some(known) => known.clone(),
            None => {
                let updated =
                    self.update(belief, &key.1, execution.last_observation, round, results)?;
                round.updates.insert(key, updated.clone());
                updated
            }
        };

        if let Some(index) = updated.log_index {
            let logged = &mut results.log[index].action.done;
            match logged.iter_mut().find(|known| known.action == done.action) {
                Some(known) => known.widen(&done),
                None => logged.push(done),
            }
        }

        next.situation.belief = Some(updated.belief);
        next.last_observation = updated.log_index;
        Ok(())
    }

    /// Updates `belief` by the observation `class`. A step logs the observation after the entry
    /// `previous`, and a question merges the new belief with those of the round.
    fn update(
        &self,
        belief: &Rc<Belief>,
        class: &OiClass,
        previous: Option<usize>,
        round: &mut ExecutionFrontier,
        results: &mut ExecutionResults,
    ) -> Result<UpdatedBelief> {
        let eval = self.updater.eval;
        let after = self.updater.update(belief, class)?;
        // The belief is held until the round ends, so its size is charged as work too.
        eval.meter.spend(after.worlds.bytes() / 8)?;

        if self.purpose == ExecutionPurpose::Step {
            let action = ObservedAction { observed: class.clone(), done: vec![] };
            results.log.push(ObservationLogEntry { previous, action });
            return Ok(UpdatedBelief { belief: after, log_index: Some(results.log.len() - 1) });
        }

        let merged = match self.rule {
            Some(rule) if self.is_unsolved_loop => round.beliefs.merge(eval, rule, after)?,
            Some(rule) => round.beliefs.merge_if_identical(rule, after),
            None => after,
        };
        Ok(UpdatedBelief { belief: merged, log_index: None })
    }
}
