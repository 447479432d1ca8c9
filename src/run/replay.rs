//! The path again, remembering more, for questions that the run itself cannot answer.

use super::path::Run;
use super::timeline::Timeline;
use crate::syntax::Result;
use crate::theory::ChildNode;
use std::rc::Rc;

#[derive(Default)]
pub struct Replay(Option<Timeline>);

impl Replay {
    /// A timeline up to `step` that can answer these parts, and `counts` histories if asked to.
    /// It is the run's own, if that will do.
    pub fn timeline_for<'a>(
        &'a mut self,
        run: &'a Run,
        parts: &[ChildNode],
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
            let known = replay.steps.get(number);
            if known.is_none_or(|known| !Rc::ptr_eq(&known.statements, &original.statements)) {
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
