//! Why a step is impossible, and what was possible instead.

use super::snapshot::RunState;
use crate::engine::eval::{Evaluator, each_possible};
use crate::engine::meter::too_many_actions;
use crate::engine::program::interpreter::{BlockReason, BlockedExecution, SAMPLE};
use crate::engine::situation::ActionPattern;
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::Value;
use std::collections::BTreeSet;

/// The most actions that are tried, to find what was possible.
const MOST_TRIES: usize = 300_000;
/// With no set to go through, whole numbers this far either way are tried.
const REACH: i64 = 100;

/// For an action that no candidate allows.
pub fn explain_action(
    eval: &Evaluator,
    tried: &ActionPattern,
    span: Span,
    now: &RunState,
) -> Box<Diagnostic> {
    let mut obstacle = None;
    for state in eval.each_state(&now.candidates, Some(&now.belief)).take(SAMPLE + 1) {
        match state {
            Ok(state) => BlockedExecution::note(
                &mut obstacle,
                BlockReason::Action(tried.clone()),
                span,
                &state.at(),
            ),
            Err(error) => return error,
        }
    }
    explain(eval, obstacle, now)
}

/// For a program that has no execution.
pub fn explain(
    eval: &Evaluator,
    obstacle: Option<BlockedExecution>,
    now: &RunState,
) -> Box<Diagnostic> {
    let statement = eval.meter.statement();
    let error = match &obstacle {
        Some(obstacle @ BlockedExecution { blocked: BlockReason::Action(tried), .. }) => {
            refusal(eval, tried, obstacle, now).unwrap_or_else(|error| error)
        }
        Some(BlockedExecution { blocked: BlockReason::Reading(error), .. }) => error.clone(),
        Some(BlockedExecution { blocked: BlockReason::Loop, .. }) => too_many_actions(statement),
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

fn refusal(
    eval: &Evaluator,
    tried: &ActionPattern,
    obstacle: &BlockedExecution,
    now: &RunState,
) -> Result<Box<Diagnostic>> {
    let (theory, statement) = (eval.theory(), eval.meter.statement());
    let action = &theory.actions[tried.action];
    let subject = match now.candidates.len() {
        all if all == now.belief.worlds.len() => "No situation in K allows",
        1 => "The actual situation does not allow",
        _ => "No candidate for the actual situation allows",
    };
    let cause = format!("{subject} {}", tried.show(theory));
    for (place, given) in tried.args.iter().enumerate().filter(|(_, arg)| !arg.is_open()) {
        let (values, is_whole) = possible_values(eval, tried, place, obstacle)?;
        if values.is_empty() {
            continue;
        }
        let listed = theory.show_all(&values);
        let steps = spacing(&values).map(|step| format!(", in steps of {}", step.plain()));
        let others = if is_whole && obstacle.is_whole { "" } else { ", among others" };
        let rest = steps.unwrap_or_default() + others;
        if !action.effects.is_empty() || theory.is_hidden(tried.action, place) {
            let name = &action.parameters[place].name;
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

/// The least gap between sorted numbers, if it is not whole.
fn spacing(values: &[Value]) -> Option<Number> {
    let numbers = Value::numbers(values)?;
    numbers.array_windows().map(|[low, high]| high - low).min().filter(|gap| !gap.is_integer())
}

/// The values of one argument that would make the action possible, and whether those are all.
fn possible_values(
    eval: &Evaluator,
    tried: &ActionPattern,
    place: usize,
    obstacle: &BlockedExecution,
) -> Result<(Vec<Value>, bool)> {
    let action = &eval.theory().actions[tried.action];
    if !tried.can_be_listed(eval.theory()) {
        return Ok((vec![], false));
    }
    // The guesses, and those at their edges, beyond which there may be more.
    let (guesses, edges) = match (&action.parameters[place].set, &tried.args[place]) {
        (Some(_), _) => (vec![Value::Open], vec![]),
        (None, Value::Number(given)) => {
            let nearby = |by: i64| Value::Number(&given.floor() + &Number::from(by));
            ((-REACH..=REACH).map(nearby).collect(), vec![nearby(-REACH), nearby(REACH)])
        }
        (None, _) => (action.sorts[place].values(), vec![]),
    };
    let (mut pattern, mut found, mut tries) = (tried.clone(), BTreeSet::new(), 0);
    for situation in &obstacle.situations {
        for guess in &guesses {
            pattern.args[place] = guess.clone();
            let result = each_possible(eval, &pattern, &situation.at(), &mut |args| {
                found.insert(args[place].clone());
                tries += 1;
                Ok(())
            });
            // A guess may break the theory in a way that the user never asked about.
            result.or_else(|error| if error.kind == Kind::Model { Ok(()) } else { Err(error) })?;
            tries += 1;
            if tries > MOST_TRIES {
                return Ok((found.into_iter().collect(), false));
            }
        }
    }
    let is_whole = !edges.iter().any(|edge| found.contains(edge));
    Ok((found.into_iter().collect(), is_whole))
}
