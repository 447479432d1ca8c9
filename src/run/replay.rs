//! Replays a run on a timeline that remembers more of the past, for questions that need it.

use super::path::ScenarioRun;
use super::timeline::Timeline;
use crate::syntax::Result;
use crate::theory::AstNodeRef;
use std::rc::Rc;

/// A second timeline that repeats a run's steps. It is kept from one question to the next.
#[derive(Default)]
pub struct ReplayTimelineCache(Option<Timeline>);

impl ReplayTimelineCache {
    /// Returns a timeline that reaches `step` and remembers enough to evaluate `parts`, and to
    /// count histories if `counts` is set. This is the run's own timeline whenever that is enough.
    pub fn timeline_for<'a>(
        &'a mut self,
        run: &'a ScenarioRun,
        parts: &[AstNodeRef],
        counts: bool,
        step: usize,
    ) -> Result<&'a Timeline> {
        let main = &run.timeline;
        let mut needed = main.engine.memory_for(parts);
        needed.counts |= counts;
        needed.include(main.memory());
        if main.memory().covers(&needed) {
            return Ok(main);
        }

        let replay = match self.0.take().filter(|replay| replay.memory().covers(&needed)) {
            Some(replay) => self.0.insert(replay),
            None => self.0.insert(run.fresh_timeline(parts, counts)?),
        };

        for (number, original) in main.steps[..=step].iter().enumerate() {
            let replayed = replay.steps.get(number);
            if replayed
                .is_none_or(|replayed| !Rc::ptr_eq(&replayed.statements, &original.statements))
            {
                replay.truncate(number);
                replay.push(Ok(original.statements.clone()))?;
            }
            // Remembering more can pass a limit that the run itself keeps within.
            if let (Some(failure), None) = (&replay.steps[number].failure, &original.failure) {
                return Err(failure.clone());
            }
        }
        Ok(replay)
    }
}
