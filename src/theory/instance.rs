//! Writes an action's axioms with its arguments put in for its parameters.

use super::axioms::memberships;
use super::declarations::Theory;
use super::notation::FormulaWriter;
use super::notation::Precedence::{Conjunction, Loose};
use super::value::Value;

/// Makes a writer that puts `args` in for the variables, with negative numbers in brackets.
fn writer<'a>(theory: &'a Theory, args: &[Value]) -> FormulaWriter<'a> {
    let name = |value: &Value| match theory.show(value).strip_prefix('-') {
        Some(magnitude) => format!("(−{magnitude})"),
        None => theory.show(value),
    };
    FormulaWriter { theory, names: args.iter().map(name).collect() }
}

/// Writes the condition under which the action is possible, if it has one.
pub fn poss_of(theory: &Theory, action: usize, args: &[Value]) -> Option<String> {
    let action = &theory.actions[action];
    let mut writer = writer(theory, args);
    let mut parts = memberships(&mut writer, &action.parameters, 0);
    parts.extend(action.poss.iter().map(|poss| writer.write(poss, Conjunction)));
    (!parts.is_empty()).then(|| parts.join(" ∧ "))
}

/// Writes the action's likelihood, if it has a `likelihood` clause.
pub fn likelihood_of(theory: &Theory, action: usize, args: &[Value]) -> Option<String> {
    Some(writer(theory, args).write(theory.actions[action].likelihood.as_ref()?, Loose))
}

/// Writes the new value that the action gives `fluent`. Returns `None` unless the action has
/// exactly one effect on the fluent, with no `when` and no `for`.
pub fn effect_on(theory: &Theory, fluent: usize, action: usize, args: &[Value]) -> Option<String> {
    let mut effects =
        theory.actions[action].effects.iter().filter(|effect| effect.target.fluent == fluent);
    let only = effects.next().filter(|only| only.when.is_none() && only.each.is_empty())?;
    effects.next().is_none().then(|| writer(theory, args).write(&only.value, Loose))
}
