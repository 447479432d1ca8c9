//! When Bars is offered, and how the main chart shows itself.

use super::gaussian;
use super::model::likelihoods;
use super::small_charts::any_chart;
use super::table::table;
use crate::drawing::{Drawing, Point};
use crate::run::words;
use crate::syntax::Result;
use crate::theory::AxisLandmarkHint;
use crate::views::inputs::ViewInputs;
use crate::views::shared::{
    BarAnnotations, BarLandmark, BeliefChart, DrawOptions, DrawableView, Legend, LegendEntry,
    LegendInputs, Table, comparable_labels,
};

/// A step's bars get an axis of their own if the run's would be this many times too high for them.
const FLATTEST: f64 = 25.0;

/// Bars needs a numeric or Gaussian fluent for its axis. Without one, Worlds takes its place.
pub fn applies(inputs: &ViewInputs) -> bool {
    inputs.chart.is_drawn()
}

/// Works out what the chart has besides its columns. The stages of its update are left out.
pub fn annotations(inputs: &ViewInputs) -> Result<BarAnnotations> {
    let gaussian = gaussian::annotations(inputs)?;
    let Some(columns) = inputs.bins.as_columns() else {
        return Ok(BarAnnotations { gaussian, ..BarAnnotations::default() });
    };
    let model = inputs.context.model();
    let hints = &model.theory.hints;
    let column_of = |cell| -> Result<Option<usize>> {
        let cell = inputs.context.engine().constant(cell)?;
        Ok(cell.as_number().and_then(|cell| columns.containing(cell)))
    };

    let likelihoods = likelihood_row(inputs);
    let cliff = hints.cliff.as_ref().map(column_of).transpose()?.flatten();
    let mut landmarks = Vec::new();
    for AxisLandmarkHint { name, cell } in &hints.landmarks {
        landmarks.extend(column_of(cell)?.map(|column| BarLandmark { name: name.clone(), column }));
    }
    let axis = model.theory.words.name(&model.slot_name(columns.slot)).into();

    let beliefs = inputs.bins.beliefs(model, &inputs.now.belief.worlds);
    let has_bel = inputs.chart.has_bel;
    Ok(BarAnnotations {
        axis,
        likelihoods,
        landmarks,
        cliff,
        gaussian,
        labels: if has_bel { comparable_labels(&beliefs, inputs.options.decimals) } else { vec![] },
        steady_top: steady_top(inputs),
        shows_spread: hints.spread,
        actions: inputs.context.timeline().steps[inputs.step].occurrences.len(),
        update: None,
    })
}

/// The top of an axis that suits every step of the run. If all the bars short of certainty are low,
/// the axis ends at the highest of those, and a certain bar is broken off.
fn steady_top(inputs: &ViewInputs) -> Option<f64> {
    let filmstrip = inputs.context.filmstrip;
    let chart = &inputs.chart;
    let own = chart.likeliest()?.bel;
    let peak = if own < 1.0 { filmstrip.peak().max(own) } else { filmstrip.peak() };
    let top = if filmstrip.is_ever_certain() && peak >= 0.5 { 1.0 } else { peak };
    let is_plain = chart.cells_to_a_bar().is_none() && chart.bell.is_none();
    (is_plain && top > 0.0 && top < FLATTEST * own).then_some(top)
}

/// Each column's likelihood of the step's reading. The row is empty after a move, and there is no
/// row at all if no sensor has a likelihood.
fn likelihood_row(inputs: &ViewInputs) -> Option<Vec<String>> {
    let model = inputs.context.model();
    let has_noisy_sensor = model.theory.actions.iter().any(|action| {
        action.likelihood.is_some() && !inputs.context.axis.is_changed_by(model, action)
    });
    if !has_noisy_sensor {
        return None;
    }

    let reading = inputs.traces.last().filter(|_| inputs.chart.is_reading);
    let values = reading.into_iter().flat_map(|trace| likelihoods(model, &inputs.bins, trace));
    let text = |value| words::number(&value, inputs.options.decimals);
    Some(values.map(|value| value.map(text).unwrap_or_default()).collect())
}

impl DrawableView for BeliefChart {
    fn tables(&self, shows_actual: bool) -> Vec<Table> {
        vec![table(self, shows_actual)]
    }

    fn picture(&self, size: Point, options: DrawOptions) -> Drawing {
        any_chart(self, size, options)
    }

    fn picture_for_file(&self, size: Point, options: DrawOptions) -> Drawing {
        self.picture(size, options)
    }

    fn legend(&self, inputs: &LegendInputs) -> Legend {
        let actual_switch = match (self.corridor, self.is_settled) {
            (true, true) => Some("show the true robot"),
            (false, true) if !self.is_drawn() => Some("★ the actual world"),
            _ => None,
        };
        if !self.is_drawn() {
            return Legend { actual_switch, ..Legend::default() };
        }

        let has_bars = self.axis.is_some();
        let is_guessing = inputs.is_guessing;
        let keys = [
            ("now", "now", !has_bars && !is_guessing),
            ("before", "before", !has_bars && (is_guessing || !inputs.is_first_step)),
            ("curve", "Gaussian curve", has_bars && self.bell.is_some()),
            ("guess", "your guess", has_bars && inputs.has_prediction),
        ];
        Legend {
            keys: keys
                .into_iter()
                .filter_map(|(class, text, is_shown)| {
                    is_shown.then_some(LegendEntry { class, text })
                })
                .collect(),
            actual_switch,
        }
    }
}
