//! The buttons that a scenario's plain words give to its actions and procedures.

use crate::run::Script;
use crate::syntax::WordingKind;
use crate::theory::{Action, Parameter, Sort, Template, Value, call};
use crate::views::shared::{Control, controls};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::collections::BTreeSet;

/// One line of words gives at most this many.
const MOST_BUTTONS: usize = 8;
/// A button that has one of these in its words takes that key.
const ARROWS: [char; 4] = ['←', '↑', '↓', '→'];

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ActionButton {
    /// The action or procedure, whose usual control it replaces.
    pub name: String,
    /// With none it has no button, as when an earlier one has the same.
    pub text: String,
    /// A piece of script.
    pub step: String,
}

pub fn orders(script: &Script) -> Vec<ActionButton> {
    let theory = &script.theory;
    let actions = theory.actions.iter().map(|own| (&own.name, &own.parameters, &own.sorts));
    let all: Vec<_> = actions
        .chain(theory.procedures.iter().map(|own| (&own.name, &own.parameters, &own.sorts)))
        .collect();
    let lines = theory.words.actions.iter().filter(|line| line.voice == WordingKind::Button);
    let each = lines.filter_map(|line| {
        let (name, parameters, sorts) = all.iter().find(|(name, ..)| **name == line.name)?;
        of_line(script, name, parameters, sorts, &line.template)
    });
    let (mut all, mut taken): (Vec<ActionButton>, _) = (each.flatten().collect(), BTreeSet::new());
    all.iter_mut()
        .filter(|order| !taken.insert(order.text.clone()))
        .for_each(|order| order.text.clear());
    if !all.iter().any(|order| order.text.contains(ARROWS)) {
        all.extend(arrows(script).into_iter().flatten());
    }
    all
}

/// For an action that moves two numeric fluents by the two numbers that the agent sees of it. Its
/// usual control stays.
fn arrows(script: &Script) -> Option<Vec<ActionButton>> {
    let theory = &script.theory;
    let moves_two = |action: &Action| {
        (0..theory.fluents.len())
            .filter(|fluent| {
                theory.fluents[*fluent].sort == Sort::Number && action.changes(*fluent)
            })
            .count()
            >= 2
    };
    let is_a_move = |control: &&Control| {
        control.visible().count() == 2
            && control.visible().all(|argument| argument.choices.is_empty())
            && theory.actions.iter().any(|action| action.name == control.name && moves_two(action))
    };
    let (all, up) =
        (controls(script, None), if theory.hints.floor_plan.is_some() { -1 } else { 1 });
    let control = all.iter().find(is_a_move)?;
    let order = |(arrow, by): (char, [i32; 2])| ActionButton {
        name: String::new(),
        text: arrow.into(),
        step: control.step(&by.map(|by| Some(by.to_string()))),
    };
    Some(ARROWS.into_iter().zip([[-1, 0], [0, up], [0, -up], [1, 0]]).map(order).collect())
}

/// One for each value of what the words mention. Nature picks whatever they leave out.
fn of_line(
    script: &Script,
    name: &str,
    parameters: &[Parameter],
    sorts: &[Sort],
    template: &Template,
) -> Option<Vec<ActionButton>> {
    let theory = &script.theory;
    let values = |place: usize| match &template.pattern[place] {
        Some(fixed) => vec![fixed.clone()],
        None if template.mentions(place) => sorts[place].values(),
        None => vec![Value::Open],
    };
    let all: Vec<Vec<Value>> = (0..parameters.len())
        .map(values)
        .multi_cartesian_product()
        .take(MOST_BUTTONS + 1)
        .collect();
    let order = |values: &Vec<Value>| {
        let written = |(value, own): (&Value, &Parameter)| {
            if value.is_open() {
                script.compiler.unused_name(&own.name)
            } else {
                theory.show(value)
            }
        };
        let args: Vec<String> = values.iter().zip(parameters).map(written).collect();
        let open = args
            .iter()
            .zip(values)
            .filter(|(_, value)| value.is_open())
            .map(|(arg, _)| arg)
            .join(", ");
        let step = if open.is_empty() {
            format!("do {}", call(name, &args))
        } else {
            format!("do pi {open}: {}", call(name, &args))
        };
        ActionButton {
            name: name.into(),
            text: template.fill(values, |value| theory.spoken(value)),
            step,
        }
    };
    (all.len() <= MOST_BUTTONS).then(|| all.iter().map(order).collect())
}
