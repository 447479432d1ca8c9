//! Every point that a loop can reach, with those made one that are alike.

use crate::engine::activity::WorkKind;
use crate::engine::belief::{BeliefUpdater, OiClass};
use crate::engine::program::execute::{Execution, ExecutionPurpose};
use crate::engine::program::interpreter::{
    Continuation, Interpreter, Move, Successor, follow_move,
};
use crate::engine::program::merging::{BeliefPool, MergeRule, StateKey};
use crate::engine::situation::{ActionPattern, Belief, OwnedSituation};
use crate::number::Number;
use crate::syntax::{Kind, Result};
use crate::theory::{Program, Value};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The search is given up past this many points, and ten more for each start; or this much work.
const MOST_POINTS: usize = 20_000;
const MOST_WORK: u64 = 20_000_000;

/// One move, to the point with this number.
pub struct LoopEdge {
    pub to: usize,
    /// The weight of the move. It has meaning only if the graph's purpose is to sum weights.
    pub likelihood: Number,
    pub is_action: bool,
}

/// A situation, with what is left to do there.
pub struct LoopNode {
    pub situation: OwnedSituation,
    rests: BTreeSet<Continuation>,
    pub may_end: bool,
    pub passages: Vec<LoopEdge>,
}

#[derive(Default)]
pub struct LoopGraph {
    pub points: Vec<LoopNode>,
    /// The point of each start, with its weight.
    pub starts: Vec<(usize, Number)>,
    /// False if it kept reaching new points, and the search was given up.
    pub is_whole: bool,
}

impl LoopGraph {
    pub fn of(
        updater: &BeliefUpdater,
        program: &Program,
        variables: &[Value],
        starts: &[Execution],
        aim: ExecutionPurpose,
        rule: &MergeRule,
    ) -> Result<LoopGraph> {
        let _descent = updater.eval.meter.descend(20, program.span)?;
        let _doing = updater.eval.meter.doing(WorkKind::Looping);
        let mut explorer = LoopExplorer {
            updater,
            rule,
            graph: LoopGraph::default(),
            numbers: FxHashMap::default(),
            beliefs: BeliefPool::default(),
            updates: FxHashMap::default(),
        };
        match explorer.explore(program, variables, starts, aim) {
            Err(error)
                if error.kind == Kind::Limit && explorer.graph.points.len() > starts.len() + 1 =>
            {
                Ok(explorer.graph)
            }
            is_whole => Ok(LoopGraph { is_whole: is_whole?, ..explorer.graph }),
        }
    }

    /// Of these slots, the one that has a new value at many of the points.
    pub fn growing(&self, slots: &[usize]) -> Option<usize> {
        let values = |slot: usize| {
            self.points.iter().map(|point| point.situation.row[slot]).unique().count()
        };
        let (most, slot) = slots.iter().map(|slot| (values(*slot), *slot)).max()?;
        (most * most > self.points.len()).then_some(slot)
    }
}

struct LoopExplorer<'a> {
    updater: &'a BeliefUpdater<'a>,
    rule: &'a MergeRule,
    graph: LoopGraph,
    numbers: FxHashMap<(StateKey, Option<u64>, BTreeSet<Continuation>), usize>,
    beliefs: BeliefPool,
    updates: FxHashMap<(u64, OiClass), Rc<Belief>>,
}

impl LoopExplorer<'_> {
    /// Returns whether it came to an end.
    fn explore(
        &mut self,
        program: &Program,
        variables: &[Value],
        starts: &[Execution],
        aim: ExecutionPurpose,
    ) -> Result<bool> {
        let (meter, mut interpreter) =
            (self.updater.eval.meter, Interpreter::new(self.updater, program));
        let (whole, deadline) = (interpreter.begin(variables)?, meter.spent() + MOST_WORK);
        for Execution { situation, weight, .. } in starts {
            let point = self.point(situation.clone(), whole.clone())?;
            self.graph.starts.push((point, weight.clone()));
        }
        for number in 0..MOST_POINTS + 10 * starts.len() {
            let Some(LoopNode { situation, rests, .. }) = self.graph.points.get(number) else {
                return Ok(true);
            };
            let (moves, from) = (interpreter.moves(rests, &situation.at())?, situation.clone());
            self.graph.points[number].may_end = moves.may_end;
            for (chosen, rests) in moves.next {
                let Successor { situation: mut next, mut likelihood, chance } =
                    follow_move(self.updater.eval, &chosen, &from.at(), program.span)?;
                if aim.sums_weights() {
                    likelihood = &likelihood * &chance?;
                    if likelihood.is_zero() {
                        continue;
                    }
                }
                if let Move::Act(done, _) = &chosen {
                    next.belief = self.update(done, &from)?;
                }
                let (to, is_action) = (self.point(next, rests)?, matches!(chosen, Move::Act(..)));
                self.graph.points[number].passages.push(LoopEdge { to, likelihood, is_action });
            }
            if meter.spent() > deadline {
                break;
            }
        }
        Ok(false)
    }

    fn point(&mut self, situation: OwnedSituation, rests: BTreeSet<Continuation>) -> Result<usize> {
        self.updater.eval.meter.spend(60 + 2 * situation.row.len())?;
        let belief = situation.belief.as_ref().map(|belief| belief.id);
        let key = (self.rule.state_key(&situation.row, &situation.layout), belief, rests.clone());
        let points = &mut self.graph.points;
        Ok(*self.numbers.entry(key).or_insert_with(|| {
            points.push(LoopNode { situation, rests, may_end: false, passages: vec![] });
            points.len() - 1
        }))
    }

    /// K after the action, if K is kept.
    fn update(
        &mut self,
        done: &ActionPattern,
        from: &OwnedSituation,
    ) -> Result<Option<Rc<Belief>>> {
        let (updater, Some(belief)) = (self.updater, &from.belief) else { return Ok(None) };
        let key = (belief.id, updater.class(done, &from.at(), belief)?);
        if let Some(known) = self.updates.get(&key) {
            return Ok(Some(known.clone()));
        }
        let after = updater.update(belief, &key.1)?;
        let first = self.beliefs.merge(updater.eval, self.rule, after)?;
        self.updates.insert(key, first.clone());
        Ok(Some(first))
    }
}
