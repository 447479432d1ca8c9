//! Actions and steps in words.

use super::controls::{Role, role, visible_places};
use crate::bins::Axis;
use crate::engine::{Class, Model, Occurrence, Pattern};
use crate::number::Number;
use crate::syntax::Voice;
use crate::theory::{Expr, ExprKind, Program, ProgramKind, Theory, Value, call};
use itertools::Itertools;

/// What a sensor is called where it needs no more of a name.
const SENSE: &str = "sense";

/// An action's name as it is spoken. A sensor that is named after what the scenario is about, its
/// first numeric fluent, need not say so.
pub fn spoken(action: &str, subject: Option<&str>) -> String {
    match action.split_once('_') {
        Some((SENSE, sensed)) if Some(sensed) == subject => SENSE.into(),
        _ => action.replace('_', " "),
    }
}

/// An action in the scenario's own words, or else as a term with `?` for what is open.
pub fn voiced(theory: &Theory, Pattern { action, args }: &Pattern, voice: Voice) -> String {
    let name = &theory.actions[*action].name;
    theory.spoken_action(name, args, voice).unwrap_or_else(|| {
        let shown = |arg: &Value| {
            if arg.is_open() { "?".into() } else { theory.show(arg).replace('-', "−") }
        };
        call(name, &args.iter().map(shown).collect::<Vec<_>>())
    })
}

/// What the agent observed, likewise.
pub fn seen(theory: &Theory, class: &Class) -> String {
    class.0.iter().map(|pattern| voiced(theory, pattern, Voice::Seen)).dedup().join(" or ")
}

/// An order as it reads inside a sentence.
fn uncapitalised(order: String) -> String {
    let mut characters = order.chars();
    characters.next().into_iter().flat_map(char::to_lowercase).chain(characters).collect()
}

/// A step in a word or two, and in a phrase: `noisy +1`, `a noisy move of +1`.
pub struct Caption {
    pub label: String,
    pub heading: String,
}

impl Caption {
    /// A procedure with plain arguments, if the scenario has words for it.
    pub fn of_call(theory: &Theory, program: &Program) -> Option<Caption> {
        let ProgramKind::Call { procedure, args } = &*program.kind else { return None };
        let value = |arg: &Expr| match &*arg.kind {
            ExprKind::Value(value) => value.clone(),
            _ => Value::Open,
        };
        Caption::worded(
            theory,
            &theory.procedures[*procedure].name,
            &args.iter().map(value).collect::<Vec<_>>(),
        )
    }

    fn worded(theory: &Theory, name: &str, args: &[Value]) -> Option<Caption> {
        let order = theory
            .spoken_action(name, args, Voice::Button)
            .filter(|order| !order.is_empty())
            .map(uncapitalised);
        let seen = theory.spoken_action(name, args, Voice::Seen);
        Some(Caption { label: order.clone().or(seen.clone())?, heading: seen.or(order)? })
    }

    /// None if the step is too long or too uncertain to be put so.
    pub fn of(model: &Model, axis: Axis, occurrences: &[Occurrence]) -> Option<Caption> {
        let first = occurrences.first()?;
        let Caption { label, heading } = Caption::of_one(model, axis, first)?;
        match occurrences.len() {
            1 => Some(Caption { label, heading }),
            times if occurrences.iter().all(|each| each.observed == first.observed) => {
                Some(Caption {
                    label: format!("{times} × {label}"),
                    heading: format!("{heading}, {times} times"),
                })
            }
            ..=4 => {
                let all: Vec<Caption> = occurrences
                    .iter()
                    .map(|each| Caption::of_one(model, axis, each))
                    .collect::<Option<_>>()?;
                Some(Caption {
                    label: all.iter().map(|each| &each.label).join(", "),
                    heading: all.iter().map(|each| &each.heading).join(", then "),
                })
            }
            _ => None,
        }
    }

    fn of_one(
        model: &Model,
        axis: Axis,
        Occurrence { observed, done }: &Occurrence,
    ) -> Option<Caption> {
        let theory = &model.theory;
        let worded =
            |seen: &Pattern| Caption::worded(theory, &theory.actions[seen.action].name, &seen.args);
        if let Some(caption) = observed.0.iter().find_map(worded) {
            return Some(caption);
        }
        let done = done
            .first()
            .filter(|done| observed.0.iter().all(|other| other.action == done.action))?;
        let seen: Vec<_> =
            visible_places(theory, done.action).map(|place| &done.args[place]).collect();
        let shown: Vec<String> =
            seen.iter().map(|value| theory.show(value).replace('-', "−")).collect();
        let subject = (0..model.slots.len()).find(|slot| model.is_numeric(*slot));
        let subject = subject.map(|slot| model.slot_name(slot));
        let name = spoken(&theory.actions[done.action].name, subject.as_deref());
        let is_positive =
            seen.first().and_then(|value| value.as_number()).is_some_and(Number::is_positive);
        let sign = if is_positive { "+" } else { "" };
        let (label, heading) = match (role(theory, done.action, axis.fluent(model)), &shown[..]) {
            (Role::ExactMove, [by]) => {
                (format!("exact {sign}{by}"), format!("an exact move of {sign}{by}"))
            }
            (Role::NoisyMove, [by]) => {
                (format!("noisy {sign}{by}"), format!("a noisy move of {sign}{by}"))
            }
            (Role::Sense, [reading]) if name == SENSE => {
                (format!("{name} {reading}"), format!("the sensor read {reading}"))
            }
            (Role::Sense, [reading]) => {
                (format!("{name} {reading}"), format!("{name} gave {reading}"))
            }
            _ => (call(&name, &shown), call(&name, &shown)),
        };
        Some(Caption { label, heading })
    }
}
