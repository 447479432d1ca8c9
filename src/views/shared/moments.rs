//! The last few moments of a run: K at each, and the primitive action between each and the next.

use crate::engine::{Belief, ObservedAction, UpdateTrace, WeightedStates};
use crate::run::Timeline;
use crate::syntax::Result;
use std::rc::Rc;

/// The actions are looked for in at most this many steps.
const MOST_STEPS: usize = 20;

/// The candidates for the actual situation at the end of one step.
pub struct ActualCandidatesAfterStep {
    pub step: usize,
    /// The step's candidates for the actual situation.
    pub candidates: Rc<WeightedStates>,
}

/// A primitive action, with the trace of the update that it caused.
pub struct TracedAction {
    pub trace: UpdateTrace,
    pub occurrence: ObservedAction,
}

/// One moment of a run: the belief between two primitive actions.
pub struct BeliefAtMoment {
    pub belief: Rc<Belief>,
    /// The step that ends here, if one does.
    pub end_of: Option<ActualCandidatesAfterStep>,
    /// The action that leads to the next moment. Its transitions are listed.
    pub onward: Option<TracedAction>,
}

impl BeliefAtMoment {
    pub fn trace(&self) -> Option<&UpdateTrace> {
        self.onward.as_ref().map(|onward| &onward.trace)
    }

    pub fn worlds(&self) -> &WeightedStates {
        &self.belief.worlds
    }

    /// How many primitive actions have been done.
    pub fn time(&self) -> usize {
        self.worlds().layout.time
    }
}

/// The moments that lead up to the end of `step`, earliest first, with at most `most` actions
/// between them. The list stops short at a step whose transitions are not listed.
pub fn moments(timeline: &Timeline, step: usize, most: usize) -> Result<Vec<BeliefAtMoment>> {
    let now = timeline.snapshot(step)?;
    let mut moments = vec![BeliefAtMoment {
        belief: now.belief,
        end_of: Some(ActualCandidatesAfterStep { step, candidates: now.candidates }),
        onward: None,
    }];

    for later in (1..=step).rev().take(MOST_STEPS) {
        let traces = timeline.traces(later, most + 1 - moments.len())?;
        if traces.iter().any(|trace| trace.transitions.is_none()) {
            break;
        }

        for (trace, occurrence) in
            traces.into_iter().rev().zip(timeline.steps[later].occurrences.iter().rev())
        {
            moments.insert(
                0,
                BeliefAtMoment {
                    belief: trace.before.clone(),
                    end_of: None,
                    onward: Some(TracedAction { trace, occurrence: occurrence.clone() }),
                },
            );
        }

        let before = timeline.snapshot(later - 1)?;
        if before.belief.worlds.layout.time == moments[0].time() {
            moments[0].end_of.get_or_insert(ActualCandidatesAfterStep {
                step: later - 1,
                candidates: before.candidates,
            });
        }
        if moments.len() > most {
            break;
        }
    }
    Ok(moments)
}
