//! An action's axioms, with its arguments put in.

use super::axioms::memberships;
use super::declarations::Theory;
use super::notation::FormulaWriter;
use super::notation::Precedence::{Conjunction, Loose};
use super::value::Value;

fn writer<'a>(theory: &'a Theory, args: &[Value]) -> FormulaWriter<'a> {
    let name = |value: &Value| match theory.show(value).strip_prefix('-') {
        Some(size) => format!("(−{size})"),
        None => theory.show(value),
    };
    FormulaWriter { theory, names: args.iter().map(name).collect() }
}

/// The condition under which it is possible, if it has one.
pub fn poss_of(theory: &Theory, action: usize, args: &[Value]) -> Option<String> {
    let (action, mut writer) = (&theory.actions[action], writer(theory, args));
    let mut parts = memberships(&mut writer, &action.parameters, 0);
    parts.extend(action.poss.iter().map(|poss| writer.write(poss, Conjunction)));
    (!parts.is_empty()).then(|| parts.join(" ∧ "))
}

pub fn likelihood_of(theory: &Theory, action: usize, args: &[Value]) -> Option<String> {
    Some(writer(theory, args).write(theory.actions[action].likelihood.as_ref()?, Loose))
}

/// The new value that it gives a fluent, if it has one effect on that and the effect always applies.
pub fn effect_on(theory: &Theory, fluent: usize, action: usize, args: &[Value]) -> Option<String> {
    let mut effects =
        theory.actions[action].effects.iter().filter(|effect| effect.target.fluent == fluent);
    let only = effects.next().filter(|only| only.when.is_none() && only.each.is_empty())?;
    effects.next().is_none().then(|| writer(theory, args).write(&only.value, Loose))
}
