//! Answers the evaluator's questions about K and about programs.

use super::activity::WorkKind;
use super::belief::{self, BeliefUpdater, UpdateCaches, WeightedQuery};
use super::eval::{BeliefOracle, Evaluator};
use super::plan::PlannerCache;
use super::program::{ExecutionMeasure, ProgramQuestion};
use super::situation::{Belief, Situation, no_belief};
use super::{gaussian, particles};
use crate::syntax::{Arithmetic, Kind, Result, Span};
use crate::theory::{EpistemicExpr, EpistemicKind, EpistemicOperator, Expr, Plan, Program, Value};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// With more answers than this, they are forgotten.
const MOST_ANSWERS: usize = 100_000;

/// One question, about one belief, with these values for the variables that it uses.
#[derive(PartialEq, Eq, Hash)]
struct AnswerCacheKey {
    question: *const EpistemicExpr,
    belief: u64,
    variables: Vec<Value>,
}

/// It lasts for one statement, so no question that it has answered can be freed before it is.
pub struct Reasoner<'a> {
    learnt: &'a UpdateCaches,
    planners: &'a PlannerCache,
    has_fast_paths: bool,
    answers: RefCell<FxHashMap<AnswerCacheKey, Value>>,
}

impl<'a> Reasoner<'a> {
    pub fn new(learnt: &'a UpdateCaches, planners: &'a PlannerCache, has_fast_paths: bool) -> Self {
        Reasoner { learnt, planners, has_fast_paths, answers: RefCell::default() }
    }

    pub fn updater<'e>(&'e self, eval: &'e Evaluator) -> BeliefUpdater<'e> {
        BeliefUpdater {
            eval,
            learnt: self.learnt,
            has_fast_paths: self.has_fast_paths,
            is_audited: false,
        }
    }

    fn work_out(
        &self,
        eval: &Evaluator,
        modal: &EpistemicExpr,
        belief: &Rc<Belief>,
        span: Span,
        variables: &[Value],
    ) -> Result<Value> {
        if let Some(question) = &modal.closed_form {
            return gaussian::answer(eval, question, belief, span, variables);
        }
        let updater = &self.updater(eval);
        let belief = &belief::smoothed(updater, belief, modal, variables, false)?;
        let is_found = |claim, wanted| {
            belief::find(eval, claim, wanted, belief, variables).map(|state| state.is_some())
        };
        let expectation = |program, measure| {
            ProgramQuestion { updater, program, variables }.expectation(measure, belief, span)
        };
        let weighing = WeightedQuery { eval, belief, given: modal.given.as_ref(), variables, span };
        let number = match &modal.question {
            EpistemicKind::Claim(EpistemicOperator::Know, claim) => {
                return Ok(Value::Bool(!is_found(claim, false)?));
            }
            EpistemicKind::Claim(EpistemicOperator::Possible, claim) => {
                return Ok(Value::Bool(is_found(claim, true)?));
            }
            EpistemicKind::Likeliest(of) => {
                return belief::likeliest(eval, of, belief, span, variables);
            }
            EpistemicKind::Evidence => match &belief.scale {
                Some(scale) => {
                    eval.compute(Arithmetic::Multiply, belief.worlds.total(), scale, span)
                }
                None => Err(no_belief(span)),
            },
            EpistemicKind::Values(of) => return belief::values(eval, of, belief),
            EpistemicKind::Distribution(of) => return belief::distribution(eval, of, belief, span),
            EpistemicKind::Claim(EpistemicOperator::Bel, claim) => weighing.bel(claim),
            EpistemicKind::Mean(of) => weighing.mean(&|at| eval.number(of, at, variables)),
            EpistemicKind::Variance(of) => weighing.covariance(of, of),
            EpistemicKind::Covariance(x, y) => weighing.covariance(x, y),
            EpistemicKind::Situations => belief.worlds.histories().ok_or_else(|| {
                let remedy = "Ask for 'situations' in a statement of its own.";
                Kind::Model.at(span, "Histories were not counted in this run", remedy)
            }),
            EpistemicKind::Chance { program, claim } => {
                expectation(program, ExecutionMeasure::Truth(claim))
            }
            EpistemicKind::Expected { program, measure } => {
                expectation(program, ExecutionMeasure::Number(measure))
            }
            EpistemicKind::Worth { program, first } => {
                self.planners.worth(updater, program, first.as_ref(), belief, variables)
            }
            EpistemicKind::Particles { claim, count, seed } => particles::share_where(
                eval,
                claim,
                particles::sampling(eval, count, seed, variables)?,
                belief,
                variables,
            ),
            EpistemicKind::Duration(program) => expectation(program, ExecutionMeasure::Length),
        };
        number.map(Value::Number)
    }
}

impl BeliefOracle for Reasoner<'_> {
    fn modal(
        &self,
        eval: &Evaluator,
        modal: &EpistemicExpr,
        span: Span,
        at: &Situation,
        variables: &[Value],
    ) -> Result<Value> {
        let belief = at.own_belief(span)?;
        let used = modal.free.iter().map(|variable| variables[*variable].clone()).collect();
        let asking = AnswerCacheKey { question: modal, belief: belief.id, variables: used };
        eval.meter.spend(4)?;
        if let Some(value) = self.answers.borrow().get(&asking) {
            return Ok(value.clone());
        }
        let _doing = eval.meter.doing(WorkKind::Asking);
        let _descent = eval.meter.descend(4, span)?;
        let value = self.work_out(eval, modal, belief, span, variables)?;
        let mut answers = self.answers.borrow_mut();
        if answers.len() > MOST_ANSWERS {
            answers.clear();
        }
        answers.insert(asking, value.clone());
        Ok(value)
    }

    fn after(
        &self,
        eval: &Evaluator,
        program: &Program,
        claim: &Expr,
        at: &Situation,
        variables: &[Value],
    ) -> Result<bool> {
        ProgramQuestion { updater: &self.updater(eval), program, variables }.after(claim, at)
    }

    fn decide(
        &self,
        eval: &Evaluator,
        plan: &Rc<Plan>,
        left: usize,
        belief: &Rc<Belief>,
        variables: &[Value],
    ) -> Result<Option<usize>> {
        self.planners.decide(&self.updater(eval), plan, left, belief, variables)
    }
}
