//! Values of fluents, and shares of belief, as they are shown.

use crate::engine::{Model, Worlds};
use crate::number::Number;
use crate::theory::Value;

/// A weight's share of the total. A fraction far too long to show is not worth reducing.
pub fn shown_share(worlds: &Worlds, weight: &Number) -> Number {
    let total = worlds.total();
    if total.bits() > 1000 && weight.is_positive() && weight != total {
        return Number::Approximate(weight.wide() / total.wide());
    }
    worlds.share(weight).unwrap_or(Number::ZERO)
}

/// A place on the axis, rounded only if it is very long.
pub fn short(place: &Number) -> String {
    if place.bits() > 100 { place.rounded() } else { place.plain() }
}

/// `lit`, `not lit` or `position = 3`.
pub fn fact(model: &Model, slot: usize, value: &Value) -> String {
    let name = model.slot_name(slot);
    match value {
        Value::Bool(true) => name,
        Value::Bool(false) => format!("not {name}"),
        Value::Number(number) => format!("{name} = {}", short(number)),
        _ => format!("{name} = {}", model.theory.show(value)),
    }
}
