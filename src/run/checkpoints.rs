//! A cache of a run's states, which is thinned out when it takes too much memory.

use crate::engine::RunState;
use std::collections::BTreeMap;

/// States are thinned out once they hold more than this between them.
const MAX_BYTES: usize = 48 << 20;

struct Checkpoint {
    state: RunState,
    /// The memory that the state holds.
    bytes: usize,
}

pub struct CheckpointCache {
    /// The stored states, by the number of the step that led to each.
    kept: BTreeMap<usize, Checkpoint>,
    /// The memory that all the stored states hold.
    bytes: usize,
    /// Thinning spares the steps that are positive multiples of this.
    stride: usize,
}

impl CheckpointCache {
    pub fn new() -> CheckpointCache {
        CheckpointCache { kept: BTreeMap::new(), bytes: 0, stride: 1 }
    }

    /// The last stored state at or before `step`, with the number of its own step.
    pub fn latest(&self, step: usize) -> Option<(usize, RunState)> {
        let (step, checkpoint) = self.kept.range(..=step).next_back()?;
        Some((*step, checkpoint.state.clone()))
    }

    /// Drops the states of `step` and all later steps.
    pub fn truncate(&mut self, step: usize) {
        let dropped = self.kept.split_off(&step);
        self.bytes -= dropped.values().map(|checkpoint| checkpoint.bytes).sum::<usize>();
    }

    /// Stores the state after `step`, and thins the cache if it is then too large. `step_count` is
    /// the length of the run. No state may be stored for `step` yet.
    pub fn keep(&mut self, step: usize, state: &RunState, step_count: usize) {
        let candidates = if state.shares_k() { 0 } else { state.candidates.bytes() };
        let bytes = state.belief.worlds.bytes() + candidates;
        self.kept.insert(step, Checkpoint { state: state.clone(), bytes });
        self.bytes += bytes;
        if self.bytes <= MAX_BYTES {
            return;
        }

        // The neighbours of the step in view go last, so that Back and Next stay quick.
        let near = (MAX_BYTES / 8 / bytes).max(1);
        loop {
            let stride = self.stride;
            self.kept.retain(|other, _| {
                other.abs_diff(step) <= near || (other % stride == 0 && *other > 0)
            });
            self.bytes = self.kept.values().map(|checkpoint| checkpoint.bytes).sum();
            if self.bytes <= MAX_BYTES * 3 / 4 || stride > step_count {
                return;
            }
            self.stride *= 2;
        }
    }
}
