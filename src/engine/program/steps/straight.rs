//! The fast path for a program that makes the same choices in every situation.

use crate::engine::belief::{BeliefUpdater, FastPathCounts, OiClass, fixed_class};
use crate::engine::eval::{Evaluator, Variables, extended};
use crate::engine::meter::{MAX_ACTIONS, too_many_rounds};
use crate::engine::program::impossible::explain_action;
use crate::engine::program::interpreter::{rounds, turns};
use crate::engine::program::snapshot::{ObservedAction, RunState, StepResult};
use crate::engine::situation::ActionPattern;
use crate::syntax::{Result, Span};
use crate::theory::{ChildNode, Expr, Program, ProgramKind, Value};
use std::rc::Rc;

/// Deeper recursion is left to the general way, which needs no stack.
const DEEPEST: usize = 200;

/// The actions of such a program, each with the one class that the agent observes of it.
pub struct StraightLineProgram(Vec<(ActionPattern, OiClass, Span)>);

/// The variables that are still open, and must each be passed to just one parameter.
#[derive(Clone, Default)]
struct UnboundVariables(Vec<usize>);

impl StraightLineProgram {
    /// None for any other program.
    pub fn of(eval: &Evaluator, program: &Program) -> Result<Option<StraightLineProgram>> {
        let mut straight = StraightLineProgram(Vec::new());
        Ok(straight.add(eval, program, &[], &UnboundVariables::default())?.then_some(straight))
    }

    /// Returns whether the program is straight.
    fn add(
        &mut self,
        eval: &Evaluator,
        program: &Program,
        variables: &[Value],
        owed: &UnboundVariables,
    ) -> Result<bool> {
        if eval.meter.depth() > DEEPEST {
            return Ok(false);
        }
        eval.meter.spend(20)?;
        let _descent = eval.meter.descend(1, program.span)?;
        match &*program.kind {
            ProgramKind::Pi(pi) if pi.parameter.set.is_none() => {
                let owed = UnboundVariables([&owed.0[..], &[pi.variable]].concat());
                self.add(eval, &pi.body, &extended(variables, pi.variable, Value::Open), &owed)
            }
            ProgramKind::Call { procedure, args } => {
                let called = &eval.theory().procedures[*procedure];
                if called.parameters.iter().any(|parameter| parameter.set.is_some()) {
                    return Ok(false);
                }
                let Some(args) = arguments(eval, args, variables, owed)? else { return Ok(false) };
                let owed = UnboundVariables(
                    (0..args.len()).filter(|place| args[*place].is_open()).collect(),
                );
                self.add(eval, &called.body, &args, &owed)
            }
            ProgramKind::Act { action, args } => {
                let Some(args) = arguments(eval, args, variables, owed)? else { return Ok(false) };
                let done = ActionPattern::new(*action, &args);
                let Some(observed) = fixed_class(eval, &done)? else { return Ok(false) };
                self.0.push((done, observed, program.span));
                if self.0.len() > MAX_ACTIONS {
                    return Err(too_many_rounds(eval.meter.statement()));
                }
                Ok(true)
            }
            ProgramKind::Sequence(parts) => {
                let users = |variable| {
                    parts.iter().filter(move |part| ChildNode::Program(part).uses(variable))
                };
                if owed.0.iter().any(|variable| users(*variable).count() != 1) {
                    return Ok(false);
                }
                for part in parts {
                    let mut own = owed.clone();
                    own.0.retain(|variable| ChildNode::Program(part).uses(*variable));
                    if !self.add(eval, part, variables, &own)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            ProgramKind::Repeat { count, body } if owed.0.is_empty() && count.reads.nothing() => {
                for _ in 0..rounds(eval, count, &eval.model.nowhere(), variables)? {
                    if !self.add(eval, body, variables, owed)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            ProgramKind::For { variable, list, body, .. }
                if owed.0.is_empty() && list.reads.nothing() =>
            {
                for member in turns(eval, list, &eval.model.nowhere(), variables)? {
                    if !self.add(eval, body, &extended(variables, *variable, member), owed)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    /// Moves all candidates at once, as K moves. Where they are all of K, they cost nothing.
    pub fn follow(self, updater: &BeliefUpdater, start: &RunState) -> Result<StepResult> {
        let (mut now, mut occurrences) = (start.clone(), Vec::new());
        for (tried, observed, span) in self.0 {
            let done = OiClass(vec![tried.clone()]);
            let is_all_of_k = done == observed && now.shares_k() && now.belief.introspective;
            let candidates = (!is_all_of_k)
                .then(|| updater.progress(&now.candidates, &done, Some(&now.belief)).map(Rc::new))
                .transpose()?;
            let belief = updater.update(&now.belief, &observed)?;
            let candidates = candidates.unwrap_or_else(|| belief.worlds.clone());
            if candidates.is_empty() {
                return Err(explain_action(updater.eval, &tried, span, &now));
            }
            now = RunState::new(belief, candidates);
            occurrences.push(ObservedAction { observed, done: done.0 });
        }
        updater
            .learnt
            .shortcuts
            .update(|taken| FastPathCounts { straight: taken.straight + 1, ..taken });
        Ok(StepResult::Done(now, occurrences))
    }
}

/// The arguments, if each owed variable is passed on whole and once, and the rest are fixed.
fn arguments(
    eval: &Evaluator,
    args: &[Expr],
    variables: &[Value],
    UnboundVariables(owed): &UnboundVariables,
) -> Result<Option<Variables>> {
    let is_passed_once =
        |variable: &usize| args.iter().filter(|arg| arg.is_variable(*variable)).count() == 1;
    let is_plain = |arg: &Expr| {
        arg.is_any_variable()
            || (arg.reads.nothing()
                && !ChildNode::Expr(arg).mentions(|variable| owed.contains(&variable)))
    };
    let fits = owed.iter().all(is_passed_once) && args.iter().all(is_plain);
    fits.then(|| eval.values(args, &eval.model.nowhere(), variables)).transpose()
}
