//! Warns when the likelihoods of an action's outcomes or readings have different sums in different
//! states.
//!
//! Such an action shifts belief towards the states with the larger sums, which is rarely meant.

use super::class::OiClass;
use super::totals::{LikelihoodTotals, LikelihoodTotalsCache};
use crate::engine::eval::Evaluator;
use crate::engine::situation::{ActionPattern, Belief};
use crate::number::{Number, Tolerance};
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::{Action, AstNodeRef, ExprKind, Theory, Value};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The work that a run may spend on checking one action, besides looking up what it has found.
const ALLOWANCE: u64 = 10_000_000;
/// With more classes than this, what was found for them is forgotten.
const MOST_CLASSES: usize = 200;

/// The state of the check over one run.
#[derive(Default)]
pub struct UnevenLikelihoodTotalsCheck {
    /// The work that may still be spent on each action.
    allowances: FxHashMap<usize, u64>,
    totals: FxHashMap<OiClass, LikelihoodTotalsCache>,
}

/// The sum of ℓ in one state.
struct StateLikelihoodTotal {
    sum: Number,
    index: usize,
}

/// Returns where a warning about an action points: at its likelihood, if it has one.
fn span_of(action: &Action) -> Span {
    action.likelihood.as_ref().map_or(action.span, |likelihood| likelihood.span)
}

/// Whether the action's likelihood uses a Normal, whose tails any list of readings cuts off.
fn has_tails(theory: &Theory, action: &Action) -> bool {
    let mut parts = theory.reachable(action.likelihood.iter().map(AstNodeRef::Expr));
    parts.any(|part| matches!(part.as_expr(), Some(ExprKind::Normal { .. })))
}

impl UnevenLikelihoodTotalsCheck {
    /// Checks one action of a step, which the agent observes as `class`.
    pub fn check(&mut self, eval: &Evaluator, belief: &Rc<Belief>, class: &OiClass) -> Result<()> {
        let theory = eval.theory();
        let Some(first) = class.0.first() else { return Ok(()) };
        let actions = || class.actions(theory);
        let is_fixed =
            actions().flat_map(Action::conditions).all(|clause| clause.reads().nothing());
        let depends_on_the_world =
            actions().flat_map(|action| &action.oi).any(|oi| oi.when.is_some());
        let mut allowance = *self.allowances.get(&first.action).unwrap_or(&ALLOWANCE);
        if is_fixed
            || depends_on_the_world
            || allowance == 0
            || !eval.model.would_warn(span_of(&theory.actions[first.action]))
        {
            return Ok(());
        }

        allowance += 1000 + 8 * belief.worlds.len() as u64;
        let found =
            eval.meter.aside(&mut allowance, || self.warning(eval, belief, class, first))?;
        self.allowances.insert(first.action, allowance.min(ALLOWANCE));
        if let Some(warning) = found.flatten() {
            eval.model.warn(*warning);
        }
        Ok(())
    }

    /// Returns the warning for `class`, if its totals are uneven. `first` is its first pattern.
    fn warning(
        &mut self,
        eval: &Evaluator,
        belief: &Rc<Belief>,
        class: &OiClass,
        first: &ActionPattern,
    ) -> Result<Option<Box<Diagnostic>>> {
        let theory = eval.theory();
        let has_effects = class.actions(theory).any(|action| !action.effects.is_empty());
        let action = &theory.actions[first.action];
        let mut candidates = wider_classes(eval, class, first);
        if has_effects {
            candidates.insert(0, class.clone());
        } else if candidates.is_empty()
            || class.actions(theory).count() > 1
            || has_tails(theory, action)
        {
            return Ok(None);
        } else {
            candidates.extend(with_siblings(eval, first));
        }

        // It is enough that the totals are even for one idea of what could have been observed.
        let mut first_found = None;
        for candidate in &candidates {
            let Some(extremes) = self.extremes(eval, belief, class, candidate)? else {
                return Ok(None);
            };
            first_found.get_or_insert(extremes);
        }
        let Some([low, high]) = first_found else { return Ok(None) };

        // A curve that is written out with `exp` has tails too.
        let is_at_most_one =
            high.sum <= Number::ONE || Tolerance::CutTails.are_equal(&high.sum, &Number::ONE);
        if !has_effects && !high.sum.is_exact() && is_at_most_one {
            return Ok(None);
        }

        let [low, high] = [low, high].map(|StateLikelihoodTotal { sum, index }| {
            let state = eval.model.member(&belief.worlds, index, None);
            format!("{} where {}", sum.brief(12), eval.model.describe(state.row()))
        });
        let (what, remedy) = if has_effects {
            (
                "outcomes",
                "Belief shifts although nothing was sensed. If that is not meant, make the totals \
                 equal; at a wall, clamp the effect rather than forbid the outcome.",
            )
        } else {
            (
                "readings",
                "A state that allows more readings then counts for more. If that is not meant, \
                 give each reading a likelihood, so that they sum to 1 in every state.",
            )
        };
        let cause = format!(
            "The {what} of {} have likelihoods that sum to {low}, but to {high}",
            candidates[0].show(theory)
        );
        Ok(Some(Kind::Warning.at(span_of(action), &cause, remedy)))
    }

    /// Returns the sum of ℓ over `class` in each state of `belief`.
    fn sums(
        &mut self,
        eval: &Evaluator,
        belief: &Rc<Belief>,
        class: &OiClass,
    ) -> Result<LikelihoodTotals> {
        if self.totals.len() > MOST_CLASSES {
            self.totals.clear();
        }
        self.totals
            .entry(class.clone())
            .or_insert_with(LikelihoodTotalsCache::new)
            .over(eval, belief, class)
    }

    /// Returns the least and the greatest total of `candidate`, if they differ. Only states that
    /// have weight and allow what was `observed` count, since no other state can shift belief.
    fn extremes(
        &mut self,
        eval: &Evaluator,
        belief: &Rc<Belief>,
        observed: &OiClass,
        candidate: &OiClass,
    ) -> Result<Option<[StateLikelihoodTotal; 2]>> {
        let sums = self.sums(eval, belief, candidate)?;
        if extremes_if_uneven(sums.iter().map(|total| (&total.sum, total.states.start))).is_none() {
            return Ok(None);
        }

        let allowed = self.sums(eval, belief, observed)?;
        let can_shift_belief = |index: &usize| {
            let stretch = allowed.get(allowed.partition_point(|total| total.states.end <= *index));
            stretch.is_some_and(|total| total.states.contains(index))
                && !belief.worlds.weight(*index).is_zero()
        };
        let relevant = sums.iter().filter_map(|total| {
            let index = total.states.clone().find(can_shift_belief)?;
            Some((&total.sum, index))
        });
        Ok(extremes_if_uneven(relevant))
    }
}

/// Returns the least and the greatest of some sums, each given with its state, unless they are
/// equal.
fn extremes_if_uneven<'a>(
    totals: impl Iterator<Item = (&'a Number, usize)>,
) -> Option<[StateLikelihoodTotal; 2]> {
    let (low, high) = totals.minmax().into_option()?;
    let are_even = Tolerance::CutTails.are_equal(low.0, high.0);
    (!are_even)
        .then(|| [low, high].map(|(sum, index)| StateLikelihoodTotal { sum: sum.clone(), index }))
}

/// Returns guesses at the class of all readings that could have been observed. Any argument that
/// the agent sees may be a reading, so each is opened in turn, last first, and then all together.
fn wider_classes(eval: &Evaluator, class: &OiClass, first: &ActionPattern) -> Vec<OiClass> {
    let action = &eval.theory().actions[first.action];
    // The ways to open one argument: its set, or else each value of its sort.
    let values = |place: usize| match action.parameters[place].set {
        Some(_) => vec![Value::Open],
        None => action.sorts[place].values(),
    };
    let opened = |class: OiClass, place: &usize| {
        let variants = |pattern: ActionPattern| {
            if pattern.action != first.action {
                return vec![pattern];
            }
            let values = values(*place);
            let with = |value| {
                let mut other = pattern.clone();
                other.args[*place] = value;
                other
            };
            values.into_iter().map(with).collect()
        };
        OiClass::new(class.0.into_iter().flat_map(variants).collect())
    };

    let sizes = |place: &usize| values(*place).len();
    let seen: Vec<usize> = (0..first.args.len())
        .rev()
        .filter(|place| !first.args[*place].is_open() && sizes(place) > 0)
        .collect();
    let is_small = seen.iter().map(sizes).fold(1, usize::saturating_mul) <= MOST_CLASSES;
    let all = Some(&seen[..]).filter(|seen| seen.len() > 1 && is_small);
    seen.chunks(1).chain(all).map(|places| places.iter().fold(class.clone(), opened)).collect()
}

/// Returns the class of the actions that have no effects and take the same arguments as `first`, if
/// there are several. A sensor may be written that way, as one action for each reading.
fn with_siblings(eval: &Evaluator, first: &ActionPattern) -> Option<OiClass> {
    let actions = &eval.theory().actions;
    let is_sibling = |other: &usize| {
        actions[*other].effects.is_empty() && actions[*other].sorts == actions[first.action].sorts
    };
    let siblings =
        (0..actions.len()).filter(is_sibling).map(|action| ActionPattern::new(action, &first.args));
    let siblings: Vec<ActionPattern> = siblings
        .filter(|sibling| sibling.can_be_listed(eval.theory()))
        .take(MOST_CLASSES)
        .collect();
    (siblings.len() > 1).then(|| OiClass::new(siblings))
}
