//! Do: every execution of a program, one action at a time, merging those that meet.

use super::agenda::Rest;
use super::moves::{Interpreter, Move, mass_of};
use super::obstacle::Obstacle;
use super::snapshot::Occurrence;
use crate::engine::belief::{Class, Updater};
use crate::engine::eval::perform;
use crate::engine::meter::{MAX_ACTIONS, too_many_actions};
use crate::engine::situation::{Belief, Code, OwnedSituation, Pattern};
use crate::number::Number;
use crate::syntax::{Arithmetic, Result};
use crate::theory::{Program, Value};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::BTreeSet;
use std::hash::BuildHasher;
use std::rc::Rc;

/// What the executions are wanted for.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// A step of the run: different observations stay apart.
    Step,
    /// `after`: beliefs that no question can tell apart are merged.
    Question,
    /// `chance` and `duration`: executions of weight 0 are dropped as well.
    Weighing,
}

/// Executions that have reached one situation.
pub struct Thread {
    pub situation: OwnedSituation,
    /// The weight of its start times the likelihood of its actions.
    pub weight: Number,
    /// For a step, the latest of what the agent has observed, by its place in the log.
    pub last: Option<usize>,
}

impl Thread {
    pub fn new(situation: OwnedSituation, weight: Number) -> Thread {
        Thread { situation, weight, last: None }
    }
}

#[derive(Default)]
pub struct Executions {
    pub ends: Vec<Thread>,
    /// Each with the place of the one before it.
    log: Vec<(Option<usize>, Occurrence)>,
    pub obstacle: Option<Obstacle>,
}

impl Executions {
    /// What happened on the way to one of the ends.
    pub fn path_to(&self, last: Option<usize>) -> Vec<&Occurrence> {
        let places = std::iter::successors(last, |place| self.log[*place].0);
        let mut path: Vec<&Occurrence> = places.map(|place| &self.log[place].1).collect();
        path.reverse();
        path
    }
}

/// Threads are merged if they agree on all of this.
#[derive(PartialEq, Eq, Hash)]
struct Meeting {
    row: Vec<Code>,
    time: usize,
    belief: Option<u64>,
    rests: BTreeSet<Rest>,
}

/// What the threads share that have made the same number of moves.
#[derive(Default)]
struct Round {
    threads: IndexMap<Meeting, Thread, FxBuildHasher>,
    /// The belief, and the place in the log, that follow a belief and an observation.
    updates: FxHashMap<(u64, Class), (Rc<Belief>, Option<usize>)>,
    /// Beliefs by a hash of their weights.
    alike: FxHashMap<u64, Rc<Belief>>,
}

impl Round {
    fn add(&mut self, thread: Thread, rests: BTreeSet<Rest>) {
        let OwnedSituation { row, layout, belief } = &thread.situation;
        let belief = belief.as_ref().map(|belief| belief.id);
        let meeting = Meeting { row: row.clone(), time: layout.time, belief, rests };
        self.threads
            .entry(meeting)
            .and_modify(|same| same.weight += &thread.weight)
            .or_insert(thread);
    }

    /// An earlier belief of this round that answers every question as `belief` does, or else itself.
    fn twin(&mut self, belief: Rc<Belief>) -> Rc<Belief> {
        let worlds = &belief.worlds;
        let sample: Vec<Number> =
            worlds.indices().take(64).map(|index| worlds.weight(index)).collect();
        let hash = FxBuildHasher.hash_one((sample, &worlds.members));
        let known = self.alike.entry(hash).or_insert_with(|| belief.clone());
        let is_twin = known.scale == belief.scale
            && known.introspective == belief.introspective
            && known.gaussian == belief.gaussian
            && known.worlds.is_like(worlds);
        if is_twin { known.clone() } else { belief }
    }
}

/// Do(program, s, s⁺) from each of `starts`.
pub fn execute(
    updater: &Updater,
    program: &Program,
    variables: &[Value],
    starts: Vec<Thread>,
    aim: Aim,
) -> Result<Executions> {
    Executor { updater, aim }.execute(program, variables, starts)
}

struct Executor<'a> {
    updater: &'a Updater<'a>,
    aim: Aim,
}

impl Executor<'_> {
    fn execute(
        &self,
        program: &Program,
        variables: &[Value],
        starts: Vec<Thread>,
    ) -> Result<Executions> {
        let eval = self.updater.eval;
        let _descent = eval.meter.descend(20, program.span)?;
        let mut interpreter = Interpreter::new(self.updater, program);
        let whole = interpreter.begin(variables)?;
        let mut all = Executions::default();
        let mut threads: Vec<_> = starts.into_iter().map(|start| (start, whole.clone())).collect();
        for _ in 0..=MAX_ACTIONS {
            let mut round = Round::default();
            for (thread, rests) in threads {
                let moves = interpreter.moves(&rests, &thread.situation.at())?;
                for (chosen, rests) in moves.next {
                    let next = match chosen {
                        Move::Act(done, mass) => {
                            let mut next = self.act(done, &thread, &mut round, &mut all)?;
                            if self.aim == Aim::Weighing {
                                next.weight = &next.weight * mass_of(mass.as_ref(), program.span)?;
                            }
                            next
                        }
                        Move::Toss { chance, .. } => Thread {
                            situation: thread.situation.clone(),
                            weight: eval.compute(
                                Arithmetic::Multiply,
                                &thread.weight,
                                &chance,
                                program.span,
                            )?,
                            last: thread.last,
                        },
                    };
                    if self.aim != Aim::Weighing || !next.weight.is_zero() {
                        eval.meter.spend(40 + 2 * next.situation.row.len())?;
                        round.add(next, rests);
                    }
                }
                if moves.may_end {
                    all.ends.push(thread);
                }
            }
            if round.threads.is_empty() {
                return Ok(Executions { obstacle: interpreter.obstacle, ..all });
            }
            threads = round.threads.into_iter().map(|(met, thread)| (thread, met.rests)).collect();
        }
        Err(too_many_actions(program.span))
    }

    fn act(
        &self,
        done: Pattern,
        thread: &Thread,
        round: &mut Round,
        all: &mut Executions,
    ) -> Result<Thread> {
        let (eval, at) = (self.updater.eval, thread.situation.at());
        let (likelihood, situation) = perform(eval, &done, &at)?;
        let weight = eval.compute(
            Arithmetic::Multiply,
            &thread.weight,
            &likelihood,
            eval.meter.statement(),
        )?;
        let Some(belief) = at.belief else { return Ok(Thread::new(situation, weight)) };
        let key = (belief.id, self.updater.class(&done, &at, belief)?);
        let (after, last) = match round.updates.get(&key) {
            Some(known) => known.clone(),
            None => {
                let after = self.updater.update(belief, &key.1)?;
                // Held until the round ends, so a belief costs its size as well as its making.
                eval.meter.spend(after.worlds.bytes() / 8)?;
                let update = if self.aim == Aim::Step {
                    all.log
                        .push((thread.last, Occurrence { observed: key.1.clone(), done: vec![] }));
                    (after, Some(all.log.len() - 1))
                } else if eval.model.memory.beliefs {
                    (after, None)
                } else {
                    (round.twin(after), None)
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
        Ok(Thread { situation: OwnedSituation { belief: Some(after), ..situation }, weight, last })
    }
}
