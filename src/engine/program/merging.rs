//! Decides when two beliefs may merge, so that one of them stands in for both.
//!
//! A *belief* is K with its weights: the states that the agent thinks possible, and how likely each
//! is. A plan, or a question about a program (`after`, `chance`, `expected`, `duration`, `worth`),
//! follows many executions, and each ends up with a belief of its own. Merging keeps those few, and
//! is what lets a loop come back to a belief that it has met before.
//!
//! **Two beliefs may merge only if nothing that the program or its question can read tells them
//! apart.** In full:
//!
//! 1. If anything can read an *earlier* belief, no two beliefs merge, since equal beliefs may have
//!    been reached in different ways. `likeliest`, `particles`, a smoothed Gaussian estimate and
//!    `prev(bel(…))` all read earlier beliefs.
//! 2. Otherwise, cut each state down to the fluents, and the past values of fluents, that can be
//!    read, and add up the weights of the states that have become equal. Two beliefs merge if they
//!    then agree on all of these:
//!    - which states are in K, those of weight 0 included, because `know` sees them;
//!    - the Bel of each state, that is, its share of the total weight (an approximate Bel is
//!      rounded first, so that a difference in its last bits seldom keeps two beliefs apart);
//!    - the distribution of the Gaussian fluents;
//!    - whether every situation of K sees that same K, which a nested `know` or `bel` depends on;
//!    - the number of histories behind each state, but only if `situations` can be read;
//!    - the evidence, which is how likely the observations so far were, but only if `evidence` can
//!      be read;
//!    - how many actions have been done, but only as long as `prev` or `at` could tell.
//!
//! What *can be read* is all that the program and its question mention, directly or through
//! definitions and procedures. Each action there brings in its preconditions, its likelihood, its
//! `oi` clauses and the actions that they name. An effect is brought in only if the fluent that it
//! sets can be read, and rewards and utilities only by a plan or a `worth`. The rest of the script
//! never counts, so another `show` cannot change what is merged.
//!
//! For example, an agent listens for a tiger behind one of two doors, and each `listen` adds 1 to
//! a fluent `tries` that nothing else mentions. If hearing left and then right cancel out, the
//! belief after them merges with the one before, although `tries` differs. If the question is
//! `expected(δ, tries)`, the two stay apart.
//!
//! A step of the run merges no beliefs, because it has to know what the agent observed.

use crate::engine::belief::memory_inside_program;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{
    Belief, HistoryNeeds, MultivariateNormal, ReadableMoments, SlotAtTime, StateRowLayout,
    ValueCode,
};
use crate::number::{Number, rounded_for_key};
use crate::syntax::{ArithmeticOperator, Result};
use crate::theory::{AstNodeRef, Effect, EpistemicExpr, EpistemicExprKind, ExprKind, ProgramKind};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use std::hash::BuildHasher;
use std::ops::Range;
use std::rc::Rc;

/// Decides when two beliefs may merge, for one program and its question. The rule is at the head of
/// this file.
pub struct BeliefMergeRule {
    /// The slots of the fluents that can be read, in order.
    pub slots: Vec<usize>,
    /// The fluents whose past can be read.
    past: Vec<ReadablePastSlots>,
    /// After this many actions, states need no longer agree on their time. Before that, a moment
    /// that `at` names might be one that `prev` reaches, or might not have come yet.
    latest_distinct_time: usize,
    /// What else can be read: earlier beliefs, counts of histories, and the evidence.
    reads: HistoryNeeds,
}

/// The slots of one fluent, and some earlier moments at which they can be read.
struct ReadablePastSlots {
    slots: Range<usize>,
    when: ReadableMoments,
}

/// A state, cut down to what can be read. States with equal keys are alike.
#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateMergeKey {
    values: Vec<ValueCode>,
    time: usize,
}

/// What a belief gives to one state of a [`BeliefMergeKey`].
#[derive(PartialEq, Eq, Hash)]
pub struct WeightAndHistoryCount {
    /// The state's Bel, or 0 if the belief has no weight at all.
    weight: Number,
    /// The number of its histories, or 0 if that cannot be read.
    histories: Number,
}

/// A belief, cut down to what can be read. Beliefs with equal keys may merge.
#[derive(PartialEq, Eq, Hash)]
pub enum BeliefMergeKey {
    /// The belief with this id, which merges with no other.
    Itself(u64),
    /// All that can be read of a belief, when earlier beliefs cannot be.
    Weighted {
        states: BTreeMap<StateMergeKey, WeightAndHistoryCount>,
        gaussian: Option<Rc<MultivariateNormal>>,
        evidence: Option<Number>,
        introspective: bool,
    },
}

impl BeliefMergeRule {
    /// Works out the rule from what the programs and questions in `roots` can read.
    pub fn new<'a>(eval: &Evaluator<'a>, roots: Vec<AstNodeRef<'a>>) -> Result<BeliefMergeRule> {
        let ProgramReadSet { fluents, roots } = ProgramReadSet::of(eval, roots)?;
        let reads = memory_inside_program(eval, roots);
        let slots_of = |fluent: &usize| eval.model.slots.of(*fluent);

        let recalled = reads.imagined.iter().filter(|(fluent, _)| fluents.contains(fluent));
        let past: Vec<_> = recalled
            .map(|(fluent, when)| ReadablePastSlots { slots: slots_of(fluent), when: *when })
            .collect();
        let reach = past.iter().map(|readable| match readable.when {
            ReadableMoments::Ago(moments) | ReadableMoments::At(moments) => {
                moments.saturating_add(1)
            }
            ReadableMoments::Always => usize::MAX,
        });
        Ok(BeliefMergeRule {
            slots: fluents.iter().flat_map(slots_of).collect(),
            latest_distinct_time: reach.fold(0, usize::saturating_add),
            past,
            reads,
        })
    }

    /// Cuts the state in `row` down to what can be read.
    pub fn state_key(&self, row: &[ValueCode], layout: &StateRowLayout) -> StateMergeKey {
        let is_read = |SlotAtTime { time, slot }: &SlotAtTime| {
            let covers = |ReadablePastSlots { slots, when }: &ReadablePastSlots| {
                slots.contains(slot) && when.moments(layout.time).contains(time)
            };
            self.past.iter().any(covers)
        };

        let present = self.slots.iter().map(|slot| row[*slot]);
        let past = layout.past.iter().zip(&row[layout.slots..]);
        let past = past.filter(|(column, _)| is_read(column)).map(|(_, code)| *code);
        StateMergeKey {
            values: present.chain(past).collect(),
            time: layout.time.min(self.latest_distinct_time),
        }
    }

    /// Cuts `belief` down to what can be read.
    pub fn belief_key(&self, eval: &Evaluator, belief: &Belief) -> Result<BeliefMergeKey> {
        if self.reads.earlier_beliefs {
            return Ok(BeliefMergeKey::Itself(belief.id));
        }

        let worlds = &belief.worlds;
        let mut states = BTreeMap::new();
        for state in eval.each_state(worlds, None) {
            let state = state?;
            eval.meter.spend(20 + state.row().len())?;
            let key = self.state_key(state.row(), &worlds.layout);
            let empty = WeightAndHistoryCount { weight: Number::ZERO, histories: Number::ZERO };
            let share = states.entry(key).or_insert(empty);
            share.weight += &state.weight();
            if let Some(histories) = worlds.count(state.index).filter(|_| self.reads.counts) {
                share.histories += histories;
            }
        }

        if worlds.has_bel() {
            let span = eval.meter.statement();
            for WeightAndHistoryCount { weight, .. } in states.values_mut() {
                let bel = eval.compute(ArithmeticOperator::Divide, weight, worlds.total(), span)?;
                *weight = rounded_for_key(bel);
            }
        }

        let scale = belief.scale.as_ref().filter(|_| self.reads.evidence);
        Ok(BeliefMergeKey::Weighted {
            states,
            gaussian: belief.gaussian.clone(),
            evidence: scale.map(|scale| scale * worlds.total()),
            introspective: belief.introspective,
        })
    }
}

/// The beliefs that a search has met. Each stands in for any later one that may merge with it.
#[derive(Default)]
pub struct BeliefInterner {
    by_key: FxHashMap<BeliefMergeKey, Rc<Belief>>,
    by_hash: FxHashMap<u64, Rc<Belief>>,
}

impl BeliefInterner {
    /// Returns the first belief met that may merge with `belief`, or `belief` itself if there is
    /// none.
    pub fn merge(
        &mut self,
        eval: &Evaluator,
        rule: &BeliefMergeRule,
        belief: Rc<Belief>,
    ) -> Result<Rc<Belief>> {
        Ok(self.by_key.entry(rule.belief_key(eval, &belief)?).or_insert(belief).clone())
    }

    /// A much cheaper [`BeliefInterner::merge`], which finds only a belief with the very same
    /// weights. That is enough outside a loop, where merging saves work but is not needed to reach
    /// an end.
    pub fn merge_if_identical(&mut self, rule: &BeliefMergeRule, belief: Rc<Belief>) -> Rc<Belief> {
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

/// Everything that some programs and questions can read, directly or not.
struct ProgramReadSet<'a> {
    fluents: BTreeSet<usize>,
    /// The programs and questions, and the clauses and payoffs that they bring in.
    roots: Vec<AstNodeRef<'a>>,
}

impl<'a> ProgramReadSet<'a> {
    /// Follows `roots` through calls, actions and effects until nothing new is found.
    fn of(eval: &Evaluator<'a>, mut roots: Vec<AstNodeRef<'a>>) -> Result<ProgramReadSet<'a>> {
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
                if is_about_payoffs(part) && !has_payoffs {
                    has_payoffs = true;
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
        Ok(ProgramReadSet { fluents, roots })
    }
}

/// Whether `part` is a plan or a `worth`, which read the theory's rewards and utilities.
fn is_about_payoffs(part: AstNodeRef) -> bool {
    matches!(part.as_program(), Some(ProgramKind::Plan(_)))
        || matches!(
            part.as_expr(),
            Some(ExprKind::Epistemic(EpistemicExpr {
                question: EpistemicExprKind::Worth { .. },
                ..
            }))
        )
}
