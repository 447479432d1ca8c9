//! The fast path for actions that come again: where each state leads is worked out once, and an
//! update is then only arithmetic.

use super::class::OiClass;
use super::progress::ActionOutcomes;
use crate::engine::eval::{Evaluator, SuccessorRowBuilder};
use crate::engine::meter::MemoryBudget;
use crate::engine::situation::{RowInterner, WeightedStates, Weights, check_size, common_unit};
use crate::number::{IntegerSums, Number, WideFloat};
use crate::syntax::Result;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::ops::{Range, RangeInclusive};

/// A smaller K gains nothing, and a larger would need too much memory.
const SUITABLE: RangeInclusive<usize> = 32..=200_000;
/// With more routes and fluent values than this, all is forgotten.
const MOST_KEPT: usize = 4_000_000;
const UNSEEN: u32 = u32::MAX;

/// One alternative: the number of the state that it reaches, and the place of its ℓ.
#[derive(Clone, Copy)]
struct CachedTransition {
    to: u32,
    likelihood: u32,
}

/// What one class does to the states that it has met.
#[derive(Default)]
struct ClassTransitions {
    /// By a state's number, its stretch of `routes`.
    stretches: Vec<Option<Range<u32>>>,
    routes: Vec<CachedTransition>,
    likelihoods: IndexSet<Number, FxBuildHasher>,
    has_approximated: bool,
}

#[derive(Default)]
pub struct TransitionCache {
    /// Numbers every state that has been met.
    states: RowInterner,
    chapters: FxHashMap<OiClass, ClassTransitions>,
    size: usize,
    /// By a state's number, its index in the K that is being made; between updates, all are unseen.
    indices: Vec<u32>,
}

impl TransitionCache {
    pub fn suits(eval: &Evaluator, worlds: &WeightedStates, class: &OiClass) -> bool {
        SUITABLE.contains(&worlds.len())
            && worlds.layout.recalled.is_empty()
            && worlds.counts.is_none()
            && class.reads_only_the_present(eval.theory())
    }

    /// The same K, in the same order and with the same unit, as the general update gives; and how
    /// many states needed no evaluation.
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
        let evaluated = self.survey(eval, worlds, &numbers, class)?;
        let chapter = &self.chapters[class];
        eval.has_approximated.update(|has| has || chapter.has_approximated);
        let routes = |number: &usize| {
            chapter.stretches[*number]
                .as_ref()
                .map_or(&[][..], |own| &chapter.routes[own.start as usize..own.end as usize])
        };
        eval.meter.spend(numbers.iter().map(|number| 3 * routes(number).len()).sum())?;

        let (mut reached, mut is_used) = (Vec::new(), vec![false; chapter.likelihoods.len()]);
        self.indices.resize(self.states.len(), UNSEEN);
        for CachedTransition { to, likelihood } in numbers.iter().flat_map(routes) {
            is_used[*likelihood as usize] = true;
            if self.indices[*to as usize] == UNSEEN {
                self.indices[*to as usize] = reached.len() as u32;
                reached.push(*to as usize);
            }
        }
        let used = || {
            chapter
                .likelihoods
                .iter()
                .zip(&is_used)
                .map(|(likelihood, is_used)| is_used.then_some(likelihood))
        };
        let unit = common_unit(used().flatten());
        let factors: Vec<Number> =
            used().map(|likelihood| likelihood.map_or(Number::ZERO, |own| own / &unit)).collect();
        let flows = worlds.indices().zip(numbers.iter().map(routes));
        let weights = carried(eval, &worlds.weights, flows, &factors, &self.indices, reached.len());
        reached.iter().for_each(|number| self.indices[*number] = UNSEEN);

        let layout = eval.model.layout_after(&worlds.layout);
        check_size(reached.len(), &layout, eval.meter.statement())?;
        let rows = reached
            .iter()
            .flat_map(|number| self.states.get(*number, layout.slots))
            .copied()
            .collect();
        Ok((
            WeightedStates { unit, ..WeightedStates::table(layout, rows, weights?) },
            numbers.len() - evaluated,
        ))
    }

    /// Evaluates the class in the states that it has not met. Returns how many evaluations that took.
    fn survey(
        &mut self,
        eval: &Evaluator,
        worlds: &WeightedStates,
        numbers: &[usize],
        class: &OiClass,
    ) -> Result<usize> {
        let chapter = self.chapters.entry(class.clone()).or_default();
        self.size += (self.states.len() - chapter.stretches.len()) * (1 + worlds.layout.slots);
        chapter.stretches.resize(self.states.len(), None);
        let unmet: Vec<(usize, &usize)> = worlds
            .indices()
            .zip(numbers)
            .filter(|(_, number)| chapter.stretches[**number].is_none())
            .collect();
        let member = |(index, _): &(usize, _)| eval.model.member(worlds, *index, None);

        let had_approximated = eval.has_approximated.take();
        let alternatives =
            ActionOutcomes::find(eval, unmet.iter().map(member).map(Ok), class, true);
        chapter.has_approximated |= eval.has_approximated.get();
        eval.has_approximated.update(|has| has || had_approximated);
        let (alternatives, mut successor) =
            (alternatives?, SuccessorRowBuilder::new(&worlds.layout, &worlds.layout));
        for (place, state @ (_, number)) in unmet.iter().enumerate() {
            let (first, state) = (chapter.routes.len(), member(state));
            chapter.routes.extend(alternatives.of(place).map(|(likelihood, writes)| {
                CachedTransition {
                    to: self.states.intern(successor.row(state.row(), writes)) as u32,
                    likelihood: chapter.likelihoods.insert_full(likelihood.clone()).0 as u32,
                }
            }));
            chapter.stretches[**number] = Some(first as u32..chapter.routes.len() as u32);
            self.size += chapter.routes.len() - first;
            check_size(
                self.states.len().saturating_sub(MOST_KEPT),
                &worlds.layout,
                eval.meter.statement(),
            )?;
            eval.meter.spend((2 + state.row().len() / 4) * (chapter.routes.len() - first))?;
        }
        Ok(unmet.len() - alternatives.shared)
    }
}

/// The weight that arrives in each of `len` states, from each old index along its routes.
fn carried<'a>(
    eval: &Evaluator,
    weights: &Weights,
    flows: impl Iterator<Item = (usize, &'a [CachedTransition])>,
    factors: &[Number],
    indices: &[u32],
    len: usize,
) -> Result<Vec<Number>> {
    let index = |route: &CachedTransition| indices[route.to as usize] as usize;
    let (weights, mut room) = match weights {
        Weights::Exact(weights) if factors.iter().all(Number::is_exact) => {
            (weights, MemoryBudget::default())
        }
        _ => {
            let (factors, mut sums): (Vec<WideFloat>, _) =
                (factors.iter().map(Number::wide).collect(), vec![WideFloat::ZERO; len]);
            for (from, routes) in flows {
                let weight = weights.get(from).wide();
                for route in routes {
                    sums[index(route)] =
                        sums[index(route)] + weight * factors[route.likelihood as usize];
                }
            }
            return Ok(sums.into_iter().map(Number::Approximate).collect());
        }
    };
    let mut sums = IntegerSums::new(len);
    for (from, routes) in flows {
        for route in routes {
            let factor = &factors[route.likelihood as usize];
            eval.meter.spend((weights[from].bits() + factor.bits()) / 256)?;
            if let Some(fraction) = sums.add(index(route), &weights[from], factor) {
                eval.meter.weigh(fraction)?;
            }
        }
    }
    let checked = |sum| {
        eval.meter.weigh(&sum)?;
        room.take(&sum, eval.meter.statement()).map(|()| sum)
    };
    sums.finish().map(checked).collect()
}
