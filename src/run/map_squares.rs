//! The squares of a run's map, which the stage draws and a quiz points at.

use super::timeline::Timeline;
use crate::engine::Model;
use crate::run::bins::{SquareBins, is_a_map, map_slots};
use crate::syntax::{Result, StageView};
use std::collections::BTreeSet;

/// The map holds still through a run that has no more steps than this, nor states in each.
const MOST_SURVEYED_STEPS: usize = 100;
const MOST_SURVEYED_STATES: usize = 2000;
/// A longer side has several cells to a square.
const MOST_ALONG: usize = 120;

/// Whether the stage draws the map in this view. With no view chosen, a map scenario opens on its map.
pub fn draws_the_map(view: Option<StageView>, model: &Model) -> bool {
    match view {
        Some(StageView::Map) => true,
        None | Some(StageView::Game | StageView::Particles) => is_a_map(model),
        Some(_) => false,
    }
}

impl Timeline {
    /// The squares of the map at a step. There are none unless the scenario has two numeric fluents.
    pub fn map_squares(&self, step: usize) -> Result<Option<SquareBins>> {
        let Some(slots) = map_slots(&self.engine)? else { return Ok(None) };
        let last = self.steps.len() - 1;
        let is_small = last <= MOST_SURVEYED_STEPS
            && self.snapshot(step)?.belief.worlds.len() <= MOST_SURVEYED_STATES;
        let steps: BTreeSet<usize> =
            if is_small { (0..=last).collect() } else { [0, step.saturating_sub(1), step].into() };

        let beliefs = steps.into_iter().map(|step| Ok(self.snapshot(step)?.belief));
        let beliefs: Vec<_> = beliefs.collect::<Result<_>>()?;
        let worlds: Vec<_> = beliefs.iter().map(|belief| &*belief.worlds).collect();
        Ok(SquareBins::covering(self.engine.model(), slots, &worlds, MOST_ALONG))
    }
}
