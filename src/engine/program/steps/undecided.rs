//! Words the error for a step at which the agent could observe different things.

use crate::engine::program::run_state::ObservedAction;
use crate::engine::situation::ActionPattern;
use crate::syntax::{Diagnostic, Kind, Span};
use crate::theory::{Theory, Value, call};
use itertools::Itertools;

/// The most series of observations that the error quotes.
const MAX_QUOTED_PATHS: usize = 8;
/// The most characters that it quotes of each.
const MAX_QUOTED_CHARS: usize = 120;

/// Returns the error for an undecided step. Each of `paths` is one series of observations that the
/// step could give.
pub fn undecided(theory: &Theory, paths: &[&[&ObservedAction]], span: Span) -> Box<Diagnostic> {
    if let Some(readings) = sensor_readings(theory, paths) {
        let cause = format!("The agent could read {}", theory.show_all(&readings));
        let remedy = "Name the reading, or give a seed so that nature picks one.";
        return Kind::Undecided.at(span, &cause, remedy);
    }

    let quoted = |path: &&[&ObservedAction]| {
        let shown = ObservedAction::show_all(path.iter().copied(), theory);
        format!("“{}”", shown.chars().take(MAX_QUOTED_CHARS).collect::<String>())
    };
    let mut listed: Vec<String> = paths.iter().take(MAX_QUOTED_PATHS).map(quoted).collect();
    if paths.len() > MAX_QUOTED_PATHS {
        listed.push(format!("and {} more", paths.len() - MAX_QUOTED_PATHS));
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

/// Suggests the `oi` clause that would hide the first difference between the paths. There is one
/// only if they differ in the arguments of one action, which has effects and no `oi` clause.
fn missing_oi(theory: &Theory, paths: &[&[&ObservedAction]]) -> Option<String> {
    let shortest = paths.iter().map(|path| path.len()).min()?;
    let seen_at = |index: usize| paths.iter().map(move |path| &path[index].observed);
    let index = (0..shortest).find(|index| !seen_at(*index).all_equal())?;

    let mut patterns = seen_at(index).flat_map(|class| &class.0);
    let mut widened = patterns.next()?.clone();
    for pattern in patterns {
        if pattern.action != widened.action {
            return None;
        }
        widened.widen(pattern);
    }

    let action = &theory.actions[widened.action];
    let args = action.parameters.iter().zip(&widened.args);
    let args: Vec<String> = args
        .map(|(parameter, arg)| if arg.is_open() { "_" } else { &parameter.name }.into())
        .collect();
    let could_hide =
        action.oi.is_empty() && !action.effects.is_empty() && widened.can_be_listed(theory);
    could_hide.then(|| format!("oi {}", call(&action.name, &args)))
}

/// Returns the possible readings, if each path is one use of the same sensor and the paths differ
/// in just one argument.
fn sensor_readings(theory: &Theory, paths: &[&[&ObservedAction]]) -> Option<Vec<Value>> {
    let single = |path: &&[&ObservedAction]| {
        let [observation] = path else { return None };
        let [pattern] = &observation.observed.0[..] else { return None };
        Some(pattern.clone())
    };
    let all: Vec<ActionPattern> = paths.iter().map(single).collect::<Option<_>>()?;
    let first = all.first()?;
    if !theory.actions[first.action].effects.is_empty()
        || all.iter().any(|each| each.action != first.action)
    {
        return None;
    }

    let differs = |index: &usize| all.iter().any(|each| each.args[*index] != first.args[*index]);
    let [index] = (0..first.args.len()).filter(differs).collect::<Vec<_>>()[..] else {
        return None;
    };
    Some(all.iter().map(|each| each.args[index].clone()).collect())
}
