//! The fast path for repeated actions: each state's transitions are worked out once, and an update
//! is then only arithmetic.
//!
//! A state's *number* identifies its row in the cache, across updates. Its *index* is its place in
//! one particular K.

use super::class::OiClass;
use super::progress::ActionEffectsByState;
use crate::engine::eval::{Evaluator, SuccessorStateBuilder};
use crate::engine::meter::BigNumberByteCounter;
use crate::engine::situation::{RowInterner, WeightedStates, Weights, check_size, common_unit};
use crate::number::{Number, SumAccumulators, WideFloat};
use crate::syntax::Result;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::ops::{Range, RangeInclusive};

/// The sizes of K that use the cache. A smaller K gains nothing, and a larger needs too much
/// memory.
const SUITABLE_SIZES: RangeInclusive<usize> = 32..=200_000;
/// The cache is emptied once it holds more transitions and fluent values than this.
const MOST_KEPT: usize = 4_000_000;
/// Marks a state that has no index in the K being built.
const UNSEEN: u32 = u32::MAX;

/// The successor state and the likelihood of one possible action in one state, as indices.
#[derive(Clone, Copy)]
struct SuccessorAndLikelihoodIds {
    /// The number of the state that the action leads to.
    to: u32,
    /// The place of the action's ℓ in [`OiClassTransitionTable::likelihoods`].
    likelihood: u32,
}

/// The transitions of one class, from the states in which it has been evaluated.
#[derive(Default)]
struct OiClassTransitionTable {
    /// For each state number, its range of `transitions`, or `None` if it has not been evaluated.
    ranges: Vec<Option<Range<u32>>>,
    transitions: Vec<SuccessorAndLikelihoodIds>,
    likelihoods: IndexSet<Number, FxBuildHasher>,
    /// Whether any of those evaluations rested on an approximate decision.
    has_approximated: bool,
}

#[derive(Default)]
pub struct TransitionCache {
    /// Numbers every state that has been met.
    states: RowInterner,
    by_class: FxHashMap<OiClass, OiClassTransitionTable>,
    /// Roughly how many transitions and fluent values are held.
    size: usize,
    /// For each state number, its index in the K being built. Between updates, all are [`UNSEEN`].
    indices: Vec<u32>,
}

impl TransitionCache {
    /// Whether the cache can and should be used for this update.
    pub fn suits(eval: &Evaluator, worlds: &WeightedStates, class: &OiClass) -> bool {
        SUITABLE_SIZES.contains(&worlds.len())
            && worlds.layout.recalled.is_empty()
            && worlds.counts.is_none()
            && class.reads_only_the_present(eval.theory())
    }

    /// Returns the states after observing `class`, and how many old states needed no evaluation.
    /// The result has the same order and the same unit as the general update gives.
    pub fn progress(
        &mut self,
        eval: &Evaluator,
        worlds: &WeightedStates,
        class: &OiClass,
    ) -> Result<(WeightedStates, usize)> {
        if self.size > MOST_KEPT {
            *self = TransitionCache::default();
        }

        let numbered =
            eval.each_state(worlds, None).map(|state| Ok(self.states.intern(state?.row())));
        let numbers: Vec<usize> = numbered.collect::<Result<_>>()?;
        let evaluated = self.evaluate_new_states(eval, worlds, &numbers, class)?;
        let cached = &self.by_class[class];
        eval.has_approximated.update(|has| has || cached.has_approximated);
        let transitions_from = |number: &usize| match &cached.ranges[*number] {
            Some(range) => &cached.transitions[range.start as usize..range.end as usize],
            None => &[][..],
        };
        eval.meter.spend(numbers.iter().map(|number| 3 * transitions_from(number).len()).sum())?;

        // Index the new states in the order that they are reached, and note the likelihoods in use.
        let mut reached = Vec::new();
        let mut is_used = vec![false; cached.likelihoods.len()];
        self.indices.resize(self.states.len(), UNSEEN);
        for SuccessorAndLikelihoodIds { to, likelihood } in
            numbers.iter().flat_map(transitions_from)
        {
            is_used[*likelihood as usize] = true;
            if self.indices[*to as usize] == UNSEEN {
                self.indices[*to as usize] = reached.len() as u32;
                reached.push(*to as usize);
            }
        }

        let used = || {
            cached
                .likelihoods
                .iter()
                .zip(&is_used)
                .map(|(likelihood, is_used)| is_used.then_some(likelihood))
        };
        let unit = common_unit(used().flatten());
        let factors: Vec<Number> = used()
            .map(|likelihood| likelihood.map_or(Number::ZERO, |likelihood| likelihood / &unit))
            .collect();

        let flows = worlds.indices().zip(numbers.iter().map(transitions_from));
        let weights =
            carry_weights(eval, &worlds.weights, flows, &factors, &self.indices, reached.len());
        reached.iter().for_each(|number| self.indices[*number] = UNSEEN);

        let layout = eval.model.layout_after(&worlds.layout);
        check_size(reached.len(), &layout, eval.meter.statement())?;
        let rows = reached
            .iter()
            .flat_map(|number| self.states.get(*number, layout.slots))
            .copied()
            .collect();
        let next = WeightedStates { unit, ..WeightedStates::table(layout, rows, weights?) };
        Ok((next, numbers.len() - evaluated))
    }

    /// Evaluates the class in the states where it has not been evaluated, and caches the
    /// transitions. Returns how many evaluations that took.
    fn evaluate_new_states(
        &mut self,
        eval: &Evaluator,
        worlds: &WeightedStates,
        numbers: &[usize],
        class: &OiClass,
    ) -> Result<usize> {
        let cached = self.by_class.entry(class.clone()).or_default();
        self.size += (self.states.len() - cached.ranges.len()) * (1 + worlds.layout.slots);
        cached.ranges.resize(self.states.len(), None);
        let new_states: Vec<(usize, &usize)> = worlds
            .indices()
            .zip(numbers)
            .filter(|(_, number)| cached.ranges[**number].is_none())
            .collect();
        let member = |(index, _): &(usize, _)| eval.model.member(worlds, *index, None);

        let had_approximated = eval.has_approximated.take();
        let outcomes =
            ActionEffectsByState::find(eval, new_states.iter().map(member).map(Ok), class, true);
        cached.has_approximated |= eval.has_approximated.get();
        eval.has_approximated.update(|has| has || had_approximated);

        let outcomes = outcomes?;
        let mut successor = SuccessorStateBuilder::new(&worlds.layout, &worlds.layout);
        for (place, state @ (_, number)) in new_states.iter().enumerate() {
            let first = cached.transitions.len();
            let state = member(state);
            cached.transitions.extend(outcomes.of(place).map(|(likelihood, writes)| {
                SuccessorAndLikelihoodIds {
                    to: self.states.intern(successor.row(state.row(), writes)) as u32,
                    likelihood: cached.likelihoods.insert_full(likelihood.clone()).0 as u32,
                }
            }));
            cached.ranges[**number] = Some(first as u32..cached.transitions.len() as u32);
            self.size += cached.transitions.len() - first;
            check_size(
                self.states.len().saturating_sub(MOST_KEPT),
                &worlds.layout,
                eval.meter.statement(),
            )?;
            eval.meter.spend((2 + state.row().len() / 4) * (cached.transitions.len() - first))?;
        }
        Ok(new_states.len() - outcomes.shared)
    }
}

/// Returns the weight that arrives in each of the `len` new states. `flows` gives each old index
/// with its transitions, and `factors` gives each likelihood divided by the unit.
fn carry_weights<'a>(
    eval: &Evaluator,
    weights: &Weights,
    flows: impl Iterator<Item = (usize, &'a [SuccessorAndLikelihoodIds])>,
    factors: &[Number],
    indices: &[u32],
    len: usize,
) -> Result<Vec<Number>> {
    let index = |transition: &SuccessorAndLikelihoodIds| indices[transition.to as usize] as usize;
    let weights = match weights {
        Weights::Exact(weights) if factors.iter().all(Number::is_exact) => weights,
        _ => {
            let factors: Vec<WideFloat> = factors.iter().map(Number::wide).collect();
            let mut sums = vec![WideFloat::ZERO; len];
            for (from, transitions) in flows {
                let weight = weights.get(from).wide();
                for transition in transitions {
                    sums[index(transition)] =
                        sums[index(transition)] + weight * factors[transition.likelihood as usize];
                }
            }
            return Ok(sums.into_iter().map(Number::Approximate).collect());
        }
    };

    let mut sums = SumAccumulators::new(len);
    for (from, transitions) in flows {
        for transition in transitions {
            let factor = &factors[transition.likelihood as usize];
            eval.meter.spend((weights[from].bits() + factor.bits()) / 256)?;
            if let Some(fraction) = sums.add(index(transition), &weights[from], factor) {
                eval.meter.charge_for_number(fraction)?;
            }
        }
    }

    let mut budget = BigNumberByteCounter::default();
    let checked = |sum| {
        eval.meter.charge_for_number(&sum)?;
        budget.take(&sum, eval.meter.statement()).map(|()| sum)
    };
    sums.finish().map(checked).collect()
}
