//! Chooses the squares of a run's map, which the map view draws and a quiz can point at.

use super::timeline::Timeline;
use crate::engine::Model;
use crate::run::bins::{MapSquareBins, is_a_map, map_slots};
use crate::syntax::{Result, StageView};
use std::collections::BTreeSet;

/// In a run within these two limits the map covers every step, so that it does not shift from one
/// step to the next. The limit on states applies to the step in view.
const MAX_COVERED_STEPS: usize = 100;
const MAX_COVERED_STATES: usize = 2000;
/// The most squares along one side. A longer side has several cells to a square.
const MAX_SQUARES_PER_SIDE: usize = 120;

/// Whether the stage draws the map in this view. With no view chosen, a map scenario opens on its
/// map.
pub fn draws_the_map(view: Option<StageView>, model: &Model) -> bool {
    match view {
        Some(StageView::Map) => true,
        None | Some(StageView::Game | StageView::Particles) => is_a_map(model),
        Some(_) => false,
    }
}

impl Timeline {
    /// The squares of the map at a step, or `None` unless the scenario has two numeric fluents.
    pub fn map_squares(&self, step: usize) -> Result<Option<MapSquareBins>> {
        let Some(slots) = map_slots(&self.engine)? else { return Ok(None) };

        let last = self.steps.len() - 1;
        let is_small = last <= MAX_COVERED_STEPS
            && self.snapshot(step)?.belief.worlds.len() <= MAX_COVERED_STATES;
        let steps: BTreeSet<usize> =
            if is_small { (0..=last).collect() } else { [0, step.saturating_sub(1), step].into() };

        let beliefs = steps.into_iter().map(|step| Ok(self.snapshot(step)?.belief));
        let beliefs: Vec<_> = beliefs.collect::<Result<_>>()?;
        let worlds: Vec<_> = beliefs.iter().map(|belief| &*belief.worlds).collect();
        Ok(MapSquareBins::covering(self.engine.model(), slots, &worlds, MAX_SQUARES_PER_SIDE))
    }
}
