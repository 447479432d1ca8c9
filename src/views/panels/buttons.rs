//! The buttons that a scenario's plain words give to its actions and procedures.

use crate::run::CompiledScript;
use crate::syntax::ActionPhraseKind;
use crate::theory::{Action, Parameter, PhraseTemplate, Sort, Value, call};
use crate::views::shared::{Control, controls};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::collections::BTreeSet;

/// The most buttons for one line of wording. A line that would give more gives none.
const MOST_BUTTONS: usize = 8;
/// A button with one of these arrows in its text is also pressed by that arrow key.
const ARROWS: [char; 4] = ['←', '↑', '↓', '→'];

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ActionButton {
    /// The action or procedure, whose usual control it replaces.
    pub name: String,
    /// The button's text. If it is empty no button is shown, as when an earlier one has the same
    /// text.
    pub text: String,
    /// The script statement that the button runs.
    pub step: String,
}

/// The buttons that the scenario's wording defines. If none of them has an arrow, four arrow
/// buttons are added where an action suits them.
pub fn action_buttons(script: &CompiledScript) -> Vec<ActionButton> {
    let theory = &script.theory;
    let actions = theory.actions.iter().map(|item| (&item.name, &item.parameters, &item.sorts));
    let all: Vec<_> = actions
        .chain(theory.procedures.iter().map(|item| (&item.name, &item.parameters, &item.sorts)))
        .collect();

    let lines = theory.words.actions.iter().filter(|line| line.kind == ActionPhraseKind::Button);
    let per_line = lines.filter_map(|line| {
        let (name, parameters, sorts) = all.iter().find(|(name, ..)| **name == line.name)?;
        buttons_of_line(script, name, parameters, sorts, &line.template)
    });
    let mut buttons: Vec<ActionButton> = per_line.flatten().collect();

    let mut used_texts = BTreeSet::new();
    for button in &mut buttons {
        if !used_texts.insert(button.text.clone()) {
            button.text.clear();
        }
    }

    if !buttons.iter().any(|button| button.text.contains(ARROWS)) {
        buttons.extend(arrow_buttons(script).into_iter().flatten());
    }
    buttons
}

/// Four arrow buttons for the first action that changes two numeric fluents and has two visible
/// numbers as arguments. The action's usual control stays.
fn arrow_buttons(script: &CompiledScript) -> Option<Vec<ActionButton>> {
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
    let all = controls(script, None);
    let up = if theory.hints.floor_plan.is_some() { -1 } else { 1 };

    let control = all.iter().find(is_a_move)?;
    let button = |(arrow, by): (char, [i32; 2])| ActionButton {
        name: String::new(),
        text: arrow.into(),
        step: control.step(&by.map(|by| Some(by.to_string()))),
    };
    Some(ARROWS.into_iter().zip([[-1, 0], [0, up], [0, -up], [1, 0]]).map(button).collect())
}

/// One button for each combination of values of the parameters that `template` mentions. Nature
/// picks the parameters that it leaves open.
fn buttons_of_line(
    script: &CompiledScript,
    name: &str,
    parameters: &[Parameter],
    sorts: &[Sort],
    template: &PhraseTemplate,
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

    let button = |values: &Vec<Value>| {
        let written = |(value, parameter): (&Value, &Parameter)| {
            if value.is_open() {
                script.compiler.unused_name(&parameter.name)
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
    (all.len() <= MOST_BUTTONS).then(|| all.iter().map(button).collect())
}
