//! The states of a run that are kept, thinned out as they grow.

use crate::engine::RunState;
use std::collections::BTreeMap;

/// States are thinned out once they hold more than this between them.
const MOST_BYTES: usize = 48 << 20;

pub struct Checkpoints {
    /// By step, each with the bytes that it holds.
    kept: BTreeMap<usize, (RunState, usize)>,
    bytes: usize,
    /// Every state at a multiple of this is kept.
    stride: usize,
}

impl Checkpoints {
    pub fn new() -> Checkpoints {
        Checkpoints { kept: BTreeMap::new(), bytes: 0, stride: 1 }
    }

    /// The last that is kept at or before a step.
    pub fn latest(&self, step: usize) -> Option<(usize, RunState)> {
        self.kept.range(..=step).next_back().map(|(step, (snapshot, _))| (*step, snapshot.clone()))
    }

    /// Forgets those from `step` on.
    pub fn truncate(&mut self, step: usize) {
        self.bytes -= self.kept.split_off(&step).values().map(|(_, bytes)| bytes).sum::<usize>();
    }

    /// Keeps the state after one of the run's `steps`, which has none kept yet.
    pub fn keep(&mut self, step: usize, snapshot: &RunState, steps: usize) {
        let candidates = if snapshot.shares_k() { 0 } else { snapshot.candidates.bytes() };
        let bytes = snapshot.belief.worlds.bytes() + candidates;
        self.kept.insert(step, (snapshot.clone(), bytes));
        self.bytes += bytes;
        if self.bytes <= MOST_BYTES {
            return;
        }
        // The neighbours of the step in view go last, so that Back and Next stay quick.
        let near = (MOST_BYTES / 8 / bytes).max(1);
        loop {
            let stride = self.stride;
            self.kept.retain(|other, _| {
                other.abs_diff(step) <= near || (other % stride == 0 && *other > 0)
            });
            self.bytes = self.kept.values().map(|(_, bytes)| bytes).sum();
            if self.bytes <= MOST_BYTES * 3 / 4 || stride > steps {
                return;
            }
            self.stride *= 2;
        }
    }
}
