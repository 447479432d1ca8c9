//! Words for a student who has not read the scenario's text.

use super::captions::{StepCaption, observation_in_words};
use crate::engine::{Model, ObservedAction};
use crate::number::{Number, fixed};
use crate::run::bins::AxisFluent;

/// Puts spaces in place of the underscores of declared names.
pub fn without_underscores(text: &str) -> String {
    text.replace('_', " ")
}

/// What the agent observed of one action, worded as the heading of a step would be.
pub fn observation_in_plain_words(
    model: &Model,
    axis: AxisFluent,
    action: &ObservedAction,
) -> String {
    without_underscores(&match StepCaption::of(model, axis, std::slice::from_ref(action)) {
        Some(caption) => caption.heading,
        None => observation_in_words(&model.theory, &action.observed),
    })
}

/// Names the situation after a step, as in "S₁₂".
pub fn situation_name(step: usize) -> String {
    let subscript = |digit: char| char::from_u32(u32::from('₀') + digit.to_digit(10)?);
    ['S'].into_iter().chain(step.to_string().chars().filter_map(subscript)).collect()
}

/// Writes a share as a percentage, which is 0% or 100% only if the share is exactly that.
pub fn percentage(share: &Number, places: u32) -> String {
    let least = 0.1f64.powf(places.into());
    match fixed(100.0 * share.to_f64(), places).as_str() {
        "0" if !share.is_zero() => format!("<{}%", fixed(least, places)),
        "100" if *share != Number::ONE => format!(">{}%", fixed(100.0 - least, places)),
        digits => format!("{digits}%"),
    }
}
