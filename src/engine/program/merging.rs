//! When two beliefs may be merged. This file is the only one that decides it.
//!
//! A question about a program (`after`, `chance`, `expected`, `duration`, `worth`), and a plan, follow
//! many executions, and each execution has its own K. To keep them few, one belief stands in for
//! another wherever this rule allows:
//!
//! **Two beliefs may merge only if nothing that the program or its question can read tells them apart.**
//!
//! 1. If anything can read an *earlier* belief, no two beliefs merge, since equal beliefs may have
//!    come by different ways. `likeliest`, `particles`, a smoothed Gaussian estimate and
//!    `prev(bel(…))` all read earlier beliefs.
//! 2. Otherwise they merge if they give the same Bel to the same states, counting only the fluents,
//!    and the past values of fluents, that can be read. They must also agree on the Gaussian fluents,
//!    on whether every situation of K sees that same K, and, if those are asked for, on the number of
//!    histories and on the evidence.
//!
//! "Can read" is worked out from that one program and question, and never from the rest of the
//! script. So another `show` cannot change what is merged.
//!
//! A step of the run merges no beliefs: it has to know what the agent observed.

use crate::engine::belief::memory_inside_program;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{
    Belief, MemoryNeeds, MultivariateNormal, PastMoments, RowLayout, ValueCode,
};
use crate::number::{Number, rounded_for_key};
use crate::syntax::{Arithmetic, Result};
use crate::theory::{ChildNode, Effect, EpistemicExpr, EpistemicKind, ExprKind, ProgramKind};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use std::hash::BuildHasher;
use std::ops::Range;
use std::rc::Rc;

/// The rule above, for one program and its question.
pub struct MergeRule {
    /// The slots of the fluents that can be read, in order.
    pub slots: Vec<usize>,
    /// The slots whose past can be read, each with the moments at which it can.
    past: Vec<(Range<usize>, PastMoments)>,
    /// From this time on, rows of different times mean the same: every moment that is named lies
    /// behind the last few.
    latest_distinct_time: usize,
    /// What else can be read: earlier beliefs, counts of histories, and the evidence.
    reads: MemoryNeeds,
}

/// A state, cut down to what can be read. States with equal keys are alike.
#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateKey {
    values: Vec<ValueCode>,
    time: usize,
}

/// A belief, cut down to what can be read. Beliefs with equal keys may merge.
#[derive(PartialEq, Eq, Hash)]
pub enum BeliefKey {
    /// The belief with this id, which merges with no other.
    Itself(u64),
    Weighted {
        /// Each state with its Bel and its number of histories.
        states: BTreeMap<StateKey, (Number, Number)>,
        gaussian: Option<Rc<MultivariateNormal>>,
        evidence: Option<Number>,
        introspective: bool,
    },
}

impl MergeRule {
    /// Works out what these programs and questions can read.
    pub fn new<'a>(eval: &Evaluator<'a>, roots: Vec<ChildNode<'a>>) -> Result<MergeRule> {
        let ReadableParts { fluents, roots } = ReadableParts::of(eval, roots)?;
        let reads = memory_inside_program(eval, roots);
        let slots_of = |fluent: &usize| eval.model.slots.of(*fluent);

        let recalled = reads.imagined.iter().filter(|(fluent, _)| fluents.contains(fluent));
        let past: Vec<_> = recalled.map(|(fluent, when)| (slots_of(fluent), *when)).collect();
        let reach = past.iter().map(|(_, when)| match when {
            PastMoments::Ago(moments) | PastMoments::At(moments) => moments.saturating_add(1),
            PastMoments::Always => usize::MAX,
        });
        Ok(MergeRule {
            slots: fluents.iter().flat_map(slots_of).collect(),
            latest_distinct_time: reach.fold(0, usize::saturating_add),
            past,
            reads,
        })
    }

    pub fn state_key(&self, row: &[ValueCode], layout: &RowLayout) -> StateKey {
        let is_read = |(moment, slot): &(usize, usize)| {
            let covers = |(slots, when): &(Range<usize>, PastMoments)| {
                slots.contains(slot) && when.moments(layout.time).contains(moment)
            };
            self.past.iter().any(covers)
        };
        let present = self.slots.iter().map(|slot| row[*slot]);
        let past = layout.past.iter().zip(&row[layout.slots..]);
        let past = past.filter(|(column, _)| is_read(column)).map(|(_, code)| *code);
        StateKey {
            values: present.chain(past).collect(),
            time: layout.time.min(self.latest_distinct_time),
        }
    }

    pub fn belief_key(&self, eval: &Evaluator, belief: &Belief) -> Result<BeliefKey> {
        if self.reads.earlier_beliefs {
            return Ok(BeliefKey::Itself(belief.id));
        }

        let worlds = &belief.worlds;
        let mut states = BTreeMap::new();
        for state in eval.each_state(worlds, None) {
            let state = state?;
            eval.meter.spend(20 + state.row().len())?;
            let key = self.state_key(state.row(), &worlds.layout);
            let (weight, count) = states.entry(key).or_insert((Number::ZERO, Number::ZERO));
            *weight += &state.weight();
            if let Some(histories) = worlds.count(state.index).filter(|_| self.reads.counts) {
                *count += histories;
            }
        }
        if worlds.has_bel() {
            let span = eval.meter.statement();
            for (weight, _) in states.values_mut() {
                let bel = eval.compute(Arithmetic::Divide, weight, worlds.total(), span)?;
                *weight = rounded_for_key(bel);
            }
        }

        let scale = belief.scale.as_ref().filter(|_| self.reads.evidence);
        Ok(BeliefKey::Weighted {
            states,
            gaussian: belief.gaussian.clone(),
            evidence: scale.map(|scale| scale * worlds.total()),
            introspective: belief.introspective,
        })
    }
}

/// The beliefs that have been met, each of which stands for any later one that may merge with it.
#[derive(Default)]
pub struct BeliefPool {
    by_key: FxHashMap<BeliefKey, Rc<Belief>>,
    by_hash: FxHashMap<u64, Rc<Belief>>,
}

impl BeliefPool {
    /// The first belief that may merge with `belief`, which is `belief` itself if it is new.
    pub fn merge(
        &mut self,
        eval: &Evaluator,
        rule: &MergeRule,
        belief: Rc<Belief>,
    ) -> Result<Rc<Belief>> {
        Ok(self.by_key.entry(rule.belief_key(eval, &belief)?).or_insert(belief).clone())
    }

    /// A much cheaper [`BeliefPool::merge`], which finds only a belief with the very same weights.
    /// That is enough outside a loop, where merging saves work but is not needed to reach an end.
    pub fn merge_if_identical(&mut self, rule: &MergeRule, belief: Rc<Belief>) -> Rc<Belief> {
        if rule.reads.earlier_beliefs {
            return belief;
        }

        let worlds = &belief.worlds;
        let sample: Vec<Number> =
            worlds.indices().take(64).map(|index| worlds.weight(index)).collect();
        let hash = FxBuildHasher.hash_one((sample, &worlds.members));
        let known = self.by_hash.entry(hash).or_insert_with(|| belief.clone());
        let is_identical = known.scale == belief.scale
            && known.introspective == belief.introspective
            && known.gaussian == belief.gaussian
            && known.worlds.is_like(worlds);
        if is_identical { known.clone() } else { belief }
    }
}

/// All that some programs and questions can come to read.
struct ReadableParts<'a> {
    fluents: BTreeSet<usize>,
    /// The programs and questions, and the clauses and payoffs that they bring in.
    roots: Vec<ChildNode<'a>>,
}

impl<'a> ReadableParts<'a> {
    fn of(eval: &Evaluator<'a>, mut roots: Vec<ChildNode<'a>>) -> Result<ReadableParts<'a>> {
        let theory = eval.theory();
        let mut fluents = BTreeSet::new();
        let mut seen_parts = FxHashSet::default();
        let mut seen_actions = FxHashSet::default();
        let mut has_payoffs = false;
        // An effect matters only once its fluent does: a count of tries may grow for ever.
        let mut effects: Vec<&Effect> = Vec::new();

        let mut waiting = roots.clone();
        while !waiting.is_empty() {
            let mut actions = Vec::new();
            let mut more_roots = Vec::new();
            while let Some(part) = waiting.pop() {
                eval.meter.spend(4)?;
                if !seen_parts.insert(part.address()) {
                    continue;
                }
                waiting.extend(part.children());
                waiting.extend(part.callee().map(|(_, body)| body));
                if let Some(ExprKind::Fluent(term)) = part.as_expr() {
                    fluents.insert(term.fluent);
                }
                if is_about_payoffs(part) && !std::mem::replace(&mut has_payoffs, true) {
                    more_roots.extend(theory.payoffs());
                }
                match part.as_program() {
                    Some(ProgramKind::Act { action, .. }) => actions.push(*action),
                    Some(ProgramKind::Call { procedure, .. }) => {
                        waiting.extend(theory.procedures[*procedure].parts())
                    }
                    _ => {}
                }
            }

            // The agent's update also reads the actions that it cannot tell from these.
            while let Some(number) = actions.pop() {
                let action = &theory.actions[number];
                if seen_actions.insert(number) {
                    more_roots.extend(action.conditions().chain(action.oi_clauses()));
                    actions.extend(action.oi.iter().map(|oi| oi.action));
                    effects.extend(&action.effects);
                }
            }

            eval.meter.spend(effects.len())?;
            let needed = effects.extract_if(.., |effect| fluents.contains(&effect.target.fluent));
            more_roots.extend(needed.flat_map(Effect::parts));
            roots.extend(&more_roots);
            waiting = more_roots;
        }
        Ok(ReadableParts { fluents, roots })
    }
}

fn is_about_payoffs(part: ChildNode) -> bool {
    matches!(part.as_program(), Some(ProgramKind::Plan(_)))
        || matches!(
            part.as_expr(),
            Some(ExprKind::Modal(EpistemicExpr { question: EpistemicKind::Worth { .. }, .. }))
        )
}
