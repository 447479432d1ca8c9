//! Chooses round values for the tick marks of an axis.

use crate::number::Number;

const MAX_TICKS: u32 = 40;

/// Round values from `low` to `high`, at most about `most` of them, each with its label.
pub fn ticks(low: f64, high: f64, most: f64) -> Vec<(f64, String)> {
    let rough_step = (high - low) / most.max(1.0);
    let power = libm::pow(10.0, libm::log10(rough_step).floor());
    let steps = [1.0, 2.0, 5.0].map(|lead| lead * power);
    let step = steps.into_iter().find(|step| *step >= rough_step * 0.999).unwrap_or(10.0 * power);

    let first = (low / step - 1e-9).ceil();
    (0..MAX_TICKS)
        .map(|place| (first + f64::from(place)) * step)
        .take_while(|value| step > 0.0 && *value <= high + step * 1e-9)
        .map(|value| (value, Number::Approximate(value.into()).decimal(7)))
        .collect()
}
