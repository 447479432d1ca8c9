//! The part of the [`Engine`] that plans, pays and samples. Each method is one statement.

use super::belief::OiClass;
use super::eval::{payoff, perform};
use super::facade::Engine;
use super::particles::{self, ParticleAccuracy, ParticleOutcome, ParticleSet};
use super::plan::{BoundPlan, ChoiceOutcomes, ChoiceValues};
use super::program::{ObservedAction, RunState};
use super::situation::{Belief, OwnedSituation};
use crate::number::Number;
use crate::syntax::{Result, Span};
use crate::theory::{Expr, Program};
use std::rc::Rc;

impl Engine {
    /// The plan that a program is, if it is one.
    pub fn planning(&self, program: &Program) -> Result<Option<BoundPlan>> {
        self.evaluate(program.span, |eval| BoundPlan::of(eval, program, &[]))
    }

    /// How its choices stand, with so many decisions left.
    pub fn appraise(
        &self,
        planning: &BoundPlan,
        left: usize,
        belief: &Rc<Belief>,
    ) -> Result<ChoiceValues> {
        self.statement(planning.plan.horizon.span, |updater| {
            self.planners.appraise(updater, planning, left, belief)
        })
    }

    /// What the choice in this place would bring, if the agent knows that it is possible.
    pub fn foresee(
        &self,
        planning: &BoundPlan,
        choice: usize,
        belief: &Rc<Belief>,
    ) -> Result<Option<ChoiceOutcomes>> {
        self.statement(planning.plan.horizon.span, |updater| {
            self.planners.foresee(updater, planning, choice, belief)
        })
    }

    pub fn discount(&self, planning: &BoundPlan) -> Result<Number> {
        self.evaluate(planning.plan.horizon.span, |eval| self.planners.discount(eval, planning))
    }

    fn actual(&self, now: &RunState) -> Option<OwnedSituation> {
        let only = now.candidates.only()?;
        Some(self.model().member(&now.candidates, only, Some(&now.belief)).at().owned())
    }

    /// The rewards of what really happened in a step, if that is settled.
    pub fn earned(
        &self,
        before: &RunState,
        occurrences: &[ObservedAction],
    ) -> Result<Option<Number>> {
        let Some(mut actual) = self.actual(before) else { return Ok(None) };
        self.statement(Span::default(), |updater| {
            let (eval, mut earned, mut belief) =
                (updater.eval, Number::ZERO, before.belief.clone());
            for (place, ObservedAction { done, observed }) in occurrences.iter().enumerate() {
                let [done] = &done[..] else { return Ok(None) };
                if done.is_open() {
                    return Ok(None);
                }
                earned += &payoff(
                    eval,
                    &eval.theory().actions[done.action].rewards,
                    &actual.at(),
                    &done.args,
                )?;
                if place + 1 < occurrences.len() {
                    belief = updater.update(&belief, observed)?;
                    actual = OwnedSituation {
                        belief: Some(belief.clone()),
                        ..perform(eval, done, &actual.at())?.1
                    };
                }
            }
            Ok(Some(earned))
        })
    }

    /// The utility of the actual situation, if that is settled.
    pub fn utility(&self, now: &RunState) -> Result<Option<Number>> {
        let of = |actual: OwnedSituation| {
            self.evaluate(Span::default(), |eval| {
                payoff(eval, &eval.theory().utilities, &actual.at(), &[])
            })
        };
        self.actual(now).map(of).transpose()
    }

    /// A number of particles and a seed, as they were written.
    pub fn sampling(&self, count: &Expr, seed: &Expr) -> Result<(usize, u64)> {
        self.evaluate(count.span, |eval| particles::sampling(eval, count, seed, &[]))
    }

    pub fn scatter(&self, belief: &Belief, count: usize, seed: u64) -> Result<ParticleSet> {
        self.evaluate(Span::default(), |eval| ParticleSet::scatter(eval, belief, count, seed))
    }

    /// `belief` is the exact K before, which is needed only if the class consults it.
    pub fn sift(
        &self,
        swarm: &ParticleSet,
        class: &OiClass,
        belief: Option<&Rc<Belief>>,
    ) -> Result<(ParticleSet, Vec<ParticleOutcome>)> {
        self.evaluate(Span::default(), |eval| {
            swarm.observe(eval, class, belief.and_then(Belief::seen_from_within))
        })
    }

    pub fn fidelity(&self, swarm: &ParticleSet, belief: &Belief) -> Result<ParticleAccuracy> {
        self.evaluate(Span::default(), |eval| swarm.fidelity(eval, belief))
    }
}
