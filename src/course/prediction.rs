//! Marks a student's prediction of a step against the true belief, and recognises common mistakes.

use super::mistakes::{BeliefUpdateMistake, all_traces, belief_with_mistake};
use crate::engine::{Model, MultivariateNormal, UpdateTrace};
use crate::number::{Number, fixed};
use crate::run::Timeline;
use crate::run::bins::{AxisFluent, Bins};
use crate::syntax;
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

/// The most bars that a student is asked to draw.
pub const MOST_GUESSES: usize = 24;
/// How far a drawn bar may be from the truth. A third of the highest bar applies if that is less.
const BAR_TOLERANCE: f64 = 0.03;
/// Bars that are each too low to matter may be left blank, up to this much Bel in all.
const MAX_LEFT_OUT: f64 = 0.15;
/// A mean may be off by this share of its deviation, and a variance by this share of itself.
const GAUSSIAN_TOLERANCE: f64 = 0.2;

/// What the student expects of one column.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ColumnGuess {
    /// Whether the student thinks that K has a state in the column.
    pub is_in_k: bool,
    /// The degree of belief, as typed.
    pub bel: String,
}

impl ColumnGuess {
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
pub struct StudentPrediction {
    /// The step that is predicted. It is judged once that step is in view.
    pub step: usize,
    pub guesses: Vec<ColumnGuess>,
}

/// How a prediction turned out.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct PredictionResult {
    pub has_k_right: bool,
    pub has_bel_right: bool,
    /// One message on K, and then one on Bel. With only Gaussian fluents, K stands for the means
    /// and Bel for the variances, here and in the two flags.
    pub feedback: Vec<String>,
}

/// Marks a prediction by comparing the guesses with the true belief. Each has one entry per bin.
struct PredictionGrader<'a> {
    model: &'a Model,
    axis: AxisFluent,
    bins: &'a Bins,
    guesses: Vec<ColumnGuess>,
    /// Bel of each bin, or `None` where K has no state.
    truth: Vec<Option<Number>>,
    /// The update for each action of the step. Empty if the step has too many actions.
    traces: Vec<UpdateTrace>,
}

/// Marks a prediction, whose guesses are for `bins`. The timeline must have taken the predicted
/// step.
pub fn judge(
    prediction: &StudentPrediction,
    timeline: &Timeline,
    axis: AxisFluent,
    bins: &Bins,
) -> syntax::Result<PredictionResult> {
    let model = timeline.engine.model();
    let step = prediction.step;
    if let Some(normal) =
        timeline.snapshot(step)?.belief.gaussian.as_ref().filter(|_| model.slots.is_empty())
    {
        return Ok(judge_gaussian(&prediction.guesses, normal, model));
    }

    let mut guesses = prediction.guesses.clone();
    guesses.resize(bins.len(), ColumnGuess::default());
    let truth = bins.beliefs(model, &timeline.snapshot(step)?.belief.worlds);
    let traces = all_traces(timeline, step)?;
    let marker = PredictionGrader { model, axis, bins, guesses, truth, traces };

    let k_fault = marker.fault_in_k();
    let bel_fault = marker.fault_in_bel();
    Ok(PredictionResult {
        has_k_right: k_fault.is_none(),
        has_bel_right: bel_fault.is_none(),
        feedback: vec![
            k_fault.unwrap_or("K is right.".into()),
            bel_fault.unwrap_or("Bel is right.".into()),
        ],
    })
}

impl PredictionGrader<'_> {
    /// Joins the labels of the first few bins that pass `test`.
    fn labels_where(&self, test: impl Fn(usize) -> bool) -> String {
        let bins = (0..self.bins.len()).filter(|bin| test(*bin)).take(8);
        bins.map(|bin| self.bins.label(self.model, bin)).join("; ")
    }

    /// Explains what is wrong with the predicted K, or returns `None` if it is right.
    fn fault_in_k(&self) -> Option<String> {
        let missed =
            self.labels_where(|bin| self.truth[bin].is_some() && !self.guesses[bin].is_in_k);
        let kept = self.labels_where(|bin| self.truth[bin].is_none() && self.guesses[bin].is_in_k);
        if missed.is_empty() && kept.is_empty() {
            return None;
        }

        let follows_bel = (self.guesses.iter().zip(&self.truth))
            .all(|(guess, bel)| guess.is_in_k == bel.as_ref().is_some_and(Number::is_positive));
        if follows_bel {
            return Some(format!(
                "You dropped what has Bel = 0 from K ({missed}). K does not look at weights. \
                 Only what is impossible leaves K."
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

    /// Explains what is wrong with the predicted Bel, or returns `None` if it is right.
    fn fault_in_bel(&self) -> Option<String> {
        let drawn: Vec<f64> =
            self.guesses.iter().map(|guess| guess.height().unwrap_or(0.0)).collect();
        let bel: Vec<f64> =
            self.truth.iter().map(|bel| bel.as_ref().map_or(0.0, Number::to_f64)).collect();

        let fits = |bars: &[f64], scale: f64| wrong_bins(&drawn, scale, bars).is_empty();
        let sum: f64 = drawn.iter().sum();
        let has_shape_of = |bars: &[f64]| sum > 0.0 && fits(bars, sum);
        let has_made =
            |mistake| self.bars_with_mistake(mistake).is_some_and(|bars| has_shape_of(&bars));

        if fits(&bel, 1.0) {
            return None;
        }
        Some(if has_shape_of(&bel) {
            format!(
                "You did not normalise. Your bars have the right shape but sum to {}: divide each \
                 by that total.",
                fixed(sum, 2)
            )
        } else if has_made(BeliefUpdateMistake::IgnoredPrior) {
            "You ignored the prior. Your bars follow the likelihood alone, but each ℓ multiplies \
             the belief that was there before."
                .into()
        } else if has_made(BeliefUpdateMistake::ForgotNoise) {
            "You forgot the move's noise. You shifted each bar whole, but each spreads over every \
             outcome, in proportion to ℓ."
                .into()
        } else {
            let missed = wrong_bins(&drawn, 1.0, &bel);
            let off = self.labels_where(|bin| missed.contains(&bin));
            format!("Bel is off at {off}. The Why table has the arithmetic.")
        })
    }

    /// The bars that a student would get by making `mistake` in this step.
    fn bars_with_mistake(&self, mistake: BeliefUpdateMistake) -> Option<Vec<f64>> {
        let end = &self.traces.last()?.after.worlds;
        let shares = belief_with_mistake(mistake, &self.traces, self.model, self.axis)?;

        let mut bars = vec![0.0; self.bins.len()];
        for index in end.indices() {
            if let Some(bin) = self.bins.of(self.model, end, index) {
                bars[bin] += shares[index];
            }
        }
        Some(bars)
    }
}

/// The bins where the drawn bar, divided by `scale`, is too far from the one in `bars`.
fn wrong_bins(drawn: &[f64], scale: f64, bars: &[f64]) -> Vec<usize> {
    let highest = bars.iter().copied().fold(0.0, f64::max);
    let is_left_out = |bin: usize| drawn[bin] == 0.0 && bars[bin] > 0.0;
    let left_out: f64 = (0..bars.len()).filter(|bin| is_left_out(*bin)).map(|bin| bars[bin]).sum();
    let is_far =
        |bin: usize| (drawn[bin] / scale - bars[bin]).abs() > BAR_TOLERANCE.min(highest / 3.0);
    (0..bars.len())
        .filter(|bin| is_far(*bin) || (left_out > MAX_LEFT_OUT && is_left_out(*bin)))
        .collect()
}

/// Marks a prediction in a scenario with only Gaussian fluents. The guesses are the mean and then
/// the variance of each of the first two fluents.
fn judge_gaussian(
    guesses: &[ColumnGuess],
    normal: &MultivariateNormal,
    model: &Model,
) -> PredictionResult {
    let judge_moment = |what: &str, offset: usize, truth: &dyn Fn(usize) -> Number| {
        let is_off = |fluent: &usize| {
            let truth = truth(*fluent).to_f64();
            let variance = normal.covariance[*fluent][*fluent].to_f64();
            let tolerance =
                GAUSSIAN_TOLERANCE * if offset == 0 { variance.sqrt() } else { variance };
            let guess = guesses
                .get(2 * fluent + offset)
                .and_then(|guess| Number::from_field(&guess.bel).ok());
            guess.is_none_or(|guess| (guess.to_f64() - truth).abs() > tolerance)
        };

        let names = model.theory.gaussian_names();
        let off = (0..names.len().min(2)).filter(is_off);
        let off = off
            .map(|fluent| format!("that of {} is {}", names[fluent], truth(fluent).rounded()))
            .join(", and ");

        if off.is_empty() {
            (true, format!("Each {what} is right."))
        } else {
            (false, format!("A {what} is off: {off}."))
        }
    };

    let (has_k_right, means) = judge_moment("mean", 0, &|fluent| normal.mean[fluent].clone());
    let (has_bel_right, variances) =
        judge_moment("variance", 1, &|fluent| normal.covariance[fluent][fluent].clone());
    PredictionResult { has_k_right, has_bel_right, feedback: vec![means, variances] }
}
