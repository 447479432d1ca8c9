//! The Over time view: what was believed at each moment, against what is believed about it now.

use crate::engine::{Answer, UpdateTrace};
use crate::number::{Number, fixed};
use crate::run::bins::Bins;
use crate::run::{Replay, words};
use crate::syntax::{Kind, Result, Span};
use crate::theory::{ChildNode, Value};
use crate::views::shared::{
    BeliefAfterAction, Chart, KStatus, RunContext, Table, bars, bounded, moments, row, seen, spread,
};
use borsh::{BorshDeserialize, BorshSerialize};

const MOST_ACTIONS: usize = 8;
const MOST_COLUMNS: usize = 70;
const MOST_WORLDS: usize = 6;
const MOST_BANDS: usize = 2;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct OverTimeView {
    pub moments: Vec<BeliefAtTime>,
    /// In place of bars, for a scenario whose fluents are all Gaussian.
    pub bands: Vec<GaussianBand>,
}

/// One moment.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct BeliefAtTime {
    /// How many actions had been done.
    pub time: usize,
    pub name: String,
    /// What the agent had just observed.
    pub saw: String,
    /// On the same bins: Bel at the time, and Bel now about that time.
    pub then: Chart,
    pub now: Chart,
}

/// A Gaussian fluent's mean and deviation at each moment: at the time, and as now believed.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GaussianBand {
    pub name: String,
    pub estimates: Vec<[(f64, f64); 2]>,
}

pub fn retrospect(
    scene: &RunContext,
    replay: &mut Replay,
    step: usize,
    decimals: bool,
) -> Result<OverTimeView> {
    let (model, all) = (scene.model(), moments(scene.timeline(), step, MOST_ACTIONS)?);
    let traces: Vec<&UpdateTrace> = all.iter().filter_map(BeliefAfterAction::trace).collect();
    let weights =
        scene.engine().in_hindsight(&traces)?.filter(|_| !traces.is_empty() || all[0].time() == 0);
    let weights = weights.ok_or_else(|| {
        let cause = "K has too many states for every moment to be drawn";
        Kind::Limit.at(Span::default(), cause, "Use Ask with 'prev' or 'at' for one moment.")
    })?;
    let worlds: Vec<_> = all.iter().rev().map(BeliefAfterAction::worlds).collect();
    let bins = Bins::covering(model, &worlds, scene.axis, MOST_COLUMNS, MOST_WORLDS);
    let recollection = |(place, moment): (usize, &BeliefAfterAction)| {
        let then = bars(model, &moment.belief, &bins, decimals);
        let now = weights.get(place).map_or(then.clone(), |weights| {
            reweighed(scene, &then, moment, weights, &bins, decimals)
        });
        let name = match (&model.theory.words.moment, &moment.end_of) {
            (Some(word), _) => format!("{word} {}", moment.time()),
            (None, Some((step, _))) => format!("S{step}"),
            (None, None) => "…".into(),
        };
        let saw = place.checked_sub(1).map(|before| seen(&model.theory, &traces[before].class));
        BeliefAtTime { time: moment.time(), name, saw: saw.unwrap_or_default(), then, now }
    };
    let names =
        model.theory.gaussian_names().into_iter().enumerate().filter(|_| model.slots.is_empty());
    let bands = names
        .take(MOST_BANDS)
        .map(|fluent| band(scene, replay, step, &all, fluent))
        .collect::<Result<_>>()?;
    Ok(OverTimeView { moments: all.iter().enumerate().map(recollection).collect(), bands })
}

/// The chart of a moment, with other weights for its states.
fn reweighed(
    scene: &RunContext,
    then: &Chart,
    moment: &BeliefAfterAction,
    weights: &[Number],
    bins: &Bins,
    decimals: bool,
) -> Chart {
    let (mut chart, mut sums, mut total) =
        (then.clone(), vec![Number::ZERO; bins.len()], Number::ZERO);
    for index in moment.worlds().indices() {
        total += &weights[index];
        if let Some(bin) = bins.of(scene.model(), moment.worlds(), index) {
            sums[bin] += &weights[index];
        }
    }
    for (column, sum) in
        chart.columns.iter_mut().zip(sums).filter(|(column, _)| column.standing.is_in_k())
    {
        let bel = if total.is_zero() { Number::ZERO } else { &sum / &total };
        (column.bel, column.standing) = (bel.to_f64(), KStatus::of(Some(&bel)));
        (column.text, column.decimal) = (words::number(&bel, decimals), words::number(&bel, true));
    }
    chart
}

fn band(
    scene: &RunContext,
    replay: &mut Replay,
    step: usize,
    all: &[BeliefAfterAction],
    (fluent, name): (usize, &str),
) -> Result<GaussianBand> {
    let mut estimates = Vec::new();
    for (moment, normal) in
        all.iter().filter_map(|moment| Some((moment, moment.belief.gaussian.as_ref()?)))
    {
        let mut ask = |statistic: &str| -> Result<f64> {
            let question = scene
                .run
                .script
                .question(&format!("{statistic}(at({}, {name}))", moment.time()))?;
            let timeline =
                replay.timeline_for(scene.run, &[ChildNode::Expr(&question.expr)], false, step)?;
            match timeline.engine.answer(&question, &timeline.snapshot(step)?)? {
                Answer::Value(Value::Number(number)) => Ok(bounded(&number)),
                _ => Err(Kind::Name.at(
                    Span::default(),
                    &format!("This scenario has its own '{statistic}'"),
                    "Rename that.",
                )),
            }
        };
        estimates.push([spread(normal, fluent), (ask("mean")?, ask("variance")?.max(0.0).sqrt())]);
    }
    Ok(GaussianBand { name: scene.model().theory.words.name(name).into(), estimates })
}

impl OverTimeView {
    pub fn table(&self) -> Table {
        let estimate =
            |(mean, deviation): (f64, f64)| format!("{} ± {}", fixed(mean, 3), fixed(deviation, 3));
        let mut rows = Vec::new();
        for (place, BeliefAtTime { name, then, now, .. }) in self.moments.iter().enumerate() {
            for (column, own) in then.in_play().filter(|_| self.bands.is_empty()) {
                rows.push(row(
                    [name, &own.label, &own.text, &now.columns[column].text].map(String::as_str)
                ));
            }
            for band in &self.bands {
                let [then, now] = band.estimates[place].map(estimate);
                rows.push(vec![name.clone(), band.name.clone(), then, now]);
            }
        }
        let head = row(["moment", "about", "believed then", "believed now"]);
        Table { caption: "Belief about each moment".into(), head, rows, ..Table::default() }
    }
}
