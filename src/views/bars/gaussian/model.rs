//! Works out what a step adds to its Gaussian chart: the axes, the captions and the readings.

use crate::engine::{LinearReading, MultivariateNormal};
use crate::number::Number;
use crate::run::words::clipped;
use crate::syntax::Result;
use crate::views::inputs::ViewInputs;
use crate::views::shared::{
    BarAnnotations, BeliefChart, GaussianAnnotations, GaussianAxes, GaussianCaption,
    GaussianExtent, ReadingBand, bell, bounded,
};

/// The picture has an axis for at most this many fluents.
const MOST_FLUENTS: usize = 2;
const MOST_READINGS: usize = 4;
const LONGEST_NAME: usize = 20;

/// Builds the annotations of the step in view. There are none without a Gaussian fluent.
pub fn annotations(inputs: &ViewInputs) -> Result<Option<GaussianAnnotations>> {
    let ViewInputs { context, now, step, traces, chart, .. } = inputs;
    let Some(normal) = now.belief.gaussian.as_deref() else { return Ok(None) };
    let Some(axes) = context.filmstrip.gaussian_axes(*step) else { return Ok(None) };
    let model = context.model();
    let declared = model.theory.gaussian_names().into_iter().take(MOST_FLUENTS);
    let names: Vec<String> =
        declared.map(|name| clipped(model.theory.words.name(name), LONGEST_NAME)).collect();

    let curve_before = match step.checked_sub(1).filter(|_| chart.bell.is_some()) {
        Some(before) => bell(model, &context.timeline().snapshot(before)?.belief),
        None => None,
    };
    let readings = context.engine().latest_gaussian_readings(traces)?;
    let bands = readings.iter().filter_map(|reading| band(reading, &names));
    let captions = names.iter().enumerate().map(|(fluent, name)| caption(normal, fluent, name));
    Ok(Some(GaussianAnnotations {
        axes,
        captions: captions.collect(),
        curve_before,
        readings: bands.take(MOST_READINGS).collect(),
    }))
}

/// Builds annotations that put several Gaussian charts on the same axes. There are none for charts
/// with bars.
pub fn shared_axes<'a>(charts: impl Iterator<Item = &'a BeliefChart>) -> Option<BarAnnotations> {
    let extents: Vec<GaussianExtent> =
        charts.filter(|chart| chart.axis.is_none()).filter_map(GaussianExtent::of_chart).collect();
    let axes = GaussianAxes { magnified: None, ..GaussianAxes::over(&extents, 0)? };
    let gaussian = Some(GaussianAnnotations::bare(axes));
    Some(BarAnnotations { gaussian, ..BarAnnotations::default() })
}

/// Writes a number to three or four digits. It is not a probability, so nearly 1 is just "≈1".
fn decimal(number: &Number) -> String {
    let digits = if number.to_f64().abs() < 1.0 { 3 } else { 4 };
    let text = number.to_digits(digits);
    if text.starts_with('>') { format!("≈{}", number.decimal(digits)) } else { text }
}

fn caption(normal: &MultivariateNormal, fluent: usize, name: &str) -> GaussianCaption {
    let mean = decimal(&normal.mean[fluent]);
    let variance = decimal(&normal.covariance[fluent][fluent]);
    GaussianCaption { name: name.into(), summary: format!("mean {mean}, variance {variance}") }
}

/// Turns a reading into a band, if it measures the fluents with these `names` and no others.
fn band(reading: &LinearReading, names: &[String]) -> Option<ReadingBand> {
    let (drawn, others) = reading.factors.split_at(names.len());
    if drawn.iter().all(Number::is_zero) || !others.iter().all(Number::is_zero) {
        return None;
    }
    Some(ReadingBand {
        label: format!("{} is read as {}", measured(reading, names), decimal(&reading.value)),
        across: bounded(&drawn[0]),
        up: drawn.get(1).map_or(0.0, bounded),
        value: bounded(&(&reading.value - &reading.constant)),
        deviation: bounded(&reading.variance).sqrt(),
    })
}

/// Writes what a reading measures, such as "2 × x − v + 1".
fn measured(reading: &LinearReading, names: &[String]) -> String {
    let multiples = reading.factors.iter().zip(names.iter().map(Some));
    let mut text = String::new();
    for (factor, name) in multiples.chain([(&reading.constant, None)]) {
        if factor.is_zero() {
            continue;
        }
        text += match (text.is_empty(), factor.is_negative()) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        let size = factor.abs();
        text += &match name {
            Some(name) if size == Number::ONE => name.clone(),
            Some(name) => format!("{} × {name}", decimal(&size)),
            None => decimal(&size),
        };
    }
    text
}
