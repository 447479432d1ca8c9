//! The last few moments of a run, each weighed by all that has been observed since.

use crate::engine::{Model, UpdateTrace};
use crate::number::Number;
use crate::run::bins::Bins;
use crate::syntax::{Kind, Result, Span};
use crate::views::shared::{BeliefAtMoment, RunContext, moments};

const MOST_ACTIONS: usize = 8;
const MOST_COLUMNS: usize = 70;
const MOST_WORLDS: usize = 6;

/// The last few moments, earliest first, on bins that cover them all.
pub struct SmoothedMoments {
    pub moments: Vec<BeliefAtMoment>,
    pub bins: Bins,
    /// For each moment but the last: each state's weight, times the likelihood of what followed.
    weights: Vec<Vec<Number>>,
}

/// The smoothed weights of one moment.
pub struct SmoothedWeights {
    pub by_bin: Vec<Number>,
    /// The weight of all states, including any that are in no bin.
    pub total: Number,
}

impl SmoothedMoments {
    /// Finds the moments up to `step`. Fails if K has too many states for them to be weighed.
    pub fn new(context: &RunContext, step: usize) -> Result<SmoothedMoments> {
        let moments = moments(context.timeline(), step, MOST_ACTIONS)?;
        let traces: Vec<&UpdateTrace> = moments.iter().filter_map(BeliefAtMoment::trace).collect();
        let is_complete = !traces.is_empty() || moments[0].time() == 0;
        let weights =
            context.engine().smoothed(&traces)?.filter(|_| is_complete).ok_or_else(|| {
                let cause = "K has too many states for every moment to be drawn";
                Kind::Limit.at(
                    Span::default(),
                    cause,
                    "Use Ask with 'prev' or 'at' for one moment.",
                )
            })?;

        let worlds: Vec<_> = moments.iter().rev().map(BeliefAtMoment::worlds).collect();
        let bins =
            Bins::covering(context.model(), &worlds, context.axis, MOST_COLUMNS, MOST_WORLDS);
        Ok(SmoothedMoments { moments, bins, weights })
    }

    /// Adds up the weights of the moment with index `place`. Gives `None` for the last moment,
    /// which nothing has followed.
    pub fn tally(&self, model: &Model, place: usize) -> Option<SmoothedWeights> {
        let weights = self.weights.get(place)?;
        let worlds = self.moments[place].worlds();
        let mut by_bin = vec![Number::ZERO; self.bins.len()];
        let mut total = Number::ZERO;
        for index in worlds.indices() {
            total += &weights[index];
            if let Some(bin) = self.bins.of(model, worlds, index) {
                by_bin[bin] += &weights[index];
            }
        }
        Some(SmoothedWeights { by_bin, total })
    }
}
