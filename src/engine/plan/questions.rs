//! Questions about plans, and the planners that are kept between them.

use super::outcomes::{ChoiceOutcomes, foresee};
use super::planner::{ChoiceValues, Planner, mean_utility};
use super::soundness::check_discounts;
use crate::engine::activity::WorkKind;
use crate::engine::belief::BeliefUpdater;
use crate::engine::eval::Evaluator;
use crate::engine::program::{MergeRule, round_count};
use crate::engine::situation::{Belief, no_belief};
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, MAX_NESTING, Result, Span};
use crate::theory::{ChildNode, Plan, Program, ProgramKind, Value};
use std::cell::RefCell;
use std::rc::Rc;

const MOST_PLANNERS: usize = 4;
/// A planner that holds more states and worths than this is not kept.
const LARGEST_KEPT: usize = 1_000_000;

/// A plan, with the values of its variables.
#[derive(Clone)]
pub struct BoundPlan {
    pub plan: Rc<Plan>,
    pub variables: Vec<Value>,
    /// Those of the variables that are a procedure's parameters.
    pub names: Vec<String>,
    pub horizon: usize,
}

impl BoundPlan {
    /// The plan that a program is, or that it calls with arguments that read nothing.
    pub fn of<'t>(
        eval: &Evaluator<'t>,
        mut program: &'t Program,
        variables: &[Value],
    ) -> Result<Option<BoundPlan>> {
        let (nowhere, mut variables, mut names) =
            (eval.model.nowhere(), variables.to_vec(), Vec::new());
        for _ in 0..MAX_NESTING {
            match &*program.kind {
                ProgramKind::Plan(plan) => {
                    let horizon = round_count(eval, &plan.horizon, &nowhere, &variables)?;
                    return Ok(Some(BoundPlan { plan: plan.clone(), variables, names, horizon }));
                }
                ProgramKind::Call { procedure, args }
                    if args.iter().all(|arg| arg.reads.nothing()) =>
                {
                    let called = &eval.theory().procedures[*procedure];
                    variables = eval.values(args, &nowhere, &variables)?.into_vec();
                    for (parameter, value) in called.parameters.iter().zip(&variables) {
                        let Some(set) = &parameter.set else { continue };
                        if !set.reads.nothing()
                            || !eval.contains(set, value, &nowhere, &variables)?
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

/// The latest last.
#[derive(Default)]
pub struct PlannerCache(RefCell<Vec<Planner>>);

impl PlannerCache {
    /// Plans that differ only in their horizon share a planner.
    fn with<T>(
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
                    .flat_map(ChildNode::free)
                    .all(|used| known.variables[*used] == variables[*used])
        };
        let place = self.0.borrow().iter().position(fits);
        let mut planner = match place {
            Some(place) => self.0.borrow_mut().remove(place),
            None => Planner::new(eval, plan, variables)?,
        };
        let had_approximated = eval.has_approximated.replace(planner.has_approximated);
        let before = eval.meter.spent();
        let result = work(&mut planner);
        planner.has_approximated = eval.has_approximated.get();
        eval.has_approximated.set(had_approximated || planner.has_approximated);
        // What was too much once must be too much again.
        let is_over = result.as_ref().is_err_and(|error| error.kind == Kind::Limit);
        let has_grown_much = eval.meter.spent() - before > LARGEST_KEPT as u64;
        if !(is_over || (has_grown_much && planner.size() > LARGEST_KEPT)) {
            let mut all = self.0.borrow_mut();
            all.push(planner);
            if all.len() > MOST_PLANNERS {
                all.remove(0);
            }
        }
        result
    }

    /// With no Bel there is nothing to make the best of, and the plan ends.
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
            self.with(updater.eval, plan, variables, |planner| {
                planner.appraise(updater, belief, left)
            })?;
        updater.eval.has_approximated.update(|has| has || !worth.is_exact());
        Ok(best)
    }

    pub fn appraise(
        &self,
        updater: &BeliefUpdater,
        BoundPlan { plan, variables, .. }: &BoundPlan,
        left: usize,
        belief: &Rc<Belief>,
    ) -> Result<ChoiceValues> {
        if !belief.worlds.has_bel() {
            return Err(no_belief(plan.horizon.span));
        }
        self.with(updater.eval, plan, variables, |planner| planner.appraise(updater, belief, left))
    }

    pub fn foresee(
        &self,
        updater: &BeliefUpdater,
        BoundPlan { plan, variables, .. }: &BoundPlan,
        choice: usize,
        belief: &Rc<Belief>,
    ) -> Result<Option<ChoiceOutcomes>> {
        self.with(updater.eval, plan, variables, |planner| {
            planner.foresee(updater, &plan.choices[choice], variables, belief)
        })
    }

    pub fn discount(
        &self,
        eval: &Evaluator,
        BoundPlan { plan, variables, .. }: &BoundPlan,
    ) -> Result<Number> {
        self.with(eval, plan, variables, |planner| Ok(planner.discount.clone()))
    }

    /// `worth(program)`, or `worth(program, first)`.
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
        match (BoundPlan::of(updater.eval, program, variables)?, first) {
            (Some(planning), None) => {
                Ok(self.appraise(updater, &planning, planning.horizon, belief)?.worth)
            }
            (Some(BoundPlan { plan, variables: own, horizon: horizon @ 1.., .. }), Some(first)) => {
                self.with(updater.eval, &plan, &own, |planner| {
                    let foresight = planner.foresee(updater, first, variables, belief)?;
                    planner.worth_of(
                        updater,
                        foresight.ok_or_else(|| not_known_possible(first.span))?,
                        horizon - 1,
                    )
                })
            }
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

/// Its expected rewards, and the expected utility where it ends.
fn worth_of_program<'t>(
    updater: &BeliefUpdater<'t>,
    program: &'t Program,
    belief: &Rc<Belief>,
    variables: &[Value],
) -> Result<Number> {
    let (eval, span) = (updater.eval, program.span);
    let rule = MergeRule::new(eval, eval.theory().payoffs().chain([program.into()]).collect())?;
    check_discounts(eval, program);
    let foresight = foresee(updater, program, variables, belief, &rule)?;
    let ChoiceOutcomes { reward, sequels, .. } =
        foresight.ok_or_else(|| not_known_possible(span))?;

    let mut worth = reward;
    for sequel in sequels.iter().filter(|sequel| sequel.chance.is_positive()) {
        worth.add_scaled(&mean_utility(eval, &sequel.belief, span)?, &sequel.chance);
        eval.meter.weigh_at(worth.raw(), span)?;
    }
    Ok(worth.value())
}
