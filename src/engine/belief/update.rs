//! Computes the agent's belief after an observation, choosing among the fast paths.

use super::backward::BackwardMessageCache;
use super::class::OiClass;
use super::line::LineBeliefUpdater;
use super::oi::{OiResolver, fixed_class};
use super::progress::{ActionEffectsByState, progress};
use super::transition_cache::TransitionCache;
use super::uneven_totals::UnevenLikelihoodTotalsCheck;
use crate::engine::eval::Evaluator;
use crate::engine::gaussian::{KalmanFilter, ReadingWithPredictedNormal};
use crate::engine::meter::{MAX_BYTES, limit};
use crate::engine::situation::{
    ActionPattern, Belief, EarlierBelief, MultivariateNormal, Situation, WeightedStates,
    WeightedStatesBuilder,
};
use crate::engine::work_kind::WorkKind;
use crate::number::Number;
use crate::syntax::Result;
use crate::theory::Action;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// How often each fast path has been taken.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FastPathCounts {
    /// The number of updates along a line.
    pub line: usize,
    /// The number of states that reused another evaluation.
    pub shared: usize,
    /// The number of steps that moved all candidates at once.
    pub straight: usize,
}

/// The caches and counters that updates keep from one statement to the next.
#[derive(Default)]
pub struct UpdateCaches {
    beliefs_made: Cell<u64>,
    oi_resolver: OiResolver,
    line: LineBeliefUpdater,
    transitions: RefCell<TransitionCache>,
    uneven_totals: RefCell<UnevenLikelihoodTotalsCheck>,
    pub fast_path_counts: Cell<FastPathCounts>,
    pub(super) backward_messages: BackwardMessageCache,
}

/// Performs the updates of one statement.
#[derive(Clone, Copy)]
pub struct BeliefUpdater<'a> {
    pub eval: &'a Evaluator<'a>,
    pub caches: &'a UpdateCaches,
    /// Whether the fast paths are used. Tests turn them off, to compare them with the general
    /// update.
    pub has_fast_paths: bool,
    /// Whether updates are checked for uneven totals, as those of a step are.
    pub checks_totals: bool,
}

impl BeliefUpdater<'_> {
    fn next_id(&self) -> u64 {
        self.caches.beliefs_made.update(|made| made + 1);
        self.caches.beliefs_made.get()
    }

    /// Builds a belief with none before it, such as K(S0). Each of its situations sees this same K.
    pub(super) fn first_belief(
        &self,
        worlds: WeightedStates,
        gaussian: Option<Rc<MultivariateNormal>>,
    ) -> Belief {
        let scale = worlds.share(&Number::ONE).filter(|_| self.eval.model.memory.evidence);
        let worlds = Rc::new(worlds);
        Belief { id: self.next_id(), worlds, gaussian, introspective: true, scale, earlier: None }
    }

    /// Returns what the agent, in `belief`, observes of the action `done` in the actual situation
    /// `at`.
    pub fn class(
        &self,
        done: &ActionPattern,
        at: &Situation,
        belief: &Rc<Belief>,
    ) -> Result<OiClass> {
        self.caches.oi_resolver.class(self.eval, done, at, belief)
    }

    /// Applies the axioms for K and p to `worlds`, by the fastest path that the theory allows.
    /// `belief` is the K that those states see, if it is known.
    pub fn progress(
        &self,
        worlds: &WeightedStates,
        class: &OiClass,
        belief: Option<&Rc<Belief>>,
    ) -> Result<WeightedStates> {
        let eval = self.eval;
        let is_mostly_past = worlds.layout.past.len() > worlds.layout.slots;
        let work_kind = if is_mostly_past { WorkKind::Recalling } else { WorkKind::Updating };
        let _doing = eval.meter.doing(work_kind);
        eval.meter.spend(50 + worlds.layout.work())?;

        if self.has_fast_paths
            && let Some(next) = self.caches.line.progress(eval, worlds, class)?
        {
            self.caches
                .fast_path_counts
                .update(|taken| FastPathCounts { line: taken.line + 1, ..taken });
            return next.totalled(eval.meter);
        }

        let (next, shared) = if self.has_fast_paths && TransitionCache::suits(eval, worlds, class) {
            self.caches.transitions.borrow_mut().progress(eval, worlds, class)?
        } else {
            let states = eval.each_state(worlds, belief);
            let outcomes = ActionEffectsByState::find(eval, states, class, self.has_fast_paths)?;
            let shared = outcomes.shared;
            (progress(eval, worlds, outcomes)?, shared)
        };
        self.caches.fast_path_counts.update(|taken| FastPathCounts {
            shared: taken.shared.saturating_add(shared),
            ..taken
        });
        next.totalled(eval.meter)
    }

    /// Returns the agent's belief after observing `class`.
    pub fn update(&self, belief: &Rc<Belief>, class: &OiClass) -> Result<Rc<Belief>> {
        let memory = &self.eval.model.memory;
        if self.checks_totals {
            self.caches.uneven_totals.borrow_mut().check(self.eval, belief, class)?;
        }

        let worlds = Rc::new(self.progress(&belief.worlds, class, belief.seen_from_within())?);
        let introspective =
            belief.introspective && (!memory.nested || self.is_equivalence(belief, class)?);

        let mut gaussian = belief.gaussian.clone();
        let mut scale = belief.scale.as_ref().map(|scale| scale * &worlds.unit);
        if let Some((normal, done)) = gaussian.as_mut().zip(class.0.first())
            && !self.eval.theory().actions[done.action].gaussian.is_empty()
        {
            let KalmanFilter { state, readings, .. } =
                KalmanFilter::run(self.eval, normal.as_ref().into(), done, None)?;
            let with_reading = |scale, each: &ReadingWithPredictedNormal| {
                &scale * &each.spread.density(&each.value)
            };
            *normal = Rc::new(state.into());
            scale = scale.map(|scale| readings.iter().fold(scale, with_reading));
        }
        if let Some(scale) = &scale {
            self.eval.meter.charge_for_number(scale)?;
        }

        let earlier = memory.earlier_beliefs.then(|| self.link(belief, class)).transpose()?;
        Ok(Rc::new(Belief { id: self.next_id(), worlds, gaussian, introspective, scale, earlier }))
    }

    /// Builds the link back to `belief`. Fails if the chain of earlier beliefs holds too much
    /// memory.
    fn link(&self, belief: &Rc<Belief>, class: &OiClass) -> Result<EarlierBelief> {
        let bytes = belief.worlds.bytes() + belief.earlier.as_ref().map_or(0, |link| link.bytes);
        if bytes > MAX_BYTES {
            let what = "The earlier beliefs, which are kept for a question about the past, are";
            let remedy = "Take fewer steps, use fewer states, or ask with 'prev' inside 'bel'.";
            return Err(limit(self.eval.meter.statement(), what, MAX_BYTES, "bytes", remedy));
        }
        Ok(EarlierBelief { belief: belief.clone(), observed: class.0.clone(), bytes })
    }

    /// Whether every situation that the agent considers possible after observing `class` would have
    /// led to the same K.
    fn is_equivalence(&self, belief: &Rc<Belief>, class: &OiClass) -> Result<bool> {
        let eval = self.eval;
        let mut clauses = class.actions(eval.theory()).flat_map(Action::oi_clauses);
        if let [pattern] = &class.0[..]
            && clauses.all(|clause| clause.reads().nothing())
            && fixed_class(eval, pattern)?.as_ref() == Some(class)
        {
            return Ok(true);
        }

        let mut others = Vec::new();
        for state in eval.each_state(&belief.worlds, Some(belief)) {
            let state = state?;
            class.each_possible(eval, &state.at(), &mut |action, args| {
                let other = self.class(&ActionPattern::new(action, args), &state.at(), belief)?;
                eval.meter.spend(others.len())?;
                if other != *class && !others.contains(&other) {
                    others.push(other);
                }
                Ok(())
            })?;
        }

        for other in &others {
            if !self.same_histories(belief, &[class], &[other])? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether two series of observations lead from `start` to the same set of histories. They do
    /// if each has just as many histories as the two have in common.
    pub fn same_histories(
        &self,
        start: &Rc<Belief>,
        one: &[&OiClass],
        other: &[&OiClass],
    ) -> Result<bool> {
        if one.len() != other.len() {
            return Ok(false);
        }

        let mut common = Vec::new();
        for (a, b) in one.iter().zip(other) {
            self.eval.meter.spend(a.0.len().saturating_mul(10 * b.0.len()))?;
            let both = a.meet(b);
            if both.0.is_empty() {
                return Ok(false);
            }
            common.push(both);
        }

        let shared = self.count_histories(start, &common.iter().collect::<Vec<_>>())?;
        Ok(self.count_histories(start, one)? == shared
            && self.count_histories(start, other)? == shared)
    }

    /// Counts the histories that these observations lead to, taking each state of `start` as one.
    fn count_histories(&self, start: &Rc<Belief>, classes: &[&OiClass]) -> Result<Option<Number>> {
        let mut merger = WeightedStatesBuilder::new(start.worlds.layout.clone(), self.eval.meter);
        for state in self.eval.each_state(&start.worlds, None) {
            merger.add(state?.row(), Number::ONE, Some(&Number::ONE))?;
        }

        let mut counted = merger.finish();
        let mut belief = start.clone();
        for (place, class) in classes.iter().enumerate() {
            counted = self.progress(&counted, class, belief.seen_from_within())?;
            // Only actions that consult K need it kept up along the way.
            if self.eval.model.memory.nested && place + 1 < classes.len() {
                belief = self.update(&belief, class)?;
            }
        }
        Ok(counted.histories())
    }
}
