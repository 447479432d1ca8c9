//! The error for a step at which the agent could observe different things.

use super::snapshot::Occurrence;
use crate::engine::eval::Pattern;
use crate::syntax::{Diagnostic, Kind, Span};
use crate::theory::{Theory, Value};

const MOST_LISTED: usize = 8;
const LONGEST: usize = 120;

/// Each of `paths` is one thing that the agent could observe.
pub fn undecided(theory: &Theory, paths: &[&[&Occurrence]], span: Span) -> Box<Diagnostic> {
    if let Some(readings) = readings(theory, paths) {
        let cause = format!("The agent could read {}", theory.show_all(&readings));
        let remedy = "Name the reading, or give a seed so that nature picks one.";
        return Kind::Undecided.at(span, &cause, remedy);
    }
    let quoted = |path: &&[&Occurrence]| {
        let shown = Occurrence::show_all(path.iter().copied(), theory);
        format!("“{}”", shown.chars().take(LONGEST).collect::<String>())
    };
    let mut listed: Vec<String> = paths.iter().take(MOST_LISTED).map(quoted).collect();
    if paths.len() > MOST_LISTED {
        listed.push(format!("and {} more", paths.len() - MOST_LISTED));
    }
    let cause = format!("The agent could observe {}", listed.join(", "));
    let remedy =
        "Choose one with 'observing \"…\"' after the program, or give a seed so that nature picks.";
    Kind::Undecided.at(span, &cause, remedy)
}

/// The values of the one argument in which the paths differ, if each is one use of the same sensor.
fn readings(theory: &Theory, paths: &[&[&Occurrence]]) -> Option<Vec<Value>> {
    let single = |path: &&[&Occurrence]| {
        let [occurrence] = path else { return None };
        let [pattern] = &occurrence.observed.0[..] else { return None };
        Some(pattern.clone())
    };
    let all: Vec<Pattern> = paths.iter().map(single).collect::<Option<_>>()?;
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
