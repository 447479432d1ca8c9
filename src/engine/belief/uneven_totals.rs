//! The warning for outcomes or readings whose likelihoods have different totals in different states.

use super::class::OiClass;
use super::totals::{LikelihoodTotals, LikelihoodTotalsCache};
use crate::engine::eval::Evaluator;
use crate::engine::situation::{ActionPattern, Belief};
use crate::number::{Number, Tolerance};
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::{Action, ChildNode, ExprKind, Theory, Value};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The work that a run may spend on checking one action, besides looking up what it has found.
const ALLOWANCE: u64 = 10_000_000;
/// With more classes than this, what was found for them is forgotten.
const MOST_CLASSES: usize = 200;

#[derive(Default)]
pub struct UnevenTotalsCheck {
    /// What is left, by action.
    allowances: FxHashMap<usize, u64>,
    totals: FxHashMap<OiClass, LikelihoodTotalsCache>,
}

/// The sum of ℓ in one state, and the index of that.
type StateTotal = (Number, usize);

fn span_of(action: &Action) -> Span {
    action.likelihood.as_ref().map_or(action.span, |likelihood| likelihood.span)
}

/// Whether its likelihood is a Normal, whose tails any list of readings cuts off.
fn has_tails(theory: &Theory, action: &Action) -> bool {
    let mut parts = theory.reachable(action.likelihood.iter().map(ChildNode::Expr));
    parts.any(|part| matches!(part.as_expr(), Some(ExprKind::Normal { .. })))
}

impl UnevenTotalsCheck {
    /// Checks one action of a step, which the agent observes as `class`.
    pub fn check(&mut self, eval: &Evaluator, belief: &Rc<Belief>, class: &OiClass) -> Result<()> {
        let (theory, Some(first)) = (eval.theory(), class.0.first()) else { return Ok(()) };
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
        found.flatten().into_iter().for_each(|warning| eval.model.warn(*warning));
        Ok(())
    }

    fn warning(
        &mut self,
        eval: &Evaluator,
        belief: &Rc<Belief>,
        class: &OiClass,
        first: &ActionPattern,
    ) -> Result<Option<Box<Diagnostic>>> {
        let theory = eval.theory();
        let is_move = class.actions(theory).any(|action| !action.effects.is_empty());
        let action = &theory.actions[first.action];
        let mut ways = wider_classes(eval, class, first);
        if is_move {
            ways.insert(0, class.clone());
        } else if ways.is_empty() || class.actions(theory).count() > 1 || has_tails(theory, action)
        {
            return Ok(None);
        } else {
            ways.extend(with_siblings(eval, first));
        }
        // It is enough that the totals are even for one idea of what could have been observed.
        let mut first_found = None;
        for way in &ways {
            let Some(extremes) = self.extremes(eval, belief, class, way)? else { return Ok(None) };
            first_found.get_or_insert(extremes);
        }
        let Some([low, high]) = first_found else { return Ok(None) };
        // A curve that is written out with `exp` has tails too.
        let is_at_most_one =
            high.0 <= Number::ONE || Tolerance::CutTails.are_equal(&high.0, &Number::ONE);
        if !is_move && !high.0.is_exact() && is_at_most_one {
            return Ok(None);
        }
        let [low, high] = [low, high].map(|(sum, index)| {
            let state = eval.model.member(&belief.worlds, index, None);
            format!("{} where {}", sum.brief(12), eval.model.describe(state.row()))
        });
        let (what, remedy) = if is_move {
            (
                "outcomes",
                "Belief shifts although nothing was sensed. If that is not meant, make the totals equal; at a wall, clamp the effect rather than forbid the outcome.",
            )
        } else {
            (
                "readings",
                "A state that allows more readings then counts for more. If that is not meant, give each reading a likelihood, so that they sum to 1 in every state.",
            )
        };
        let cause = format!(
            "The {what} of {} have likelihoods that sum to {low}, but to {high}",
            ways[0].show(theory)
        );
        Ok(Some(Kind::Warning.at(span_of(action), &cause, remedy)))
    }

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

    /// The least and greatest total of `way`, if they differ among the states that have any weight
    /// and allow what was `observed`. No other state can shift belief.
    fn extremes(
        &mut self,
        eval: &Evaluator,
        belief: &Rc<Belief>,
        observed: &OiClass,
        way: &OiClass,
    ) -> Result<Option<[StateTotal; 2]>> {
        let sums = self.sums(eval, belief, way)?;
        if uneven(sums.iter().map(|(states, sum)| (sum, states.start))).is_none() {
            return Ok(None);
        }
        let allowed = self.sums(eval, belief, observed)?;
        let counts = |index: &usize| {
            let stretch = allowed.get(allowed.partition_point(|(states, _)| states.end <= *index));
            stretch.is_some_and(|(states, _)| states.contains(index))
                && !belief.worlds.weight(*index).is_zero()
        };
        Ok(uneven(
            sums.iter().filter_map(|(states, sum)| Some((sum, states.clone().find(counts)?))),
        ))
    }
}

fn uneven<'a>(totals: impl Iterator<Item = (&'a Number, usize)>) -> Option<[StateTotal; 2]> {
    let (low, high) = totals.minmax().into_option()?;
    let are_even = Tolerance::CutTails.are_equal(low.0, high.0);
    (!are_even).then(|| [low, high].map(|(sum, index)| (sum.clone(), index)))
}

/// An argument that the agent sees may be a reading: the class with each of those open, last first,
/// and then with all.
fn wider_classes(eval: &Evaluator, class: &OiClass, first: &ActionPattern) -> Vec<OiClass> {
    let action = &eval.theory().actions[first.action];
    // The ways to open one argument: its set, or else each value of its sort.
    let values = |place: usize| match action.parameters[place].set {
        Some(_) => vec![Value::Open],
        None => action.sorts[place].values(),
    };
    let opened = |class: OiClass, place: &usize| {
        let ways = |pattern: ActionPattern| {
            let values =
                if pattern.action == first.action { values(*place) } else { return vec![pattern] };
            let with = |value| {
                let mut other = pattern.clone();
                other.args[*place] = value;
                other
            };
            values.into_iter().map(with).collect()
        };
        OiClass::new(class.0.into_iter().flat_map(ways).collect())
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

/// A sensor may be written as one action for each reading: those that change nothing and take the
/// same arguments, if there are several.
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
