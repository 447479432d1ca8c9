//! Actions and steps in words.

use super::controls::{Role, role, visible_places};
use crate::bins::Axis;
use crate::engine::{Model, Occurrence};
use crate::number::Number;
use crate::theory::call;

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

/// A step in a word or two, and in a phrase: `noisy +1`, `a noisy move of +1`.
pub struct Caption {
    pub label: String,
    pub heading: String,
}

impl Caption {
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
                let labels =
                    occurrences.iter().map(|each| Some(Caption::of_one(model, axis, each)?.label));
                let labels: Vec<String> = labels.collect::<Option<_>>()?;
                Some(Caption { label: labels.join(", "), heading: labels.join(", then ") })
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
