//! Puts actions and steps into words, for headings and labels.

use super::controls::{ActionRole, role, visible_places};
use crate::engine::{ActionPattern, Model, ObservedAction, OiClass};
use crate::number::Number;
use crate::run::bins::AxisFluent;
use crate::syntax::ActionPhraseKind;
use crate::theory::{Expr, ExprKind, Program, ProgramKind, Theory, Value, call};
use itertools::Itertools;

/// The first word of a sensor's name, and its whole name where that is unambiguous.
const SENSE: &str = "sense";

/// An action's name with spaces for underscores. `subject` is the scenario's first numeric fluent,
/// and `sense_<subject>` is shortened to `sense`.
pub fn spoken(action: &str, subject: Option<&str>) -> String {
    match action.split_once('_') {
        Some((SENSE, sensed)) if Some(sensed) == subject => SENSE.into(),
        _ => action.replace('_', " "),
    }
}

/// An action in the scenario's own words, or else as a term with `?` for each open argument.
pub fn action_in_words(
    theory: &Theory,
    ActionPattern { action, args }: &ActionPattern,
    kind: ActionPhraseKind,
) -> String {
    let name = &theory.actions[*action].name;
    theory.spoken_action(name, args, kind).unwrap_or_else(|| {
        let shown = |arg: &Value| {
            if arg.is_open() { "?".into() } else { theory.show(arg).replace('-', "−") }
        };
        call(name, &args.iter().map(shown).collect::<Vec<_>>())
    })
}

/// What the agent observed, in words: the actions that it cannot tell apart, joined by "or".
pub fn observation_in_words(theory: &Theory, class: &OiClass) -> String {
    class
        .0
        .iter()
        .map(|pattern| action_in_words(theory, pattern, ActionPhraseKind::Seen))
        .dedup()
        .join(" or ")
}

/// Lowers the first letter of a button's text, for use inside a sentence.
fn uncapitalised(command: String) -> String {
    let mut characters = command.chars();
    characters.next().into_iter().flat_map(char::to_lowercase).chain(characters).collect()
}

/// Two descriptions of a step: a short label (`noisy move +1`) and a heading (`a noisy move of +1`).
pub struct StepCaption {
    pub label: String,
    pub heading: String,
}

impl StepCaption {
    /// The caption of a procedure call, if the scenario has words for the procedure.
    pub fn of_call(theory: &Theory, program: &Program) -> Option<StepCaption> {
        let ProgramKind::Call { procedure, args } = &*program.kind else { return None };
        let value = |arg: &Expr| match &*arg.kind {
            ExprKind::Value(value) => value.clone(),
            _ => Value::Open,
        };
        StepCaption::from_wording(
            theory,
            &theory.procedures[*procedure].name,
            &args.iter().map(value).collect::<Vec<_>>(),
        )
    }

    /// The caption that the scenario's own words give to an action or a procedure, if any.
    fn from_wording(theory: &Theory, name: &str, args: &[Value]) -> Option<StepCaption> {
        let command = theory
            .spoken_action(name, args, ActionPhraseKind::Button)
            .filter(|command| !command.is_empty())
            .map(uncapitalised);
        let seen = theory.spoken_action(name, args, ActionPhraseKind::Seen);
        Some(StepCaption { label: command.clone().or(seen.clone())?, heading: seen.or(command)? })
    }

    /// The caption of a step that did these actions. There is none if the step did nothing, if it
    /// did more than four actions that differ, or if one of its actions has no caption.
    pub fn of(
        model: &Model,
        axis: AxisFluent,
        occurrences: &[ObservedAction],
    ) -> Option<StepCaption> {
        let first = occurrences.first()?;
        let StepCaption { label, heading } = StepCaption::of_action(model, axis, first)?;
        match occurrences.len() {
            1 => Some(StepCaption { label, heading }),
            times if occurrences.iter().all(|each| each.observed == first.observed) => {
                Some(StepCaption {
                    label: format!("{times} × {label}"),
                    heading: format!("{heading}, {times} times"),
                })
            }
            ..=4 => {
                let captions: Vec<StepCaption> = occurrences
                    .iter()
                    .map(|each| StepCaption::of_action(model, axis, each))
                    .collect::<Option<_>>()?;
                Some(StepCaption {
                    label: captions.iter().map(|each| &each.label).join(", "),
                    heading: captions.iter().map(|each| &each.heading).join(", then "),
                })
            }
            _ => None,
        }
    }

    /// The caption of one action: the scenario's own words, or else a phrase that suits the
    /// action's role. Without such words, the agent must know which action was done.
    fn of_action(
        model: &Model,
        axis: AxisFluent,
        ObservedAction { observed, done }: &ObservedAction,
    ) -> Option<StepCaption> {
        let theory = &model.theory;
        let from_wording = |seen: &ActionPattern| {
            StepCaption::from_wording(theory, &theory.actions[seen.action].name, &seen.args)
        };
        if let Some(caption) = observed.0.iter().find_map(from_wording) {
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
                (format!("exact move {sign}{by}"), format!("an exact move of {sign}{by}"))
            }
            (ActionRole::NoisyMove, [by]) => {
                (format!("noisy move {sign}{by}"), format!("a noisy move of {sign}{by}"))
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
