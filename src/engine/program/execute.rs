//! Do: every execution of a program, one action at a time, merging those that meet.

use super::merging::{BeliefPool, MergeRule};
use super::snapshot::ObservedAction;
use crate::engine::activity::WorkKind;
use crate::engine::belief::{BeliefUpdater, OiClass};
use crate::engine::meter::{MAX_ACTIONS, MemoryBudget, too_many_actions, too_many_rounds};
use crate::engine::program::interpreter::{
    BlockedExecution, Continuation, Interpreter, Move, Successor, follow_move, may_loop,
};
use crate::engine::situation::{ActionPattern, Belief, OwnedSituation, ValueCode};
use crate::number::{Number, Tolerance, WideFloat};
use crate::syntax::{Arithmetic, Result, Span};
use crate::theory::{Program, Value};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::BTreeSet;
use std::rc::Rc;

/// In a loop that `chance` cannot solve, a weight is approximate once it is this long.
const LONG_WEIGHT: usize = 256;

/// After this many moves, the work is put down to the loop.
const LONG_LOOP: usize = 10;

/// What the executions are wanted for.
#[derive(Clone, Copy, PartialEq)]
pub enum ExecutionPurpose {
    /// A step of the run: different observations stay apart.
    Step,
    /// `after`: beliefs that no question can tell apart are merged.
    Question,
    /// `expected` and `duration`: executions of weight 0 are dropped as well.
    Weighing,
    /// `chance`: so are those of a loop that weigh next to nothing in all.
    Chance,
}

impl ExecutionPurpose {
    /// Whether the answer is a sum of weights. If so, the chance of each Gaussian reading counts,
    /// and executions of weight 0 are dropped.
    pub fn sums_weights(self) -> bool {
        matches!(self, ExecutionPurpose::Weighing | ExecutionPurpose::Chance)
    }
}

/// Executions that have reached one situation.
#[derive(Clone)]
pub struct Execution {
    pub situation: OwnedSituation,
    /// The weight of its start times the likelihood of its actions.
    pub weight: Number,
    /// For a step, the latest of what the agent has observed, by its place in the log.
    pub last: Option<usize>,
}

impl Execution {
    pub fn new(situation: OwnedSituation, weight: Number) -> Execution {
        Execution { situation, weight, last: None }
    }
}

fn total<'a>(threads: impl IntoIterator<Item = &'a Execution>) -> WideFloat {
    threads.into_iter().fold(WideFloat::ZERO, |total, thread| total + thread.weight.wide())
}

/// Whether a weight has grown by more than its rounding.
fn has_grown(before: WideFloat, after: WideFloat) -> bool {
    after.compare(before).is_gt() && !Tolerance::OneSum.is_negligible(after + -before, before)
}

#[derive(Default)]
pub struct ExecutionResults {
    pub ends: Vec<Execution>,
    /// Each with the place of the one before it.
    log: Vec<(Option<usize>, ObservedAction)>,
    pub obstacle: Option<BlockedExecution>,
    /// Whether some were given up for their weight.
    pub is_cut: bool,
}

impl ExecutionResults {
    /// What happened on the way to one of the ends.
    pub fn path_to(&self, last: Option<usize>) -> Vec<&ObservedAction> {
        let places = std::iter::successors(last, |place| self.log[*place].0);
        let mut path: Vec<&ObservedAction> = places.map(|place| &self.log[place].1).collect();
        path.reverse();
        path
    }
}

/// Threads are merged if they agree on all of this.
#[derive(PartialEq, Eq, Hash)]
struct ExecutionKey {
    row: Vec<ValueCode>,
    time: usize,
    belief: Option<u64>,
    rests: BTreeSet<Continuation>,
}

/// What the threads share that have made the same number of moves.
#[derive(Default)]
struct ExecutionRound {
    threads: IndexMap<ExecutionKey, Execution, FxBuildHasher>,
    /// The belief, and the place in the log, that follow a belief and an observation.
    updates: FxHashMap<(u64, OiClass), (Rc<Belief>, Option<usize>)>,
    beliefs: BeliefPool,
    room: MemoryBudget,
}

impl ExecutionRound {
    fn add(&mut self, thread: Execution, rests: BTreeSet<Continuation>) {
        let OwnedSituation { row, layout, belief } = &thread.situation;
        let belief = belief.as_ref().map(|belief| belief.id);
        let meeting = ExecutionKey { row: row.clone(), time: layout.time, belief, rests };
        self.threads
            .entry(meeting)
            .and_modify(|same| same.weight += &thread.weight)
            .or_insert(thread);
    }
}

pub struct Executor<'a> {
    pub updater: &'a BeliefUpdater<'a>,
    pub aim: ExecutionPurpose,
    /// When beliefs may merge. With no rule, none do.
    pub rule: Option<&'a MergeRule>,
    /// Whether this follows a loop whose equations could not be set up.
    pub is_unsolved_loop: bool,
}

impl Executor<'_> {
    /// Do(program, s, s⁺) from each of `starts`.
    pub fn execute(
        &self,
        program: &Program,
        variables: &[Value],
        starts: Vec<Execution>,
    ) -> Result<ExecutionResults> {
        let meter = self.updater.eval.meter;
        let _descent = meter.descend(20, program.span)?;
        let mut interpreter = Interpreter::new(self.updater, program);
        let (whole, mut all) = (interpreter.begin(variables)?, ExecutionResults::default());
        // While no weight has grown, what is still running bounds all that it can add.
        let (mut may_cut, mut ended) =
            (self.aim == ExecutionPurpose::Chance && self.is_unsolved_loop, WideFloat::ZERO);
        let mut threads: Vec<_> = starts.into_iter().map(|start| (start, whole.clone())).collect();
        let is_loop = self.is_unsolved_loop || may_loop(self.updater.eval, program)?;
        for moves_made in 0..=MAX_ACTIONS {
            let _doing = meter.doing(if is_loop && moves_made > LONG_LOOP {
                WorkKind::Looping
            } else {
                WorkKind::Executing
            });
            let mut round = ExecutionRound::default();
            for (thread, rests) in threads {
                let moves = interpreter.moves(&rests, &thread.situation.at())?;
                let mut passed_on =
                    if moves.may_end { thread.weight.wide() } else { WideFloat::ZERO };
                for (chosen, rests) in moves.next {
                    let mut next =
                        self.make(chosen, &thread, program.span, &mut round, &mut all)?;
                    if may_cut && next.weight.bits() > LONG_WEIGHT {
                        next.weight = next.weight.approximated();
                    }
                    if !self.aim.sums_weights() || !next.weight.is_zero() {
                        meter.spend(40 + 2 * next.situation.row.len())?;
                        round.room.take(&next.weight, program.span)?;
                        passed_on = passed_on + next.weight.wide();
                        round.add(next, rests);
                    }
                }
                may_cut = may_cut && !has_grown(thread.weight.wide(), passed_on);
                if moves.may_end {
                    ended = ended + thread.weight.wide();
                    all.ends.push(thread);
                }
            }
            if round.threads.is_empty() {
                return Ok(ExecutionResults { obstacle: interpreter.obstacle, ..all });
            }
            if may_cut && Tolerance::OneSum.is_negligible(total(round.threads.values()), ended) {
                return Ok(ExecutionResults { is_cut: true, ..all });
            }
            threads = round.threads.into_iter().map(|(met, thread)| (thread, met.rests)).collect();
        }
        Err(if is_loop { too_many_actions(program.span) } else { too_many_rounds(program.span) })
    }

    fn make(
        &self,
        chosen: Move,
        thread: &Execution,
        span: Span,
        round: &mut ExecutionRound,
        all: &mut ExecutionResults,
    ) -> Result<Execution> {
        let eval = self.updater.eval;
        let Successor { situation, likelihood, chance } =
            follow_move(eval, &chosen, &thread.situation.at(), span)?;
        let mut next = Execution { situation, weight: thread.weight.clone(), last: thread.last };

        if let Move::Act(done, _) = chosen {
            let statement = eval.meter.statement();
            next.weight =
                eval.compute(Arithmetic::Multiply, &next.weight, &likelihood, statement)?;
            self.observe(done, thread, &mut next, round, all)?;
            if !self.aim.sums_weights() {
                return Ok(next);
            }
        }

        let chance = chance?;
        if chance != Number::ONE {
            next.weight = eval.compute(Arithmetic::Multiply, &next.weight, &chance, span)?;
        }
        Ok(next)
    }

    /// Gives `next` the belief that follows the action `done`, if K is kept. For a step, it also
    /// logs what the agent observed.
    fn observe(
        &self,
        done: ActionPattern,
        thread: &Execution,
        next: &mut Execution,
        round: &mut ExecutionRound,
        all: &mut ExecutionResults,
    ) -> Result<()> {
        let eval = self.updater.eval;
        let at = thread.situation.at();
        let Some(belief) = at.belief else { return Ok(()) };

        let key = (belief.id, self.updater.class(&done, &at, belief)?);
        let (after, last) = match round.updates.get(&key) {
            Some(known) => known.clone(),
            None => {
                let after = self.updater.update(belief, &key.1)?;
                // Held until the round ends, so a belief costs its size as well as its making.
                eval.meter.spend(after.worlds.bytes() / 8)?;
                let update = match self.rule {
                    _ if self.aim == ExecutionPurpose::Step => {
                        let occurrence = ObservedAction { observed: key.1.clone(), done: vec![] };
                        all.log.push((thread.last, occurrence));
                        (after, Some(all.log.len() - 1))
                    }
                    Some(rule) if self.is_unsolved_loop => {
                        (round.beliefs.merge(eval, rule, after)?, None)
                    }
                    Some(rule) => (round.beliefs.merge_if_identical(rule, after), None),
                    None => (after, None),
                };
                round.updates.insert(key, update.clone());
                update
            }
        };
        if let Some((_, occurrence)) = last.map(|place| &mut all.log[place]) {
            match occurrence.done.iter_mut().find(|known| known.action == done.action) {
                Some(known) => known.widen(&done),
                None => occurrence.done.push(done),
            }
        }

        next.situation.belief = Some(after);
        next.last = last;
        Ok(())
    }
}
