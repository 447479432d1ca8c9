//! The methods of the [`Engine`] for plans, payoffs and particles. Each is one statement.

use super::belief::OiClass;
use super::eval::{payoff, perform};
use super::facade::Engine;
use super::particles::{self, ParticleAccuracy, ParticleSet, ParticleUpdateRecord};
use super::plan::{ChoiceOutcomes, ChoiceValues, PlanWithBindings};
use super::program::{ObservedAction, RunState};
use super::situation::{Belief, OwnedSituation};
use crate::number::Number;
use crate::syntax::{Result, Span};
use crate::theory::{Expr, Program};
use std::rc::Rc;

impl Engine {
    /// Returns the plan that `program` is or calls, or `None` if it is any other program.
    pub fn bound_plan(&self, program: &Program) -> Result<Option<PlanWithBindings>> {
        self.evaluate(program.span, |eval| PlanWithBindings::of(eval, program, &[]))
    }

    /// Values each choice of a plan in `belief`, with `left` decisions to go.
    pub fn value_choices(
        &self,
        bound: &PlanWithBindings,
        left: usize,
        belief: &Rc<Belief>,
    ) -> Result<ChoiceValues> {
        self.statement(bound.plan.horizon.span, |updater| {
            self.planners.value_choices(updater, bound, left, belief)
        })
    }

    /// Returns the outcomes of the plan's choice with the index `choice`, or `None` unless the
    /// agent knows that the choice is possible.
    pub fn choice_outcomes(
        &self,
        bound: &PlanWithBindings,
        choice: usize,
        belief: &Rc<Belief>,
    ) -> Result<Option<ChoiceOutcomes>> {
        self.statement(bound.plan.horizon.span, |updater| {
            self.planners.outcomes_of(updater, bound, choice, belief)
        })
    }

    /// Returns the states of K from which the plan's choice with the index `choice` may get stuck.
    pub fn stuck_states(
        &self,
        bound: &PlanWithBindings,
        choice: usize,
        belief: &Rc<Belief>,
    ) -> Result<Vec<usize>> {
        self.statement(bound.plan.horizon.span, |updater| {
            self.planners.stuck_states(updater, bound, choice, belief)
        })
    }

    /// Returns the plan's discount, which is 1 if it states none.
    pub fn discount(&self, bound: &PlanWithBindings) -> Result<Number> {
        self.evaluate(bound.plan.horizon.span, |eval| self.planners.discount(eval, bound))
    }

    /// Returns the actual situation, if there is just one candidate for it.
    fn actual(&self, now: &RunState) -> Option<OwnedSituation> {
        let only = now.candidates.only()?;
        Some(self.model().member(&now.candidates, only, Some(&now.belief)).at().owned())
    }

    /// Adds up the rewards of the actions that were really done in a step from `before`. Returns
    /// `None` if the actual situation, or any of the actions, is not settled.
    pub fn earned(&self, before: &RunState, actions: &[ObservedAction]) -> Result<Option<Number>> {
        let Some(mut actual) = self.actual(before) else { return Ok(None) };
        self.statement(Span::default(), |updater| {
            let eval = updater.eval;
            let mut earned = Number::ZERO;
            let mut belief = before.belief.clone();

            for (index, ObservedAction { done, observed }) in actions.iter().enumerate() {
                let [done] = &done[..] else { return Ok(None) };
                if done.is_open() {
                    return Ok(None);
                }

                let rewards = &eval.theory().actions[done.action].rewards;
                earned += &payoff(eval, rewards, &actual.at(), &done.args)?;

                if index + 1 < actions.len() {
                    belief = updater.update(&belief, observed)?;
                    let (_, next) = perform(eval, done, &actual.at())?;
                    actual = OwnedSituation { belief: Some(belief.clone()), ..next };
                }
            }
            Ok(Some(earned))
        })
    }

    /// Returns the utility of the actual situation, or `None` if that situation is not settled.
    pub fn utility(&self, now: &RunState) -> Result<Option<Number>> {
        let of = |actual: OwnedSituation| {
            self.evaluate(Span::default(), |eval| {
                payoff(eval, &eval.theory().utilities, &actual.at(), &[])
            })
        };
        self.actual(now).map(of).transpose()
    }

    /// Evaluates and checks the number of particles and the seed of a particle filter.
    pub fn sampling(&self, count: &Expr, seed: &Expr) -> Result<(usize, u64)> {
        self.evaluate(count.span, |eval| particles::count_and_seed(eval, count, seed, &[]))
    }

    /// Draws `count` particles from `belief`.
    pub fn draw_particles(&self, belief: &Belief, count: usize, seed: u64) -> Result<ParticleSet> {
        self.evaluate(Span::default(), |eval| ParticleSet::draw(eval, belief, count, seed))
    }

    /// Takes the particles through the observation `class`. Returns the new particles, and what
    /// became of each old one.
    ///
    /// `belief` is the exact K before the observation. It is needed only if an action of the class
    /// consults K.
    pub fn update_particles(
        &self,
        particles: &ParticleSet,
        class: &OiClass,
        belief: Option<&Rc<Belief>>,
    ) -> Result<(ParticleSet, Vec<ParticleUpdateRecord>)> {
        self.evaluate(Span::default(), |eval| {
            particles.observe(eval, class, belief.and_then(Belief::seen_from_within))
        })
    }

    /// Measures how well the particles match the exact `belief`.
    pub fn particle_accuracy(
        &self,
        particles: &ParticleSet,
        belief: &Belief,
    ) -> Result<ParticleAccuracy> {
        self.evaluate(Span::default(), |eval| particles.accuracy(eval, belief))
    }
}
