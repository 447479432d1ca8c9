//! Actions and steps in words.

use super::controls::{ActionRole, role, visible_places};
use crate::engine::{ActionPattern, Model, ObservedAction, OiClass};
use crate::number::Number;
use crate::run::bins::Axis;
use crate::syntax::WordingKind;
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
pub fn voiced(
    theory: &Theory,
    ActionPattern { action, args }: &ActionPattern,
    voice: WordingKind,
) -> String {
    let name = &theory.actions[*action].name;
    theory.spoken_action(name, args, voice).unwrap_or_else(|| {
        let shown = |arg: &Value| {
            if arg.is_open() { "?".into() } else { theory.show(arg).replace('-', "−") }
        };
        call(name, &args.iter().map(shown).collect::<Vec<_>>())
    })
}

/// What the agent observed, likewise.
pub fn seen(theory: &Theory, class: &OiClass) -> String {
    class.0.iter().map(|pattern| voiced(theory, pattern, WordingKind::Seen)).dedup().join(" or ")
}

/// An order as it reads inside a sentence.
fn uncapitalised(order: String) -> String {
    let mut characters = order.chars();
    characters.next().into_iter().flat_map(char::to_lowercase).chain(characters).collect()
}

/// A step in a word or two, and in a phrase: `noisy +1`, `a noisy move of +1`.
pub struct StepCaption {
    pub label: String,
    pub heading: String,
}

impl StepCaption {
    /// A procedure with plain arguments, if the scenario has words for it.
    pub fn of_call(theory: &Theory, program: &Program) -> Option<StepCaption> {
        let ProgramKind::Call { procedure, args } = &*program.kind else { return None };
        let value = |arg: &Expr| match &*arg.kind {
            ExprKind::Value(value) => value.clone(),
            _ => Value::Open,
        };
        StepCaption::worded(
            theory,
            &theory.procedures[*procedure].name,
            &args.iter().map(value).collect::<Vec<_>>(),
        )
    }

    fn worded(theory: &Theory, name: &str, args: &[Value]) -> Option<StepCaption> {
        let order = theory
            .spoken_action(name, args, WordingKind::Button)
            .filter(|order| !order.is_empty())
            .map(uncapitalised);
        let seen = theory.spoken_action(name, args, WordingKind::Seen);
        Some(StepCaption { label: order.clone().or(seen.clone())?, heading: seen.or(order)? })
    }

    /// None if the step is too long or too uncertain to be put so.
    pub fn of(model: &Model, axis: Axis, occurrences: &[ObservedAction]) -> Option<StepCaption> {
        let first = occurrences.first()?;
        let StepCaption { label, heading } = StepCaption::of_one(model, axis, first)?;
        match occurrences.len() {
            1 => Some(StepCaption { label, heading }),
            times if occurrences.iter().all(|each| each.observed == first.observed) => {
                Some(StepCaption {
                    label: format!("{times} × {label}"),
                    heading: format!("{heading}, {times} times"),
                })
            }
            ..=4 => {
                let all: Vec<StepCaption> = occurrences
                    .iter()
                    .map(|each| StepCaption::of_one(model, axis, each))
                    .collect::<Option<_>>()?;
                Some(StepCaption {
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
        ObservedAction { observed, done }: &ObservedAction,
    ) -> Option<StepCaption> {
        let theory = &model.theory;
        let worded = |seen: &ActionPattern| {
            StepCaption::worded(theory, &theory.actions[seen.action].name, &seen.args)
        };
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
            (ActionRole::ExactMove, [by]) => {
                (format!("exact {sign}{by}"), format!("an exact move of {sign}{by}"))
            }
            (ActionRole::NoisyMove, [by]) => {
                (format!("noisy {sign}{by}"), format!("a noisy move of {sign}{by}"))
            }
            (ActionRole::Sense, [reading]) if name == SENSE => {
                (format!("{name} {reading}"), format!("the sensor read {reading}"))
            }
            (ActionRole::Sense, [reading]) => {
                (format!("{name} {reading}"), format!("{name} gave {reading}"))
            }
            _ => (call(&name, &shown), call(&name, &shown)),
        };
        Some(StepCaption { label, heading })
    }
}
