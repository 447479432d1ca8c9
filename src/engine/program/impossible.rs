//! Words the error for an impossible step: what stopped it, and what was possible instead.

use super::run_state::RunState;
use crate::engine::eval::{Evaluator, each_possible};
use crate::engine::meter::too_many_actions;
use crate::engine::program::interpreter::{BlockReason, BlockedExecution, MAX_BLOCKED_SITUATIONS};
use crate::engine::situation::ActionPattern;
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::Value;
use std::collections::BTreeSet;

/// The most actions that are tried, to find what was possible.
const MAX_TRIES: usize = 300_000;
/// For a numeric parameter with no set, whole numbers this far to either side are tried.
const GUESS_RADIUS: i64 = 100;

/// Returns the error for the action `tried`, which no candidate allows.
pub fn explain_impossible_action(
    eval: &Evaluator,
    tried: &ActionPattern,
    span: Span,
    now: &RunState,
) -> Box<Diagnostic> {
    let mut obstacle = None;
    for state in
        eval.each_state(&now.candidates, Some(&now.belief)).take(MAX_BLOCKED_SITUATIONS + 1)
    {
        match state {
            Ok(state) => BlockedExecution::record(
                &mut obstacle,
                BlockReason::Action(tried.clone()),
                span,
                &state.at(),
            ),
            Err(error) => return error,
        }
    }
    explain_no_execution(eval, obstacle, now)
}

/// Returns the error for a program that has no execution, given the obstacle that stopped it.
pub fn explain_no_execution(
    eval: &Evaluator,
    obstacle: Option<BlockedExecution>,
    now: &RunState,
) -> Box<Diagnostic> {
    let statement = eval.meter.statement();
    let error = match &obstacle {
        Some(obstacle @ BlockedExecution { reason: BlockReason::Action(tried), .. }) => {
            explain_failed_precondition(eval, tried, obstacle, now).unwrap_or_else(|error| error)
        }
        Some(BlockedExecution { reason: BlockReason::Reading(error), .. }) => error.clone(),
        Some(BlockedExecution { reason: BlockReason::Loop, .. }) => too_many_actions(statement),
        _ => Kind::Impossible.at(
            statement,
            "No execution of this program gets past its tests",
            "Weaken the test, or take another step first.",
        ),
    };

    match obstacle {
        Some(BlockedExecution { span, .. }) if error.related.is_none() && span != statement => {
            error.beside(span)
        }
        _ => error,
    }
}

/// Returns the error for an action whose precondition failed. The remedy lists the values that
/// would have been possible for the first argument that has any.
fn explain_failed_precondition(
    eval: &Evaluator,
    tried: &ActionPattern,
    obstacle: &BlockedExecution,
    now: &RunState,
) -> Result<Box<Diagnostic>> {
    let theory = eval.theory();
    let statement = eval.meter.statement();
    let action = &theory.actions[tried.action];
    let subject = match now.candidates.len() {
        all if all == now.belief.worlds.len() => "No situation in K allows",
        1 => "The actual situation does not allow",
        _ => "No candidate for the actual situation allows",
    };
    let cause = format!("{subject} {}", tried.show(theory));

    for (index, given) in tried.args.iter().enumerate().filter(|(_, arg)| !arg.is_open()) {
        let (values, is_complete) = possible_values(eval, tried, index, obstacle)?;
        if values.is_empty() {
            continue;
        }

        let listed = theory.show_all(&values);
        let steps = fractional_step(&values).map(|step| format!(", in steps of {}", step.plain()));
        let others = if is_complete && obstacle.is_complete { "" } else { ", among others" };
        let rest = steps.unwrap_or_default() + others;
        if !action.effects.is_empty() || theory.is_hidden(tried.action, index) {
            let name = &action.parameters[index].name;
            let remedy = format!("It is possible with {name} = {listed}{rest}.");
            return Ok(Kind::Impossible.at(statement, &cause, &remedy));
        }

        let cause = format!("{subject} a reading of {}", theory.show(given));
        let remedy = match values.len() {
            1 => format!("Only the reading {listed} is possible{rest}."),
            _ => format!("Readings {listed} are possible{rest}."),
        };
        return Ok(Kind::Impossible.at(statement, &cause, &remedy));
    }

    let remedy = "Its precondition is false. Take another action, or other arguments.";
    let precondition = action.poss.first().map_or(action.span, |poss| poss.span);
    Ok(Kind::Impossible.at(statement, &cause, remedy).beside(precondition))
}

/// Returns the least gap between the sorted `values`, if they are numbers and the gap is not whole.
fn fractional_step(values: &[Value]) -> Option<Number> {
    let numbers = Value::numbers(values)?;
    numbers.array_windows().map(|[low, high]| high - low).min().filter(|gap| !gap.is_integer())
}

/// Returns the values of the argument at `index` that would make the action possible in some
/// situation of `obstacle`, and whether those are all such values.
fn possible_values(
    eval: &Evaluator,
    tried: &ActionPattern,
    index: usize,
    obstacle: &BlockedExecution,
) -> Result<(Vec<Value>, bool)> {
    let action = &eval.theory().actions[tried.action];
    if !tried.can_be_listed(eval.theory()) {
        return Ok((vec![], false));
    }

    // If a guess at either edge of the range is possible, there may be more values beyond it.
    let (guesses, edges) = match (&action.parameters[index].set, &tried.args[index]) {
        (Some(_), _) => (vec![Value::Open], vec![]),
        (None, Value::Number(given)) => {
            let nearby = |by: i64| Value::Number(&given.floor() + &Number::from(by));
            (
                (-GUESS_RADIUS..=GUESS_RADIUS).map(nearby).collect(),
                vec![nearby(-GUESS_RADIUS), nearby(GUESS_RADIUS)],
            )
        }
        (None, _) => (action.sorts[index].values(), vec![]),
    };

    let mut pattern = tried.clone();
    let mut found = BTreeSet::new();
    let mut tries = 0;
    for situation in &obstacle.situations {
        for guess in &guesses {
            pattern.args[index] = guess.clone();
            let result = each_possible(eval, &pattern, &situation.at(), &mut |args| {
                found.insert(args[index].clone());
                tries += 1;
                Ok(())
            });
            // A guess may break the theory in a way that the user never asked about.
            result.or_else(|error| if error.kind == Kind::Model { Ok(()) } else { Err(error) })?;
            tries += 1;
            if tries > MAX_TRIES {
                return Ok((found.into_iter().collect(), false));
            }
        }
    }

    let is_complete = !edges.iter().any(|edge| found.contains(edge));
    Ok((found.into_iter().collect(), is_complete))
}
