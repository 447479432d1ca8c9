//! The fast path for a *straight-line* program, which makes the same choices in every situation.
//!
//! Such a program unrolls to one list of actions. An argument of an action may be left open by a
//! `pi` with no set, as long as the agent observes the same thing whatever its value.

use crate::engine::belief::{BeliefUpdater, FastPathCounts, OiClass, fixed_class};
use crate::engine::eval::{Evaluator, VariableValues, extended};
use crate::engine::meter::{MAX_ACTIONS, too_many_rounds};
use crate::engine::program::impossible::explain_impossible_action;
use crate::engine::program::interpreter::{for_values, round_count};
use crate::engine::program::run_state::{ObservedAction, RunState, StepResult};
use crate::engine::situation::ActionPattern;
use crate::syntax::{Result, Span};
use crate::theory::{AstNodeRef, Expr, Program, ProgramKind, Value};
use std::rc::Rc;

/// Deeper recursion is left to the general path, which does not use the stack for it.
const MAX_UNROLL_DEPTH: usize = 200;

/// The actions of a straight-line program, in order.
pub struct StraightLineProgram(Vec<StraightLineAction>);

/// One action of a straight-line program.
struct StraightLineAction {
    action: ActionPattern,
    /// What the agent observes of the action, which is the same in every situation.
    observed: OiClass,
    span: Span,
}

/// The `pi` variables that have no value yet. Each must be passed to exactly one parameter.
#[derive(Clone, Default)]
struct UnboundVariables(Vec<usize>);

impl StraightLineProgram {
    /// Unrolls `program`, or returns `None` if it is not a straight-line program.
    pub fn of(eval: &Evaluator, program: &Program) -> Result<Option<StraightLineProgram>> {
        let mut straight = StraightLineProgram(Vec::new());
        let is_straight = straight.unroll(eval, program, &[], &UnboundVariables::default())?;
        Ok(is_straight.then_some(straight))
    }

    /// Appends the actions of `program`. Returns false if it is not a straight-line program.
    fn unroll(
        &mut self,
        eval: &Evaluator,
        program: &Program,
        variables: &[Value],
        unbound: &UnboundVariables,
    ) -> Result<bool> {
        if eval.meter.depth() > MAX_UNROLL_DEPTH {
            return Ok(false);
        }
        eval.meter.spend(20)?;
        let _descent = eval.meter.descend(1, program.span)?;

        match &*program.kind {
            ProgramKind::Pi(pi) if pi.parameter.set.is_none() => {
                let unbound = UnboundVariables([&unbound.0[..], &[pi.variable]].concat());
                self.unroll(
                    eval,
                    &pi.body,
                    &extended(variables, pi.variable, Value::Open),
                    &unbound,
                )
            }
            ProgramKind::Call { procedure, args } => {
                let called = &eval.theory().procedures[*procedure];
                if called.parameters.iter().any(|parameter| parameter.set.is_some()) {
                    return Ok(false);
                }
                let Some(args) = fixed_arguments(eval, args, variables, unbound)? else {
                    return Ok(false);
                };
                let unbound = UnboundVariables(
                    (0..args.len()).filter(|place| args[*place].is_open()).collect(),
                );
                self.unroll(eval, &called.body, &args, &unbound)
            }
            ProgramKind::Act { action, args } => {
                let Some(args) = fixed_arguments(eval, args, variables, unbound)? else {
                    return Ok(false);
                };
                let done = ActionPattern::new(*action, &args);
                let Some(observed) = fixed_class(eval, &done)? else { return Ok(false) };
                self.0.push(StraightLineAction { action: done, observed, span: program.span });
                if self.0.len() > MAX_ACTIONS {
                    return Err(too_many_rounds(eval.meter.statement()));
                }
                Ok(true)
            }
            ProgramKind::Sequence(parts) => {
                let parts_using = |variable| {
                    parts.iter().filter(move |part| AstNodeRef::Program(part).uses(variable))
                };
                if unbound.0.iter().any(|variable| parts_using(*variable).count() != 1) {
                    return Ok(false);
                }
                for part in parts {
                    let mut unbound_in_part = unbound.clone();
                    unbound_in_part.0.retain(|variable| AstNodeRef::Program(part).uses(*variable));
                    if !self.unroll(eval, part, variables, &unbound_in_part)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            ProgramKind::Repeat { count, body }
                if unbound.0.is_empty() && count.reads.nothing() =>
            {
                for _ in 0..round_count(eval, count, &eval.model.empty_situation(), variables)? {
                    if !self.unroll(eval, body, variables, unbound)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            ProgramKind::For { variable, list, body, .. }
                if unbound.0.is_empty() && list.reads.nothing() =>
            {
                for member in for_values(eval, list, &eval.model.empty_situation(), variables)? {
                    if !self.unroll(eval, body, &extended(variables, *variable, member), unbound)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    /// Takes the step by moving all candidates at once, in the way that K is moved. Candidates that
    /// are the very states of K need no work of their own.
    pub fn follow(self, updater: &BeliefUpdater, start: &RunState) -> Result<StepResult> {
        let mut now = start.clone();
        let mut observations = Vec::new();
        for StraightLineAction { action: tried, observed, span } in self.0 {
            let done = OiClass(vec![tried.clone()]);
            let is_all_of_k = done == observed && now.shares_k() && now.belief.introspective;
            let candidates = if is_all_of_k {
                None
            } else {
                Some(Rc::new(updater.progress(&now.candidates, &done, Some(&now.belief))?))
            };
            let belief = updater.update(&now.belief, &observed)?;
            let candidates = candidates.unwrap_or_else(|| belief.worlds.clone());
            if candidates.is_empty() {
                return Err(explain_impossible_action(updater.eval, &tried, span, &now));
            }

            now = RunState::new(belief, candidates);
            observations.push(ObservedAction { observed, done: done.0 });
        }

        updater
            .caches
            .fast_path_counts
            .update(|taken| FastPathCounts { straight: taken.straight + 1, ..taken });
        Ok(StepResult::Done(now, observations))
    }
}

/// Evaluates `args`. Returns `None` unless each unbound variable is passed exactly once, as a whole
/// argument, and every other argument is the same in all situations.
fn fixed_arguments(
    eval: &Evaluator,
    args: &[Expr],
    variables: &[Value],
    UnboundVariables(unbound): &UnboundVariables,
) -> Result<Option<VariableValues>> {
    let is_passed_once =
        |variable: &usize| args.iter().filter(|arg| arg.is_variable(*variable)).count() == 1;
    let is_plain = |arg: &Expr| {
        arg.is_any_variable()
            || (arg.reads.nothing()
                && !AstNodeRef::Expr(arg).mentions(|variable| unbound.contains(&variable)))
    };

    let fits = unbound.iter().all(is_passed_once) && args.iter().all(is_plain);
    fits.then(|| eval.values(args, &eval.model.empty_situation(), variables)).transpose()
}
