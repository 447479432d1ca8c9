//! Works out what the agent believes of each door, which doors are open, and what they show.

use super::doors::{ClaimBelief, ClaimUpdate, Door, DoorsView, Doorway};
use crate::engine::{ActionPattern, Answer, Belief, ObservedAction, UpdateTrace};
use crate::number::Number;
use crate::run::words;
use crate::syntax::Result;
use crate::theory::{AstNodeRef, DoorHint, DoorOpener, ExprKind, Value};
use crate::views::inputs::ViewInputs;
use crate::views::shared::{KStatus, RunContext, percentage};
use std::collections::BTreeSet;
use std::rc::Rc;

/// Builds the doors as they stand at `step`, which need not be the step in view. They hold the
/// actual situation only if it `may_reveal` that.
pub fn doors_view(inputs: &ViewInputs, step: usize, may_reveal: bool) -> Result<DoorsView> {
    let hints = &inputs.context.model().theory.hints.hiding_doors;
    let door = |hint| DoorBuilder::new(inputs, hint, step).build(may_reveal);
    Ok(DoorsView { doors: hints.iter().map(door).collect::<Result<_>>()? })
}

struct DoorBuilder<'a> {
    inputs: &'a ViewInputs<'a>,
    context: RunContext<'a>,
    hint: &'a DoorHint,
    step: usize,
    /// The fluents that the door's claim reads.
    fluents: BTreeSet<usize>,
}

/// The action that last opened a door.
struct Opening {
    step: usize,
    /// Its place among the step's actions.
    place: usize,
    /// Whether it, or a later action, may have moved what was behind the door.
    is_stale: bool,
}

/// Some states' weights, split by whether a claim holds. A side with no state has `None`.
#[derive(Default)]
struct ClaimWeights {
    holding: Option<Number>,
    failing: Option<Number>,
}

impl ClaimWeights {
    fn add(&mut self, holds: bool, weight: &Number) {
        let side = if holds { &mut self.holding } else { &mut self.failing };
        *side.get_or_insert(Number::ZERO) += weight;
    }

    fn bel(&self) -> Option<Number> {
        let total: Number = self.holding.iter().chain(&self.failing).sum();
        let holding = self.holding.clone().unwrap_or(Number::ZERO);
        total.is_positive().then(|| &holding / &total)
    }
}

impl<'a> DoorBuilder<'a> {
    fn new(inputs: &'a ViewInputs<'a>, hint: &'a DoorHint, step: usize) -> DoorBuilder<'a> {
        let context = inputs.context;
        let nodes = context.model().theory.reachable([AstNodeRef::Expr(&hint.claim)]);
        let fluents = nodes.filter_map(|node| match node.as_expr()? {
            ExprKind::Fluent(term) => Some(term.fluent),
            _ => None,
        });
        DoorBuilder { inputs, context, hint, step, fluents: fluents.collect() }
    }

    fn build(&self, may_reveal: bool) -> Result<Door> {
        let weights = self.weights(&self.context.timeline().snapshot(self.step)?.belief)?;
        let doorway = self.opening().map(|opening| self.doorway(&opening, &weights, may_reveal));
        Ok(Door {
            name: self.hint.name.clone(),
            icon: self.hint.icon.clone(),
            other_icon: self.hint.other_icon.clone(),
            belief: self.written(&weights),
            update: self.update(&weights)?,
            columns: self.columns()?,
            doorway: doorway.transpose()?,
        })
    }

    /// The states of K in which the claim holds, in order.
    fn holding(&self, belief: &Rc<Belief>) -> Result<Vec<usize>> {
        self.context.engine().states_where(&self.hint.claim, belief)
    }

    fn weights(&self, belief: &Rc<Belief>) -> Result<ClaimWeights> {
        let holding = self.holding(belief)?;
        let mut weights = ClaimWeights::default();
        for index in belief.worlds.indices() {
            weights.add(holding.binary_search(&index).is_ok(), &belief.worlds.weight(index));
        }
        Ok(weights)
    }

    /// The claim's weights just before an action, given what the agent observed of that action.
    fn weights_in_hindsight(&self, trace: &UpdateTrace) -> Result<ClaimWeights> {
        let Some(transitions) = &trace.transitions else { return self.weights(&trace.before) };
        let holding = self.holding(&trace.before)?;
        let mut weights = ClaimWeights::default();
        for transition in transitions {
            let weight = &trace.before.worlds.weight(transition.from) * &transition.likelihood;
            weights.add(holding.binary_search(&transition.from).is_ok(), &weight);
        }
        Ok(weights)
    }

    fn number(&self, number: &Number) -> String {
        words::factor(number, self.inputs.options.decimals)
    }

    fn written(&self, weights: &ClaimWeights) -> ClaimBelief {
        let bel = weights.bel();
        ClaimBelief {
            standing: weights
                .holding
                .as_ref()
                .map_or(KStatus::RuledOut, |weight| KStatus::of(Some(weight))),
            is_known: weights.holding.is_some() && weights.failing.is_none(),
            bel: bel.as_ref().map(Number::to_f64),
            percentage: bel.as_ref().map_or("no Bel".into(), |bel| percentage(bel, 0)),
            text: bel.map_or("undefined".into(), |bel| self.number(&bel)),
        }
    }

    /// How the step led to the weights `now`. None unless it was one action that moved nothing.
    fn update(&self, now: &ClaimWeights) -> Result<Option<ClaimUpdate>> {
        let timeline = self.context.timeline();
        if !matches!(&timeline.steps[self.step].occurrences[..], [only] if !self.is_moved_by(only))
        {
            return Ok(None);
        }
        let Some(trace) = timeline.traces(self.step, 1)?.pop() else { return Ok(None) };
        let Some(before) = self.weights(&trace.before)?.bel().filter(Number::is_positive) else {
            return Ok(None);
        };

        // Bel now is Bel before times ℓ, divided by the total.
        let product = now.bel().zip(trace.total).map(|(bel, total)| &bel * &total);
        let likelihood =
            product.filter(|_| now.holding.is_some()).map(|product| &product / &before);
        Ok(Some(ClaimUpdate {
            before: self.number(&before),
            likelihood: likelihood.map(|likelihood| self.number(&likelihood)),
        }))
    }

    fn columns(&self) -> Result<Vec<usize>> {
        let mut columns = BTreeSet::new();
        for step in [self.step, self.step.saturating_sub(1)] {
            let belief = self.context.timeline().snapshot(step)?.belief;
            let column = |index| self.inputs.bins.of(self.context.model(), &belief.worlds, index);
            columns.extend(self.holding(&belief)?.into_iter().filter_map(column));
        }
        Ok(columns.into_iter().collect())
    }

    /// Whether, as far as the agent can tell, an action may have moved what is behind the door.
    fn is_moved_by(&self, action: &ObservedAction) -> bool {
        let mut actions = action.observed.actions(&self.context.model().theory);
        actions.any(|action| self.fluents.iter().any(|fluent| action.changes(*fluent)))
    }

    /// Whether the agent can tell that an action opened the door.
    fn is_opened_by(&self, action: &ObservedAction) -> bool {
        action.observed.0.iter().all(|seen| {
            let mut openers = self.hint.openers.iter();
            openers
                .any(|DoorOpener { action, args }| ActionPattern::new(*action, args).covers(seen))
        })
    }

    /// The action that opened the door, if the door is still open.
    fn opening(&self) -> Option<Opening> {
        let mut is_stale = false;
        for step in (1..=self.step).rev() {
            let actions = &self.context.timeline().steps[step].occurrences;
            for (place, action) in actions.iter().enumerate().rev() {
                is_stale |= self.is_moved_by(action);
                if is_stale && step < self.step {
                    return None;
                }
                if self.is_opened_by(action) {
                    return Some(Opening { step, place, is_stale });
                }
            }
        }
        None
    }

    fn doorway(&self, opening: &Opening, now: &ClaimWeights, may_reveal: bool) -> Result<Doorway> {
        let is_stale = opening.is_stale;
        let belief = if is_stale {
            self.written(&self.weights_in_hindsight(&self.trace(opening)?)?)
        } else {
            self.written(now)
        };
        let actual = if may_reveal { self.actual(opening)? } else { None };
        Ok(Doorway { is_new: opening.step == self.step, is_stale, belief, actual })
    }

    /// Traces the action that opened the door.
    fn trace(&self, opening: &Opening) -> Result<UpdateTrace> {
        let engine = self.context.engine();
        let step = &self.context.timeline().steps[opening.step];
        let mut before = self.context.timeline().snapshot(opening.step - 1)?.belief;
        for earlier in &step.occurrences[..opening.place] {
            before = engine.observe(&before, &earlier.observed, step.span())?;
        }

        let observed = &step.occurrences[opening.place].observed;
        let after = engine.observe(&before, observed, step.span())?;
        engine.trace(&before, observed, &after, step.span())
    }

    /// Whether the claim really held when the door was opened, if that is settled.
    fn actual(&self, opening: &Opening) -> Result<Option<bool>> {
        let timeline = self.context.timeline();
        let earlier = &timeline.steps[opening.step].occurrences[..opening.place];
        // The actual situation is kept only between steps.
        let step = match opening.is_stale {
            false => self.step,
            true if earlier.iter().any(|action| self.is_moved_by(action)) => return Ok(None),
            true => opening.step - 1,
        };

        let question = self.hint.claim.clone().into();
        Ok(match timeline.engine.answer(&question, &timeline.snapshot(step)?)? {
            Answer::Value(Value::Bool(held)) => Some(held),
            _ => None,
        })
    }
}
