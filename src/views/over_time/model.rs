//! Builds the data of the Over time view, and its table.

use crate::engine::{Answer, UpdateTrace};
use crate::number::{Number, fixed};
use crate::run::bins::Bins;
use crate::run::{ReplayTimelineCache, words};
use crate::syntax::{Kind, Result, Span};
use crate::theory::{AstNodeRef, Value};
use crate::views::shared::{
    BeliefAtMoment, BeliefChart, KStatus, RunContext, Table, bars, bounded, moments,
    observation_in_words, row, spread,
};
use borsh::{BorshDeserialize, BorshSerialize};

const MOST_ACTIONS: usize = 8;
const MOST_COLUMNS: usize = 70;
const MOST_WORLDS: usize = 6;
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
    let recent = moments(context.timeline(), step, MOST_ACTIONS)?;
    let traces: Vec<&UpdateTrace> = recent.iter().filter_map(BeliefAtMoment::trace).collect();
    let weights =
        context.engine().smoothed(&traces)?.filter(|_| !traces.is_empty() || recent[0].time() == 0);
    let weights = weights.ok_or_else(|| {
        let cause = "K has too many states for every moment to be drawn";
        Kind::Limit.at(Span::default(), cause, "Use Ask with 'prev' or 'at' for one moment.")
    })?;
    let worlds: Vec<_> = recent.iter().rev().map(BeliefAtMoment::worlds).collect();

    let bins = Bins::covering(model, &worlds, context.axis, MOST_COLUMNS, MOST_WORLDS);
    let belief_at_time = |(place, moment): (usize, &BeliefAtMoment)| {
        let then = bars(model, &moment.belief, &bins, decimals);
        let now = weights.get(place).map_or(then.clone(), |weights| {
            reweighed(context, &then, moment, weights, &bins, decimals)
        });
        let name = match (&model.theory.words.moment, &moment.end_of) {
            (Some(word), _) => format!("{word} {}", moment.time()),
            (None, Some(end)) => format!("S{}", end.step),
            (None, None) => "…".into(),
        };
        let saw = place
            .checked_sub(1)
            .map(|before| observation_in_words(&model.theory, &traces[before].class));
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
        .map(|fluent| band(context, replay, step, &recent, fluent))
        .collect::<Result<_>>()?;
    Ok(OverTimeView { moments: recent.iter().enumerate().map(belief_at_time).collect(), bands })
}

/// Copies the chart of a moment, with other `weights` for its states.
fn reweighed(
    context: &RunContext,
    then: &BeliefChart,
    moment: &BeliefAtMoment,
    weights: &[Number],
    bins: &Bins,
    decimals: bool,
) -> BeliefChart {
    let mut chart = then.clone();
    let mut sums = vec![Number::ZERO; bins.len()];
    let mut total = Number::ZERO;
    for index in moment.worlds().indices() {
        total += &weights[index];
        if let Some(bin) = bins.of(context.model(), moment.worlds(), index) {
            sums[bin] += &weights[index];
        }
    }

    for (column, sum) in
        chart.columns.iter_mut().zip(sums).filter(|(column, _)| column.standing.is_in_k())
    {
        let bel = if total.is_zero() { Number::ZERO } else { &sum / &total };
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
    Ok(GaussianBand { name: context.model().theory.words.name(name).into(), estimates })
}

impl OverTimeView {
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
