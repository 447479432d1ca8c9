//! A student's guess at a step, compared with the truth and with what known mistakes would give.

use super::slips::{CommonMistake, all_traces, mistaken};
use crate::engine::{Model, MultivariateNormal, UpdateTrace};
use crate::number::{Number, fixed};
use crate::run::Timeline;
use crate::run::bins::{Axis, Bins};
use crate::syntax;
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

/// The most bars that a student is asked to draw.
pub const MOST_GUESSES: usize = 24;
/// How far a drawn bar may be from the truth, unless that is over a third of the highest bar.
const SLACK: f64 = 0.03;
/// Bars that are each too low to matter may be left blank, up to this much Bel in all.
const MOST_LEFT_OUT: f64 = 0.15;
/// A mean may be off by this share of its deviation, and a variance by this share of itself.
const GAUSSIAN_SLACK: f64 = 0.2;

/// What the student expects of one column.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Guess {
    pub is_in_k: bool,
    pub bel: String,
}

impl Guess {
    /// The height of the bar. A blank is 0.
    pub fn height(&self) -> Result<f64, String> {
        if self.bel.trim().is_empty() {
            return Ok(0.0);
        }
        Number::from_field(&self.bel).map(|bel| bel.to_f64().clamp(-1e6, 1e6))
    }
}

/// What the student expects of a step.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Prediction {
    /// The step that is predicted. It is judged once that step is in view.
    pub step: usize,
    pub guesses: Vec<Guess>,
}

/// How a prediction turned out.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct PredictionResult {
    pub has_k_right: bool,
    pub has_bel_right: bool,
    /// On K, and then on Bel. With only Gaussian fluents, the two stand for the means and the variances.
    pub feedback: Vec<String>,
}

/// A guess beside the truth, bin by bin.
struct PredictionMarker<'a> {
    model: &'a Model,
    axis: Axis,
    bins: &'a Bins,
    guesses: Vec<Guess>,
    truth: Vec<Option<Number>>,
    /// Each action of the step, or none if they are too many.
    traces: Vec<UpdateTrace>,
}

pub fn judge(
    prediction: &Prediction,
    timeline: &Timeline,
    axis: Axis,
    bins: &Bins,
) -> syntax::Result<PredictionResult> {
    let (model, step) = (timeline.engine.model(), prediction.step);
    if let Some(normal) =
        timeline.snapshot(step)?.belief.gaussian.as_ref().filter(|_| model.slots.is_empty())
    {
        return Ok(judge_gaussian(&prediction.guesses, normal, model));
    }
    let mut guesses = prediction.guesses.clone();
    guesses.resize(bins.len(), Guess::default());
    let truth = bins.beliefs(model, &timeline.snapshot(step)?.belief.worlds);
    let traces = all_traces(timeline, step)?;
    let judge = PredictionMarker { model, axis, bins, guesses, truth, traces };
    let (on_k, on_bel) = (judge.fault_in_k(), judge.fault_in_bel());
    Ok(PredictionResult {
        has_k_right: on_k.is_none(),
        has_bel_right: on_bel.is_none(),
        feedback: vec![
            on_k.unwrap_or("K is right.".into()),
            on_bel.unwrap_or("Bel is right.".into()),
        ],
    })
}

impl PredictionMarker<'_> {
    /// The first few bins of which `test` holds.
    fn listed(&self, test: impl Fn(usize) -> bool) -> String {
        let bins = (0..self.bins.len()).filter(|bin| test(*bin)).take(8);
        bins.map(|bin| self.bins.label(self.model, bin)).join("; ")
    }

    fn fault_in_k(&self) -> Option<String> {
        let missed = self.listed(|bin| self.truth[bin].is_some() && !self.guesses[bin].is_in_k);
        let kept = self.listed(|bin| self.truth[bin].is_none() && self.guesses[bin].is_in_k);
        if missed.is_empty() && kept.is_empty() {
            return None;
        }
        let follows_bel = (self.guesses.iter().zip(&self.truth))
            .all(|(guess, bel)| guess.is_in_k == bel.as_ref().is_some_and(Number::is_positive));
        if follows_bel {
            return Some(format!(
                "You dropped what has Bel = 0 from K ({missed}). K never looks at weights: only Poss \
                 removes a situation."
            ));
        }
        let part = |what: &str, list: &str| match list {
            "" => String::new(),
            _ => format!(" {what}: {list}."),
        };
        Some(format!(
            "K is not quite right.{}{}",
            part("Also in K", &missed),
            part("Not in K", &kept)
        ))
    }

    fn fault_in_bel(&self) -> Option<String> {
        let drawn: Vec<f64> =
            self.guesses.iter().map(|guess| guess.height().unwrap_or(0.0)).collect();
        let bel: Vec<f64> =
            self.truth.iter().map(|bel| bel.as_ref().map_or(0.0, Number::to_f64)).collect();
        let fits = |bars: &[f64], scale: f64| misses(&drawn, scale, bars).is_empty();
        let sum: f64 = drawn.iter().sum();
        let has_shape_of = |bars: &[f64]| sum > 0.0 && fits(bars, sum);
        let made = |slip| self.mistaken(slip).is_some_and(|bars| has_shape_of(&bars));
        Some(if fits(&bel, 1.0) {
            return None;
        } else if has_shape_of(&bel) {
            format!(
                "You did not normalise. Your bars have the right shape but sum to {}: divide each by \
                 that total.",
                fixed(sum, 2)
            )
        } else if made(CommonMistake::IgnoredPrior) {
            "You ignored the prior. Your bars follow the likelihood alone, but each ℓ multiplies the \
             belief that was there before."
                .into()
        } else if made(CommonMistake::ForgotNoise) {
            "You forgot the move's noise. You shifted each bar whole, but each spreads over every \
             outcome, in proportion to ℓ."
                .into()
        } else {
            let missed = misses(&drawn, 1.0, &bel);
            let off = self.listed(|bin| missed.contains(&bin));
            format!("Bel is off at {off}. The Why table has the arithmetic.")
        })
    }

    /// The bars that the step's own transitions give when one thing is done wrong.
    fn mistaken(&self, slip: CommonMistake) -> Option<Vec<f64>> {
        let (end, shares) = (
            &self.traces.last()?.after.worlds,
            mistaken(slip, &self.traces, self.model, self.axis)?,
        );
        let mut bars = vec![0.0; self.bins.len()];
        for index in end.indices() {
            if let Some(bin) = self.bins.of(self.model, end, index) {
                bars[bin] += shares[index];
            }
        }
        Some(bars)
    }
}

/// The bins where what was drawn, divided by `scale`, is too far from these bars.
fn misses(drawn: &[f64], scale: f64, bars: &[f64]) -> Vec<usize> {
    let highest = bars.iter().copied().fold(0.0, f64::max);
    let is_left_out = |bin: usize| drawn[bin] == 0.0 && bars[bin] > 0.0;
    let left_out: f64 = (0..bars.len()).filter(|bin| is_left_out(*bin)).map(|bin| bars[bin]).sum();
    let is_far = |bin: usize| (drawn[bin] / scale - bars[bin]).abs() > SLACK.min(highest / 3.0);
    (0..bars.len())
        .filter(|bin| is_far(*bin) || (left_out > MOST_LEFT_OUT && is_left_out(*bin)))
        .collect()
}

/// For Gaussian fluents alone, the guesses are the mean and the variance of each of the first two.
fn judge_gaussian(
    guesses: &[Guess],
    normal: &MultivariateNormal,
    model: &Model,
) -> PredictionResult {
    let line = |what: &str, offset: usize, truth: &dyn Fn(usize) -> Number| {
        let is_off = |fluent: &usize| {
            let (truth, spread) =
                (truth(*fluent).to_f64(), normal.covariance[*fluent][*fluent].to_f64());
            let slack = GAUSSIAN_SLACK * if offset == 0 { spread.sqrt() } else { spread };
            let guess = guesses
                .get(2 * fluent + offset)
                .and_then(|guess| Number::from_field(&guess.bel).ok());
            guess.is_none_or(|guess| (guess.to_f64() - truth).abs() > slack)
        };
        let names = model.theory.gaussian_names();
        let off = (0..names.len().min(2)).filter(is_off);
        let off = off
            .map(|fluent| format!("that of {} is {}", names[fluent], truth(fluent).rounded()))
            .join(", and ");
        (
            off.is_empty(),
            if off.is_empty() {
                format!("Each {what} is right.")
            } else {
                format!("A {what} is off: {off}.")
            },
        )
    };
    let (has_k_right, means) = line("mean", 0, &|fluent| normal.mean[fluent].clone());
    let (has_bel_right, variances) =
        line("variance", 1, &|fluent| normal.covariance[fluent][fluent].clone());
    PredictionResult { has_k_right, has_bel_right, feedback: vec![means, variances] }
}
