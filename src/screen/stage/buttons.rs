//! The buttons that a scenario's plain words give to its actions and procedures.

use crate::run::Script;
use crate::syntax::Voice;
use crate::theory::{Parameter, Sort, Template, Value, call};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

/// One line of words gives at most this many.
const MOST_BUTTONS: usize = 8;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Order {
    /// The action or procedure, whose usual control it replaces.
    pub name: String,
    pub text: String,
    /// A piece of script.
    pub step: String,
}

pub fn orders(script: &Script) -> Vec<Order> {
    let theory = &script.theory;
    let actions = theory.actions.iter().map(|own| (&own.name, &own.parameters, &own.sorts));
    let all: Vec<_> = actions
        .chain(theory.procedures.iter().map(|own| (&own.name, &own.parameters, &own.sorts)))
        .collect();
    let lines = theory.words.actions.iter().filter(|line| line.voice == Voice::Button);
    let each = lines.filter_map(|line| {
        let (name, parameters, sorts) = all.iter().find(|(name, ..)| **name == line.name)?;
        of_line(script, name, parameters, sorts, &line.template)
    });
    each.flatten().collect()
}

/// One for each value of what the words mention. Nature picks whatever they leave out.
fn of_line(
    script: &Script,
    name: &str,
    parameters: &[Parameter],
    sorts: &[Sort],
    template: &Template,
) -> Option<Vec<Order>> {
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
        Order { name: name.into(), text: template.fill(values, |value| theory.spoken(value)), step }
    };
    (all.len() <= MOST_BUTTONS).then(|| all.iter().map(order).collect())
}
