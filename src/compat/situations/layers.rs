//! The beliefs along the last few actions, and the row of the diagram that each state is in.

use crate::engine::{Belief, Model, UpdateTrace, WeightedStates};
use crate::run::Timeline;
use crate::run::bins::Bins;
use crate::syntax::Result;
use crate::views::shared::{BeliefAfterAction, moments};

const MOST_ACTIONS: usize = 3;

/// With more rows than this, neighbours are grouped.
const MOST_ROWS: usize = 12;

pub struct DiagramLayers<'a> {
    pub model: &'a Model,
    /// Earliest first. The last is the step in view.
    pub all: Vec<BeliefAfterAction>,
    pub bins: Bins,
    /// The bins that any layer has a state in, and how many of them share a row.
    used: Vec<usize>,
    group: usize,
}

impl<'a> DiagramLayers<'a> {
    pub fn new(timeline: &'a Timeline, step: usize, chart: &Bins) -> Result<DiagramLayers<'a>> {
        let (model, all) = (timeline.engine.model(), moments(timeline, step, MOST_ACTIONS)?);
        let worlds = || all.iter().map(|layer| &*layer.belief.worlds);
        let bins = match chart {
            Bins::Cards(_) => Bins::cards(model, worlds().rev()),
            Bins::Columns(_) | Bins::Squares(_) => chart.clone(),
        };
        let tallies: Vec<_> = worlds().map(|worlds| bins.tally(model, worlds)).collect();
        let is_used = |bin: &usize| tallies.iter().any(|tally| tally[*bin].is_some());
        let used: Vec<usize> = (0..bins.len()).filter(is_used).collect();
        Ok(DiagramLayers { model, all, bins, group: used.len().div_ceil(MOST_ROWS).max(1), used })
    }

    /// The states of the step in view.
    pub fn now(&self) -> &Belief {
        &self.all[self.all.len() - 1].belief
    }

    pub fn traces(&self) -> impl DoubleEndedIterator<Item = &UpdateTrace> {
        self.all.iter().filter_map(BeliefAfterAction::trace)
    }

    pub fn row(&self, worlds: &WeightedStates, index: usize) -> Option<usize> {
        let place = self.used.binary_search(&self.bins.of(self.model, worlds, index)?).ok()?;
        Some(place / self.group)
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
        self.used.chunks(self.group).map(label).collect()
    }
}
