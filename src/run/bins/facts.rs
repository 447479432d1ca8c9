//! Prepares the values of fluents, and shares of belief, for display.

use crate::engine::{Model, WeightedStates};
use crate::number::Number;
use crate::theory::Value;

/// A weight's share of the total, or 0 if there is no total to divide by. The share is approximate
/// when the exact fraction would be far too long to show.
pub fn shown_share(worlds: &WeightedStates, weight: &Number) -> Number {
    let total = worlds.total();
    if total.bits() > 1000 && weight.is_positive() && weight != total {
        return Number::Approximate(weight.wide() / total.wide());
    }
    worlds.share(weight).unwrap_or(Number::ZERO)
}

/// Formats a position on the axis, rounded only if it is very long.
pub fn short(place: &Number) -> String {
    if place.bits() > 100 { place.rounded() } else { place.plain() }
}

/// States a slot's value as the language does: `lit`, `not lit` or `position = 3`.
pub fn equation(model: &Model, slot: usize, value: &Value) -> String {
    let name = model.slot_name(slot);
    match value {
        Value::Bool(true) => name,
        Value::Bool(false) => format!("not {name}"),
        Value::Number(number) => format!("{name} = {}", short(number)),
        _ => format!("{name} = {}", model.theory.show(value)),
    }
}

/// The arguments of a slot's fluent, followed by `value`.
pub fn with_args(model: &Model, slot: usize, value: &Value) -> Vec<Value> {
    model.slots.args(slot).into_iter().chain([value.clone()]).collect()
}

/// States a slot's value in the scenario's own words, or else as an [`equation`]. The text is empty
/// for a fact that the scenario leaves unsaid.
pub fn fact(model: &Model, slot: usize, value: &Value) -> String {
    let theory = &model.theory;
    let values = with_args(model, slot, value);
    match theory.words.facts(model.slots.fluent(slot), &values).next() {
        Some((_, line)) => line.template.fill(&values, |value| theory.spoken(value)),
        None => equation(model, slot, value),
    }
}
