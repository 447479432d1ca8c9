//! Answers the evaluator's questions about K and about programs.

use super::belief::{self, BeliefUpdater, ExpectationQuery, UpdateCaches};
use super::eval::{BeliefOracle, Evaluator};
use super::plan::PlannerCache;
use super::program::{ExecutionRandomVariable, ProgramQueryEvaluator};
use super::situation::{Belief, Situation, no_belief};
use super::work_kind::WorkKind;
use super::{gaussian, particles};
use crate::syntax::{ArithmeticOperator, Kind, Result, Span};
use crate::theory::{
    EpistemicExpr, EpistemicExprKind, EpistemicOperator, Expr, Plan, Program, Value,
};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// The cache of answers is emptied once it holds more than this many.
const MAX_CACHED_ANSWERS: usize = 100_000;

/// Identifies a question about one belief, with the values of the variables that it uses.
#[derive(PartialEq, Eq, Hash)]
struct BeliefQueryCacheKey {
    question: *const EpistemicExpr,
    belief: u64,
    variables: Vec<Value>,
}

/// The evaluator's [`BeliefOracle`]. It sends each question to the part of the engine that can
/// answer it, and caches the answers to questions about K.
///
/// A reasoner lasts for one statement. No question is freed in that time, so its address is a safe
/// key for the cache.
pub struct CachingBeliefOracle<'a> {
    caches: &'a UpdateCaches,
    planners: &'a PlannerCache,
    has_fast_paths: bool,
    answers: RefCell<FxHashMap<BeliefQueryCacheKey, Value>>,
}

impl<'a> CachingBeliefOracle<'a> {
    pub fn new(caches: &'a UpdateCaches, planners: &'a PlannerCache, has_fast_paths: bool) -> Self {
        CachingBeliefOracle { caches, planners, has_fast_paths, answers: RefCell::default() }
    }

    /// Returns a belief updater that uses `eval` and the engine's caches.
    pub fn updater<'e>(&'e self, eval: &'e Evaluator) -> BeliefUpdater<'e> {
        BeliefUpdater {
            eval,
            caches: self.caches,
            has_fast_paths: self.has_fast_paths,
            checks_totals: false,
        }
    }

    /// Answers a question about `belief` without looking in the cache.
    fn answer(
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
            ProgramQueryEvaluator { updater, program, variables }.expectation(measure, belief, span)
        };
        let query = ExpectationQuery { eval, belief, given: modal.given.as_ref(), variables, span };

        let number = match &modal.question {
            EpistemicExprKind::Claim(EpistemicOperator::Know, claim) => {
                return Ok(Value::Bool(!is_found(claim, false)?));
            }
            EpistemicExprKind::Claim(EpistemicOperator::Possible, claim) => {
                return Ok(Value::Bool(is_found(claim, true)?));
            }
            EpistemicExprKind::Likeliest(of) => {
                return belief::likeliest(eval, of, belief, span, variables);
            }
            EpistemicExprKind::Evidence => match &belief.scale {
                Some(scale) => {
                    eval.compute(ArithmeticOperator::Multiply, belief.worlds.total(), scale, span)
                }
                None => Err(no_belief(span)),
            },
            EpistemicExprKind::Values(of) => return belief::values(eval, of, belief),
            EpistemicExprKind::Distribution(of) => {
                return belief::distribution(eval, of, belief, span);
            }
            EpistemicExprKind::Claim(EpistemicOperator::Bel, claim) => query.bel(claim),
            EpistemicExprKind::Mean(of) => query.mean(&|at| eval.number(of, at, variables)),
            EpistemicExprKind::Variance(of) => query.covariance(of, of),
            EpistemicExprKind::Covariance(x, y) => query.covariance(x, y),
            EpistemicExprKind::Situations => belief.worlds.histories().ok_or_else(|| {
                let remedy = "Ask for 'situations' in a statement of its own.";
                Kind::Model.at(span, "Histories were not counted in this run", remedy)
            }),
            EpistemicExprKind::Chance { program, claim } => {
                expectation(program, ExecutionRandomVariable::Truth(claim))
            }
            EpistemicExprKind::Expected { program, measure } => {
                expectation(program, ExecutionRandomVariable::Number(measure))
            }
            EpistemicExprKind::Worth { program, first } => {
                self.planners.worth(updater, program, first.as_ref(), belief, variables)
            }
            EpistemicExprKind::Particles { claim, count, seed } => {
                let (count, seed) = particles::count_and_seed(eval, count, seed, variables)?;
                particles::share_where(eval, claim, count, seed, belief, variables)
            }
            EpistemicExprKind::Duration(program) => {
                expectation(program, ExecutionRandomVariable::Length)
            }
        };
        number.map(Value::Number)
    }
}

impl BeliefOracle for CachingBeliefOracle<'_> {
    fn modal(
        &self,
        eval: &Evaluator,
        modal: &EpistemicExpr,
        span: Span,
        at: &Situation,
        variables: &[Value],
    ) -> Result<Value> {
        let belief = at.require_belief(span)?;
        let used = modal.free.iter().map(|variable| variables[*variable].clone()).collect();
        let key = BeliefQueryCacheKey { question: modal, belief: belief.id, variables: used };
        eval.meter.spend(4)?;
        if let Some(value) = self.answers.borrow().get(&key) {
            return Ok(value.clone());
        }

        let _doing = eval.meter.doing(WorkKind::Asking);
        let _descent = eval.meter.descend(4, span)?;
        let value = self.answer(eval, modal, belief, span, variables)?;

        let mut answers = self.answers.borrow_mut();
        if answers.len() > MAX_CACHED_ANSWERS {
            answers.clear();
        }
        answers.insert(key, value.clone());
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
        ProgramQueryEvaluator { updater: &self.updater(eval), program, variables }.after(claim, at)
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
