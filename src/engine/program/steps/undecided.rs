//! The error for a step at which the agent could observe different things.

use crate::engine::program::snapshot::ObservedAction;
use crate::engine::situation::ActionPattern;
use crate::syntax::{Diagnostic, Kind, Span};
use crate::theory::{Theory, Value, call};
use itertools::Itertools;

const MOST_LISTED: usize = 8;
const LONGEST: usize = 120;

/// Each of `paths` is one thing that the agent could observe.
pub fn undecided(theory: &Theory, paths: &[&[&ObservedAction]], span: Span) -> Box<Diagnostic> {
    if let Some(readings) = readings(theory, paths) {
        let cause = format!("The agent could read {}", theory.show_all(&readings));
        let remedy = "Name the reading, or give a seed so that nature picks one.";
        return Kind::Undecided.at(span, &cause, remedy);
    }
    let quoted = |path: &&[&ObservedAction]| {
        let shown = ObservedAction::show_all(path.iter().copied(), theory);
        format!("“{}”", shown.chars().take(LONGEST).collect::<String>())
    };
    let mut listed: Vec<String> = paths.iter().take(MOST_LISTED).map(quoted).collect();
    if paths.len() > MOST_LISTED {
        listed.push(format!("and {} more", paths.len() - MOST_LISTED));
    }
    let cause = format!("The agent could observe {}", listed.join(", "));
    let choose = "'observing \"…\"' after the program, or give a seed so that nature picks.";
    let remedy = match missing_oi(theory, paths) {
        Some(clause) => {
            format!(
                "If it should not see that, add '{clause}' to the action. If it should, choose with {choose}"
            )
        }
        None => format!("Choose one with {choose}"),
    };
    Kind::Undecided.at(span, &cause, &remedy)
}

/// The clause that would hide the first difference between the paths, if that is the outcome of a move.
fn missing_oi(theory: &Theory, paths: &[&[&ObservedAction]]) -> Option<String> {
    let shortest = paths.iter().map(|path| path.len()).min()?;
    let seen_at = |place: usize| paths.iter().map(move |path| &path[place].observed);
    let place = (0..shortest).find(|place| !seen_at(*place).all_equal())?;
    let mut patterns = seen_at(place).flat_map(|class| &class.0);
    let mut wide = patterns.next()?.clone();
    for pattern in patterns {
        (pattern.action == wide.action).then(|| wide.widen(pattern))?;
    }
    let action = &theory.actions[wide.action];
    let args = action.parameters.iter().zip(&wide.args);
    let args: Vec<String> = args
        .map(|(parameter, arg)| if arg.is_open() { "_" } else { &parameter.name }.into())
        .collect();
    let could_hide =
        action.oi.is_empty() && !action.effects.is_empty() && wide.can_be_listed(theory);
    could_hide.then(|| format!("oi {}", call(&action.name, &args)))
}

/// The values of the one argument in which the paths differ, if each is one use of the same sensor.
fn readings(theory: &Theory, paths: &[&[&ObservedAction]]) -> Option<Vec<Value>> {
    let single = |path: &&[&ObservedAction]| {
        let [occurrence] = path else { return None };
        let [pattern] = &occurrence.observed.0[..] else { return None };
        Some(pattern.clone())
    };
    let all: Vec<ActionPattern> = paths.iter().map(single).collect::<Option<_>>()?;
    let first = all.first()?;
    if !theory.actions[first.action].effects.is_empty()
        || all.iter().any(|each| each.action != first.action)
    {
        return None;
    }
    let differs = |place: &usize| all.iter().any(|each| each.args[*place] != first.args[*place]);
    let [place] = (0..first.args.len()).filter(differs).collect::<Vec<_>>()[..] else {
        return None;
    };
    Some(all.iter().map(|each| each.args[place].clone()).collect())
}
