//! The beliefs along the last few actions, and the row of the diagram that each state is in.

use crate::engine::{Belief, Model, UpdateTrace, WeightedStates};
use crate::run::Timeline;
use crate::run::bins::Bins;
use crate::syntax::Result;
use crate::views::shared::{BeliefAtMoment, moments};

const MOST_ACTIONS: usize = 3;

/// With more rows than this, neighbours are grouped.
const MOST_ROWS: usize = 12;

pub struct DiagramLayers<'a> {
    pub model: &'a Model,
    /// The belief in each layer, earliest first. The last is the step in view.
    pub moments: Vec<BeliefAtMoment>,
    pub bins: Bins,
    /// The bins that any layer has a state in, in order.
    used_bins: Vec<usize>,
    bins_per_row: usize,
}

impl<'a> DiagramLayers<'a> {
    pub fn new(
        timeline: &'a Timeline,
        step: usize,
        chart_bins: &Bins,
    ) -> Result<DiagramLayers<'a>> {
        let model = timeline.engine.model();
        let moments = moments(timeline, step, MOST_ACTIONS)?;
        let worlds = || moments.iter().map(|layer| &*layer.belief.worlds);
        let bins = match chart_bins {
            Bins::Cards(_) => Bins::cards(model, worlds().rev()),
            Bins::Columns(_) | Bins::Squares(_) => chart_bins.clone(),
        };

        let tallies: Vec<_> = worlds().map(|worlds| bins.tally(model, worlds)).collect();
        let is_used = |bin: &usize| tallies.iter().any(|tally| tally[*bin].is_some());
        let used_bins: Vec<usize> = (0..bins.len()).filter(is_used).collect();
        Ok(DiagramLayers {
            model,
            moments,
            bins,
            bins_per_row: used_bins.len().div_ceil(MOST_ROWS).max(1),
            used_bins,
        })
    }

    /// The states of the step in view.
    pub fn now(&self) -> &Belief {
        &self.moments[self.moments.len() - 1].belief
    }

    pub fn traces(&self) -> impl DoubleEndedIterator<Item = &UpdateTrace> {
        self.moments.iter().filter_map(BeliefAtMoment::trace)
    }

    /// The row of the diagram that a state of `worlds` is in.
    pub fn row(&self, worlds: &WeightedStates, index: usize) -> Option<usize> {
        let place = self.used_bins.binary_search(&self.bins.of(self.model, worlds, index)?).ok()?;
        Some(place / self.bins_per_row)
    }

    pub fn row_labels(&self) -> Vec<String> {
        let label = |group: &[usize]| match (&self.bins, group) {
            (Bins::Columns(columns), [first, .., last]) => {
                format!("{} to {}", columns.low(*first).plain(), columns.high(*last).plain())
            }
            (bins, [first, _, ..]) => {
                format!("{} and {} more", bins.label(self.model, *first), group.len() - 1)
            }
            (bins, _) => bins.label(self.model, group[0]),
        };
        self.used_bins.chunks(self.bins_per_row).map(label).collect()
    }
}
