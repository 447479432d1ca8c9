//! Do: every execution of a program, one action at a time, merging those that meet.

use super::codes::Code;
use super::impossible::Obstacle;
use super::meter::MAX_ACTIONS;
use super::moves::{Agenda, Move, Rest, too_many_actions};
use super::{Belief, Class, Deed, Engine, Pattern, Point};
use crate::number::Number;
use crate::syntax::{Operator, Result};
use crate::theory::{Expr, Value};
use rustc_hash::FxHashMap;
use std::hash::BuildHasher;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// A step of the run: different observations stay apart.
    Step,
    /// `after`: beliefs that no question can tell apart are merged.
    Question,
    /// `chance` and `duration`: executions of weight 0 are dropped as well.
    Weighing,
}

/// Executions that have reached one situation and have the same things left to do.
pub(super) struct Thread {
    pub point: Point,
    pub weight: Number,
    /// The latest of its deeds in [`Executions::deeds`], counted from 1.
    pub last: usize,
    rests: Vec<Rest>,
}

pub(super) struct Executions {
    pub ends: Vec<Thread>,
    /// Each with the number of the one before it.
    deeds: Vec<(usize, Deed)>,
    pub obstacle: Option<Obstacle>,
}

impl Executions {
    pub fn deeds_until(&self, mut last: usize) -> Vec<&Deed> {
        let mut deeds = Vec::new();
        while let Some((before, deed)) = last.checked_sub(1).map(|place| &self.deeds[place]) {
            deeds.push(deed);
            last = *before;
        }
        deeds.reverse();
        deeds
    }
}

/// What the threads of one round share.
#[derive(Default)]
struct Round {
    threads: Vec<Thread>,
    places: FxHashMap<(Vec<Code>, usize, u64, Vec<Rest>), usize>,
    /// The belief and the deed that follow a belief and an observation.
    updates: FxHashMap<(u64, Class), (Rc<Belief>, usize)>,
    /// Beliefs by a hash of their weights.
    alike: FxHashMap<u64, Rc<Belief>>,
}

impl Engine {
    /// Do(program, s, s⁺) from each of `starts`, with the weight of a start times the likelihood of an execution.
    pub(super) fn execute(
        &mut self,
        program: &Expr,
        variables: &[Value],
        starts: Vec<(Point, Number)>,
        purpose: Purpose,
    ) -> Result<Executions> {
        self.descend(20, program.span)?;
        let executions = self.explore(program, variables, starts, purpose);
        self.depth -= 20;
        executions
    }

    fn explore(
        &mut self,
        program: &Expr,
        variables: &[Value],
        starts: Vec<(Point, Number)>,
        purpose: Purpose,
    ) -> Result<Executions> {
        let theory = self.theory.clone();
        let (mut agenda, rests) = Agenda::new(&theory, program, variables);
        let mut all = Executions { ends: Vec::new(), deeds: Vec::new(), obstacle: None };
        let mut threads: Vec<Thread> = starts
            .into_iter()
            .map(|(point, weight)| Thread { point, weight, last: 0, rests: rests.clone() })
            .collect();
        for _ in 0..=MAX_ACTIONS {
            let mut round = Round::default();
            for thread in threads {
                let moves = self.moves(&mut agenda, &thread.rests, &thread.point.at())?;
                for (chosen, rests) in moves.next {
                    let mut next =
                        self.take(&chosen, &thread, purpose, &mut round, &mut all.deeds)?;
                    next.rests = rests;
                    if purpose != Purpose::Weighing || !next.weight.is_zero() {
                        self.merge(next, &mut round)?;
                    }
                }
                all.ends.extend(moves.may_end.then_some(thread));
            }
            threads = round.threads;
            if threads.is_empty() {
                return Ok(Executions { obstacle: agenda.obstacle, ..all });
            }
        }
        Err(too_many_actions(program.span))
    }

    fn take(
        &mut self,
        chosen: &Move,
        thread: &Thread,
        purpose: Purpose,
        round: &mut Round,
        deeds: &mut Vec<(usize, Deed)>,
    ) -> Result<Thread> {
        let done = match chosen {
            Move::Act(done) => done,
            Move::Toss(_, chance) => {
                return Ok(Thread {
                    point: thread.point.clone(),
                    weight: &thread.weight * chance,
                    last: thread.last,
                    rests: vec![],
                });
            }
        };
        let (at, layout) = (thread.point.at(), self.layout(thread.point.layout.time + 1));
        let (likelihood, row) = self.perform(done, &at, &layout)?;
        let weight =
            self.arithmetic(Operator::Multiply, &thread.weight, &likelihood, self.statement)?;
        let mut next =
            Thread { point: Point { row, layout, belief: None }, weight, last: 0, rests: vec![] };
        let Some(belief) = at.belief else { return Ok(next) };
        let key = (belief.id, self.class(done, &at, belief)?);
        let (after, last) = match round.updates.get(&key) {
            Some(known) => known.clone(),
            None => {
                let mut after = self.update(belief, &key.1)?;
                // Held until the round ends, so a belief costs its size as well as its making.
                self.spend(after.worlds.bytes() / 8)?;
                if purpose == Purpose::Step {
                    deeds.push((thread.last, Deed { observed: key.1.clone(), done: vec![] }));
                } else {
                    after = twin(after, round);
                }
                round.updates.insert(key, (after.clone(), deeds.len()));
                (after, deeds.len())
            }
        };
        if let Some((_, deed)) = last.checked_sub(1).map(|place| &mut deeds[place]) {
            match deed.done.iter_mut().find(|known| known.action == done.action) {
                Some(known) => known.widen(done),
                None => deed.done.push(done.clone()),
            }
        }
        (next.point.belief, next.last) = (Some(after), last);
        Ok(next)
    }

    fn merge(&mut self, thread: Thread, round: &mut Round) -> Result<()> {
        self.spend(40 + 2 * thread.point.row.len())?;
        let Point { row, layout, belief } = &thread.point;
        let key = (
            row.clone(),
            layout.time,
            belief.as_ref().map_or(0, |belief| belief.id),
            thread.rests.clone(),
        );
        let place = *round.places.entry(key).or_insert(round.threads.len());
        match round.threads.get_mut(place) {
            Some(same) => same.weight = &same.weight + &thread.weight,
            None => round.threads.push(thread),
        }
        Ok(())
    }

    /// One possible action in one situation: where it leads, and what the agent observes.
    pub(super) fn advance(
        &mut self,
        done: &Pattern,
        from: &Point,
    ) -> Result<(Point, Option<Class>)> {
        let layout = self.layout(from.layout.time + 1);
        let row = self.perform(done, &from.at(), &layout)?.1;
        let Some(belief) = &from.belief else {
            return Ok((Point { row, layout, belief: None }, None));
        };
        let class = self.class(done, &from.at(), belief)?;
        Ok((Point { row, layout, belief: Some(self.update(belief, &class)?) }, Some(class)))
    }
}

/// An earlier belief of this round that answers every question as `belief` does, or else `belief`.
fn twin(belief: Rc<Belief>, round: &mut Round) -> Rc<Belief> {
    let sample: Vec<Number> =
        belief.worlds.indices().take(64).map(|index| belief.worlds.weight(index)).collect();
    let known = round
        .alike
        .entry(rustc_hash::FxBuildHasher.hash_one((sample, &belief.worlds.members)))
        .or_insert_with(|| belief.clone());
    let is_twin = belief.earlier.is_none()
        && known.introspective == belief.introspective
        && known.gaussian == belief.gaussian
        && known.worlds.is_like(&belief.worlds);
    if is_twin { known.clone() } else { belief }
}
