//! The successor-state axioms for K and p.

use super::class::OiClass;
use super::sharing::SlotReadMemoTree;
use crate::engine::eval::{Evaluator, SlotWrite, SuccessorStateBuilder, outcome};
use crate::engine::situation::{
    Situation, StateRef, WeightedStates, WeightedStatesBuilder, common_unit,
};
use crate::number::Number;
use crate::syntax::Result;
use std::cell::RefCell;
use std::ops::Range;

/// Applies the successor-state axioms to `worlds`, and returns the new states with their weights.
///
/// ```text
/// K(do(a, s))   = { do(a′, s′) : s′ in K(s), Oi(a, a′, s), Poss(a′, s′) }
/// p(do(a′, s′)) = p(s′) · ℓ(a′, s′)
/// ```
///
/// `outcomes` holds each a′ with Oi(a, a′, s) and Poss(a′, s′). No weight is ever tested, so K
/// cannot depend on one.
pub fn progress(
    eval: &Evaluator,
    worlds: &WeightedStates,
    mut outcomes: ActionEffectsByState,
) -> Result<WeightedStates> {
    let layout = eval.model.layout_after(&worlds.layout);
    let unit = outcomes.divide_by_unit();
    let mut successor = SuccessorStateBuilder::new(&worlds.layout, &layout);
    let mut next = WeightedStatesBuilder::new(layout, eval.meter);

    for (place, state) in eval.each_state(worlds, None).enumerate() {
        let state = state?;
        let weight = worlds.weight(state.index);
        let count = worlds.count(state.index);
        for (likelihood, writes) in outcomes.of(place) {
            next.add(successor.row(state.row(), writes), &weight * likelihood, count)?;
        }
    }
    Ok(WeightedStates { unit, ..next.finish() })
}

/// What one action does in one state.
struct LikelihoodAndEffects {
    likelihood: Number,
    /// The action's range of [`ActionEffectsByState::writes`].
    effects: Range<usize>,
}

/// For each state, the actions of a class that are possible there.
pub struct ActionEffectsByState {
    /// For each state in turn, its range of `all`.
    states: Vec<Range<usize>>,
    all: Vec<LikelihoodAndEffects>,
    writes: Vec<SlotWrite>,
    /// How many states reused the evaluation of another.
    pub shared: usize,
}

impl ActionEffectsByState {
    /// Evaluates the actions of `class` in each state. With `may_share`, states that agree on every
    /// slot that the class reads share one evaluation.
    pub fn find<'w>(
        eval: &Evaluator,
        states: impl Iterator<Item = Result<StateRef<'w>>>,
        class: &OiClass,
        may_share: bool,
    ) -> Result<ActionEffectsByState> {
        let can_share = may_share && class.reads_only_the_present(eval.theory());
        let mut found =
            ActionEffectsByState { states: vec![], all: vec![], writes: vec![], shared: 0 };
        let mut tree = SlotReadMemoTree::new();

        for state in states {
            let state = state?;
            let possible = if !can_share || state.row().len() < 2 || !tree.is_worthwhile() {
                found.add(eval, class, &state.at())?
            } else if let Some(known) = tree.find(state.row()) {
                found.shared += 1;
                known
            } else {
                let read = RefCell::default();
                let recording = Evaluator { slots_read: Some(&read), ..*eval };
                let possible = found.add(&recording, class, &state.at())?;
                tree.learn(state.row(), &read.borrow(), possible.clone());
                possible
            };
            found.states.push(possible);
        }
        Ok(found)
    }

    /// Iterates over the likelihood and the effects of each action that is possible in a state.
    /// `place` is the state's position in the order that [`ActionEffectsByState::find`] was given.
    pub fn of(&self, place: usize) -> impl Iterator<Item = (&Number, &[SlotWrite])> {
        self.all[self.states[place].clone()]
            .iter()
            .map(|each| (&each.likelihood, &self.writes[each.effects.clone()]))
    }

    /// Makes exact likelihoods whole, and returns what they were divided by.
    fn divide_by_unit(&mut self) -> Number {
        let unit = common_unit(self.all.iter().map(|each| &each.likelihood));
        for each in &mut self.all {
            each.likelihood = &each.likelihood / &unit;
        }
        unit
    }

    /// Appends the outcomes in one situation, and returns their range of `all`.
    fn add(&mut self, eval: &Evaluator, class: &OiClass, at: &Situation) -> Result<Range<usize>> {
        let first = self.all.len();
        class.each_possible(eval, at, &mut |action, args| {
            let start = self.writes.len();
            let likelihood = outcome(eval, action, args, at, &mut self.writes)?;
            self.all.push(LikelihoodAndEffects { likelihood, effects: start..self.writes.len() });
            eval.meter.spend(6)
        })?;
        Ok(first..self.all.len())
    }
}
