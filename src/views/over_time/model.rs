//! Builds the data of the Over time view, and its table.

use super::smoothing::{SmoothedMoments, SmoothedWeights};
use crate::engine::Answer;
use crate::number::{Number, fixed};
use crate::run::{ReplayTimelineCache, words};
use crate::syntax::{Kind, Result, Span};
use crate::theory::{AstNodeRef, Value};
use crate::views::shared::{
    BeliefAtMoment, BeliefChart, KStatus, RunContext, Table, bars, bounded,
    observation_in_plain_words, row, situation_name, spread, without_underscores,
};
use borsh::{BorshDeserialize, BorshSerialize};

const MOST_BANDS: usize = 2;

/// Belief at the last few moments, earliest first.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct OverTimeView {
    pub moments: Vec<FilteredAndSmoothedBelief>,
    /// What is shown in place of bars, in a scenario whose fluents are all Gaussian.
    pub bands: Vec<GaussianBand>,
}

/// What was believed at one moment, and what is believed about that moment now.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct FilteredAndSmoothedBelief {
    /// How many actions had been done.
    pub time: usize,
    pub name: String,
    /// What the agent had just observed.
    pub saw: String,
    /// Bel at the time.
    pub then: BeliefChart,
    /// Bel now about that time, on the same bins.
    pub now: BeliefChart,
}

/// The mean and the standard deviation of a belief about a Gaussian fluent.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Estimate {
    pub mean: f64,
    pub deviation: f64,
}

/// Two estimates of a Gaussian fluent's value at one moment.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct FilteredAndSmoothedEstimate {
    /// What was believed at the time.
    pub then: Estimate,
    /// What is believed now about that time.
    pub now: Estimate,
}

/// A Gaussian fluent's estimates at each moment.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GaussianBand {
    pub name: String,
    pub estimates: Vec<FilteredAndSmoothedEstimate>,
}

/// Builds the view of the moments up to `step`. Fails if K has too many states for them to be
/// weighed in hindsight.
pub fn over_time_view(
    context: &RunContext,
    replay: &mut ReplayTimelineCache,
    step: usize,
    decimals: bool,
) -> Result<OverTimeView> {
    let model = context.model();
    let smoothed = SmoothedMoments::new(context, step)?;
    let recent = &smoothed.moments;
    let belief_at_time = |(place, moment): (usize, &BeliefAtMoment)| {
        let then = bars(model, &moment.belief, &smoothed.bins, decimals);
        let now = match smoothed.tally(model, place) {
            Some(weights) => reweighed(&then, &weights, decimals),
            None => then.clone(),
        };
        let name = match (&model.theory.words.moment, &moment.end_of) {
            (Some(word), _) => format!("{word} {}", moment.time()),
            (None, Some(end)) => situation_name(end.step),
            (None, None) => "…".into(),
        };
        let action = place.checked_sub(1).and_then(|before| recent[before].onward.as_ref());
        let saw = action
            .map(|action| observation_in_plain_words(model, context.axis, &action.occurrence));
        FilteredAndSmoothedBelief {
            time: moment.time(),
            name,
            saw: saw.unwrap_or_default(),
            then,
            now,
        }
    };

    let names =
        model.theory.gaussian_names().into_iter().enumerate().filter(|_| model.slots.is_empty());
    let bands = names
        .take(MOST_BANDS)
        .map(|fluent| band(context, replay, step, recent, fluent))
        .collect::<Result<_>>()?;
    Ok(OverTimeView { moments: recent.iter().enumerate().map(belief_at_time).collect(), bands })
}

/// Copies the chart of a moment, with other `weights` for its bins.
fn reweighed(then: &BeliefChart, weights: &SmoothedWeights, decimals: bool) -> BeliefChart {
    let SmoothedWeights { by_bin, total } = weights;
    let mut chart = then.clone();
    for (column, sum) in
        chart.columns.iter_mut().zip(by_bin).filter(|(column, _)| column.standing.is_in_k())
    {
        let bel = if total.is_zero() { Number::ZERO } else { sum / total };
        column.bel = bel.to_f64();
        column.standing = KStatus::of(Some(&bel));
        column.text = words::number(&bel, decimals);
        column.decimal = words::number(&bel, true);
    }
    chart
}

/// Builds the band of one Gaussian fluent. What is believed now comes from asking for the fluent's
/// `mean` and `variance` at each moment.
fn band(
    context: &RunContext,
    replay: &mut ReplayTimelineCache,
    step: usize,
    recent: &[BeliefAtMoment],
    (fluent, name): (usize, &str),
) -> Result<GaussianBand> {
    let mut estimates = Vec::new();
    for (moment, normal) in
        recent.iter().filter_map(|moment| Some((moment, moment.belief.gaussian.as_ref()?)))
    {
        let mut ask = |statistic: &str| -> Result<f64> {
            let question = context
                .run
                .script
                .question(&format!("{statistic}(at({}, {name}))", moment.time()))?;
            let timeline = replay.timeline_for(
                context.run,
                &[AstNodeRef::Expr(&question.expr)],
                false,
                step,
            )?;
            match timeline.engine.answer(&question, &timeline.snapshot(step)?)? {
                Answer::Value(Value::Number(number)) => Ok(bounded(&number)),
                _ => Err(Kind::Name.at(
                    Span::default(),
                    &format!("This scenario has its own '{statistic}'"),
                    "Rename that.",
                )),
            }
        };

        let (mean, deviation) = spread(normal, fluent);
        let then = Estimate { mean, deviation };
        let now = Estimate { mean: ask("mean")?, deviation: ask("variance")?.max(0.0).sqrt() };
        estimates.push(FilteredAndSmoothedEstimate { then, now });
    }
    Ok(GaussianBand {
        name: without_underscores(context.model().theory.words.name(name)),
        estimates,
    })
}

impl OverTimeView {
    /// The number of the mark for one bin at the moment with index `place`.
    pub fn mark(&self, place: usize, bin: usize) -> usize {
        place * self.moments[0].then.columns.len() + bin
    }

    pub fn table(&self) -> Table {
        let estimate =
            |Estimate { mean, deviation }| format!("{} ± {}", fixed(mean, 3), fixed(deviation, 3));
        let mut rows = Vec::new();
        for (place, FilteredAndSmoothedBelief { name, then, now, .. }) in
            self.moments.iter().enumerate()
        {
            for (bin, column) in then.in_play().filter(|_| self.bands.is_empty()) {
                rows.push(row(
                    [name, &column.label, &column.text, &now.columns[bin].text].map(String::as_str)
                ));
            }
            for band in &self.bands {
                let FilteredAndSmoothedEstimate { then, now } = band.estimates[place];
                rows.push(vec![name.clone(), band.name.clone(), estimate(then), estimate(now)]);
            }
        }

        let head = row(["moment", "about", "believed then", "believed now"]);
        Table { caption: "Belief about each moment".into(), head, rows, ..Table::default() }
    }
}
