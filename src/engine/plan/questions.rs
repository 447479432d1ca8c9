//! Answers questions about plans, and keeps the planners from one question to the next.

use super::outcomes::{ChoiceOutcomes, choice_outcomes};
use super::planner::{ChoiceValues, Planner, mean_utility};
use super::soundness::check_discounts;
use crate::engine::belief::BeliefUpdater;
use crate::engine::eval::Evaluator;
use crate::engine::program::{BeliefMergeRule, round_count};
use crate::engine::situation::{Belief, no_belief};
use crate::engine::work_kind::WorkKind;
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, MAX_NESTING, Result, Span};
use crate::theory::{AstNodeRef, Plan, Program, ProgramKind, Value};
use std::cell::RefCell;
use std::rc::Rc;

/// The most planners that the cache keeps.
const MAX_PLANNERS: usize = 4;
/// A planner is dropped if it holds more states and worths than this, after a question that cost
/// more units of work than this.
const MAX_KEPT_SIZE: usize = 1_000_000;

/// A plan, with the values of its variables.
#[derive(Clone)]
pub struct PlanWithBindings {
    pub plan: Rc<Plan>,
    pub variables: Vec<Value>,
    /// The names of the variables, if the plan is the body of a procedure and they are its
    /// parameters.
    pub names: Vec<String>,
    pub horizon: usize,
}

impl PlanWithBindings {
    /// Returns the plan that `program` is, or that it calls with arguments that read nothing of any
    /// situation. Returns `None` for any other program.
    pub fn of<'t>(
        eval: &Evaluator<'t>,
        mut program: &'t Program,
        variables: &[Value],
    ) -> Result<Option<PlanWithBindings>> {
        let empty_situation = eval.model.empty_situation();
        let mut variables = variables.to_vec();
        let mut names = Vec::new();

        for _ in 0..MAX_NESTING {
            match &*program.kind {
                ProgramKind::Plan(plan) => {
                    let horizon = round_count(eval, &plan.horizon, &empty_situation, &variables)?;
                    return Ok(Some(PlanWithBindings {
                        plan: plan.clone(),
                        variables,
                        names,
                        horizon,
                    }));
                }
                ProgramKind::Call { procedure, args }
                    if args.iter().all(|arg| arg.reads.nothing()) =>
                {
                    let called = &eval.theory().procedures[*procedure];
                    variables = eval.values(args, &empty_situation, &variables)?.into_vec();
                    for (parameter, value) in called.parameters.iter().zip(&variables) {
                        let Some(set) = &parameter.set else { continue };
                        if !set.reads.nothing()
                            || !eval.contains(set, value, &empty_situation, &variables)?
                        {
                            return Ok(None);
                        }
                    }
                    names =
                        called.parameters.iter().map(|parameter| parameter.name.clone()).collect();
                    program = &called.body;
                }
                _ => break,
            }
        }
        Ok(None)
    }
}

fn not_known_possible(span: Span) -> Box<Diagnostic> {
    let cause = "The agent does not know that this is possible, so it has no worth";
    Kind::Model.at(
        span,
        cause,
        "It must not get stuck in any situation of K, even one of weight 0.",
    )
}

/// The planners that were used most recently, with the latest last.
#[derive(Default)]
pub struct PlannerCache(RefCell<Vec<Planner>>);

impl PlannerCache {
    /// Runs `work` with the planner for `plan`, which is made if the cache has none.
    ///
    /// A planner is shared wherever the plan's variables agree, apart from those that only its
    /// horizon uses. It is out of the cache while it works, because `work` may ask about other
    /// plans.
    fn with_planner<T>(
        &self,
        eval: &Evaluator,
        plan: &Rc<Plan>,
        variables: &[Value],
        work: impl FnOnce(&mut Planner) -> Result<T>,
    ) -> Result<T> {
        let _doing = eval.meter.doing(WorkKind::Planning);
        let fits = |known: &Planner| {
            Rc::ptr_eq(&known.plan, plan)
                && plan
                    .terms()
                    .flat_map(AstNodeRef::free)
                    .all(|used| known.variables[*used] == variables[*used])
        };
        let index = self.0.borrow().iter().position(fits);
        let mut planner = match index {
            Some(index) => self.0.borrow_mut().remove(index),
            None => Planner::new(eval, plan, variables)?,
        };

        let had_approximated = eval.has_approximated.replace(planner.has_approximated);
        let before = eval.meter.spent();
        let result = work(&mut planner);
        planner.has_approximated = eval.has_approximated.get();
        eval.has_approximated.set(had_approximated || planner.has_approximated);

        // A planner that met a limit is dropped. Otherwise the same question, asked again, could
        // succeed on the work that was kept.
        let met_limit = result.as_ref().is_err_and(|error| error.kind == Kind::Limit);
        let has_grown_much = eval.meter.spent() - before > MAX_KEPT_SIZE as u64;
        if !(met_limit || (has_grown_much && planner.size() > MAX_KEPT_SIZE)) {
            let mut kept = self.0.borrow_mut();
            kept.push(planner);
            if kept.len() > MAX_PLANNERS {
                kept.remove(0);
            }
        }
        result
    }

    /// Returns the index of the best choice in `belief`, with `left` decisions to go, or `None` if
    /// the plan ends here. A belief with no weight ends the plan, since no choice has a worth in
    /// it.
    pub fn decide(
        &self,
        updater: &BeliefUpdater,
        plan: &Rc<Plan>,
        left: usize,
        belief: &Rc<Belief>,
        variables: &[Value],
    ) -> Result<Option<usize>> {
        if left == 0 || !belief.worlds.has_bel() {
            return Ok(None);
        }
        let ChoiceValues { worth, best, .. } =
            self.with_planner(updater.eval, plan, variables, |planner| {
                planner.value_choices(updater, belief, left)
            })?;
        updater.eval.has_approximated.update(|has| has || !worth.is_exact());
        Ok(best)
    }

    /// Values each choice in `belief`, with `left` decisions to go. It is an error if the belief
    /// has no weight.
    pub fn value_choices(
        &self,
        updater: &BeliefUpdater,
        PlanWithBindings { plan, variables, .. }: &PlanWithBindings,
        left: usize,
        belief: &Rc<Belief>,
    ) -> Result<ChoiceValues> {
        if !belief.worlds.has_bel() {
            return Err(no_belief(plan.horizon.span));
        }
        self.with_planner(updater.eval, plan, variables, |planner| {
            planner.value_choices(updater, belief, left)
        })
    }

    /// Finds the outcomes of the choice with the index `choice`, or returns `None` if it is not
    /// open.
    pub fn outcomes_of(
        &self,
        updater: &BeliefUpdater,
        PlanWithBindings { plan, variables, .. }: &PlanWithBindings,
        choice: usize,
        belief: &Rc<Belief>,
    ) -> Result<Option<ChoiceOutcomes>> {
        self.with_planner(updater.eval, plan, variables, |planner| {
            planner.outcomes_of(updater, &plan.choices[choice], variables, belief)
        })
    }

    /// Returns the states of K from which the choice with the index `choice` may get stuck.
    pub fn stuck_states(
        &self,
        updater: &BeliefUpdater,
        PlanWithBindings { plan, variables, .. }: &PlanWithBindings,
        choice: usize,
        belief: &Rc<Belief>,
    ) -> Result<Vec<usize>> {
        self.with_planner(updater.eval, plan, variables, |planner| {
            planner.stuck_states(updater, &plan.choices[choice], belief)
        })
    }

    pub fn discount(
        &self,
        eval: &Evaluator,
        PlanWithBindings { plan, variables, .. }: &PlanWithBindings,
    ) -> Result<Number> {
        self.with_planner(eval, plan, variables, |planner| Ok(planner.discount.clone()))
    }

    /// Answers `worth(program)`, or `worth(program, first)` for a plan whose first choice is given.
    pub fn worth<'t>(
        &self,
        updater: &BeliefUpdater<'t>,
        program: &'t Program,
        first: Option<&'t Program>,
        belief: &Rc<Belief>,
        variables: &[Value],
    ) -> Result<Number> {
        if !belief.worlds.has_bel() {
            return Err(no_belief(program.span));
        }
        match (PlanWithBindings::of(updater.eval, program, variables)?, first) {
            (Some(bound), None) => {
                Ok(self.value_choices(updater, &bound, bound.horizon, belief)?.worth)
            }
            (
                Some(PlanWithBindings {
                    plan,
                    variables: plan_variables,
                    horizon: horizon @ 1..,
                    ..
                }),
                Some(first),
            ) => self.with_planner(updater.eval, &plan, &plan_variables, |planner| {
                let outcomes = planner.outcomes_of(updater, first, variables, belief)?;
                let outcomes = outcomes.ok_or_else(|| not_known_possible(first.span))?;
                planner.worth_of(updater, outcomes, horizon - 1)
            }),
            (_, Some(_)) => {
                let cause = "Only a plan with a horizon of 1 or more has a first choice";
                Err(Kind::Model.at(
                    program.span,
                    cause,
                    "Write it like this: worth(plan 3 { listen, go }, listen)",
                ))
            }
            (None, None) => worth_of_program(updater, program, belief, variables),
        }
    }
}

/// Returns the worth of a program that is not a plan: its expected rewards, plus the expected
/// utility where it ends.
fn worth_of_program<'t>(
    updater: &BeliefUpdater<'t>,
    program: &'t Program,
    belief: &Rc<Belief>,
    variables: &[Value],
) -> Result<Number> {
    let eval = updater.eval;
    let span = program.span;
    let rule =
        BeliefMergeRule::new(eval, eval.theory().payoffs().chain([program.into()]).collect())?;
    check_discounts(eval, program);

    let outcomes = choice_outcomes(updater, program, variables, belief, &rule)?;
    let ChoiceOutcomes { reward, outcomes, .. } =
        outcomes.ok_or_else(|| not_known_possible(span))?;

    let mut worth = reward;
    for outcome in outcomes.iter().filter(|outcome| outcome.chance.is_positive()) {
        worth.add_scaled(&mean_utility(eval, &outcome.belief, span)?, &outcome.chance);
        eval.meter.weigh_at(worth.raw(), span)?;
    }
    Ok(worth.value())
}
