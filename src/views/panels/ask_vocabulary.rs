//! Gathers what a student can ask about at one step.

use super::noise::NoiseChart;
use crate::course::ask::{
    AnswerSource, ColumnQuestion, Fact, OfferedQuestion, Quantity, QuantityKind, Vocabulary,
};
use crate::engine::Model;
use crate::run::bins::{equation, fact, is_a_map, map_slots};
use crate::syntax::Result;
use crate::theory::{Sort, Value};
use crate::views::inputs::ViewInputs;
use crate::views::shared::{BarAnnotations, ChartColumn, KStatus, without_underscores};
use itertools::Itertools;

const MOST_FACTS: usize = 40;
const MOST_QUANTITIES: usize = 4;
const MOST_SCRIPTED: usize = 30;
/// Earlier moments are offered only in a run of up to this many steps.
const MOST_STEPS: usize = 200;
/// A noise chart's bars are read out only if there are no more than this.
const MOST_NOISE_BARS: usize = 13;

/// A fluent with one of these names is taken to say where the agent is.
const PLACE_NAMES: [&str; 4] = ["position", "location", "cell", "x"];

/// The parts of the view model that a [`Vocabulary`] draws on.
pub struct VocabularyInputs<'a> {
    pub inputs: &'a ViewInputs<'a>,
    pub annotations: &'a BarAnnotations,
    pub noises: &'a [NoiseChart],
    pub choices: Vec<String>,
    pub is_secret: bool,
}

impl VocabularyInputs<'_> {
    pub fn gather(self) -> Result<Vocabulary> {
        let ViewInputs { context, chart, step, .. } = self.inputs;
        let model = context.model();
        let steps = if *step <= MOST_STEPS { &context.timeline().steps[..=*step] } else { &[] };
        let actions_by_step = steps.iter().scan(0, |done, step| {
            *done += step.occurrences.len();
            Some(*done)
        });
        let scripted = context.run.script.labelled_questions().take(MOST_SCRIPTED);
        let facts = (0..model.slots.len().min(MOST_FACTS)).flat_map(|slot| facts_of(model, slot));
        let is_whole = chart.columns.iter().all(|column| column.ends.0.parse::<i64>().is_ok());
        let likeliest = chart.likeliest().map(|column| &column.label);
        let map = if is_a_map(model) { map_slots(context.engine())? } else { None };

        Ok(Vocabulary {
            agent: model.theory.words.agent().into(),
            moment: model.theory.words.moment.clone(),
            actions_by_step: actions_by_step.collect(),
            facts: self.landmarks().chain(facts).take(MOST_FACTS).collect(),
            quantities: quantities(model, map, chart.axis.as_ref().filter(|_| is_whole)),
            columns: chart
                .columns
                .iter()
                .enumerate()
                .filter_map(|(index, column)| {
                    self.why(index, column, Some(&column.label) == likeliest)
                })
                .collect(),
            scripted: scripted
                .map(|(label, formula)| OfferedQuestion::formula(label, formula))
                .collect(),
            noises: self.noises.iter().filter_map(noise_question).collect(),
            choices: self.choices,
            is_secret: self.is_secret,
        })
    }

    /// A fact for being at each landmark that has a column to itself.
    fn landmarks(&self) -> impl Iterator<Item = Fact> {
        let chart = &self.inputs.chart;
        self.annotations.landmarks.iter().filter_map(|landmark| {
            let (first, last) = &chart.columns.get(landmark.column)?.ends;
            let axis = chart.axis.as_ref().filter(|_| first == last)?;
            Some(Fact {
                words: format!("at the {}", landmark.name),
                formula: format!("{axis} = {first}"),
                opposite: None,
                family: landmark.name.clone(),
            })
        })
    }

    fn why(
        &self,
        index: usize,
        column: &ChartColumn,
        is_likeliest: bool,
    ) -> Option<ColumnQuestion> {
        let chart = &self.inputs.chart;
        let name = without_underscores(&column.name());
        let subject = match &chart.axis {
            Some(_) if is_a_map(self.inputs.context.model()) => return None,
            Some(_) => format!("{} {name}", without_underscores(&self.annotations.axis)),
            None if chart.is_drawn() => return None,
            None => format!("the world “{name}”"),
        };
        let on_bar = self.annotations.labels.get(index).map(|label| &label.first);
        let on_bar = on_bar.filter(|_| chart.axis.is_some()).unwrap_or(&column.text);
        let label = match column.standing {
            KStatus::Possible => format!("Why does {subject} have Bel {on_bar}?"),
            KStatus::Weightless => format!("Why is {subject} still possible, with Bel 0?"),
            KStatus::RuledOut | KStatus::Outside => format!("Why is {subject} not in K?"),
        };
        Some(ColumnQuestion {
            name,
            bel: format!("{on_bar} {} {}", column.text, column.decimal),
            is_likeliest,
            question: OfferedQuestion { label, source: AnswerSource::Column(index) },
        })
    }
}

/// A fact for each value of a slot, unless the slot is a number or the scenario leaves it unsaid.
fn facts_of(model: &Model, slot: usize) -> Vec<Fact> {
    let fluent = &model.theory.fluents[model.slots.fluent(slot)];
    let words = |value: &Value| {
        Some(without_underscores(&fact(model, slot, value))).filter(|words| !words.is_empty())
    };
    let stated = |value: &Value| {
        Some(Fact {
            words: words(value)?,
            formula: equation(model, slot, value),
            opposite: if let Value::Bool(truth) = value {
                words(&Value::Bool(!truth))
            } else {
                None
            },
            family: format!("{} {}", fluent.name, model.theory.show(value)),
        })
    };
    fluent.sort.values().iter().filter_map(stated).collect()
}

/// The fluents that have a value to ask for. `map` has the slots of the map, if there is one.
fn quantities(
    model: &Model,
    map: Option<[usize; 2]>,
    whole_axis: Option<&String>,
) -> Vec<Quantity> {
    let theory = &model.theory;
    let named = |formula: String, kind| Quantity {
        noun: without_underscores(theory.words.name(&formula)),
        is_place: false,
        is_whole: whole_axis == Some(&formula),
        formula,
        kind,
    };

    let square = map.map(|slots| Quantity {
        noun: "square".into(),
        formula: format!("[{}]", slots.map(|slot| model.slot_name(slot)).join(", ")),
        kind: QuantityKind::Square,
        is_place: true,
        is_whole: true,
    });
    let discrete = (0..model.slots.len().min(MOST_FACTS)).filter_map(|slot| {
        let fluent = &theory.fluents[model.slots.fluent(slot)];
        let kind = match fluent.sort {
            _ if model.is_numeric(slot) => QuantityKind::Number,
            Sort::Declared(_) if fluent.domains.is_empty() => QuantityKind::Member,
            _ => return None,
        };
        Some(named(model.slot_name(slot), kind))
    });
    let gaussians =
        theory.gaussian_names().into_iter().map(|name| named(name.into(), QuantityKind::Gaussian));
    let mut all: Vec<Quantity> =
        square.into_iter().chain(gaussians).chain(discrete).take(MOST_QUANTITIES).collect();
    let is_place =
        |each: &&mut Quantity| each.is_place || PLACE_NAMES.contains(&each.formula.as_str());
    if let Some(first) = all.iter_mut().find(is_place) {
        first.is_place = true;
    }
    all
}

fn noise_question(chart: &NoiseChart) -> Option<OfferedQuestion> {
    let bars = chart.bars.iter().map(|bar| format!("{}: {}", bar.label, bar.text)).join("; ");
    (1..=MOST_NOISE_BARS).contains(&chart.bars.len()).then(|| OfferedQuestion {
        label: chart.heading.clone(),
        source: AnswerSource::Text(format!("The likelihoods are these. {bars}.")),
    })
}
